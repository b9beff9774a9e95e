import type { ExportModule } from '../core/shape/export-module.js'
import type { SheetPlaces } from './places/sheet-places.js'

/** An earlier Vite gives no named export for a reserved word, or for one of these globals. */
const UNNAMED = new Set(
  (
    'arguments await break case catch class const continue debugger default delete do else enum ' +
    'eval export extends false finally for function if implements import in instanceof interface ' +
    'let new null package private protected public return static super switch this throw true ' +
    'try typeof undefined var void while with yield ' +
    'decodeURI decodeURIComponent encodeURI encodeURIComponent escape isFinite isNaN parseFloat ' +
    'parseInt unescape uneval Array ArrayBuffer Boolean DataView Date Error EvalError ' +
    'Float32Array Float64Array Function Generator GeneratorFunction Infinity Int8Array Int16Array ' +
    'Int32Array InternalError Intl JSON Map Math NaN Number Object Promise Proxy RangeError ' +
    'ReferenceError Reflect RegExp Set SIMD String Symbol SyntaxError TypeError Uint8Array ' +
    'Uint8ClampedArray Uint16Array Uint32Array URIError WeakMap WeakSet'
  ).split(' '),
)

/** The module that Vite writes for a plain import of a CSS Module, with the rule of each key. */
export async function classMapModule(
  keys: string[],
  places: SheetPlaces,
  namesEveryKey: boolean,
): Promise<ExportModule> {
  const rules = new Map<string, string | undefined>()
  // Lightning CSS lists them in no fixed order.
  for (const key of keys.toSorted()) rules.set(key, await places.ruleOf(key))
  return {
    data: Object.fromEntries([...rules.keys()].map((key) => [key, ''])),
    extras: {},
    declaredTypes: new Map(keys.map((key) => [key, 'string'])),
    rules,
    unnamed: new Set(
      namesEveryKey ? [] : keys.filter((key) => UNNAMED.has(key) || /[^$\w]/.test(key)),
    ),
  }
}
