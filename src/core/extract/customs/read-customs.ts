import type { AtRule, Declaration, Node, Root } from 'postcss'
import { copyBudget } from '../../problems/limits.js'
import { ensure } from '../../data/plain-data.js'
import { nameOf } from '../at-rules.js'
import { squeeze, valueOf, withoutComments } from '../css-text.js'
import { unescapeCss } from '../escapes.js'
import { winnerOf } from '../layers.js'
import type { Weight } from '../layers.js'
import { matchRoot } from '../root-selector.js'
import { walkSheet } from '../walk-sheet.js'
import type { Place } from '../walk-sheet.js'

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

/** What `@property` says of a name. */
export interface Registration {
  initial: Definition | undefined
  inherits: boolean
  /** Whether its syntax is other than `*`. */
  isTyped: boolean
}

export interface Customs {
  properties: Definitions
  scopes: Map<string, Scope>
  registrations: Map<string, Registration>
  media: Definitions
  selectors: Definitions
}

interface Candidate extends Weight, Definition {
  /** The declaration of the same name and scope before this one. */
  earlier: Candidate | undefined
}
interface Contest extends Scope {
  properties: Map<string, Candidate>
}
interface Target {
  contest: Contest
  specificity: number
}

/** At-rules whose declarations do not style an element. */
const NOT_STYLES =
  /^(?:(?:-\w+-)?keyframes|font-.*|page|counter-style|function|mixin|position-try)$/

/** `@custom-media --narrow (width < 30em)` gives `['--narrow', '(width < 30em)']`. */
function splitDefinition(atRule: AtRule): [name: string, value: string] | undefined {
  const match = /^(:?--[^\s(,]+)\s*(.+)$/s.exec(withoutComments(atRule.params))
  return match ? [unescapeCss(match[1] ?? ''), squeeze(match[2] ?? '')] : undefined
}

export function registrationOf(atRule: AtRule): [name: string, Registration] {
  const registration: Registration = { initial: undefined, inherits: true, isTyped: false }
  for (const node of atRule.nodes ?? []) {
    if (node.type !== 'decl') continue
    const descriptor = node.prop.toLowerCase()
    if (descriptor === 'initial-value') registration.initial = { value: valueOf(node), node }
    else if (descriptor === 'inherits') registration.inherits = !/^false$/i.test(valueOf(node))
    else if (descriptor === 'syntax') registration.isTyped = !/^.\s*\*\s*.$/.test(valueOf(node))
  }
  return [unescapeCss(withoutComments(atRule.params)), registration]
}

/** The root has each registered property, even one that no rule sets. */
export function addInitialValues(root: Definitions, registrations: Customs['registrations']): void {
  for (const [name, { initial }] of registrations) {
    if (initial && !root.has(name)) root.set(name, initial)
  }
}

function rivalsUpTo(last: Candidate): Candidate[] {
  const rivals: Candidate[] = []
  for (let rival: Candidate | undefined = last; rival; rival = rival.earlier) rivals.push(rival)
  return rivals.reverse()
}

function settle({ properties }: Contest): void {
  properties.forEach(
    (last, name) => last.earlier && properties.set(name, winnerOf(rivalsUpTo(last))),
  )
}

export function readCustoms(root: Root): Customs {
  const rootContest: Contest = { isRoot: true, properties: new Map() }
  const contests = new Map<string, Contest>([['', rootContest]])
  const registrations: Customs['registrations'] = new Map()
  const media: Definitions = new Map()
  const selectors: Definitions = new Map()
  const spend = copyBudget()
  let current: { place: Place; targets: Target[] } | undefined

  function targetsOf(place: Place): Target[] {
    const conditions = place.conditions.map(({ name, params }) =>
      squeeze(`@${name} ${withoutComments(params)}`).trim(),
    )
    const list = place.rule ? place.selectors() : conditions.length > 0 ? [':root'] : []
    return list.map((selector) => {
      const { always, only, specificity } = matchRoot(selector)
      const scope = (always ? conditions : [...conditions, selector]).join(' ')
      const contest = ensure(contests, scope, () => ({ isRoot: only, properties: new Map() }))
      // In `html, :host` only `html` matches a document's root, so `:host` lends it no weight.
      const isSpareHost = always && selector === ':host' && list.some((text) => /html/i.test(text))
      return { contest, specificity: isSpareHost ? 0 : specificity }
    })
  }

  function declaration(node: Declaration, place: Place): void {
    if (!node.prop.startsWith('--')) return
    if (current?.place !== place) current = { place, targets: targetsOf(place) }
    spend(Math.max(current.targets.length - 1, 0), node)
    const name = unescapeCss(node.prop)
    const value = valueOf(node)
    const important = Boolean(node.important)
    for (const { contest, specificity } of current.targets) {
      const earlier = contest.properties.get(name)
      contest.properties.set(name, {
        value,
        node,
        important,
        layer: place.layer,
        specificity,
        earlier,
      })
    }
  }

  function atRule(node: AtRule): boolean {
    const name = nameOf(node)
    if (name === 'property') {
      registrations.set(...registrationOf(node))
    } else if (name === 'custom-media' || name === 'custom-selector') {
      const [key, value] = splitDefinition(node) ?? []
      if (key && value) (name === 'custom-media' ? media : selectors).set(key, { value, node })
    } else return !NOT_STYLES.test(name)
    return false
  }

  walkSheet(root, { declaration, atRule })

  contests.forEach(settle)
  contests.delete('')
  const properties: Definitions = rootContest.properties
  addInitialValues(properties, registrations)
  return { properties, scopes: contests, registrations, media, selectors }
}
