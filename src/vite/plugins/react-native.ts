import type { Plugin, UserConfig } from 'vite'
import { OUR_PACKAGE } from '../../react-native/class-names/importers.js'
import type { Sessions } from '../session.js'

function hasAlias({ resolve }: UserConfig): boolean {
  const alias = resolve?.alias ?? {}
  const keys: Array<string | RegExp> = Array.isArray(alias)
    ? alias.map(({ find }) => find)
    : Object.keys(alias)
  return keys.some((key) =>
    typeof key === 'string' ? key === 'react-native' : 'react-native'.search(key) >= 0,
  )
}

/** What a React Native project needs, with or without `native.classNames`. */
export function reactNative(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:react-native',
    config: {
      // After the plugins that add the alias.
      order: 'post',
      // In SSR and Vitest, Node loads an installed package by itself, so `./react` would miss the alias.
      handler: (config) => (hasAlias(config) ? { ssr: { noExternal: [OUR_PACKAGE] } } : undefined),
    },
    async configResolved(config) {
      const { native } = sessions.open(config).options
      if (!native.packages) return
      // It loads a glob library, which other projects should not pay for.
      const { checkPackages } = await import('../../react-native/class-names/check-packages.js')
      for (const warning of checkPackages(native, config.root)) config.logger.warnOnce(warning)
    },
  }
}
