import { readText } from '../problems/encoding.js'

// Sass writes a colour that it has worked out by its name, if it has one: `color.invert(#fff)` is
// `black`. Nothing in its output or its API tells that from a word that the user wrote, so the
// sheet's own text is asked.

const COMMENT = /\/\*[^]*?\*\/|(?<![:(])\/\/.*/g
const COLOR_FUNCTION =
  /(?<![\w-])(?:color\.[\w-]+|(?:adjust|scale|change)-(?:color|hue)|(?:de)?saturate|invert|complement|grayscale|mix|lighten|darken|opacify|fade-in|rgba?|hsla?|hwb)\(/
    .source
const COLOR_CALL = new RegExp(`${COLOR_FUNCTION}(?:[^()]|\\([^()]*\\))*\\)`, 'g')
/** `$ink: invert(`, `--ink: #{invert(` or `'ink': invert(`. */
const KEY_OF_CALL = new RegExp(`(?<![\\w-])([\\w-]+)["']?\\s*:\\s*(?:#\\{)?${COLOR_FUNCTION}`, 'g')
/** Not a part of a name, a variable or a key. */
const WORD = /(?<![\w$.#-])[a-z]+(?![\w(-]|["']?\s*:)/gi

/** Whether Sass chose this name for a key's value. */
export type IsComputedName = (name: string, key: string) => boolean

/** It did if the key is set to a colour function, or if the sheet has that word only in such functions. */
export function computedNames(files: string[]): IsComputedName {
  let found: { keys: Set<string | undefined>; words: Set<string> } | undefined
  function read() {
    const text = files.map((file) => readText(file)?.replace(COMMENT, '')).join('\n')
    return {
      keys: new Set(Array.from(text.matchAll(KEY_OF_CALL), ([, key]) => key)),
      words: new Set(text.replace(COLOR_CALL, '').match(WORD)),
    }
  }
  return (name, key) => {
    if (files.length === 0 || name === 'transparent') return false
    found ??= read()
    return found.keys.has(key) || !found.words.has(name)
  }
}
