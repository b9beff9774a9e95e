/** One stylesheet of a file. `language` is a file's extension, or the `lang` of a `<style>`. */
export interface SheetText {
  text: string
  language: string
}

/** Comment marks in an escape, a string or a `url()` start no comment. */
const QUOTED = /(?<quoted>\\.|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|url\([^)"']*\))/
const BLOCK = /\/\*[^]*?\*\//
const LINE = /\/\/.*/
/** In indented Sass, a comment also ends with its indentation. */
const INDENTED =
  /\/\*(?<=^(?<indent>[ \t]*)..)[^]*?(?:\*\/|(?=\n(?!\k<indent>[ \t]|[ \t]*\r?\n))|(?![^]))/m
/** There, a `//` that starts a line takes the lines that are indented under it. */
const INDENTED_LINES = /\/\/(?<=^(?<margin>[ \t]*)..).*(?:\s*\n\k<margin>[ \t]+\S.*)+/m

function commentPattern(language: string): RegExp {
  const isPlainCss = /^(?:p|post)?css$/.test(language)
  const comments = isPlainCss
    ? [BLOCK]
    : language === 'sass'
      ? [INDENTED, INDENTED_LINES, BLOCK, LINE]
      : [BLOCK, LINE]
  return new RegExp([QUOTED, ...comments].map(({ source }) => source).join('|'), 'gm')
}

/** Spaces in place of a text, so that all that follows keeps its line and column. */
export const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ')

export const blankComments = ({ text, language }: SheetText): string =>
  text.replace(commentPattern(language), (found, quoted?: string) => quoted ?? blank(found))

export const commentsIn = ({ text, language }: SheetText): RegExpExecArray[] =>
  [...text.matchAll(commentPattern(language))].filter(({ groups }) => !groups?.quoted)
