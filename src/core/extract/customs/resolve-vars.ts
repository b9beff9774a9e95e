import type { Node } from 'postcss'
import { ensure } from '../../data/plain-data.js'
import { checkBrackets } from '../../problems/limits.js'
import type { Customs, Definition, Scope } from './read-customs.js'
import { appendWithin, References } from './reference-graph.js'
import type { Context, Expansion, Outcome } from './reference-graph.js'
import { parseVarTemplate } from './var-template.js'
import type { VarTemplate } from './var-template.js'

const INVALID: Outcome = { text: '', state: 'invalid' }
export const INHERITS = /^(?:inherit|unset|revert|revert-layer)$/i

/** `var(--n)px` stays a number and a word, so browsers keep the two apart with a comment. */
const wouldFuse = (before: string, after: string): boolean =>
  /^[\w-]{2}$|^\d[%.]$/.test(before.slice(-1) + after.slice(0, 1))

function* substitute(template: VarTemplate, subject: string, node: Node): Expansion {
  let text = ''
  let last = ''
  let state: Outcome['state'] = 'resolved'
  for (const part of template) {
    let piece = typeof part === 'string' ? part : part.written
    if (typeof part !== 'string') {
      let outcome = yield part.name
      if (outcome?.state !== 'resolved' && part.fallback) {
        outcome = yield* substitute(part.fallback, subject, node)
      }
      if (outcome?.state === 'resolved' || outcome?.state === 'open') piece = outcome.text
      if (outcome?.state === 'invalid') state = 'invalid'
      else if (outcome?.state !== 'resolved' && state === 'resolved') state = 'open'
    }
    if (template.length === 1) return { text: piece, state }
    text = appendWithin(text, wouldFuse(last, piece) ? `/**/${piece}` : piece, subject, node)
    last = piece || last
  }
  return { text: text.trim(), state }
}

/** `var()` as one element sees it: the root, or an element in a scope. */
export class Variables {
  readonly #customs: Pick<Customs, 'properties' | 'registrations'>
  readonly #context: Context
  readonly #parent: Variables | undefined
  readonly #references: References

  constructor(
    customs: Pick<Customs, 'properties' | 'registrations'>,
    context: Context,
    within?: { scope: Scope; outer: Variables },
  ) {
    this.#customs = customs
    this.#context = context
    // The root under a condition works its own values out anew; other elements inherit results.
    this.#parent = within?.scope.isRoot ? undefined : within?.outer
    this.#references = new References({
      ...context,
      definitionOf: (name) =>
        within?.scope.properties.get(name) ??
        (this.#parent ? undefined : customs.properties.get(name)),
      expand: (definition, name) => this.#expand(definition, name),
      inherit: (name) => this.#inherited(name),
    })
  }

  /** For the root under a condition, or for a child of this element. */
  within(scope: Scope): Variables {
    return new Variables(this.#customs, this.#context, { scope, outer: this })
  }

  get(name: string): Outcome | undefined {
    return this.#references.get(name)
  }

  /** Substitutes in a value that is not a custom property. What has no value stays as written. */
  substitute(value: string, node: Node): Outcome {
    return this.#references.run(substitute(parseVarTemplate(value, node), 'A value', node), node)
  }

  #templateOf(value: string, node: Node): VarTemplate {
    const { templates } = this.#context
    const parse = (): VarTemplate => parseVarTemplate(value, node)
    return templates ? ensure(templates, value, parse) : parse()
  }

  #initial(name: string): Outcome {
    const initial = this.#customs.registrations.get(name)?.initial
    return initial ? { text: initial.value, state: 'resolved' } : INVALID
  }

  #inherited(name: string): Outcome | undefined {
    const registration = this.#customs.registrations.get(name)
    if (registration?.inherits === false) return this.#initial(name)
    return this.#parent?.get(name) ?? (registration && this.#initial(name))
  }

  /** What `initial`, `inherit` and their like give; `undefined` for any other text. */
  #ofKeyword(text: string, name: string): Outcome | undefined {
    if (/^initial$/i.test(text)) return this.#initial(name)
    // Unlike `unset`, it takes the parent's value even for a property that does not inherit.
    if (/^inherit$/i.test(text)) return this.#parent?.get(name) ?? this.#initial(name)
    return INHERITS.test(text) ? (this.#inherited(name) ?? this.#initial(name)) : undefined
  }

  *#expand({ value, node }: Definition, name: string): Expansion {
    const outcome = yield* substitute(this.#templateOf(value, node), name, node)
    // A keyword counts from a fallback too: `var(--unset, initial)`.
    const ofKeyword = outcome.state === 'invalid' ? undefined : this.#ofKeyword(outcome.text, name)
    if (ofKeyword) return ofKeyword
    // A property with a type must have a value of that type. With any other, it acts as if unset.
    const syntax = this.#customs.registrations.get(name)?.syntax
    const isInvalid = outcome.state === 'invalid'
    if (syntax) checkBrackets(outcome.text, node)
    const isOfOtherType = outcome.state === 'resolved' && syntax?.(outcome.text) === false
    if (syntax && (isInvalid || isOfOtherType)) {
      return this.#inherited(name) ?? INVALID
    }
    return isInvalid ? INVALID : outcome
  }
}
