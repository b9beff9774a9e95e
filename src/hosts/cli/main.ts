import { createRequire } from 'node:module'
import { HELP, parseCommand, UsageError } from './arguments.js'
import { Terminal } from './terminal.js'

const { version } = createRequire(import.meta.url)('vite-plugin-style-exports/package.json') as {
  version: string
}

/** Returns the exit code: 1 for a failure, 2 for a wrong command line. */
export async function main(args: string[]): Promise<number> {
  const terminal = new Terminal()
  try {
    const command = parseCommand(args)
    if (command.name === 'print') return await (await import('./print.js')).print(command, terminal)
    if (command.name === 'types') return await (await import('./types.js')).types(command, terminal)
    if (command.name === 'check') return await (await import('./check.js')).check(command, terminal)
    if (command.name === 'library') {
      return await (await import('./library.js')).library(command, terminal)
    }
    terminal.output(command.name === 'help' ? HELP : `${version}\n`)
    return 0
  } catch (error) {
    const isUsage = error instanceof UsageError
    terminal.fail(error)
    if (isUsage) terminal.say('See style-exports --help.')
    return isUsage ? 2 : 1
  } finally {
    terminal.stopProgress()
  }
}
