import type { AtRule, Declaration, Node, Root } from 'postcss'
import { copyBudget } from '../../problems/limits.js'
import { ensure } from '../../data/plain-data.js'
import { nameOf } from '../at-rules.js'
import { squeeze, valueOf, withoutComments } from '../css-text.js'
import { unescapeCss } from '../escapes.js'
import { winnerOf } from '../layers.js'
import type { Weight } from '../layers.js'
import { isForHost, matchRoot } from '../root-selector.js'
import { fullSpecificityOf } from '../rule-selectors.js'
import type { RuleSelector } from '../rule-selectors.js'
import { walkSheet, warnOfInvalid } from '../walk-sheet.js'
import type { Place } from '../walk-sheet.js'
import { register } from './registration.js'
import type { Registrations } from './registration.js'
import type { Warn } from '../../problems/sheet-error.js'

export interface Definition {
  value: string
  node: Node
}
export type Definitions = Map<string, Definition>

export interface Scope {
  /** Whether this is the root element under a condition, rather than an element inside it. */
  isRoot: boolean
  properties: Definitions
}

export interface Customs {
  properties: Definitions
  scopes: Map<string, Scope>
  registrations: Registrations
  media: Definitions
  selectors: Definitions
}

interface Candidate extends Omit<Weight, 'specificity'>, Definition {
  selector: RuleSelector
  /** The declaration of the same name and scope before this one. */
  earlier: Candidate | undefined
}
/** A scope while the sheet is read. It holds the last declaration of each name. */
interface OpenScope extends Scope {
  properties: Map<string, Candidate>
}
interface Target {
  scope: OpenScope
  selector: RuleSelector
}

const ROOT: RuleSelector = { text: ':root', addedSpecificity: 0 }

/** At-rules whose declarations do not style an element. */
const NOT_STYLES =
  /^(?:(?:-\w+-)?keyframes|font-.*|page|counter-style|function|mixin|position-try)$/

/** `@custom-media --narrow (width < 30em)` gives `['--narrow', '(width < 30em)']`. */
function splitDefinition(atRule: AtRule): [name: string, value: string] | undefined {
  const match = /^(:?--[^\s(,]+)\s*(.+)$/s.exec(withoutComments(atRule.params))
  return match ? [unescapeCss(match[1] ?? ''), squeeze(match[2] ?? '')] : undefined
}

/** The root has each registered property, even one that no rule sets. */
export function addInitialValues(root: Definitions, registrations: Registrations): void {
  for (const [name, { initial }] of registrations) {
    if (initial && !root.has(name)) root.set(name, initial)
  }
}

/** Leaves the winner of each name. Specificity needs a parse, so it is found only where it may decide. */
function keepWinners({ properties }: OpenScope): void {
  for (const [name, last] of properties) {
    if (!last.earlier) continue
    const all: Candidate[] = []
    for (let next: Candidate | undefined = last; next; next = next.earlier) all.push(next)
    const isOneText = all.every(({ selector }) => selector.text === last.selector.text)
    const weighted = all.reverse().map((candidate) => {
      const { selector } = candidate
      const specificity = isOneText ? selector.addedSpecificity : fullSpecificityOf(selector)
      return { ...candidate, specificity }
    })
    properties.set(name, winnerOf(weighted))
  }
}

export function readCustoms(root: Root, warn?: Warn): Customs {
  const rootScope: OpenScope = { isRoot: true, properties: new Map() }
  const scopes = new Map<string, OpenScope>([['', rootScope]])
  const registrations: Registrations = new Map()
  const media: Definitions = new Map()
  const selectors: Definitions = new Map()
  const spend = copyBudget()
  let current: { place: Place; targets: Target[] } | undefined

  function targetsOf(place: Place): Target[] {
    const conditions = place.conditions.map(({ name, params }) =>
      squeeze(`@${name} ${withoutComments(params)}`).trim(),
    )
    const list = place.rule ? place.selectors() : conditions.length > 0 ? [ROOT] : []
    const isHost = isForHost(list)
    const matches = list.map((selector) => ({ selector, ...matchRoot(selector.text, isHost) }))
    const hasRoot = matches.some(({ always }) => always)
    return matches.flatMap(({ selector, always, only }) => {
      // The `:host` of `:root, :host` repeats the root, and is not worth a scope of its own.
      if (hasRoot && !always && only && matchRoot(selector.text).always) return []
      const name = (always ? conditions : [...conditions, selector.text]).join(' ')
      return {
        scope: ensure(scopes, name, () => ({ isRoot: only, properties: new Map() })),
        selector,
      }
    })
  }

  function declaration(node: Declaration, place: Place): void {
    if (!node.prop.startsWith('--')) return
    if (current?.place !== place) current = { place, targets: targetsOf(place) }
    spend(Math.max(current.targets.length - 1, 0), node)
    const name = unescapeCss(node.prop)
    const value = valueOf(node)
    const important = Boolean(node.important)
    for (const { scope, selector } of current.targets) {
      const earlier = scope.properties.get(name)
      scope.properties.set(name, { value, node, important, layer: place.layer, selector, earlier })
    }
  }

  function atRule(node: AtRule, place: Place): boolean {
    const name = nameOf(node)
    if (name === 'property') {
      register(registrations, node, place)
    } else if (name === 'custom-media' || name === 'custom-selector') {
      const [key, value] = splitDefinition(node) ?? []
      if (key && value) (name === 'custom-media' ? media : selectors).set(key, { value, node })
    } else return !NOT_STYLES.test(name)
    return false
  }

  walkSheet(root, { declaration, atRule, invalidSelector: warn && warnOfInvalid(warn) })

  scopes.forEach(keepWinners)
  scopes.delete('')
  const properties: Definitions = rootScope.properties
  addInitialValues(properties, registrations)
  return { properties, scopes, registrations, media, selectors }
}
