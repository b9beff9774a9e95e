import type { Plugin } from 'vite'
import { readText } from '../../../problems/encoding.js'
import { SheetError } from '../../../problems/sheet-error.js'
import { markedSheetId } from '../../../request/sheet-ids.js'
import type { Session } from '../../session.js'

// In a build, Tailwind's Vite plugin runs Lightning CSS over what it generates, before Vite compiles
// it. That respells values, adds prefixed keys and drops custom media. So there the data comes from
// the step that Tailwind has for dev. If that step is not found, such a sheet is an error.

const DIRECTIVE =
  /@import\s+(?:url\()?["']tailwindcss|@(?:apply|config|plugin|reference|tailwind|theme|utility|variant)\b|\btheme\(/
const BANNER = '/*! tailwindcss'

export const isTailwindStep = (plugin: Plugin, apply: 'serve' | 'build'): boolean =>
  /tailwind/i.test(plugin.name) && plugin.apply === apply && plugin.transform !== undefined

/** The hook to call in a plugin's place, and the id to give it. */
export function asInDev(
  plugin: Plugin,
  id: string,
  { tailwindDevStep }: Session,
): { transform: Plugin['transform']; id: string } {
  if (!/tailwind/i.test(plugin.name)) return { transform: plugin.transform, id }
  const step = (isTailwindStep(plugin, 'build') && tailwindDevStep) || plugin
  // Tailwind keeps the first text that it saw for an id, and the page's may have lost its blocks.
  return { transform: step.transform, id: markedSheetId(id) }
}

const isGenerated = (written: string, output: string): boolean =>
  (output.includes(BANNER) && !written.includes(BANNER)) ||
  (DIRECTIVE.test(written.replace(/\/\*[^]*?\*\//g, '')) && !DIRECTIVE.test(output))

/** Whether the text that the page's compile got may have been through Tailwind's optimizer. */
export function mayBeOptimized(path: string, input: string, session: Session): boolean {
  if (session.config.command !== 'build' || !path.endsWith('.css')) return false
  const written = readText(path) ?? ''
  return written !== input && (session.tailwindDevStep !== undefined || isGenerated(written, input))
}

export function checkNotOptimized(written: string, output: string, session: Session): void {
  if (session.config.command !== 'build' || session.tailwindDevStep) return
  if (written === output || !isGenerated(written, output)) return
  throw new SheetError(
    'Tailwind generates this sheet, and in a build it respells the values. Its plugin for dev was ' +
      'not found, so the data would differ from dev. Import ?export=theme, move the data to a ' +
      'sheet without Tailwind, or use @tailwindcss/postcss with optimize: false.',
  )
}
