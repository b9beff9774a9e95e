import * as vite from 'vite'
import type { InternalResolveOptions, ResolvedConfig } from 'vite'

/** Finds the file that a specifier means for an importer. */
export type Resolver = (specifier: string, importer: string) => Promise<string | undefined>

/** Resolves with the project's aliases and settings, and without its plugins, as Vite's CSS does. */
export function resolverFor(
  config: ResolvedConfig,
  options?: Partial<InternalResolveOptions>,
): Resolver {
  // Vite 5 has only the deprecated call, and Astro 5 adds the paths of the tsconfig only to that.
  const deprecated = config.createResolver?.(options)
  if (!vite.createIdResolver) return deprecated
  const resolve = vite.createIdResolver(config, options)
  const client = new vite.BuildEnvironment('client', config)
  return async (specifier, importer) =>
    (await resolve(client, specifier, importer)) ?? deprecated?.(specifier, importer)
}
