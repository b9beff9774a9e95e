import fs from 'node:fs/promises'
import { pathToFileURL } from 'node:url'
import { SheetError } from '../../core/problems/sheet-error.js'

/** Finds the file that a specifier means for an importer. */
export type Resolve = (specifier: string, importer: string) => Promise<string | undefined>

type ResolveFrom = (specifier: string, folder: string) => Promise<string | undefined>
type OnDependency = (file: string) => void

export interface Loaders {
  base: string
  loadStylesheet(specifier: string, folder: string): Promise<object>
  loadModule(specifier: string, folder: string): Promise<object>
}

/** The calls that we make. The project's Tailwind is no dependency of ours, so it gives no types. */
export interface Tailwind {
  loadDesignSystem(
    css: string,
    loaders: Loaders,
  ): Promise<{ theme: { prefix: string | null; entries(): Iterable<[string, { value: string }]> } }>
  loadModule(specifier: string, folder: string, onDependency: OnDependency): Promise<object>
  compile(
    css: string,
    options: {
      base: string
      from: string
      polyfills: 0
      shouldRewriteUrls: true
      onDependency: OnDependency
      customCssResolver: ResolveFrom
      customJsResolver: ResolveFrom
    },
  ): Promise<{ build(candidates: string[]): string }>
  clearRequireCache(files: string[]): void
}

/** The project has no Tailwind 4. */
export class NoTailwind extends SheetError {}

const INTEGRATIONS = ['@tailwindcss/vite', '@tailwindcss/postcss']
const INSTALL = 'Install tailwindcss@4, with @tailwindcss/vite or @tailwindcss/postcss.'

async function versionOf(manifest: string | undefined): Promise<string | undefined> {
  const text = manifest && (await fs.readFile(manifest, 'utf8'))
  return text && (JSON.parse(text) as { version: string }).version
}

/** The Tailwind that the project's integration runs. `importers` are the places to look from. */
export async function findTailwind(importers: string[], resolve: Resolve): Promise<Tailwind> {
  const find = async (specifiers: string[], from: string[]): Promise<string | undefined> => {
    for (const importer of from) {
      for (const specifier of specifiers) {
        const file = await resolve(specifier, importer).catch(() => undefined)
        if (file) return file
      }
    }
    return undefined
  }
  const version = await versionOf(await find(['tailwindcss/package.json'], importers))
  if (version && Number.parseInt(version) < 4) {
    throw new NoTailwind(
      `Reading a theme needs Tailwind 4, and this project has ${version}. Upgrade it, or use that ` +
        "version's own resolveConfig.",
    )
  }
  const integration = await find(INTEGRATIONS, importers)
  const nodeFile = integration && (await find(['@tailwindcss/node'], [integration]))
  if (!nodeFile)
    throw new NoTailwind(`Reading a theme needs the project's own Tailwind. ${INSTALL}`)

  const load = async (specifier: string): Promise<Record<string, unknown>> => {
    const file = await find([specifier], [nodeFile])
    return file ? import(pathToFileURL(file).href) : {}
  }
  const { compile, loadModule } = await import(pathToFileURL(nodeFile).href)
  // The same call in @tailwindcss/node takes no resolvers, and does not tell what it reads.
  const { __unstable__loadDesignSystem: loadDesignSystem } = await load('tailwindcss')
  const { clearRequireCache } = await load('@tailwindcss/node/require-cache')
  const calls = { loadDesignSystem, loadModule, compile, clearRequireCache }
  const missing = Object.entries(calls).find(([, call]) => typeof call !== 'function')
  if (missing) {
    throw new SheetError(
      `This Tailwind${version ? ` (${version})` : ''} lacks the call ${missing[0]}, which ` +
        'reading a theme needs. Install Tailwind 4.3, or write @theme static and import customProperties.',
    )
  }
  return calls as Tailwind
}
