import fs from 'node:fs'
import path from 'node:path'
import type { ResolvedConfig } from 'vite'

const ROOTED_URL = /url\(\s*\\?["']?(\/(?!\/)[^"')\\?#]*)/g

/**
 * With no build, a `url()` of a local file has its path on Vite's dev server, which another server
 * does not have. Gives a warning if the data holds one.
 */
export function servedAssetIn(data: object, { root, base }: ResolvedConfig): string | undefined {
  const text = JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? '' : value))
  const isServedFile = (url: string): boolean => {
    const name = `/${url.slice(base.length)}`
    return name.startsWith('/@fs/') || fs.existsSync(path.join(root, name))
  }
  const url = Array.from(text.matchAll(ROOTED_URL), ([, found = '']) => found).find(isServedFile)
  return (
    url &&
    `url(${url}) is a path on Vite's dev server, which another server does not have. Move the ` +
      'file to the public folder, and write its URL from the top of the site, as in url(/logo.png).'
  )
}
