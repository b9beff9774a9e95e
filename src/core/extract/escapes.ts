/** `\31 00` is `100`, and `a\.b` is `a.b`. */
export function unescapeCss(text: string): string {
  if (!text.includes('\\')) return text
  return text.replace(
    /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n])?|\r?\n|(.))/gisu,
    (_, hex: string | undefined, character: string | undefined) => {
      if (!hex) return character ?? ''
      const code = Number.parseInt(hex, 16)
      return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\uFFFD'
    },
  )
}

/** The text of a value that is one quoted string, else `undefined`. */
export function unquote(value: string): string | undefined {
  const isOneString = /^(?:"[^"]*"|'[^']*')$/.test(value.replace(/\\[^]/g, ''))
  return isOneString && /^["']/.test(value) ? unescapeCss(value.slice(1, -1)) : undefined
}

/** The reverse of `unescapeCss`, for a name: `a.b` is `a\.b`, and `100` is `\31 00`. */
export const escapeName = (name: string): string =>
  name.replace(/(?<=^-?)\d|^-$|[^-\w\u0080-\uffff]/g, (character) =>
    /[ -/:-~]/.test(character) ? `\\${character}` : `\\${character.charCodeAt(0).toString(16)} `,
  )
