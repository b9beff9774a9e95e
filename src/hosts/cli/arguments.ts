import { parseArgs } from 'node:util'
import { messageOf } from '../../core/problems/sheet-error.js'

export const HELP = `Usage: style-exports <command> [options]

Commands:
  print FILE            Print the default export of a stylesheet or component.
                        FILE may have a query: 'theme.scss?export=variables'.
  types                 Write exact types for the sheets that the project imports.
  check                 List unused classes and block keys, and each var() that nothing sets.

Options of print:
  --format json|js|cjs  JSON (the default), an ES module with named exports, or CommonJS.
  --out PATH            Write to a file instead of standard output.

Options of types:
  --check               Write nothing. Exit with 1 if the file is out of date.

Options of all:
  -w, --watch           Run again after each edit. For print, it needs --out.
  -c, --config PATH     The Vite config file. By default it is looked for in the root.
  --root PATH           The project's root. By default, the current folder.
  -m, --mode NAME       The mode, as for Vite. By default, development.
  -h, --help            Show this text.
  -v, --version         Show the version.
`

export class UsageError extends Error {}

export interface ProjectFlags {
  config?: string
  root?: string
  mode?: string
  watch?: boolean
}

const FORMATS = ['json', 'js', 'cjs'] as const
export type Format = (typeof FORMATS)[number]

export type Command =
  | { name: 'help' | 'version' }
  | ({ name: 'types'; check: boolean } & ProjectFlags)
  | ({ name: 'check' } & ProjectFlags)
  | ({ name: 'print'; file: string; format: Format; out?: string } & ProjectFlags)

const OPTIONS = {
  format: { type: 'string' },
  out: { type: 'string' },
  check: { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
  config: { type: 'string', short: 'c' },
  root: { type: 'string' },
  mode: { type: 'string', short: 'm' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/\. To specify a positional.*/s, '.'))
  }
}

export function parseCommand(args: string[]): Command {
  const { values, positionals } = parse(args)
  const { help, version, check = false, format: asked, out, ...project } = values
  const [name, file, extra] = positionals
  if (help || version) return { name: help ? 'help' : 'version' }
  if (check && (name === 'print' || name === 'check'))
    throw new UsageError('--check belongs to "types".')
  if (name === 'types' || name === 'check') {
    if (file !== undefined) throw new UsageError(`"${name}" takes no file, but got "${file}".`)
    if (asked ?? out) throw new UsageError('--format and --out belong to "print".')
    if (name === 'check') return { name, ...project }
    if (check && project.watch)
      throw new UsageError('--check writes nothing, so it cannot --watch.')
    return { name, check, ...project }
  }
  if (name !== 'print')
    throw new UsageError(name ? `Unknown command "${name}".` : 'Name a command.')
  if (!file || extra !== undefined) throw new UsageError('"print" takes one file.')
  if (project.watch && !out) throw new UsageError('"print --watch" needs --out, the file to keep.')
  const format = FORMATS.find((known) => known === (asked ?? 'json'))
  if (!format) throw new UsageError(`--format must be json, js or cjs, not "${asked}".`)
  return { name, file, format, out, ...project }
}
