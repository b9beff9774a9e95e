import type { AtRule, Declaration, Node, Root, Rule } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import { nameOf } from '../../core/extract/at-rules.js'
import { valueOf, withoutComments } from '../../core/extract/css-text.js'
import { readCustoms, registrationOf } from '../../core/extract/customs/read-customs.js'
import type { Customs, Definition } from '../../core/extract/customs/read-customs.js'
import type { Context } from '../../core/extract/customs/reference-graph.js'
import { customExpanders } from '../../core/extract/customs/resolve-references.js'
import { unescapeCss } from '../../core/extract/escapes.js'
import type { Layer } from '../../core/extract/layers.js'
import { splitSelectors } from '../../core/extract/nested-selector.js'
import { walkSheet } from '../../core/extract/walk-sheet.js'
import type { Place } from '../../core/extract/walk-sheet.js'
import { mediaHolds, supportsHolds } from './conditions.js'
import type { Scheme } from './conditions.js'
import { readThemeSelector } from './theme-selector.js'
import type { ThemeSelector } from './theme-selector.js'

/** It decides `light-dark()`, so it goes through the cascade beside the custom properties. */
export const COLOR_SCHEME = 'color-scheme'

export interface Setting extends Definition {
  name: string
  important: boolean
}

/** Declarations in a row that may apply to the root. */
export interface RootRule {
  node: Rule
  selectors: ThemeSelector[]
  layer: Layer
  settings: Setting[]
}

/** What applies of a sheet on a screen that prefers one scheme. */
export interface RootRules {
  rules: RootRule[]
  registrations: Customs['registrations']
}

/** These choose elements. The layers and registrations inside them count for the whole page. */
const choosesElements = (node: AtRule): boolean =>
  /^(?:container|scope|starting-style)$/.test(nameOf(node))

const isOfHost = ({ text }: ThemeSelector): boolean => /^:host\b/i.test(text)

/** In `html, :host` only `html` matches a document's root. Alone, `:host` stands for it. */
function withoutSpareHosts(selectors: ThemeSelector[]): ThemeSelector[] {
  const others = selectors.filter((selector) => !isOfHost(selector))
  return others.some(({ mayMatch }) => mayMatch) ? others : selectors
}

/** The sheet is walked for each scheme, since even the order of layers can differ between them. */
export function readRootRules(root: Root, context: Context): Record<Scheme, RootRules> {
  const known = new Map<string, ThemeSelector[]>()
  let expanders: ReturnType<typeof customExpanders> | undefined
  const expand = (kind: 'media' | 'selectors', value: string, node: Node): string =>
    (expanders ??= customExpanders(readCustoms(root), context))[kind]({ value, node })

  function selectorsOf(text: string, rule: Rule): ThemeSelector[] {
    let selectors = known.get(text)
    if (!selectors) {
      const list = text.includes(':--') ? splitSelectors(expand('selectors', text, rule)) : [text]
      known.set(text, (selectors = list.flatMap((item) => readThemeSelector(item, rule) ?? [])))
    }
    return selectors
  }

  function applies(node: AtRule, scheme: Scheme): boolean {
    const params = withoutComments(node.params)
    if (nameOf(node) === 'supports') return supportsHolds(params, node)
    if (nameOf(node) !== 'media') return false
    return mediaHolds(params.includes('--') ? expand('media', params, node) : params, scheme, node)
  }

  function read(scheme: Scheme): RootRules {
    const rules: RootRule[] = []
    const registrations: Customs['registrations'] = new Map()
    const verdicts = new Map<string, boolean>()
    let current: { place: Place; rule: RootRule | undefined } | undefined

    function startRule({
      rule: node,
      selectors: texts,
      conditions,
      layer,
    }: Place): RootRule | undefined {
      if (conditions.some(choosesElements)) return undefined
      const selectors = node ? texts().flatMap((text) => selectorsOf(text, node)) : []
      if (!node || selectors.length === 0) return undefined
      const rule = { node, selectors: withoutSpareHosts(selectors), layer, settings: [] }
      rules.push(rule)
      return rule
    }

    function declaration(node: Declaration, place: Place): void {
      const isCustom = node.prop.startsWith('--')
      if (!isCustom && node.prop.toLowerCase() !== COLOR_SCHEME) return
      if (current?.place !== place) current = { place, rule: startRule(place) }
      current.rule?.settings.push({
        name: isCustom ? unescapeCss(node.prop) : COLOR_SCHEME,
        value: valueOf(node),
        important: Boolean(node.important),
        node,
      })
    }

    function atRule(node: AtRule): boolean {
      if (nameOf(node) === 'property') registrations.set(...registrationOf(node))
      const holds = (): boolean => choosesElements(node) || applies(node, scheme)
      return ensure(verdicts, `${node.name} ${node.params}`, holds)
    }

    walkSheet(root, { declaration, atRule })
    return { rules, registrations }
  }

  return { light: read('light'), dark: read('dark') }
}
