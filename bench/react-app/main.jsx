import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import * as ours from './ours.jsx'
import * as styleSheet from './style-sheet.jsx'
import * as styledComponents from './styled-components.jsx'

const WAYS = [styleSheet, styledComponents, ours]
const ITEMS = 500
const CYCLES = 8
let nextWidth = 1

/** Without this, each garbage collection falls into the same step of a cycle. */
function makeSomeGarbage() {
  for (let count = Math.random() * 8000; count > 0; count--)
    globalThis.garbage = Array(1000).fill(0)
}

/** Mounts the items, changes their theme, and shows them to `inspect`. Gives the two times. */
function cycle({ Theme, Item }, { hasOwnWidths, follows }, inspect) {
  // No width comes twice, so no cache has seen it.
  const items = Array.from({ length: ITEMS }, (_, key) => (
    <Item
      key={key}
      size={key % 3 ? 'small' : 'large'}
      width={hasOwnWidths ? nextWidth++ : undefined}
    />
  ))
  makeSomeGarbage()
  const box = document.body.appendChild(document.createElement('div'))
  const root = createRoot(box)
  const times = ['light', 'dark'].map((name) => {
    const start = performance.now()
    flushSync(() =>
      root.render(
        <Theme name={name} follows={follows}>
          {items}
        </Theme>,
      ),
    )
    return performance.now() - start
  })
  inspect?.(box.firstChild)
  root.unmount()
  box.remove()
  return times
}

/** Means, since a garbage collection falls into only some cycles and should count. */
globalThis.time = (way, scene) => {
  const cycles = Array.from({ length: CYCLES }, () => cycle(WAYS[way], scene))
  return [0, 1].map((step) => cycles.reduce((sum, times) => sum + times[step], 0) / CYCLES)
}

globalThis.look = (way, scene) => {
  let styles
  cycle(WAYS[way], scene, (card) => {
    styles = [card, ...card.children].map((element) => {
      const { color, backgroundColor, padding, fontSize, width } = getComputedStyle(element)
      return [color, backgroundColor, padding, fontSize, width]
    })
  })
  return styles
}
