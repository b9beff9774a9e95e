import fs from 'node:fs'
import path from 'node:path'
import { isExportable } from '../../core/request/languages.js'
import { followEdits } from '../../vite/types/follow-edits.js'
import { Inputs } from '../headless/inputs.js'
import { openProject } from '../headless/open-project.js'
import { HeadlessProject } from '../headless/project.js'
import { watchInputs } from '../headless/watch-inputs.js'
import { readMetroSetUp } from '../metro/set-ups.js'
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

/** Opens the project that the flags name: by its Vite config, by Metro's, or with the defaults. */
export async function openFromFlags(
  flags: ProjectFlags,
  terminal: Terminal,
): Promise<HeadlessProject> {
  const root = existing('--root', flags.root)
  const configFile = existing('--config', flags.config)
  const config = { root, configFile, mode: flags.mode }
  const settings = { watch: flags.watch ?? false, warn: (text: string) => terminal.say(text) }
  const openWithMetro = async (file: string): Promise<HeadlessProject> => {
    const setUp = await readMetroSetUp(file)
    if (!setUp) throw new Error(`${file} does not call withStyleExports.`)
    return openProject(setUp, { ...settings, config: { mode: flags.mode } })
  }
  terminal.progress('Reading the Vite config')
  if (configFile && METRO_CONFIG.test(configFile)) return openWithMetro(configFile)
  const listed = await HeadlessProject.open({ ...settings, config })
  if (listed) return listed

  const other = configFile ? undefined : await findOtherConfig(root ?? process.cwd())
  if (other && METRO_CONFIG.test(other)) return openWithMetro(path.resolve(root ?? '', other))
  if (other) {
    throw new Error(
      `This project is set up in ${other}, and no Vite config here has the plugin, so its options ` +
        'and aliases would be missed. For types, set dts: true there and run its build or dev ' +
        'server. For this command, pass --config with a Vite config that shares those options.',
    )
  }
  return openProject({ root }, { ...settings, config })
}

/** For a task on the whole project, as the types are. The server watches, and reads only what changed. */
async function watch(flags: ProjectFlags, terminal: Terminal, task: Task): Promise<never> {
  let readSince = Date.now()
  let project = await openFromFlags(flags, terminal)
  for (;;) {
    const { server, session } = project
    const { root, configFileDependencies } = server.config
    // Vite 8 remembers that a file was missing, so a failure after one was added gets a new server.
    let hasNewSheet = false
    let startAnew: (() => void) | undefined
    server.watcher.on('add', (file) => void (hasNewSheet ||= isExportable(file)))
    const stop = followEdits(session, server, async () => {
      const status = await task(project).catch((error: unknown) => terminal.fail(error))
      terminal.stopProgress()
      if (status !== 0 && hasNewSheet) startAnew?.()
    })
    // A broken config leaves the last good server, whose watcher holds the process.
    let next: HeadlessProject | undefined
    while (!next) {
      const settings = new Inputs().addSettings(root, configFileDependencies, readSince)
      let stopWatching = (): void => {}
      await new Promise<void>((resolve) => {
        startAnew = resolve
        stopWatching = watchInputs(settings, resolve, (message) => terminal.say(message))
      })
      stopWatching()
      await stop()
      readSince = Date.now()
      next = await openFromFlags(flags, terminal).catch(
        (error: unknown) => void terminal.fail(error),
      )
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
  const project = await openFromFlags(flags, terminal)
  try {
    return await task(project)
  } finally {
    await project.server.close()
  }
}
