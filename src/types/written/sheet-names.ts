import { blankComments } from '../places/comments.js'
import { BLOCK, readGroups } from './block-groups.js'
import type { Mention } from './mention.js'
import { outlineOf } from './outline.js'
import type { Statement } from './outline.js'
import { SelectorReader } from './selector-names.js'
import type { SelectorEnd } from './selector-names.js'
import { composedIn, importedValuesIn, loadedBy, wordsIn } from './sheet-links.js'
import type { SheetLink, Word } from './sheet-links.js'
import type { Syntax } from './sheet-text.js'

/** A declaration's value, an at-rule's parameters, or a whole line of a preprocessor's script. */
export interface Value extends Word {
  /** The property, or the at-rule with its `@`. Absent for script, whose words may end up anywhere. */
  of?: string
}

interface Context {
  parents: SelectorEnd[]
  /** Inside a block, the path of each group that a key here belongs to. */
  groups?: string[][]
  isInMixin?: boolean
}

const CSS_AT_RULE = /^@(?:media|supports|container|layer|starting-style|font-face|property|theme)$/
const CONTROL = /^@?(?:if|else|unless|each|for|while)(?![\w-])(?!\s*:)/
const SELECTOR_AT_RULE = /^@(?:at-root|nest|scope|extends?|custom-selector)$/
/** An assignment, or a mixin's definition or call, where it does not start with an at-rule's name. */
const SCRIPT: Record<Syntax, RegExp> = {
  css: /^\$/,
  scss: /^(?:[\w-]+\.)?\$/,
  sass: /^(?:(?:[\w-]+\.)?\$|=|\+[\w-])/,
  less: /^(?:@[\w-]+\s*:|[\w-]+\()/,
  stylus: /^(?:\+?[\w$-]+\(|[\w$.-]+\s*[?:+]?=|return\b)/,
}
const LESS_MIXIN = /^[.#][\w-]+\s*\(/

/** The names in the text of one sheet, in any of the five languages. Nothing is compiled. */
export class SheetNames {
  readonly mentions: Mention[] = []
  readonly links: SheetLink[] = []
  readonly values: Value[] = []
  /** The selectors whose rules call a mixin, which may add to them. */
  readonly callers: SelectorEnd[] = []
  /** The text, with its comments blank. */
  readonly code: string
  /** Its brackets do not match, so no names were read. */
  readonly isBroken: boolean
  readonly syntax: Syntax
  /** For a `<style module>` of Vue, the variable that holds its classes. */
  readonly moduleName: string | undefined
  readonly #selectors: SelectorReader
  readonly #declaration: RegExp
  readonly #captured = new Map<string, SelectorEnd[]>()

  constructor(text: string, syntax: Syntax, moduleName?: string) {
    this.moduleName = moduleName
    this.syntax = syntax
    this.code = blankComments({ text, language: syntax })
    this.#selectors = new SelectorReader(syntax)
    this.#declaration = new RegExp(`^(${this.#selectors.name})(?:\\s*:|\\s)`)
    const statements = outlineOf(this.code, syntax)
    this.isBroken = !statements
    this.#visit(statements, { parents: [] })
  }

  #visit(statements: Statement[] = [], context: Context): void {
    for (const statement of statements) {
      const { head, children } = statement
      this.links.push(...loadedBy(statement, context.parents.length > 0 || !!context.isInMixin))
      if (SCRIPT[this.syntax].test(head) || CONTROL.test(head)) this.#script(statement, context)
      else if (/^@[\w-]/.test(head)) this.#atRule(statement, context)
      else if (this.syntax === 'less' && (children ? LESS_MIXIN : /^[.#&]/).test(head)) {
        const beforeArguments = head.replace(/(?<!:extend)\([^]*/, '')
        this.#selector({ ...statement, head: beforeArguments }, context, 'reference')
        this.#script(statement, context)
      } else if (!children) this.#declare(statement, context)
      // A nested property of Sass, as in `font: { size: 1rem }`.
      else if (/^[\w-]+:(?:\s|$)/.test(head)) this.#script(statement, context)
      else if (context.groups || BLOCK.test(head)) this.#group(statement, context)
      else this.#visit(children, { ...context, parents: this.#selector(statement, context) })
    }
  }

  #add(role: Mention['role'], { text, start }: Word, more?: Partial<Mention>): void {
    const name = this.#selectors.nameOf(text)
    this.mentions.push({ role, name, start, end: start + text.length, ...more })
  }

  #script({ head, start, children }: Statement, context: Context): void {
    this.values.push({ text: head, start })
    const variable = /^(\$[\w-]+)\s*:\s*(?:&|#\{&\})(?:\s*!\w+)?$/.exec(head)?.[1]
    if (variable) this.#captured.set(`#{${variable}}`, context.parents)
    if (CONTROL.test(head)) return this.#visit(children, context)
    if (!/^[$@][\w-]+\s*:/.test(head)) this.callers.push(...context.parents)
    this.#visit(children, { parents: context.parents, isInMixin: true })
  }

  #selector(statement: Statement, { parents, isInMixin }: Context, role?: 'reference') {
    const head =
      this.syntax === 'less' ? statement.head.replace(/\swhen\b[^]*/, '') : statement.head
    const context = { parents, captured: this.#captured }
    const { mentions, ends } = this.#selectors.read({ ...statement, head }, context)
    for (const mention of mentions) {
      const isExtended = /:extend\([^)]*$/.test(head.slice(0, mention.start - statement.start))
      this.mentions.push({
        ...mention,
        isInMixin,
        role: isExtended ? 'reference' : (role ?? mention.role),
      })
    }
    return ends
  }

  #atRule(statement: Statement, context: Context): void {
    const [lead = '', name = ''] = /^(@[\w-]+)\s*/.exec(statement.head) ?? []
    const [text, start] = [statement.head.slice(lead.length), statement.start + lead.length]
    if (SELECTOR_AT_RULE.test(name)) {
      // What `@extend` names is the same class, whatever the rule that it stands in.
      const isExtend = name.startsWith('@extend')
      const parents = isExtend ? [] : context.parents
      const own = { head: text, start }
      const ends = this.#selector(own, { ...context, parents }, isExtend ? 'reference' : undefined)
      const keepsParents = name === '@scope' || /^(?:\(|$)/.test(text)
      this.#visit(statement.children, keepsParents ? context : { ...context, parents: ends })
    } else if (name.endsWith('keyframes')) {
      const local = new RegExp(`^(:local\\(\\s*)?(${this.#selectors.name})`).exec(text)
      const offset = local?.[1]?.length ?? 0
      if (local?.[2]) this.#add('keyframes', { text: local[2], start: start + offset })
      for (const { children } of statement.children ?? []) this.#visit(children, { parents: [] })
    } else if (name === '@value') this.#value(text, start)
    else if (CSS_AT_RULE.test(name) || /^@(?:use|forward|import|require)$/.test(name)) {
      // `@use` hands its configuration to script.
      this.values.push({ text, start, of: /\bwith\s*\(/.test(text) ? undefined : name })
      this.#visit(statement.children, context)
    } else this.#script(statement, context)
  }

  #value(params: string, start: number): void {
    const imported = importedValuesIn(params, start)
    if (imported) this.links.push({ specifier: imported.from, start, names: imported.theirs })
    const [name] = wordsIn(params, start)
    for (const word of imported?.aliases ?? (name ? [name] : [])) this.#add('value', word)
    const skipped = name?.text.length ?? 0
    if (!imported)
      this.values.push({ text: params.slice(skipped), start: start + skipped, of: '@value' })
  }

  #declare({ head, start }: Statement, { groups, isInMixin }: Context): void {
    const [lead, property] = this.#declaration.exec(head) ?? []
    if (!lead || !property) return void this.values.push({ text: head, start })
    const value = { text: head.slice(lead.length), start: start + lead.length }
    for (const around of groups ?? []) {
      this.#add('key', { text: property, start }, { groups: around, isInMixin })
    }
    if (groups || !/^compose(?:s|-with)$/.test(property)) {
      return void this.values.push({ ...value, of: property })
    }
    for (const { names, from } of composedIn(value.text, value.start)) {
      if (!from) for (const word of names) this.#add('reference', word)
      else if (from !== 'global') this.links.push({ specifier: from, start, names })
    }
  }

  #group(statement: Statement, context: Context): void {
    const { keys, ordinary, groups } = readGroups(statement, context.groups, this.#selectors)
    for (const key of keys)
      this.#add('key', key, { groups: key.groups, isInMixin: context.isInMixin })
    for (const selector of ordinary) this.#selector(selector, context)
    this.#visit(statement.children, { ...context, groups })
  }
}
