import { element } from './dom'

export const sourceView = (text: string): HTMLElement => element('pre', 'source', text.trim())

/** A value as JSON, with its keys picked out and a chip before each colour. */
export function dataView(value: unknown): HTMLElement {
  const parts = JSON.stringify(value, undefined, 2).split(/("(?:\\.|[^"\\])*":?)/)
  const nodes = parts.flatMap((part, index) => {
    if (index % 2 === 0) return [part]
    if (part.endsWith(':')) return [element('span', 'key', part)]
    const text = part.slice(1, -1)
    if (!CSS.supports('color', text)) return [part]
    const chip = element('span', 'chip')
    chip.style.background = text
    return [chip, part]
  })
  return element('pre', 'data', ...nodes)
}
