import type { Node } from 'postcss'
import { checkLength } from '../../problems/limits.js'
import type { Budget } from '../../problems/limits.js'
import type { Warn } from '../../problems/sheet-error.js'
import type { Definition } from './read-customs.js'
import type { VarTemplate } from './var-template.js'

export interface Outcome {
  text: string
  /**
   * - `open`: the text still refers to a name that is not known.
   * - `invalid`: the name has no value, as after `initial`.
   * - `cyclic`: the text is as written.
   */
  state: 'resolved' | 'open' | 'invalid' | 'cyclic'
}

/** Yields each name that it needs, and is resumed with that name's outcome. */
export type Expansion = Generator<string, Outcome, Outcome | undefined>

/** What all the references of one sheet share. */
export interface Context {
  warn: Warn
  spend: Budget
  /** Parsed values, for a reader that resolves the same ones many times. */
  templates?: Map<string, VarTemplate>
}

export interface ReferenceSource extends Context {
  definitionOf(name: string): Definition | undefined
  expand(definition: Definition, name: string): Expansion
  /** The outcome of a name that has no definition here. */
  inherit?(name: string): Outcome | undefined
}

interface Frame {
  name: string
  definition: Definition
  expansion: Expansion
  /** The lowest frame that this one leads back to. */
  loopsTo: number
}

function warnOfCycle(frames: Frame[], warn: Warn): void {
  const names = frames.slice(0, 10).map(({ name }) => name)
  const chain = [...names, ...(frames.length > 10 ? ['…'] : []), names[0]].join(' → ')
  warn(`${chain} is a cycle, so these are left as written.`, frames[0]?.definition.node)
}

/** Resolves names that refer to each other, each once, on a stack of its own. */
export class References {
  readonly #source: ReferenceSource
  readonly #outcomes = new Map<string, Outcome>()

  constructor(source: ReferenceSource) {
    this.#source = source
  }

  get(name: string): Outcome | undefined {
    const source = this.#source
    const frames: Frame[] = []
    const depths = new Map<string, number>()
    const warned = new Set<number>()

    const visit = (wanted: string): Outcome | undefined => {
      const known = this.#outcomes.get(wanted)
      if (known) return known
      const depth = depths.get(wanted)
      const asker = frames.at(-1)
      if (asker && depth !== undefined) {
        if (!warned.has(depth)) warnOfCycle(frames.slice(depth, depth + 11), source.warn)
        warned.add(depth)
        asker.loopsTo = Math.min(asker.loopsTo, depth)
        return { text: '', state: 'cyclic' }
      }
      const definition = source.definitionOf(wanted)
      if (!definition) return source.inherit?.(wanted)
      depths.set(wanted, frames.length)
      const expansion = source.expand(definition, wanted)
      frames.push({ name: wanted, definition, expansion, loopsTo: Infinity })
      return undefined
    }

    let answer = visit(name)
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const step = frame.expansion.next(answer)
      if (!step.done) {
        answer = visit(step.value)
        continue
      }
      frames.pop()
      depths.delete(frame.name)
      warned.delete(frames.length)
      const isCyclic = frame.loopsTo <= frames.length
      answer = isCyclic ? { text: frame.definition.value, state: 'cyclic' } : step.value
      this.#charge(answer, frame.name, frame.definition.node)
      this.#outcomes.set(frame.name, answer)
      const parent = frames.at(-1)
      if (parent && frame.loopsTo < frames.length) {
        parent.loopsTo = Math.min(parent.loopsTo, frame.loopsTo)
      }
    }
    return answer
  }

  /** Runs an expansion that has no name of its own, such as a value in a block. */
  run(expansion: Expansion, node: Node): Outcome {
    let step = expansion.next()
    while (!step.done) step = expansion.next(this.get(step.value))
    this.#source.spend(step.value.text.length, node)
    return step.value
  }

  /** Even an empty value counts towards the limit, or a sheet with many scopes could run for long. */
  #charge({ text }: Outcome, name: string, node: Node): void {
    this.#source.spend(text.length + name.length + 16, node)
  }
}

/** Joins the pieces of an expansion, within the limit for one value. */
export function appendWithin(text: string, piece: string, subject: string, node: Node): string {
  checkLength(text.length + piece.length, subject, node)
  return text + piece
}
