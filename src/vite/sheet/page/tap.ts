import type { AcceptedPlugin, Plugin, Result, Root } from 'postcss'
import type { ResolvedConfig } from 'vite'
import { CSS_MODULE_ID, MAY_HOLD_BLOCK, PLAIN_CSS_ID } from '../../../request/languages.js'
import { withoutQuery } from '../../../request/parse-request.js'
import { copyTree, textIn } from './copy-tree.js'
import type { Copied, Extent } from './copy-tree.js'
import { Snapshot } from './snapshot.js'
import { Unscoper } from './unscope.js'

/** What one compile made of a sheet. */
export interface TappedSheet {
  /** The text that PostCSS got: after other Vite plugins and the preprocessor. */
  input: string
  /** The written structure with the processed values. Vite has not resolved its `url()`. */
  root: Root
  /** The same parts as they went on to the page, if the tap `keepsPage`. */
  onPage: Root | undefined
  /** For a CSS Module, what its class map took from `:export`. */
  blockValues: ReadonlySet<string>
}

interface TapSettings {
  extent: Extent
  /** Whether to read a compile. `isRewritten` if its output will not show the sheet as written. */
  wants(id: string, isRewritten: boolean): boolean
}

const NAME = 'style-exports:tap'
/** What Vite adds to the list. Should it rename one, a sheet is only read needlessly. */
const VITES_OWN = new Set(['postcss-import', 'postcss-modules', 'vite-url-rewrite'])

const nameOf = (plugin: unknown): string => String((plugin as Plugin | undefined)?.postcssPlugin)

export const isTapPlugin = (plugin: unknown): boolean => nameOf(plugin) === NAME

/** Two PostCSS plugins that stand around the project's own, and read each sheet as it passes. */
export class Tap {
  /** If set, plain CSS with no sign of a block is read only under these paths. */
  expected: Set<string> | undefined
  /** Needed only to tell what Vite plugins change after PostCSS. */
  keepsPage = false
  readonly #settings: TapSettings
  readonly #sheets = new Map<string, TappedSheet>()
  readonly #finishers = new WeakMap<Result, () => void>()
  readonly #first: Plugin & { tap: Tap }
  readonly #last: Plugin

  constructor(settings: TapSettings) {
    this.#settings = settings
    this.#first = { postcssPlugin: NAME, tap: this, prepare: (result) => this.#listeners(result) }
    this.#last = {
      postcssPlugin: NAME,
      OnceExit: (_, { result }) => this.#finishers.get(result)?.(),
    }
  }

  /** The tap among a config's PostCSS plugins. */
  static of({ css }: ResolvedConfig): Tap | undefined {
    const plugins = typeof css.postcss === 'object' ? css.postcss.plugins : undefined
    return (plugins?.find(isTapPlugin) as { tap?: Tap } | undefined)?.tap
  }

  around(plugins: readonly AcceptedPlugin[]): AcceptedPlugin[] {
    return [this.#first, ...plugins.filter((plugin) => !isTapPlugin(plugin)), this.#last]
  }

  /** The last compile under this id. */
  get(id: string): TappedSheet | undefined {
    return this.#sheets.get(id)
  }

  take(id: string): TappedSheet | undefined {
    const sheet = this.#sheets.get(id)
    this.#sheets.delete(id)
    return sheet
  }

  #spares(id: string, { root }: Result): boolean {
    if (!this.expected || this.expected.has(withoutQuery(id)) || !PLAIN_CSS_ID.test(id))
      return false
    const css = root.source?.input.css ?? ''
    return !MAY_HOLD_BLOCK.test(css) && !css.includes('@import')
  }

  #listeners(result: Result): Omit<Plugin, 'postcssPlugin'> {
    const { extent, wants } = this.#settings
    const id = result.opts.from ?? ''
    const names = result.processor.plugins.map(nameOf)
    const hasPlugins = names.some((name) => name !== NAME && !VITES_OWN.has(name))
    const isModule = CSS_MODULE_ID.test(id)
    if (!wants(id, hasPlugins || isModule) || (!isModule && this.#spares(id, result))) {
      this.#sheets.delete(id)
      return {}
    }

    let unscoper: Unscoper | undefined
    const textOf = (node: Copied): string | undefined =>
      unscoper ? unscoper.textOf(node) : textIn(node)
    const Once: Plugin['Once'] = (root, helpers) => {
      const input = root.source?.input.css ?? ''
      unscoper = isModule ? new Unscoper(root) : undefined
      const snapshot = new Snapshot(root, { extent, textOf })
      unscoper?.holdTextsWithValues(helpers)
      this.#finishers.set(result, () => {
        // A plugin may have replaced the root.
        const live = result.root as Root
        const restored = snapshot.restore(live)
        unscoper?.substituteValues(restored)
        unscoper?.leave()
        const onPage = this.keepsPage
          ? copyTree(live, { extent: 'exports', textOf: textIn })
          : undefined
        const blockValues = unscoper?.blockValues ?? new Set()
        this.#sheets.set(id, { input, root: restored, onPage, blockValues })
      })
    }
    if (!isModule) return { Once }
    // Any visitor makes PostCSS walk the sheet, so there is none unless a plugin may add rules.
    const visitors = hasPlugins ? { RootExit: () => unscoper?.note() } : {}
    return { Once, ...visitors, OnceExit: () => unscoper?.afterScoping() }
  }
}
