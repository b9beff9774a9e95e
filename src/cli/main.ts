import { createRequire } from 'node:module'
import { stripVTControlCharacters } from 'node:util'
import { messageOf } from '../problems/sheet-error.js'
import { withoutQuery } from '../request/parse-request.js'
import { HELP, parseCommand, UsageError } from './arguments.js'
import { Terminal } from './terminal.js'

const { version } = createRequire(import.meta.url)('vite-plugin-style-exports/package.json') as {
  version: string
}

/** A message, the code frame that Vite or we gave it, and never a stack. */
function describe(error: unknown): string {
  const {
    frame = '',
    id = '',
    loc,
  } = (error ?? {}) as { frame?: string; id?: string; loc?: { line?: number } }
  const message = stripVTControlCharacters(messageOf(error))
    .replace(/\n\s+at .*/g, '')
    .trimEnd()
  const file = withoutQuery(id)
  const isNamed = !file || file.startsWith('\0') || message.includes(file.replace(/.*[\\/]/, ''))
  const place = isNamed ? '' : `${file}${loc?.line ? `:${loc.line}` : ''}: `
  const shownFrame = stripVTControlCharacters(frame).trimEnd()
  return place + (message.includes(shownFrame) ? message : `${message}\n${shownFrame}`)
}

/** Returns the exit code: 1 for a failure, 2 for a wrong command line. */
export async function main(args: string[]): Promise<number> {
  const terminal = new Terminal()
  try {
    const command = parseCommand(args)
    if (command.name === 'print') return await (await import('./print.js')).print(command, terminal)
    if (command.name === 'types') return await (await import('./types.js')).types(command, terminal)
    terminal.output(command.name === 'help' ? HELP : `${version}\n`)
    return 0
  } catch (error) {
    const isUsage = error instanceof UsageError
    terminal.say(`error: ${describe(error)}${isUsage ? '\nSee style-exports --help.' : ''}`)
    return isUsage ? 2 : 1
  } finally {
    terminal.stopProgress()
  }
}
