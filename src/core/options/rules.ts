import { inspect } from 'node:util'
import { isPlainObject } from '../data/plain-data.js'

export interface OptionRule {
  expected: string
  accepts(value: unknown): boolean
  /** The rules of a nested options object. */
  members?: OptionRules
}
type OptionRules = Record<string, OptionRule>

export const aFunction: OptionRule = {
  expected: 'a function',
  accepts: (value) => typeof value === 'function',
}
export const anObject: OptionRule = {
  expected: 'an object',
  accepts: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
}
export const aText: OptionRule = {
  expected: 'a non-empty string',
  accepts: (value) => typeof value === 'string' && value !== '',
}
export const oneOf = (...choices: unknown[]): OptionRule => ({
  expected: choices.map((choice) => inspect(choice)).join(' or '),
  accepts: (value) => choices.includes(value),
})
export const aBoolean = oneOf(true, false)
export const either = (first: OptionRule, second: OptionRule): OptionRule => ({
  expected: `${first.expected} or ${second.expected}`,
  accepts: (value) => first.accepts(value) || second.accepts(value),
})

function refuse(message: string): never {
  throw new TypeError(`[vite-plugin-style-exports] ${message}`)
}

/** Throws on the first option that is unknown or of the wrong type. */
export function checkOptions(options: unknown, rules: OptionRules, prefix = ''): void {
  if (!isPlainObject(options)) {
    const subject = prefix ? `The option "${prefix.slice(0, -1)}"` : 'The options'
    refuse(`${subject} must be a plain object, not ${inspect(options)}.`)
  }
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined
    if (!rule) {
      const known = Object.keys(rules).map((key) => prefix + key)
      refuse(`Unknown option "${prefix}${name}". Use one of: ${known.join(', ')}.`)
    }
    if (value === undefined) continue
    if (!rule.accepts(value)) {
      refuse(`The option "${prefix}${name}" must be ${rule.expected}, not ${inspect(value)}.`)
    }
    if (rule.members && typeof value === 'object')
      checkOptions(value, rule.members, `${prefix}${name}.`)
  }
}
