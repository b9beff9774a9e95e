import { unsupported } from './unsupported.js'

// Vite 8 hides each `url(#id)` of a partial behind a placeholder while it rebases the others. It
// gives them back only at the end of its compile, padded with spaces to the placeholder's length.

const PLACEHOLDER = /(['"]?)__VITE_CSS_LOCAL_FRAGMENT__([\da-f]+)__\1/g
const PADDED = /(url\((?:#[^)\s]*|"#[^"]*"|'#[^']*')) {20,}\)/g
/** Those for assets belong in the data: Vite replaces them in a build's JavaScript too. */
const OTHER_PLACEHOLDER = /url\(\s*['"]?(__VITE_(?!\w*ASSET)[A-Z_]*)/

export function restoreFragments(value: string): string {
  const restored = value
    .replace(PLACEHOLDER, (_, _quote, hex: string) => Buffer.from(hex, 'hex').toString())
    .replace(PADDED, '$1)')
  const unknown = OTHER_PLACEHOLDER.exec(restored)?.[1]
  if (!unknown) return restored
  throw new Error(
    unsupported(`hides a url() behind the placeholder ${unknown}`, 'its value would be wrong'),
  )
}
