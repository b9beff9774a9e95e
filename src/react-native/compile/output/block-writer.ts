import type { Declaration as CssDeclaration } from 'postcss'
import { valueOf } from '../../../core/extract/css-text.js'
import { ensure } from '../../../core/data/plain-data.js'
import type { Block, Check, Token } from '../../format.js'
import { compileDeclaration } from '../values/compile-declaration.js'
import type { CompiledDeclaration } from '../values/compile-declaration.js'
import { converting } from '../cascade-order.js'
import type { Refuse } from '../cascade-order.js'
import { CHECKS } from '../phone/checks.js'

/** Fills the rules and frames of one sheet with their declarations. */
export class BlockWriter {
  readonly checks: Record<string, Check> = {}
  readonly #rem: number
  readonly #compiled = new Map<CssDeclaration, CompiledDeclaration | undefined>()
  readonly #blocks = new Set<Block>()

  constructor(rem: number) {
    this.#rem = rem
  }

  add(block: Block, node: CssDeclaration, refuse: Refuse): void {
    const needsCheck = (key: string): void => {
      const check = CHECKS.get(key)
      if (check) this.checks[key] = check
    }
    const compile = () =>
      compileDeclaration(node.prop.toLowerCase(), valueOf(node), this.#rem, needsCheck)
    const compiled = ensure(this.#compiled, node, () => converting(node, compile, refuse))
    if (!compiled) return
    this.#blocks.add(block)
    ;(block.declarations ??= []).push(compiled.web)
    ;(block.phone ??= []).push(...(compiled.phone ? [compiled.phone] : []))
    if (compiled.motion) (block.motion ??= []).push(compiled.motion)
  }

  /** Drops what only repeats the web's declarations, and returns the values left to work out. */
  finish(): Token[][] {
    for (const block of this.#blocks) {
      if (JSON.stringify(block.phone) === JSON.stringify(block.declarations)) delete block.phone
    }
    return [...this.#compiled.values()].map((compiled) => {
      const [, , tokens = []] = compiled?.web ?? []
      return tokens
    })
  }
}
