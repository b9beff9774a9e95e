import type { AcceptedPlugin, Plugin, Result, Root } from 'postcss'
import { textIn } from '../../../core/extract/node-text.js'
import { CSS_MODULE_ID, MAY_HOLD_BLOCK, UNSCOPED_CSS_ID } from '../../../core/request/languages.js'
import type { KeptRules } from './copy-tree.js'
import { Snapshot } from './snapshot.js'
import { blockValuesOf, exportRulesIn, Unscoper } from './unscope.js'

/** What one run of PostCSS made of a sheet. */
export interface ObservedSheet {
  /** The text that PostCSS got: after other Vite plugins and the preprocessor. */
  input: string
  output: string
  /** The tree behind `output`. It is large, so it is kept only if a later plugin changed the text. */
  processed?: Root
  /** The written structure with the processed values. Vite has not resolved its `url()`. */
  root?: Root
  /** A plugin has replaced the written declarations with ones of its own. */
  isRebuilt?: boolean
  /** For a CSS Module, what its class map took from `:export`. */
  blockValues?: ReadonlySet<string>
}

const NAME = 'style-exports:observer'

export const isObserverPlugin = (plugin: unknown): boolean =>
  (plugin as Plugin | undefined)?.postcssPlugin === NAME

/** Reads each sheet as it passes through PostCSS. */
export class PostcssObserver {
  /** See the getter of this name in `Session`. */
  skipsPlainCss = false
  readonly #keptRules: KeptRules
  readonly #wants: (id: string) => boolean
  /** A run's output is known only once it has ended. */
  readonly #runs = new Map<string, () => ObservedSheet>()
  readonly #finishers = new WeakMap<Result, () => void>()

  constructor(keptRules: KeptRules, wants: (id: string) => boolean) {
    this.#keptRules = keptRules
    this.#wants = wants
  }

  /** The project's plugins between two of ours. */
  around(plugins: readonly AcceptedPlugin[]): AcceptedPlugin[] {
    return [
      { postcssPlugin: NAME, prepare: (result) => this.#listeners(result) },
      ...plugins,
      { postcssPlugin: NAME, OnceExit: (_, { result }) => this.#finishers.get(result)?.() },
    ]
  }

  /** For a run with no plugin of the project's, where the text that PostCSS gets has all the data. */
  noteInput(id: string, input: string, root: Root): void {
    if (!this.#wants(id)) return
    const blocks = exportRulesIn(root.nodes)
    this.#runs.set(id, () => ({
      input,
      output: String(root),
      processed: root,
      blockValues: blockValuesOf(blocks),
    }))
  }

  /** The last run under this id. */
  get(id: string): ObservedSheet | undefined {
    const sheet = this.#runs.get(id)?.()
    // The first function holds on to all of PostCSS's run.
    if (sheet) this.#runs.set(id, () => sheet)
    return sheet
  }

  take(id: string): ObservedSheet | undefined {
    const sheet = this.get(id)
    this.#runs.delete(id)
    return sheet
  }

  #listeners(result: Result): Omit<Plugin, 'postcssPlugin'> {
    const id = result.opts.from ?? ''
    // A sheet that does not parse has no root.
    const input = (result.root as Root | undefined)?.source?.input.css ?? ''
    const isSkipped = this.skipsPlainCss && UNSCOPED_CSS_ID.test(id) && !MAY_HOLD_BLOCK.test(input)
    if (isSkipped || !this.#wants(id)) return {}
    const isModule = CSS_MODULE_ID.test(id)
    let unscoper: Unscoper | undefined

    const Once = (root: Root): void => {
      unscoper = isModule ? new Unscoper(root) : undefined
      const textOf = unscoper?.textOf.bind(unscoper) ?? textIn
      const snapshot = new Snapshot(root, { keptRules: this.#keptRules, textOf })
      this.#finishers.set(result, () => {
        // A plugin may have replaced the root.
        const restore = () => snapshot.restore(result.root as Root)
        const seen = {
          ...(unscoper?.read(restore) ?? restore()),
          blockValues: unscoper?.blockValues,
        }
        this.#runs.set(id, () => ({
          ...seen,
          input,
          output: result.css,
          processed: result.root as Root,
        }))
      })
    }
    if (!isModule) return { Once }
    return {
      Once,
      RootExit: () => unscoper?.note(),
      OnceExit: (_, helpers) => unscoper?.afterScoping(helpers),
    }
  }
}
