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
    file = createRequire(path.join(root, 'package.json')).resolve('@tailwindcss/vite')
  } catch {
    return undefined
  }
  const { default: tailwind } = (await import(pathToFileURL(file).href)) as {
    default(): PluginOption
  }
  return tailwind()
}

/** Opens Vite with the project's Vite config if it has one, and with options that win over its own. */
export async function openProject(
  { root, options }: Partial<SetUp>,
  settings: HeadlessSettings,
): Promise<HeadlessProject> {
  const ours = listPlugins(options ?? {}, options ? 'overrides' : 'stands in')
  // With no root given, a Vite config may name its own.
  const folder = root ?? process.cwd()
  const { configFile = hasFile(folder, /^vite\.config\.[cm]?[jt]s$/) } = settings.config
  const own = configFile
    ? { plugins: [ours] }
    : { plugins: [await tailwindFor(folder), ours], resolve: { tsconfigPaths: true } }
  const project = await HeadlessProject.open({
    ...settings,
    config: { ...settings.config, ...own, root },
  })
  if (!project) throw new Error('Another plugin removed vite-plugin-style-exports from the config.')
  return project
}
