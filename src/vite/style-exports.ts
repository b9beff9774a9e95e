import type { Plugin } from 'vite'
import type { StyleExportsOptions } from '../core/options/plugin-options.js'
import { resolveOptions } from '../core/options/resolve.js'
import { classMaps } from './plugins/class-maps.js'
import { classNames } from './plugins/class-names.js'
import { keepTypes } from './plugins/dts.js'
import { checkExternals } from './plugins/externals.js'
import { facades } from './plugins/facades.js'
import { hotUpdates } from './plugins/hot-updates.js'
import { checkLibraryTypes } from './plugins/library-types.js'
import { stripBeforeLightningCss } from './plugins/lightning-css.js'
import { noteUserConfig } from './plugins/note-user-config.js'
import { observePostcss } from './plugins/observe-postcss.js'
import { reactNative } from './plugins/react-native.js'
import { stripBlocks } from './plugins/strip-blocks.js'
import { vitestSupport } from './plugins/vitest.js'
import { workers } from './plugins/workers.js'
import { Sessions } from './session.js'

/** `rank` is for a listing that we add ourselves, and that may meet one of the user's. */
export function listPlugins(options: StyleExportsOptions, rank?: Sessions['rank']): Plugin[] {
  const sessions = new Sessions(resolveOptions(options), rank)
  const { cssModule, dts, native } = sessions.options
  return [
    facades(sessions),
    noteUserConfig(sessions),
    observePostcss(sessions),
    stripBeforeLightningCss(sessions),
    ...stripBlocks(sessions),
    ...(cssModule.enableExportMerge || typeof dts === 'object' ? [classMaps()] : []),
    ...hotUpdates(sessions),
    checkExternals(sessions),
    vitestSupport(sessions),
    reactNative(sessions),
    workers(() => listPlugins({ ...options, dts: false })),
    ...(native.classNames ? [classNames(sessions)] : []),
    ...(dts ? [keepTypes(sessions), checkLibraryTypes(sessions)] : []),
  ]
}

/** Lets JavaScript import what a stylesheet knows: `import vars from './theme.scss?export'`. */
export default function styleExports(options: StyleExportsOptions = {}): Plugin[] {
  return listPlugins(options)
}
