import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { PluginOption } from 'vite'
import { listPlugins } from '../../vite/style-exports.js'
import { HeadlessProject } from './project.js'
import type { HeadlessSettings } from './project.js'
import type { SetUp } from './set-up.js'

const hasFile = (root: string, name: RegExp): boolean =>
  fs.readdirSync(root).some((file) => name.test(file))

/** With no Vite config to list it in, Tailwind's Vite plugin applies if it is installed. */
async function tailwindFor(root: string): Promise<PluginOption> {
  let file: string
  try {
    file = createRequire(path.join(root, 'metro.config.js')).resolve('@tailwindcss/vite')
  } catch {
    return undefined
  }
  const { default: tailwind } = (await import(pathToFileURL(file).href)) as {
    default(): PluginOption
  }
  return tailwind()
}

/** Vite as Metro's compiler: with the project's Vite config if it has one, and with Metro's options. */
export async function openMetroProject(
  { root, options }: SetUp,
  settings: HeadlessSettings,
): Promise<HeadlessProject> {
  const ours = listPlugins(options ?? {}, options ? 'overrides' : 'stands in')
  const own = hasFile(root, /^vite\.config\.[cm]?[jt]s$/)
    ? { plugins: [ours] }
    : { plugins: [await tailwindFor(root), ours], resolve: { tsconfigPaths: true } }
  const project = await HeadlessProject.open({
    ...settings,
    config: { ...settings.config, ...own, root },
  })
  if (!project) throw new Error('Another plugin removed vite-plugin-style-exports from the config.')
  return project
}
