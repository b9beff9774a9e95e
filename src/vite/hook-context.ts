import type { Environment, Rollup } from 'vite'

/** The `this` of a hook. Vite 5 gives it no environment. */
export type HookContext = Omit<Rollup.PluginContext, 'environment'> & { environment?: Environment }
