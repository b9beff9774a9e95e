import type { AtRule, Declaration } from 'postcss'
import { checkBrackets } from '../../problems/limits.js'
import { valueOf, withoutComments } from '../css-text.js'
import { unescapeCss, unquote } from '../escapes.js'
import type { Entry } from '../tree.js'
import { hasRelativeLength, parseSyntax } from './value-syntax.js'
import type { Syntax } from './value-syntax.js'
import { HAS_VAR } from './var-template.js'

/** What `@property` says of a name. */
export interface Registration {
  node: AtRule
  initial: (Entry & { value: string }) | undefined
  inherits: boolean
  /** Absent for `*`, which takes any value. */
  syntax: Syntax | undefined
}

export type Registrations = Map<string, Registration>

/** Of several descriptors of one name, the last valid one counts. */
function descriptorOf<Result>(
  atRule: AtRule,
  name: string,
  read: (value: string, node: Declaration) => Result | undefined,
): Result | undefined {
  const results = (atRule.nodes ?? []).map((node) =>
    node.type === 'decl' && node.prop.toLowerCase() === name && !node.important
      ? read(valueOf(node), node)
      : undefined,
  )
  return results.findLast((result) => result !== undefined)
}

function registrationOf(atRule: AtRule): Registration | undefined {
  const inherits = descriptorOf(atRule, 'inherits', (value) =>
    /^(?:true|false)$/i.test(value) ? /^true$/i.test(value) : undefined,
  )
  const syntax = descriptorOf(atRule, 'syntax', (value) => {
    const text = unquote(value)?.trim()
    return text === '*' || text === undefined ? text : parseSyntax(text)
  })
  const initial = descriptorOf(atRule, 'initial-value', (value, node) => ({ value, node }))
  if (inherits === undefined || syntax === undefined) return undefined
  const text = initial?.value ?? ''
  if (HAS_VAR.test(text) || /^(?:initial|inherit|unset|revert(?:-layer)?)$/i.test(text)) {
    return undefined
  }
  if (syntax === '*') return { node: atRule, initial, inherits, syntax: undefined }
  checkBrackets(text, atRule)
  return syntax(text) && !hasRelativeLength(text)
    ? { node: atRule, initial, inherits, syntax }
    : undefined
}

/** Notes an `@property`. As in a browser, an invalid one is dropped, and an earlier one then stays. */
export function register(registrations: Registrations, atRule: AtRule): void {
  const name = withoutComments(atRule.params)
  const registration = name.startsWith('--') ? registrationOf(atRule) : undefined
  if (registration) registrations.set(unescapeCss(name), registration)
}
