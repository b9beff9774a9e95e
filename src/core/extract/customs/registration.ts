import type { AtRule, Declaration } from 'postcss'
import { checkBrackets } from '../../problems/limits.js'
import { valueOf, withoutComments } from '../css-text.js'
import { unescapeCss, unquote } from '../escapes.js'
import type { Layer } from '../layers.js'
import type { Entry } from '../tree.js'
import type { Place } from '../walk-sheet.js'
import { hasRelativeLength, parseSyntax } from './value-syntax.js'
import type { Syntax } from './value-syntax.js'
import { HAS_VAR } from './var-template.js'

/** What `@property` says of a name. */
export interface Registration {
  node: AtRule
  layer: Layer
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

function registrationOf(atRule: AtRule): Omit<Registration, 'node' | 'layer'> | undefined {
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
  if (syntax === '*') return { initial, inherits, syntax: undefined }
  checkBrackets(text, atRule)
  return syntax(text) && !hasRelativeLength(text) ? { initial, inherits, syntax } : undefined
}

/** Notes an `@property`. As in a browser, it loses to one in a stronger layer, and an invalid one is dropped. */
export function register(registrations: Registrations, node: AtRule, { rule, layer }: Place): void {
  const name = unescapeCss(withoutComments(node.params))
  const earlier = registrations.get(name)
  if (rule || !name.startsWith('--') || (earlier && earlier.layer.compare(layer) > 0)) return
  const registration = registrationOf(node)
  if (registration) registrations.set(name, { ...registration, node, layer })
}
