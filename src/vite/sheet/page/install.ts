import type { ResolvedOptions } from '../../../options/resolve.js'
import { OWN_QUERY } from '../../../request/sheet-ids.js'
import { extentOf } from '../../session.js'
import type { Session } from '../../session.js'
import { Tap } from './tap.js'

/** A tap for the project's own compiles. It reads those that a facade may ask for. */
export const createTap = (options: ResolvedOptions): Tap =>
  new Tap({
    extent: extentOf(options),
    wants: (id, isRewritten) => isRewritten && (!id.includes('?') || OWN_QUERY.test(id)),
  })

/**
 * With any PostCSS plugin, Vite parses every sheet. So a project that has none gets the tap only
 * once it exports from a CSS Module. Vite reads the list anew for each compile, but does not say so.
 * A sheet that the tap has not seen gets a compile of our own.
 */
export function startTap({ config, options, hasLaterPlugins }: Session, sheet: string): void {
  Tap.of(config)?.expected?.add(sheet)
  const { postcss, transformer } = config.css
  const plugins = typeof postcss === 'object' ? postcss.plugins : undefined
  if (!plugins || transformer === 'lightningcss' || Tap.of(config)) return
  const tap = createTap(options)
  tap.keepsPage = hasLaterPlugins
  plugins.splice(0, plugins.length, ...tap.around(plugins))
}
