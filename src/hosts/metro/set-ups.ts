import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { SetUp } from '../headless/set-up.js'
import { requireAsMetro } from './find-metro.js'

let found: SetUp[] | undefined

/** Returns `true` if `readMetroSetUp` is running the config for its options, so that nothing need be prepared for Metro. */
export function collectSetUp(setUp: SetUp): boolean {
  found?.push(setUp)
  return found !== undefined
}

/** What Metro passes to a config that is a function. */
async function defaultsFor(projectRoot: string): Promise<object> {
  let metroConfig: { getDefaultConfig(root: string): Promise<object> }
  try {
    metroConfig = requireAsMetro(projectRoot)('metro-config') as typeof metroConfig
  } catch {
    // The command line may run where Metro is not installed.
    return { projectRoot }
  }
  return metroConfig.getDefaultConfig(projectRoot)
}

/** Runs a Metro config, for the command line and Jest. `undefined` if it does not call us. */
export async function readMetroSetUp(file: string): Promise<SetUp | undefined> {
  found ??= []
  const { default: config } = (await import(pathToFileURL(file).href)) as { default: unknown }
  await (typeof config === 'function' ? config(await defaultsFor(path.dirname(file))) : config)
  return found.at(-1)
}
