import { readProperties, watchProperties } from 'vite-plugin-style-exports/runtime'
import type { PropertyValues } from 'vite-plugin-style-exports/runtime'
import { drawChart } from '../chart'
import { dataView, sourceView } from '../code'
import { card, columns, element, panel, stage, swatch, toggle } from '../dom'
import { customMedia, customProperties, scopedProperties } from '../sheets/theme.css?export'
import { accent } from '../sheets/theme.css?export=refs'
import tokens from '../sheets/theme.css?export=tokens'
import source from '../sheets/theme.css?raw'

const NAMES = ['--chart-bar', '--line', '--muted']

/** One theme's colours on its own background, whichever theme the page has. */
function themeCard(name: keyof typeof tokens): HTMLElement {
  const theme = tokens[name]
  const swatches = stage(...Object.entries(theme).map(([key, color]) => swatch(key, color)))
  swatches.id = `theme-${name}`
  swatches.style.background = theme['--paper']
  swatches.style.setProperty('--muted', theme['--muted'])
  return card(`'${name}' of './theme.css?export=tokens'`, swatches)
}

export function themesPanel(signal: AbortSignal): HTMLElement {
  const root = document.documentElement
  const canvas = element('canvas', '')
  const draw = (live: PropertyValues): void =>
    drawChart(canvas, {
      bar: live['--chart-bar'] ?? customProperties['--chart-bar'],
      grid: live['--line'] ?? customProperties['--line'],
      label: live['--muted'] ?? customProperties['--muted'],
    })
  draw(readProperties(root, NAMES))
  signal.addEventListener('abort', watchProperties(root, NAMES, draw))

  const themeSwitch = toggle('Dark theme', root.dataset.theme === 'dark', (isDark) => {
    root.dataset.theme = isDark ? 'dark' : 'light'
  })
  const brandSwitch = toggle('Fern brand', root.dataset.brand === 'fern', (isFern) => {
    root.dataset.brand = isFern ? 'fern' : ''
  })
  const reference = stage(swatch(accent, accent))
  reference.id = 'theme-reference'
  return panel(
    'themes',
    'Custom properties and themes',
    'Each brand is resolved in each mode at build time. The switches only set attributes. A reference follows them by itself, and watchProperties redraws the canvas.',
    columns(themeCard('light'), themeCard('dark')),
    columns(themeCard('fern'), themeCard('fern-dark')),
    element('div', 'controls', themeSwitch, brandSwitch),
    columns(card("import { accent } from './theme.css?export=refs'", reference)),
    columns(card('The scale of space.styl, in the colours of theme.css', stage(canvas))),
    columns(
      card('theme.css', sourceView(source)),
      card(
        "import { … } from './theme.css?export'",
        dataView({ customMedia, customProperties, scopedProperties }),
      ),
    ),
  )
}
