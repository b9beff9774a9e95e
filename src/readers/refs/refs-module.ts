import type { Node, Root } from 'postcss'
import { ensure, setOwn } from '../../core/data/plain-data.js'
import type { PlainData } from '../../core/data/plain-data.js'
import { replaceAssets } from '../../core/emit/asset-placeholder.js'
import { stringLiteral } from '../../core/emit/literal.js'
import { squeeze, valueOf } from '../../core/extract/css-text.js'
import { readCustoms } from '../../core/extract/customs/read-customs.js'
import { escapeName, unescapeCss } from '../../core/extract/escapes.js'
import type { ResolvedOptions } from '../../core/options/resolve.js'
import { canBeNamedExport } from '../../core/shape/export-module.js'
import type { ExportModule } from '../../core/shape/export-module.js'
import { keyNamer } from '../../core/shape/key-namer.js'
import { originsFor } from '../../core/shape/origins.js'
import { forCustomNames } from '../../core/shape/shape-customs.js'
import { shapingOf } from '../../core/shape/shaping.js'
import { addData } from '../../core/shape/sheet-module.js'
import type { Warn } from '../../core/problems/sheet-error.js'

interface Declared {
  /** The root's declaration if it has one, else the first. */
  node: Node
  /** Its value in each scope, as CSS. */
  rules: string[]
}

/** A hover shows no more scopes than this. */
const MAX_SHOWN = 4

function declaredProperties(root: Root, warn: Warn): Map<string, Declared> {
  const declared = new Map<string, Declared>()
  function add(name: string, scope: string, node: Node, value?: string): void {
    const { rules } = ensure(declared, name, (): Declared => ({ node, rules: [] }))
    if (value === undefined || rules.length > MAX_SHOWN) return
    if (rules.length === MAX_SHOWN) return void rules.push('…')
    rules.push(`${scope} { ${escapeName(name)}: ${squeeze(replaceAssets(value, () => '…'))} }`)
  }
  const { properties, scopes, registrations } = readCustoms(root, warn)
  for (const [scope, definitions] of [
    [':root', properties] as const,
    ...Array.from(scopes, ([name, own]) => [name, own.properties] as const),
  ]) {
    for (const [name, { value, node }] of definitions) add(name, scope, node, value)
  }
  for (const [name, { node }] of registrations) add(name, '', node)
  root.walkAtRules(/keyframes$/i, (keyframes) => {
    const scope = `@keyframes ${keyframes.params}`
    keyframes.walkDecls(/^--/, (node) => add(unescapeCss(node.prop), scope, node, valueOf(node)))
  })
  return declared
}

/** `--fgColor-default` is `fgColorDefault`. */
const exportNameOf = (name: string): string =>
  name.replace(/^-+/, '').replace(/-+(.?)/gu, (_, letter: string) => letter.toUpperCase())

/** The module of `?export=refs`: a `var()` for each custom property of a sheet. */
export function refsModule(root: Root, options: ResolvedOptions, warn: Warn): ExportModule {
  const declared = declaredProperties(root, warn)
  const data: PlainData = {}
  const extras: PlainData = {}
  const declaredTypes = new Map<string, string>()
  const rules = new Map<string, string>()
  const origins = new Map([data, extras].map((group) => [group, originsFor(group)]))

  function add(group: PlainData, key: string, name: string, own: Declared): void {
    if (Object.hasOwn(options.additionalData, key)) return
    const ref = `var(${escapeName(name)})`
    setOwn(group, key, ref)
    origins.get(group)?.set(key, own.node)
    declaredTypes.set(key, stringLiteral(ref))
    rules.set(key, own.rules.join('\n'))
  }

  const keyOf = keyNamer(forCustomNames(shapingOf(options)).rename)
  const byExportName = new Map<string, Array<[string, Declared]>>()
  for (const [name, own] of declared) {
    add(data, keyOf(name, own.node), name, own)
    ensure(byExportName, exportNameOf(name), () => []).push([name, own])
  }
  for (const [key, [only, other]] of byExportName) {
    // `space15` could mean `--space-15` or `--space-1-5`. A failed import is better than the wrong one.
    if (only && !other && canBeNamedExport(key) && !Object.hasOwn(data, key))
      add(extras, key, ...only)
  }
  return { data: addData(data, options.additionalData), extras, declaredTypes, rules }
}
