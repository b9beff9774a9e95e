import { createRequire } from 'node:module'
import { unescapeCss } from '../../core/extract/escapes.js'
import { checkDepth } from '../../core/problems/limits.js'
import { dataEntries, listOf, packFindings, unreadable, TEST_VARIABLE } from './evaluated.js'
import type { Evaluated } from './evaluated.js'

// Stylus ships no types. These cover what is used here.
interface StylusNode {
  nodeName: string
  val?: unknown
  nodes?: StylusNode[]
  vals?: Record<string, StylusNode>
  first?: StylusNode
}
interface Evaluator {
  global: { scope: { locals: Record<string, StylusNode> } }
  paths: string[]
  visitImport(node: StylusNode): StylusNode
  invokeBuiltin(builtin: { name: string }, args: StylusNode): StylusNode
}
interface Renderer {
  evaluator: Evaluator
  options: {
    Evaluator: new (...args: unknown[]) => Evaluator
    globals: Record<string, unknown>
    /** Starts with Stylus's own library. */
    imports: [string, ...string[]]
    /** When present, Stylus lists each file that it imports here. */
    _imports?: Array<{ path: string }>
  }
  define(name: string, value: unknown): void
  on(event: 'end', listener: () => string): void
}
interface Stylus {
  functions: { s(this: { options: object }, format: object, value: object): { val: string } }
  nodes: { String: new (text: string) => object }
  utils: { lookup(path: string, paths: string[]): string | undefined }
}

function describe(node: StylusNode, stylus: Stylus, depth: number): Evaluated | undefined {
  checkDepth(depth)
  const inner = (item: StylusNode): Evaluated | undefined => describe(item, stylus, depth + 1)
  const css = (): string => {
    const format = { nodes: [new stylus.nodes.String('%s')] }
    return stylus.functions.s.call({ options: {} }, format, node).val
  }
  switch (node.nodeName) {
    case 'expression': {
      const [only, more] = node.nodes ?? []
      return only && !more
        ? describe(only, stylus, depth)
        : listOf((node.nodes ?? []).map(inner), css)
    }
    case 'object':
      return {
        map: dataEntries(Object.entries(node.vals ?? {}).map(([key, item]) => [key, inner(item)])),
      }
    case 'function':
    case 'block':
    case 'atblock':
      return undefined
    case 'null':
      return null
    case 'boolean':
      return Boolean(node.val)
    case 'string':
      return unescapeCss(String(node.val))
    case 'unit':
      return { number: css() }
    case 'rgba':
    case 'hsla':
      return { color: css() }
    default:
      return css()
  }
}

/** A Stylus plugin that outputs the final globals as the sheet's CSS. */
export function stylusCollector(renderer: Renderer): void {
  const { options } = renderer
  const stylus = createRequire(options.imports[0])('../stylus.js') as Stylus
  const imported: NonNullable<typeof options._imports> = (options._imports = [])
  const jsonFiles: string[] = []
  let builtIn: Record<string, StylusNode> | undefined

  options.Evaluator = class extends options.Evaluator {
    // The first import is Stylus's own library. What is global after it is not the user's.
    override visitImport(node: StylusNode): StylusNode {
      const result = super.visitImport(node)
      builtIn ??= { ...this.global.scope.locals }
      return result
    }

    override invokeBuiltin(builtin: { name: string }, args: StylusNode): StylusNode {
      const file =
        builtin.name === 'json' && stylus.utils.lookup(String(args.first?.val), this.paths)
      if (file) jsonFiles.push(file)
      return super.invokeBuiltin(builtin, args)
    }
  }

  renderer.define(TEST_VARIABLE, 1)
  renderer.on('end', () => {
    if (!builtIn || imported.length === 0)
      throw new Error(unreadable('Stylus', 'no import was seen'))
    // A loop that names no index leaves one under this name.
    const { __index__: _, ...locals } = renderer.evaluator.global.scope.locals
    const globals = Object.entries(locals).filter(
      ([name, node]) => builtIn?.[name] !== node || Object.hasOwn(options.globals, name),
    )
    return packFindings({
      variables: dataEntries(
        globals.map(([name, node]) => [name.replace(/^\$/, ''), describe(node, stylus, 0)]),
      ),
      files: [...imported.slice(1).map(({ path }) => path), ...jsonFiles],
    })
  })
}
