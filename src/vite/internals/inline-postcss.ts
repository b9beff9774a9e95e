import { createRequire } from 'node:module'
import type postcss from 'postcss'
import type { AcceptedPlugin, ProcessOptions, Root, Stringifier, Syntax } from 'postcss'
import { version } from 'vite'
import type { CSSOptions, ResolvedConfig, UserConfig } from 'vite'
import { ensure } from '../../core/data/plain-data.js'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { OWN_QUERY } from '../../core/request/sheet-ids.js'
import type { KeptRules } from '../sheet/postcss/copy-tree.js'
import { isObserverPlugin, PostcssObserver } from '../sheet/postcss/observer.js'
import { configNamesAround, loadPostcssConfig } from '../sheet/postcss/project-config.js'
import type { PostcssSetup } from '../sheet/postcss/project-config.js'
import { unsupported } from './unsupported.js'

// Vite lets a plugin into PostCSS only through an inline set-up, which ends its search for a config
// file. It copies the options before it has settled the root and NODE_ENV, which that search needs,
// but it keeps the list of plugins. So the list first holds only a marker, and is filled afterwards.

type Given = CSSOptions['postcss']
type Options = ProcessOptions & Record<string, unknown>

const IS_VITE_5 = version.startsWith('5.')
const MARK = 'style-exports:inline-postcss'

let loaded: typeof postcss | undefined
const library = (): typeof postcss => (loaded ??= createRequire(import.meta.url)('postcss'))
const listOf = (given: Given) => (typeof given === 'object' ? given.plugins : undefined)
const ownerOf = (marker: unknown) => (marker as { owner?: InlinePostcss } | undefined)?.owner

/** Vite 5 has loaders of its own for some formats, and would map a sheet that no plugin needs. */
function mustLeaveToVite({ root = '', css = {} }: UserConfig): boolean {
  if (!IS_VITE_5 || typeof css.postcss === 'object') return false
  const names = configNamesAround(css.postcss ?? root)
  if (names.length === 0) return Boolean(css.devSourcemap)
  return names.some((name) => /\.(?:postcssrc|ya?ml|[cm]?ts)$/.test(name))
}

/** The project's PostCSS set-up, with the observer in it. */
export class InlinePostcss {
  static readonly #byList = new WeakMap<AcceptedPlugin[], InlinePostcss>()
  readonly observer: PostcssObserver
  /** The project's own, as Vite would have run it. */
  setup: PostcssSetup = { plugins: [] }
  readonly #given: Given
  #hasNoSetup = false
  /** By list: a framework may resolve one config twice. */
  readonly #fillings = new WeakMap<object, Promise<void>>()
  readonly #parsed = new WeakSet<Root>()

  private constructor(given: Given, keptRules: KeptRules) {
    this.#given = given
    this.observer = new PostcssObserver(keptRules, (id) => !id.includes('?') || OWN_QUERY.test(id))
  }

  /** What to merge into a config, unless it has our marker already or can take none. */
  static reserve(config: UserConfig, keptRules: KeptRules): UserConfig | undefined {
    const { postcss: given, transformer } = config.css ?? {}
    if (transformer === 'lightningcss' || listOf(given)?.some(ownerOf)) return undefined
    if (mustLeaveToVite(config)) return undefined
    const owner = new InlinePostcss(given, keptRules)
    const plugins = [{ postcssPlugin: MARK, owner, Once: () => owner.#onMarkerRun() }]
    const hasSyntax = typeof given === 'object' && given.syntax
    return { css: { postcss: hasSyntax ? { plugins } : { plugins, syntax: owner.#syntax } } }
  }

  static of({ css }: ResolvedConfig): InlinePostcss | undefined {
    const list = listOf(css.postcss)
    return list && (InlinePostcss.#byList.get(list) ?? list.map(ownerOf).find(Boolean))
  }

  /** With a plugin or a parser, Vite gives every sheet to PostCSS. */
  get hasPlugins(): boolean {
    return this.setup.plugins.length > 0 || Boolean(this.setup.parser)
  }

  fill(config: ResolvedConfig): Promise<void> {
    return ensure(this.#fillings, listOf(config.css.postcss) ?? this, () => this.#fill(config))
  }

  async #fill({ css, root }: ResolvedConfig): Promise<void> {
    // The merge has made this list, so it is none of the user's.
    const { plugins: list = [], syntax, ...options } = css.postcss as PostcssSetup
    InlinePostcss.#byList.set(list, this)
    const plugins = list.filter((plugin) => !ownerOf(plugin) && !isObserverPlugin(plugin))
    // A Vite plugin after ours may have added to the set-up, which makes it an inline one.
    const checks: AcceptedPlugin[] = []
    if (typeof this.#given === 'object' || plugins.length + Object.keys(options).length > 0) {
      this.setup = { ...options, ...(syntax !== this.#syntax && { syntax }), plugins }
    } else {
      const found = await loadPostcssConfig(this.#given, root)
      this.#hasNoSetup = !found
      this.setup = found ?? this.setup
      if (Object.keys(this.setup).length > 1) checks.push(this.#syntaxCheck)
    }
    const all = this.hasPlugins ? this.observer.around([...checks, ...this.setup.plugins]) : []
    list.splice(0, list.length, ...all)
  }

  /** The marker leaves the list before any sheet is compiled, so it runs only from a copy. */
  #onMarkerRun(): void {
    if (!this.hasPlugins) return
    const change = 'runs a copy of the list of PostCSS plugins'
    throw new Error(
      unsupported(change, "the project's PostCSS set-up would not apply as it should"),
    )
  }

  /** A config file's options reach PostCSS only through our `syntax`. */
  readonly #syntaxCheck: AcceptedPlugin = {
    postcssPlugin: MARK,
    Once: (root, { result }) => {
      // For SugarSS, Vite sets a parser, which PostCSS prefers to a syntax.
      if (this.#parsed.has(root) || result.opts.syntax === this.#syntax) return
      const change = 'does not pass the option "syntax" to PostCSS'
      throw new Error(
        unsupported(change, "the options of the project's PostCSS config would be lost"),
      )
    },
  }

  /** Unlike a plugin or a parser, a syntax does not make Vite run PostCSS where it would not. */
  readonly #syntax: Syntax<Root> = {
    parse: (css, run = {}) => this.#parse(String(css), run as Options),
    stringify: (node, builder) => {
      const { stringifier, syntax } = this.setup
      const own = stringifier ?? syntax ?? library()
      ;((own as Syntax).stringify ?? (own as Stringifier))(node, builder)
    },
  }

  /** `run` holds the options of this one run, and gets those of a config file here. */
  #parse(css: string, run: Options): Root {
    const { plugins: _, ...options } = this.setup
    delete run.syntax
    for (const [name, value] of Object.entries(options)) run[name] ??= value

    const { from = '', to } = run
    const isModule = CSS_MODULE_ID.test(from)
    // Vite 5 parses all plain CSS once there is any set-up, and would refuse what it served before.
    const isIdle = IS_VITE_5 && this.#hasNoSetup && from === to && /\.css(?:$|\?)/.test(from)
    if (isIdle && !isModule && !/@import|url\(|image-set\(/.test(css)) {
      return library().root({ raws: { after: css } })
    }
    const own = options.parser ?? options.syntax ?? library()
    const parse = ('parse' in own ? own.parse : own) as typeof postcss.parse
    const root = parse(css, run)
    this.#parsed.add(root)
    if (isModule && from === to && own === library() && !this.hasPlugins) {
      this.observer.noteInput(from, css, root)
    }
    return root
  }
}
