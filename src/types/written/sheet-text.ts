import { preprocessorOf } from '../../core/request/languages.js'

export type Syntax = 'css' | 'scss' | 'sass' | 'less' | 'stylus'

export function syntaxOf(file: string): Syntax {
  const language = preprocessorOf(file)
  // SugarSS is indented as Sass is, and PostCSS's plugins lend CSS the forms of SCSS.
  if (!language) return file.endsWith('.sss') ? 'sass' : file.endsWith('.css') ? 'css' : 'scss'
  return language === 'styl' ? 'stylus' : language
}

/** An escape, a string or an unquoted `url()`. Punctuation in them means nothing. */
export const LITERAL = /\\[^]|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|\burl\([^()"'\n]*\)/
  .source

export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** The offsets at which a name stands in a text, and is not part of a longer one. */
export function offsetsOf(name: string, text: string): number[] {
  const word = new RegExp(
    `(?<![\\w\\x80-\\uffff-])${escapeRegExp(name)}(?![\\w\\x80-\\uffff-])`,
    'g',
  )
  return Array.from(text.matchAll(word), ({ index }) => index)
}

export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
}
