import { dataView, sourceView } from '../code'
import { card, columns, element, panel } from '../dom'
import component from '../sheets/Card.vue?export'
import badge from '../sheets/badge.module.css?export'
import motion from '../sheets/motion.sass?export'
import palette from '../sheets/palette.scss?export'
import plain from '../sheets/plain.css?export'
import space from '../sheets/space.styl?export'
import type from '../sheets/type.less?export'
import untidy from '../sheets/untidy.css?export'

const sources = import.meta.glob<string>('../sheets/*', {
  query: '?raw',
  import: 'default',
  eager: true,
})

const SAMPLES: Array<[label: string, file: string, data: object]> = [
  ['SCSS', 'palette.scss', palette],
  ['CSS', 'plain.css', plain],
  ['Sass', 'motion.sass', motion],
  ['Less', 'type.less', type],
  ['Stylus', 'space.styl', space],
  ['CSS Module', 'badge.module.css', badge],
  ['Vue', 'Card.vue', component],
  ['Untidy file', 'untidy.css', untidy],
]

export function blocksPanel(): HTMLElement {
  const view = columns()
  const buttons = SAMPLES.map(([label, file, data], index) => {
    const button = element('button', '', label)
    button.onclick = () => {
      sessionStorage.setItem('sample', String(index))
      for (const other of buttons) other.ariaPressed = String(other === button)
      view.replaceChildren(
        card(file, sourceView(sources[`../sheets/${file}`])),
        card(`import data from './${file}?export'`, dataView(data)),
      )
    }
    return button
  })
  buttons[Number(sessionStorage.getItem('sample'))].click()
  const lead = 'An :export block becomes an object, from any language that Vite compiles.'
  return panel('blocks', 'Blocks', lead, element('div', 'controls', ...buttons), view)
}
