import fs from 'node:fs'
import path from 'node:path'
import { escapePath, glob } from 'tinyglobby'
import { readText } from '../../core/problems/encoding.js'
import { foldersFrom, nameFrom } from '../paths.js'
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

/** The options of a glob that leaves out packages and what tools write. */
export function ownFilesOf(folder: string, skippedFolders: string[]) {
  const skipped = skippedFolders
    .map((name) => nameFrom(folder, path.resolve(folder, name)))
    .filter((name) => name !== '.' && !name.startsWith('..'))
  const anywhere = ['node_modules', ...GENERATED, ...ignoredDotFolders(folder)]
  const ignore = [`**/{${anywhere.join()}}/**`, ...skipped.map((name) => `${escapePath(name)}/**`)]
  return { cwd: folder, absolute: true, dot: true, ignore }
}

export async function listSources(folder: string, skippedFolders: string[]): Promise<string[]> {
  const options = ownFilesOf(folder, skippedFolders)
  return (await glob(`**/*.{${SOURCE_EXTENSIONS}}`, options)).filter(isSourceFile).sort()
}

/** The folder of a package that is linked into `node_modules`, as those of a workspace are. */
export function linkedPackage(name: string, from: string): string | undefined {
  const link = foldersFrom(from)
    .map((folder) => path.join(folder, 'node_modules', name))
    .find(fs.existsSync)
  const real = link && fs.realpathSync(link).replaceAll('\\', '/')
  return real?.includes('/node_modules/') ? undefined : real
}
