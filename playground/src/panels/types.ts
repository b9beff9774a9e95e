import { sourceView } from '../code'
import { card, columns, panel } from '../dom'
import declarations from '../style-exports.d.ts?raw'

const USAGE = `import { screens } from './plain.css?export'

screens.tablet // Hover to see its value.
screens.tabelt // Error: did you mean 'tablet'?`

export function typesPanel(): HTMLElement {
  const declaration = declarations.split('\n\n').find((part) => part.includes('plain.css')) ?? ''
  return panel(
    'types',
    'Exact types',
    'With dts: true, each sheet gets its own types. This playground is checked against them.',
    columns(
      card('style-exports.d.ts, generated', sourceView(declaration)),
      card('In your editor', sourceView(USAGE)),
    ),
  )
}
