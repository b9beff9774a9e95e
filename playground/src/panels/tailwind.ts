import { dataView, sourceView } from '../code'
import { card, columns, panel, stage, swatch } from '../dom'
import theme, { color } from '../sheets/tailwind.css?export=theme'
import source from '../sheets/tailwind.css?raw'

export const tailwindPanel = (): HTMLElement =>
  panel(
    'tailwind',
    'A Tailwind theme',
    'Your own Tailwind evaluates the whole theme. Each namespace is a named export.',
    columns(
      card('color', stage(...Object.entries(color).map(([name, value]) => swatch(name, value)))),
    ),
    columns(
      card('tailwind.css', sourceView(source)),
      card("import theme from './tailwind.css?export=theme'", dataView(theme)),
    ),
  )
