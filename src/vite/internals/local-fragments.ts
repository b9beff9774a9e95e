// Vite 8 hides each `url(#id)` of a partial behind a placeholder while it rebases the others. It
// gives them back only at the end of its compile, padded with spaces to the placeholder's length.

const PLACEHOLDER = /(['"]?)__VITE_CSS_LOCAL_FRAGMENT__([\da-f]+)__\1/g
const PADDED = /(url\((?:#[^)\s]*|"#[^"]*"|'#[^']*')) {20,}\)/g

export const restoreFragments = (text: string): string =>
  text
    .replace(PLACEHOLDER, (_, _quote, hex: string) => Buffer.from(hex, 'hex').toString())
    .replace(PADDED, '$1)')
