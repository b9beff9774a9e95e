import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { SetUp } from '../headless/set-up.js'

let found: SetUp[] | undefined

/** Whether the config runs only to tell its options, so that there is nothing to prepare for Metro. */
export function tellSetUp(setUp: SetUp): boolean {
  found?.push(setUp)
  return found !== undefined
}

/** Runs a Metro config, for the command line and Jest. `undefined` if it does not call us. */
export async function readMetroSetUp(file: string): Promise<SetUp | undefined> {
  found ??= []
  const { default: config } = (await import(pathToFileURL(file).href)) as { default: unknown }
  await (typeof config === 'function' ? config({ projectRoot: path.dirname(file) }) : config)
  return found.at(-1)
}
