import jsTokens from 'js-tokens'
import { expressionEnd } from '../../core/extract/component-tags.js'
import { blank } from '../places/comments.js'

/** Two views of a source file, both with the file's own offsets. */
export interface ScriptText {
  /** Comments are blank. */
  text: string
  /** So are strings and prose. Where that is in doubt, the text stays, and so counts as code. */
  code: string
}

const SCRIPT_FILE = /\.[cm]?[jt]sx?$/
const QUOTED = /^(?:StringLiteral|JSXString|NoSubstitutionTemplate)$/
const PROSE = /^(?:Template|JSXText)/
const MARKUP = new RegExp(
  [
    /(?<comment><!--[^]*?-->|^ {0,3}(?<fence>```|~~~)[^]*?^ {0,3}\k<fence>)/,
    /(?<open><script\b(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)(?<script>[^]*?)(?=<\/script)/,
    // A directive of Vue or Svelte, and a member wherever it is.
    /(?:[:@#]|\bv-)[\w:.[\]-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'>{]+))?|(?<![\w$])[\w$]+(?=\??[.[][\w$"'`])/,
    /\{/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
)

function readScript(source: string, jsx: boolean): ScriptText | undefined {
  const read = { text: '', code: '' }
  let last = ''
  for (const { type, value } of jsx ? jsTokens(source, { jsx }) : jsTokens(source)) {
    if (type === 'JSXInvalid') return undefined
    const text = type.endsWith('Comment') ? blank(value) : value
    const isQuoted = QUOTED.test(type) && value.length > 1
    read.text += text
    if (isQuoted) read.code += value[0] + blank(value.slice(1, -1)) + value.at(-1)
    else read.code += PROSE.test(type) ? blank(value) : text
    last = type
  }
  // In TypeScript, `<T>(…)` looks like an element that never closes.
  return last === 'JSXText' ? undefined : read
}

const scriptOf = (source: string, jsx: boolean): ScriptText =>
  readScript(source, jsx) ?? { text: source, code: source }

function readMarkup(source: string): ScriptText {
  const read = { text: '', code: '' }
  const append = ({ text, code }: ScriptText): void => {
    read.text += text
    read.code += code
  }
  const appendProse = (end: number): void => {
    const text = source.slice(read.text.length, end)
    append({ text, code: blank(text) })
  }
  const pattern = new RegExp(MARKUP)
  for (let found = pattern.exec(source); found; found = pattern.exec(source)) {
    const { comment, open, script = '' } = found.groups ?? {}
    if (found[0] === '{') pattern.lastIndex = expressionEnd(source, found.index)
    appendProse(found.index + (open?.length ?? 0))
    const part = source.slice(found.index, pattern.lastIndex)
    if (open) append(scriptOf(script, /\blang=["']?[jt]sx/.test(open)))
    else append(comment ? { text: blank(part), code: blank(part) } : { text: part, code: part })
  }
  appendProse(source.length)
  return read
}

export function scriptTextOf(source: string, file: string): ScriptText {
  if (SCRIPT_FILE.test(file)) return scriptOf(source, !/\.[cm]?ts$/.test(file))
  // In MDX and in Pug, code can stand anywhere, with nothing to mark it.
  if (file.endsWith('.mdx') || /<template\s[^>]*\blang=/.test(source)) {
    return { text: source, code: source }
  }
  const frontmatter = (file.endsWith('.astro') && /^\s*---[^]*?^---/m.exec(source)?.[0]) || ''
  const [script, markup] = [
    scriptOf(frontmatter, false),
    readMarkup(source.slice(frontmatter.length)),
  ]
  return { text: script.text + markup.text, code: script.code + markup.code }
}
