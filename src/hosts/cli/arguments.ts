import { parseArgs } from 'node:util'
import { messageOf } from '../../core/problems/sheet-error.js'

export const HELP = `Usage: style-exports <command> [options]

Commands:
  print FILE...         Print the default export of a stylesheet or component.
                        FILE may have a query: 'theme.scss?export=variables'.
  types                 Write exact types for the sheets that the project imports.
  check                 List unused classes and block keys, and each var() that nothing sets.

Options of print:
  --format NAME         json (the default), cjs, or a module with named exports: js or ts.
  --out PATH            Write to this file. For several sheets, to one file each in this folder.
  --check               Write nothing. Exit with 1 if a file under --out is out of date.

Options of types:
  --check               Write nothing. Exit with 1 if the types are out of date.
  --library DIR         Make a package's built declarations in DIR do without its sheets.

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

const FORMATS = ['json', 'js', 'cjs', 'ts'] as const
export type Format = (typeof FORMATS)[number]

export interface PrintCommand extends ProjectFlags {
  name: 'print'
  files: string[]
  format: Format
  out?: string
  check: boolean
}

export type Command =
  | { name: 'help' | 'version' }
  | ({ name: 'types'; check: boolean } & ProjectFlags)
  | ({ name: 'library'; folder: string } & ProjectFlags)
  | ({ name: 'check' } & ProjectFlags)
  | PrintCommand

const OPTIONS = {
  format: { type: 'string' },
  out: { type: 'string' },
  check: { type: 'boolean' },
  library: { type: 'string' },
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

function refuse(isWrong: unknown, message: string): void {
  if (isWrong) throw new UsageError(message)
}

export function parseCommand(args: string[]): Command {
  const { values, positionals } = parse(args)
  const { help, version, check = false, format: asked, out, library, ...project } = values
  const [name, ...files] = positionals
  if (help || version) return { name: help ? 'help' : 'version' }
  if (name !== 'print' && name !== 'types' && name !== 'check') {
    throw new UsageError(name ? `Unknown command "${name}".` : 'Name a command.')
  }
  refuse(check && name === 'check', '--check belongs to "types" and "print".')
  refuse(check && project.watch, '--check writes nothing, so it cannot --watch.')
  refuse(library !== undefined && name !== 'types', '--library belongs to "types".')

  if (name !== 'print') {
    refuse(files.length > 0, `"${name}" takes no file, but got "${files[0]}".`)
    refuse(asked ?? out, '--format and --out belong to "print".')
    if (name === 'check') return { name, ...project }
    if (library === undefined) return { name, check, ...project }
    refuse(check || project.watch, '--library runs once after a build, with no --check or --watch.')
    return { name: 'library', folder: library, ...project }
  }

  refuse(!files[0], '"print" takes one file or more.')
  refuse(!out && files.length > 1, '"print" of several files needs --out, a folder for them.')
  refuse(!out && project.watch, '"print --watch" needs --out, the file to keep.')
  refuse(!out && check, '"print --check" needs --out, the file to compare.')
  const format = FORMATS.find((known) => known === (asked ?? 'json'))
  if (!format) throw new UsageError(`--format must be ts, json, js or cjs, not "${asked}".`)
  return { name, files, format, out: out || undefined, check, ...project }
}
