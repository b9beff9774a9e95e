import type { Declaration, Root, Source } from 'postcss'
import { ensure } from '../data/plain-data.js'
import { parseVarTemplate } from './customs/var-template.js'
import type { VarTemplate } from './customs/var-template.js'

// postcss-preset-env writes `--ink: light-dark(white, black)` as
//
//   --csstools-light-dark-toggle--0: var(--csstools-color-scheme--light) black;
//   --ink: var(--csstools-light-dark-toggle--0, white);
//
// Its own properties are left out of the data, so the value alone would always give the light side.

const TOGGLE = '--csstools-light-dark-toggle'
const IS_LIGHT = '--csstools-color-scheme--light'

function withLightDark(value: string, toggles: Map<string, string>, at: Declaration): string {
  const textOf = (template: VarTemplate): string =>
    template
      .map((part) => {
        if (typeof part === 'string') return part
        if (!part.fallback || !part.written.includes(TOGGLE)) return part.written
        const dark = toggles.get(part.name)?.replace(`var(${IS_LIGHT})`, '').trim()
        const light = textOf(part.fallback)
        return dark === undefined ? `var(${part.name}, ${light})` : `light-dark(${light}, ${dark})`
      })
      .join('')
  return textOf(parseVarTemplate(value, at))
}

/** Puts `light-dark()` back in a copy of the `processed` sheet, with the sides that the plugins gave. */
export function restoreLightDark(copy: Root, processed: Root): void {
  const users: Declaration[] = []
  copy.walkDecls((node) => void (node.value.includes(TOGGLE) && users.push(node)))
  if (users.length === 0) return
  // A declaration and all that a plugin clones from it share one `source`.
  const toggles = new Map<Source | undefined, Map<string, string>>()
  processed.walkDecls(({ prop, value, source }) => {
    if (prop.startsWith(TOGGLE)) ensure(toggles, source, () => new Map()).set(prop, value)
  })
  for (const node of users) {
    const own = toggles.get(node.source)
    if (own) node.value = withLightDark(node.value, own, node)
  }
  // A package that was compiled with the polyfill still needs this property.
  if (!users.some(({ value }) => value.includes(TOGGLE)))
    copy.walkDecls(IS_LIGHT, (node) => void node.remove())
}
