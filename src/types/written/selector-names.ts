import { unescapeCss } from '../../core/extract/escapes.js'
import { COMPUTED, NAME_CHARACTER } from './mention.js'
import type { Mention } from './mention.js'
import { interpolationIn } from './outline.js'
import type { Statement } from './outline.js'
import { LITERAL } from './sheet-text.js'
import type { Syntax } from './sheet-text.js'

/** How one selector of a list ends, which decides what the rules inside it mean. */
export interface SelectorEnd {
  /** The class or id that `&-title` would add to. */
  last?: Mention
  /** A bare `:global` is still in force. */
  isGlobal: boolean
}

export interface SelectorContext {
  parents: SelectorEnd[]
  /** The variables that hold a parent, as after `$self: &`. */
  captured: Map<string, SelectorEnd[]>
}

const MAX_ENDS = 256

/** Reads the classes and ids in `.card:not(:global(.dark)), &-title`. */
export class SelectorReader {
  /** The pattern of a name, with its escapes and interpolations. */
  readonly name: string
  readonly #tokens: RegExp
  readonly #interpolation: RegExp
  readonly #newlineIsComma: boolean

  constructor(syntax: Syntax) {
    const interpolation = interpolationIn(syntax)
    this.name = `(?:${NAME_CHARACTER}|${interpolation})+`
    this.#newlineIsComma = syntax === 'stylus'
    this.#interpolation = new RegExp(interpolation, 'g')
    this.#tokens = new RegExp(
      `(?<parent>&|${interpolation})(?<suffix>${this.name})?|(?<sign>[.#])(?!\\d)(?<own>${this.name})|` +
        `:(?<scope>global|local)(?![\\w-])(?<call>\\()?|\\[(?:${LITERAL}|[^\\]])*\\]|${LITERAL}|\\S|\\n`,
      'g',
    )
  }

  nameOf(written: string): string {
    return unescapeCss(written.replace(this.#interpolation, COMPUTED))
  }

  read({ head, start }: Statement, { parents, captured }: SelectorContext) {
    const mentions: Mention[] = []
    const ends: SelectorEnd[] = []
    const globalParents = parents.filter(({ isGlobal }) => isGlobal).length
    const inherited = globalParents === parents.length ? 'all' : 'some'
    const outermost: Mention['global'] = globalParents > 0 ? inherited : undefined
    /** For each open bracket, the scope inside it. */
    const brackets: Array<Mention['global']> = []
    let global = outermost
    let lasts: Array<Mention | undefined> = []
    const endSelector = (): void => {
      for (const last of lasts) {
        if (global !== 'all') ends.push({ last, isGlobal: false })
        if (global) ends.push({ last, isGlobal: true })
      }
    }

    for (const { 0: token, groups = {}, index } of head.matchAll(this.#tokens)) {
      const { parent, suffix = '', sign, own = '', scope, call } = groups
      const end = start + index + token.length
      if (token === ',' || (token === '\n' && this.#newlineIsComma)) {
        if (brackets.length === 0) endSelector()
        global = brackets.length > 0 ? brackets.at(-1) : outermost
        lasts = []
      } else if (sign) {
        const role = sign === '.' ? 'class' : 'id'
        const mention: Mention = {
          role,
          name: this.nameOf(own),
          start: end - own.length,
          end,
          global,
        }
        mentions.push(mention)
        lasts = [mention]
      } else if (parent) {
        const bases = /^(?:&|#\{\s*&\s*\})$/.test(parent) ? parents : captured.get(parent)
        const at = { start: start + index, end }
        const added = this.nameOf(suffix)
        const made = (bases?.length ? bases : [undefined]).map((base): Mention | undefined => {
          if (!base) return { role: 'class', name: COMPUTED + added, global, ...at }
          const { last } = base
          return last && added ? { ...last, name: last.name + added, base: last.name, ...at } : last
        })
        if (added || !bases) mentions.push(...made.filter((mention) => mention !== undefined))
        lasts = made
      } else if (token !== '\n') {
        lasts = [undefined]
        if (call || token === '(') brackets.push(global)
        if (scope) global = scope === 'global' ? 'all' : undefined
        if (call || token === '(') brackets.push(global)
        if (token === ')') [global] = brackets.splice(-2)
      }
    }
    endSelector()
    return { mentions, ends: ends.slice(0, MAX_ENDS) }
  }
}
