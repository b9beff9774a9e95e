import { card, columns, element, panel, stage, swatch } from '../dom'
import { badge, sharedData } from '../sheets/badge.module.css?export'
import { shades } from '../sheets/palette.scss?export'
import { screens } from '../sheets/plain.css?export'

function screenLight([name, width]: [string, string], signal: AbortSignal): HTMLElement {
  const light = element('span', 'screen', `${name} ≥ ${width}`)
  const query = matchMedia(`(min-width: ${width})`)
  const update = (): void => void (light.dataset.matches = String(query.matches))
  query.addEventListener('change', update, { signal })
  update()
  return light
}

export function inUsePanel(signal: AbortSignal): HTMLElement {
  const swatches = Object.entries(shades).map(([name, color]) => swatch(name, color))
  const lights = Object.entries(screens).map((screen) => screenLight(screen, signal))
  return panel(
    'in-use',
    'Values at work',
    'A named import ships that value alone. Resize the window to see the breakpoints answer.',
    columns(
      card(
        'shades, and a class from a CSS Module',
        stage(...swatches, element('span', badge, sharedData.label)),
      ),
      card('matchMedia(`(min-width: ${screens.tablet})`)', stage(...lights)),
    ),
  )
}
