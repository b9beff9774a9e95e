import type { Node } from 'postcss'
import valueParser from 'postcss-value-parser'
import { checkDepth } from '../../problems/limits.js'
import { unescapeCss } from '../escapes.js'

export interface VarReference {
  name: string
  fallback: VarTemplate | undefined
  /** The whole `var(…)` as written. */
  written: string
}

/** A value split at its `var()` calls: `1px var(--a, red)` is `['1px ', { name: '--a', … }, '']`. */
export type VarTemplate = Array<string | VarReference>

export const HAS_VAR = /var\(/i

export function parseVarTemplate(value: string, at?: Node): VarTemplate {
  function referenceOf(call: valueParser.FunctionNode, depth: number): VarReference {
    const comma = call.nodes.findIndex((node) => node.type === 'div' && node.value === ',')
    const rest = call.nodes.slice(comma + 1)
    const [start, end] = [rest[0]?.sourceIndex ?? 0, rest.at(-1)?.sourceEndIndex ?? 0]
    const name = call.nodes.slice(0, comma < 0 ? undefined : comma)
    return {
      name: unescapeCss(valueParser.stringify(name).trim()),
      fallback: comma < 0 ? undefined : templateOf(rest, start, end, depth + 1),
      written: value.slice(call.sourceIndex, call.sourceEndIndex),
    }
  }

  function templateOf(nodes: valueParser.Node[], from: number, to: number, depth: number) {
    const template: VarTemplate = []
    let position = from
    const scan = (children: valueParser.Node[], level: number): void => {
      checkDepth(level, at)
      for (const node of children) {
        if (node.type !== 'function') continue
        // The value parser keeps an operator that touches a call in its name: `2*var(--a)`.
        const start = node.value.search(/(?<![\w-])var$/i)
        if (start < 0) scan(node.nodes, level + 1)
        else {
          const call = { ...node, sourceIndex: node.sourceIndex + start }
          template.push(value.slice(position, call.sourceIndex), referenceOf(call, level))
          position = node.sourceEndIndex
        }
      }
    }
    scan(nodes, depth)
    template.push(value.slice(position, to))
    return template
  }

  return HAS_VAR.test(value) ? templateOf(valueParser(value).nodes, 0, value.length, 0) : [value]
}
