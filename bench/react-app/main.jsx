import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Appearance } from 'react-native'
import { Item, Screen, Theme } from '@way'
import { follows, hasOwnWidths } from './scene.js'

const ITEMS = 500
let nextWidth = 1
let items, box, root

/** Without this, each garbage collection falls into the same step of a cycle. */
function makeSomeGarbage() {
  for (let count = Math.random() * 4000; count > 0; count--)
    globalThis.garbage = Array(1000).fill(0)
}

const show = (name) =>
  root.render(
    <Theme name={name}>
      <Screen>{items}</Screen>
    </Theme>,
  )

// The box is not on the page, so that no step is followed by a layout.
Object.assign(globalThis, {
  prepare() {
    root?.unmount()
    Appearance.setColorScheme('light')
    // No width comes twice, so no cache has seen it.
    items = Array.from({ length: ITEMS }, (_, key) => (
      <Item
        key={key}
        size={key % 3 ? 'small' : 'large'}
        width={hasOwnWidths ? nextWidth++ : undefined}
      />
    ))
    makeSomeGarbage()
    box = document.createElement('div')
    root = createRoot(box)
  },
  rest() {},
  mount: () => flushSync(() => show('light')),
  change: () => flushSync(() => (follows ? Appearance.setColorScheme('dark') : show('dark'))),
  look() {
    const card = document.body.appendChild(box).firstChild.firstChild
    const styles = [card, ...card.children].map((element) => {
      const { color, backgroundColor, padding, margin, fontSize, width } = getComputedStyle(element)
      return [color, backgroundColor, padding, margin, fontSize, width]
    })
    box.remove()
    return styles
  },
})
