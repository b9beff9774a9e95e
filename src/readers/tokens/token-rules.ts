import type { AtRule, Declaration, Node, Root, Rule } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import { nameOf } from '../../core/extract/at-rules.js'
import { valueOf, withoutComments } from '../../core/extract/css-text.js'
import { readCustoms } from '../../core/extract/customs/read-customs.js'
import type { Definition } from '../../core/extract/customs/read-customs.js'
import type { Context } from '../../core/extract/customs/reference-graph.js'
import { register } from '../../core/extract/customs/registration.js'
import type { Registrations } from '../../core/extract/customs/registration.js'
import { customExpanders } from '../../core/extract/customs/resolve-references.js'
import { unescapeCss } from '../../core/extract/escapes.js'
import type { Layer } from '../../core/extract/layers.js'
import { parseMedia } from '../../core/extract/media/media-query.js'
import type { Query } from '../../core/extract/media/media-query.js'
import { splitSelectors } from '../../core/extract/nested-selector.js'
import { isForHost } from '../../core/extract/root-selector.js'
import { walkSheet, warnOfInvalid } from '../../core/extract/walk-sheet.js'
import type { Place } from '../../core/extract/walk-sheet.js'
import type { MediaValues } from '../../core/options/parse-themes.js'
import { checkBrackets } from '../../core/problems/limits.js'
import { mediaHolds } from './media-holds.js'
import { SheetSelector } from './sheet-selector.js'
import { supportsHolds } from './supports-holds.js'

/** It decides `light-dark()`, so it goes through the cascade beside the custom properties. */
export const COLOR_SCHEME = 'color-scheme'

export interface Setting extends Definition {
  name: string
  important: boolean
}

/** The custom properties and the `color-scheme` among a rule's declarations. */
export interface TokenRule {
  node: Rule
  selectors: Array<{ selector: SheetSelector; addedSpecificity: number }>
  /** Whether its `:host` stands for the root. */
  isHost: boolean
  layer: Layer
  settings: Setting[]
}

/** What applies of a sheet on one screen. */
export interface TokenRules {
  rules: TokenRule[]
  registrations: Registrations
}

/** These choose elements. The layers and registrations inside them count for the whole page. */
const choosesElements = (node: AtRule): boolean =>
  /^(?:container|scope|starting-style)$/.test(nameOf(node))

function settingOf(node: Declaration): Setting {
  const isCustom = node.prop.startsWith('--')
  const value = valueOf(node)
  return {
    name: isCustom ? unescapeCss(node.prop) : COLOR_SCHEME,
    // A custom property has no value after `initial`, while `color-scheme` has this one.
    value: !isCustom && /^initial$/i.test(value) ? 'normal' : value,
    important: Boolean(node.important),
    node,
  }
}

/** Reads a sheet for any screen. Each gets its own walk, since even the order of layers can differ. */
export class SheetRules {
  readonly #root: Root
  readonly #context: Context
  readonly #selectors = new Map<string, SheetSelector[]>()
  readonly #queries = new Map<string, Query[]>()
  readonly #supported = new Map<string, boolean>()
  readonly #byScreen = new Map<string, TokenRules>()
  #expanders: ReturnType<typeof customExpanders> | undefined

  constructor(root: Root, context: Context) {
    this.#root = root
    this.#context = context
  }

  on(media: MediaValues): TokenRules {
    return ensure(this.#byScreen, [...media].join(), () => this.#walk(media))
  }

  #walk(media: MediaValues): TokenRules {
    const rules: TokenRule[] = []
    const registrations: Registrations = new Map()
    let current: { place: Place; rule: TokenRule | undefined } | undefined
    walkSheet(this.#root, {
      declaration: (node, place) => {
        if (!node.prop.startsWith('--') && node.prop.toLowerCase() !== COLOR_SCHEME) return
        if (current?.place !== place) {
          current = { place, rule: this.#ruleAt(place) }
          if (current.rule) rules.push(current.rule)
        }
        current.rule?.settings.push(settingOf(node))
      },
      invalidSelector: warnOfInvalid(this.#context.warn),
      atRule: (node, place) => {
        const name = nameOf(node)
        if (name === 'property') register(registrations, node, place)
        if (name === 'media') return mediaHolds(this.#queriesOf(node), media)
        if (name === 'supports') {
          return ensure(this.#supported, node.params, () =>
            supportsHolds(withoutComments(node.params), node),
          )
        }
        return choosesElements(node)
      },
    })
    return { rules, registrations }
  }

  #ruleAt({ rule: node, selectors: written, conditions, layer }: Place): TokenRule | undefined {
    if (!node || conditions.some(choosesElements)) return undefined
    const selectors = written().flatMap(({ text, addedSpecificity }) =>
      this.#selectorsOf(text, node).map((selector) => ({ selector, addedSpecificity })),
    )
    const isHost = isForHost(selectors.map(({ selector }) => selector))
    return { node, selectors, isHost, layer, settings: [] }
  }

  #selectorsOf(text: string, rule: Rule): SheetSelector[] {
    return ensure(this.#selectors, text, () => {
      const list = text.includes(':--')
        ? splitSelectors(this.#expand('selectors', text, rule))
        : [text]
      return list.map((item) => new SheetSelector(item, rule))
    })
  }

  #queriesOf(node: AtRule): Query[] {
    return ensure(this.#queries, node.params, () => {
      const written = withoutComments(node.params)
      const text = written.includes('--') ? this.#expand('media', written, node) : written
      checkBrackets(text, node)
      return parseMedia(text)
    })
  }

  #expand(kind: 'media' | 'selectors', value: string, node: Node): string {
    this.#expanders ??= customExpanders(readCustoms(this.#root), this.#context)
    return this.#expanders[kind](value, node)
  }
}
