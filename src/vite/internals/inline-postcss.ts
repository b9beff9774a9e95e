import { createRequire } from 'node:module'
import type postcss from 'postcss'
import type { AcceptedPlugin, ProcessOptions, Root, Stringifier, Syntax } from 'postcss'
import { version } from 'vite'
import type { CSSOptions, ResolvedConfig, UserConfig } from 'vite'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { OWN_QUERY } from '../../core/request/sheet-ids.js'
import { configNamesAround, loadPostcssConfig } from '../sheet/postcss/project-config.js'
import type { PostcssSetup } from '../sheet/postcss/project-config.js'
import type { KeptRules } from '../sheet/postcss/copy-tree.js'
import { isObserverPlugin, PostcssObserver } from '../sheet/postcss/observer.js'

// Vite lets a plugin into PostCSS only through an inline set-up, which ends its search for a config
// file. It copies the options before it has settled the root and NODE_ENV, which that search needs,
// but it keeps the list of plugins. So the set-up is first an empty slot, and is filled afterwards.

type Given = CSSOptions['postcss']
type Options = ProcessOptions & Record<string, unknown>

const IS_VITE_5 = version.startsWith('5.')
const MARK = 'style-exports:slot'

let loaded: typeof postcss | undefined
const library = (): typeof postcss => (loaded ??= createRequire(import.meta.url)('postcss'))
const listOf = (given: Given) => (typeof given === 'object' ? given.plugins : undefined)
const slotIn = (plugin: unknown) => (plugin as { slot?: InlinePostcss } | undefined)?.slot

/** Vite 5 has loaders of its own for some formats, and would map a sheet that we only hand on. */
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
  #filling: Promise<void> | undefined

  private constructor(given: Given, keptRules: KeptRules) {
    this.#given = given
    this.observer = new PostcssObserver(keptRules, (id) => !id.includes('?') || OWN_QUERY.test(id))
  }

  /** What to merge into a config, unless it has a slot or can take none. */
  static reserve(config: UserConfig, keptRules: KeptRules): UserConfig | undefined {
    const { postcss: given, transformer } = config.css ?? {}
    if (transformer === 'lightningcss' || listOf(given)?.some(slotIn)) return undefined
    if (mustLeaveToVite(config)) return undefined
    const slot = new InlinePostcss(given, keptRules)
    const plugins = [{ postcssPlugin: MARK, slot }]
    const hasSyntax = typeof given === 'object' && given.syntax
    return { css: { postcss: hasSyntax ? { plugins } : { plugins, syntax: slot.#syntax } } }
  }

  static of({ css }: ResolvedConfig): InlinePostcss | undefined {
    const list = listOf(css.postcss)
    return list && (InlinePostcss.#byList.get(list) ?? list.map(slotIn).find(Boolean))
  }

  /** With either, Vite gives every sheet to PostCSS. */
  get hasPlugins(): boolean {
    return this.setup.plugins.length > 0 || Boolean(this.setup.parser)
  }

  fill(config: ResolvedConfig): Promise<void> {
    return (this.#filling ??= this.#fill(config))
  }

  async #fill({ css, root }: ResolvedConfig): Promise<void> {
    // The merge has made this list, so it is none of the user's.
    const { plugins: list = [], syntax, ...options } = css.postcss as PostcssSetup
    InlinePostcss.#byList.set(list, this)
    const plugins = list.filter((plugin) => !slotIn(plugin) && !isObserverPlugin(plugin))
    // A plugin after us may have made the set-up an inline one.
    if (typeof this.#given === 'object' || plugins.length + Object.keys(options).length > 0) {
      this.setup = { ...options, ...(syntax !== this.#syntax && { syntax }), plugins }
    } else {
      const found = await loadPostcssConfig(this.#given, root)
      this.#hasNoSetup = !found
      this.setup = found ?? this.setup
    }
    list.splice(
      0,
      list.length,
      ...(this.hasPlugins ? this.observer.around(this.setup.plugins) : []),
    )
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
    if (isModule && from === to && own === library() && !this.hasPlugins) {
      this.observer.noteInput(from, css, root)
    }
    return root
  }
}
