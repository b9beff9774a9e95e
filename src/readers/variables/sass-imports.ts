import { fileURLToPath, pathToFileURL } from 'node:url'

/** Finds the file that an import means in the project: by an alias, in a package, or nearby. */
export type FindImport = (specifier: string, importer: string) => Promise<string | undefined>

interface ImportContext {
  containingUrl: URL | null
}

function siblingUrl(url: string, { containingUrl }: ImportContext): URL | null {
  const isRelative = containingUrl?.protocol === 'file:' && !/^(?:[a-z][\w+.-]*:|#)/i.test(url)
  return isRelative ? new URL(url, String(containingUrl)) : null
}

/**
 * The project's importers, in the order that they have for any entry: after the files nearby, and
 * before aliases and packages. Vite's own importer would rewrite each `url()` in what it loads, so
 * ours comes before it, and leaves the loading to Sass.
 */
export function importersAround(own: unknown[], findImport: FindImport): unknown[] {
  async function findFileUrl(url: string, { containingUrl }: ImportContext): Promise<URL | null> {
    if (containingUrl?.protocol !== 'file:') return null
    const file = await findImport(url, fileURLToPath(String(containingUrl)))
    return file && /\.(?:s[ac]|c)ss$/.test(file) ? pathToFileURL(file) : null
  }
  return [{ findFileUrl: siblingUrl }, ...own, { findFileUrl }]
}
