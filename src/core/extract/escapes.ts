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
