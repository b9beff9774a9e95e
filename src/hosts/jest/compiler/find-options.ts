import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { SetUp } from '../../headless/set-up.js'
import { readMetroSetUp } from '../../metro/set-ups.js'
import { messageOf } from '../../../core/problems/sheet-error.js'
import { optionsGivenBy } from '../config/calls.js'
import type { OptionsSource } from '../types.js'

async function runJestConfig(file: string): Promise<void> {
  if (/\.[cm]?ts$/.test(file)) {
    const { loadConfigFromFile } = await import('vite')
    await loadConfigFromFile({ command: 'serve', mode: 'test' }, file, undefined, 'silent')
    return
  }
  const { default: config } = (await import(pathToFileURL(file).href)) as { default: unknown }
  await (typeof config === 'function' ? config() : config)
}

/** The options that Jest's config gave, or else Metro's. Without either, a Vite config's apply. */
export async function findOptions({ root, call }: OptionsSource): Promise<SetUp> {
  if (call) {
    const given = await optionsGivenBy(() => runJestConfig(call.file))
    // Jest may have run the file's calls more than once.
    const options = given[call.index % given.length]
    if (options) return { root, options }
    throw new Error(
      `[style-exports] Running ${call.file} again did not give its options. Call withStyleExports ` +
        'in the config file itself, or give the options to Metro.',
    )
  }
  const name = fs.readdirSync(root).find((file) => /^metro\.config\.[cm]?[jt]s$/.test(file))
  const setUp = name
    ? await readMetroSetUp(path.join(root, name)).catch((error: unknown) => {
        throw new Error(`[style-exports] Cannot take the options from ${name}. ${messageOf(error)}`)
      })
    : undefined
  return setUp ?? { root, options: undefined }
}
