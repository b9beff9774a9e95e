import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { Text } from 'react-native-web'
import { resolveStyle } from 'vite-plugin-style-exports/native'
import { dataView, sourceView } from '../code'
import { card, columns, element, panel, stage, toggle } from '../dom'
import { nativeSheet } from '../sheets/button.css?export=native'
import source from '../sheets/button.css?raw'

export function nativePanel(signal: AbortSignal): HTMLElement {
  const chosen = { filled: true, active: false, dark: false }
  const preview = stage()
  const output = element('div', '')
  const root = createRoot(preview)
  signal.addEventListener('abort', () => root.unmount())

  function render(): void {
    const style = resolveStyle(nativeSheet, ['button', chosen.filled && 'filled'], {
      state: { active: chosen.active },
      colorScheme: chosen.dark ? 'dark' : 'light',
    })
    root.render(createElement(Text, { style, testID: 'native-button' }, 'A react-native-web Text'))
    output.replaceChildren(dataView(style))
  }
  render()

  const toggles = (['filled', 'active', 'dark'] as const).map((name) =>
    toggle(name, chosen[name], (isOn) => {
      chosen[name] = isOn
      render()
    }),
  )
  return panel(
    'native',
    'React Native styles',
    '?export=native compiles class rules ahead of time, and resolveStyle applies the cascade.',
    element('div', 'controls', ...toggles),
    columns(card('Rendered', preview)),
    columns(
      card('button.css', sourceView(source)),
      card('resolveStyle(nativeSheet, classNames, context)', output),
    ),
  )
}
