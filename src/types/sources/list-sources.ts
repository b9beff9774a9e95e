import fs from 'node:fs'
import path from 'node:path'
import { escapePath, glob } from 'tinyglobby'
import { readText } from '../../core/problems/encoding.js'
import { isSourceFile, SOURCE_EXTENSIONS } from './source-files.js'

/** Dot folders hold sources in VitePress and Storybook. These hold what tools write. */
const GENERATED = (
  '.astro .cache .expo .git .hg .history .idea .jj .netlify .next .nuxt .nx .output .pnpm-store ' +
  '.react-router .svelte-kit .svn .turbo .venv .vercel .vinxi .vite .wrangler .yarn ' +
  '.*/cache .*/.temp .*/dist .*/worktrees'
).split(' ')

/** Those that the folder's `.gitignore` names outright. */
function ignoredDotFolders(folder: string): string[] {
  const lines = (readText(path.join(folder, '.gitignore')) ?? '').split(/\r?\n/)
  return lines.flatMap((line) => /^(?:\*\*\/|\/)?(\.[\w.-]+)\/?\s*$/.exec(line)?.[1] ?? [])
}

export async function listSources(folder: string, skippedFolders: string[]): Promise<string[]> {
  const skipped = skippedFolders
    .map((name) => path.relative(folder, path.resolve(folder, name)).replaceAll('\\', '/'))
    .filter((name) => name && !name.startsWith('..'))
  const anywhere = ['node_modules', ...GENERATED, ...ignoredDotFolders(folder)]
  const ignore = [
    ...anywhere.map((name) => `**/${name}/**`),
    ...skipped.map((name) => `${escapePath(name)}/**`),
  ]
  const options = { cwd: folder, absolute: true, dot: true, ignore }
  return (await glob(`**/*.{${SOURCE_EXTENSIONS}}`, options)).filter(isSourceFile).sort()
}

/** The folder of a package that is linked into `node_modules`, as those of a workspace are. */
export function linkedPackage(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = path.dirname(folder)) {
    const link = path.join(folder, 'node_modules', name)
    if (fs.existsSync(link)) {
      const real = fs.realpathSync(link).replaceAll('\\', '/')
      return real.includes('/node_modules/') ? undefined : real
    }
    if (folder === path.dirname(folder)) return undefined
  }
}
