// This file ships in the runtime, so it has no imports.

/** Whether `light-dark()` takes its dark side under this value of `color-scheme`. */
export const usesDark = (colorScheme: string, prefersDark: boolean): boolean =>
  /(^|\s)dark(\s|$)/i.test(colorScheme) && (prefersDark || !/(^|\s)light(\s|$)/i.test(colorScheme))

const TOKEN = /(["'])(?:\\.|(?!\1)[^\\])*\1|([\w-]*\()\s*|\s*(?:(,)\s*|(\)))|[\w-]+|\s+|./gs

/** `1px solid light-dark(red, blue)` is `1px solid blue` in the dark. */
export function pickSide(value: string, isDark: boolean): string {
  /** For each open bracket: whether we are in the side to keep, if it is one of `light-dark()`. */
  const keeps: Array<boolean | undefined> = []
  return value.replace(TOKEN, (token, _, opener?: string, comma?: string, closer?: string) => {
    let isSyntax
    if (opener) {
      isSyntax = /^light-dark\(/i.test(opener)
      keeps.push(isSyntax ? !isDark : undefined)
    } else if (comma || closer) {
      isSyntax = keeps.pop() !== undefined
      if (comma) keeps.push(isSyntax ? isDark : undefined)
    }
    return isSyntax || keeps.includes(false) ? '' : token
  })
}
