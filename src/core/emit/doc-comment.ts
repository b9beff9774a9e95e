const MAX_SHOWN = 200
const MAX_LINES = 30
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/

/** What a hover shows of one name. */
export interface Hover {
  /** The doc comment from the sheet. */
  text: string | undefined
  /** The CSS of a class. */
  rule: string | undefined
  values: string[]
}

const shortened = (text: string): string =>
  text.length > MAX_SHOWN ? `${[...text].slice(0, MAX_SHOWN).join('')}…` : text

const longestFenceIn = (text: string): number =>
  Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length))

function codeSpan(value: string): string {
  const text = shortened(value).replace(/@(?=\w)/g, '@\u200B')
  const fence = '`'.repeat(longestFenceIn(text) + 1)
  return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence
}

function codeBlock(rule: string): string {
  // After a space, TypeScript takes any `@` for a tag, but not after a word joiner.
  const lines = rule.replaceAll('@', '\u2060@').split(LINE_BREAK)
  const kept = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 2), '  …', '}'] : lines
  const fence = '`'.repeat(Math.max(longestFenceIn(rule) + 1, 3))
  return [`${fence}css`, ...kept.map(shortened), fence].join('\n')
}

/** `@media` or `@internal` in a comment is a word, which TypeScript would take for a tag. */
const withoutTags = (text: string): string => text.replace(/(?<!\w)@(?=\S)/g, '\u2060@')

/** `@deprecated`, and the rest of its paragraph. */
const DEPRECATION = /(?<!\S)@deprecated(?![\w-])([^]*?)(?=\n\s*\n|\n@|$)/

/** The JSDoc comment for a hover. Of the sheet's text, only `@deprecated` has a meaning in it. */
export function docComment({ text = '', rule, values }: Hover, indent: string): string {
  const reason = DEPRECATION.exec(text)?.[1]
  const paragraphs = [
    withoutTags(text.replace(DEPRECATION, '').trim()),
    rule ? codeBlock(rule) : values.map(codeSpan).join(' or '),
    // Last, since a tag takes all that follows it.
    reason === undefined ? '' : `@deprecated${withoutTags(reason)}`,
  ]
  const body = paragraphs.filter(Boolean).join('\n\n').replaceAll('*/', '*\\/')
  const lines = body.split(LINE_BREAK)
  if (lines.length === 1) return body && `${indent}/** ${body} */\n`
  const starred = lines.map((line) => `${`${indent} * ${line}`.trimEnd()}\n`)
  return `${indent}/**\n${starred.join('')}${indent} */\n`
}
