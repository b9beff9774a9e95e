import { unsupported } from './unsupported.js'

// The plugins that we treat in a way of their own, each by its whole name. Any other is ordinary.

export const VITE_COMPILE = 'vite:css'
/** It empties each sheet that `test.css` does not include. */
export const VITEST_BLANKING = 'vitest:css-disable'
/** Only in the second server that Vitest starts for its browser mode. */
export const VITEST_BROWSER = 'vitest:browser'
export const TAILWIND_IN_DEV = '@tailwindcss/vite:generate:serve'
export const TAILWIND_IN_BUILD = '@tailwindcss/vite:generate:build'
export const TAILWIND_FOR_POSTCSS = '@tailwindcss/postcss'

export const PLUGIN_NAME = 'style-exports'
export const STRIP_NAME = 'style-exports:strip-blocks'

export const isOwnPlugin = (name: string): boolean => name.split(':', 1)[0] === PLUGIN_NAME

export const isTailwindPlugin = ({ name }: { name: string }): boolean =>
  name === TAILWIND_IN_DEV || name === TAILWIND_IN_BUILD

/** Call it in Vitest. Its blanking must be known by name, so that our own compile can leave it out. */
export function checkVitestBlanking(plugins: readonly { name: string }[]): void {
  if (plugins.some(({ name }) => name === VITEST_BLANKING)) return
  const change = `has no plugin "${VITEST_BLANKING}"`
  throw new Error(unsupported(change, 'the data of sheets would be empty in tests', 'Vitest'))
}
