import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { followEdits } from '../../vite/types/follow-edits.js'
import styleExports from '../../vite/style-exports.js'
import { readMetroSetUp } from '../metro/set-ups.js'
import { isExportable } from '../../core/request/languages.js'
import { HeadlessProject } from '../headless/project.js'
import type { HeadlessSettings } from '../headless/project.js'
import type { ProjectFlags } from './arguments.js'
import { findOtherConfig } from './other-configs.js'
import type { Terminal } from './terminal.js'

type Task = (project: HeadlessProject) => Promise<number>

function existing(flag: string, value: string | undefined): string | undefined {
  if (value !== undefined && !fs.existsSync(value))
    throw new Error(`${flag}: cannot find ${value}.`)
  return value && path.resolve(value)
}

const METRO_CONFIG = /(?:^|[\\/])metro\.config\.[cm]?js$/

async function openWithMetro(
  file: string,
  { mode }: ProjectFlags,
  settings: Omit<HeadlessSettings, 'config'>,
): Promise<HeadlessProject> {
  const setUp = await readMetroSetUp(file)
  if (!setUp) throw new Error(`${file} does not call withStyleExports.`)
  const { openMetroProject } = await import('../headless/open-project.js')
  return openMetroProject(setUp, { ...settings, config: { mode } })
}

async function open(flags: ProjectFlags, terminal: Terminal): Promise<HeadlessProject> {
  const root = existing('--root', flags.root)
  const configFile = existing('--config', flags.config)
  const config = { root, configFile, mode: flags.mode }
  const settings = { watch: flags.watch ?? false, warn: (text: string) => terminal.say(text) }
  terminal.progress('Reading the Vite config')
  if (configFile && METRO_CONFIG.test(configFile)) return openWithMetro(configFile, flags, settings)
  const project = await HeadlessProject.open({ ...settings, config })
  if (project) return project

  const other = configFile ? undefined : await findOtherConfig(root ?? process.cwd())
  if (other && METRO_CONFIG.test(other)) {
    return openWithMetro(path.resolve(root ?? '', other), flags, settings)
  }
  if (other) {
    throw new Error(
      `This project is set up in ${other}, and no Vite config here has the plugin, so its options ` +
        'and aliases would be missed. For types, set dts: true there and run its build or dev ' +
        'server. For this command, pass --config with a Vite config that shares those options.',
    )
  }
  const plain = await HeadlessProject.open({
    ...settings,
    config: { ...config, plugins: styleExports() },
  })
  if (!plain) throw new Error('Another plugin removed vite-plugin-style-exports from the config.')
  return plain
}

const SETTINGS_FILE = /^(?:\.env|\.postcssrc|postcss\.config)(?:\.|$)/

/** Resolves once the config, a file that it imports, an env file or PostCSS's config is edited. */
function configEdited({ server }: HeadlessProject, files: string[]): Promise<void> {
  server.watcher.add(files)
  return new Promise((resolve) => {
    server.watcher.on('all', (_event, file) => {
      if (!files.includes(path.resolve(file)) && !SETTINGS_FILE.test(path.basename(file))) return
      // Node would give a CommonJS config as it first was.
      delete createRequire(import.meta.url).cache[path.resolve(file)]
      resolve()
    })
  })
}

async function watch(flags: ProjectFlags, terminal: Terminal, task: Task): Promise<never> {
  let project = await open(flags, terminal)
  for (;;) {
    const { server, session } = project
    // Vite 8 remembers that a file was missing, so a failure after one was added gets a new server.
    let hasNewSheet = false
    let startAnew: (() => void) | undefined
    server.watcher.on('add', (file) => void (hasNewSheet ||= isExportable(file)))
    const run = async (): Promise<void> => {
      const status = await task(project).catch((error: unknown) => terminal.fail(error))
      terminal.stopProgress()
      if (status !== 0 && hasNewSheet) startAnew?.()
    }
    const files = server.config.configFileDependencies.map((file) => path.resolve(file))
    const stop = followEdits(session, server, run)
    // A broken config leaves the last good server, whose watcher tells of the next edit.
    let next: HeadlessProject | undefined
    while (!next) {
      await Promise.race([
        configEdited(project, files),
        new Promise<void>((resolve) => (startAnew = resolve)),
      ])
      await stop()
      next = await open(flags, terminal).catch((error: unknown) => void terminal.fail(error))
    }
    await server.close()
    project = next
  }
}

/** Runs a task with the project's own Vite config and plugins: once, or after each edit. */
export async function withProject(
  flags: ProjectFlags,
  terminal: Terminal,
  task: Task,
): Promise<number> {
  if (flags.watch) return watch(flags, terminal, task)
  const project = await open(flags, terminal)
  try {
    return await task(project)
  } finally {
    await project.server.close()
  }
}
