import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { sourceView } from '../code'
import { card, columns, element, panel, stage, toggle } from '../dom'
import { SaveButton } from '../save-button'
import type { Choices } from '../save-button'
// oxlint-disable-next-line import/default -- with ?raw, the default export is the file's text
import component from '../save-button.tsx?raw'
import sheet from '../sheets/button.css?raw'

export function nativePanel(signal: AbortSignal): HTMLElement {
  const choices: Choices = { filled: true, warm: false, busy: false }
  const preview = stage()
  const root = createRoot(preview)
  signal.addEventListener('abort', () => root.unmount())
  const render = (): void => root.render(createElement(SaveButton, choices))
  render()

  const toggles = (['filled', 'warm', 'busy'] as const).map((name) =>
    toggle(name, choices[name], (isOn) => {
      choices[name] = isOn
      render()
    }),
  )
  return panel(
    'native',
    'React Native components',
    'styled() gives a component the variants, states, themes and motion that its sheet describes.',
    element('div', 'controls', ...toggles),
    columns(card('Rendered by react-native-web', preview)),
    columns(card('button.css', sourceView(sheet)), card('save-button.tsx', sourceView(component))),
  )
}
