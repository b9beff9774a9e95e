import path from 'node:path'
import { SheetError } from '../problems/sheet-error.js'
import { differingSheets } from '../dts/declarations.js'
import { readTypesFile, updateTypesFile } from '../dts/types-file.js'
import { ProjectTypes } from '../dts/keep-current.js'
import type { Command } from './arguments.js'
import { withProject } from './project.js'
import type { Terminal } from './terminal.js'

export function types(
  command: Extract<Command, { name: 'types' }>,
  terminal: Terminal,
): Promise<number> {
  return withProject(command, terminal, async (session) => {
    const graph = session.graph('client') ?? session.graph('ssr')
    if (!graph) throw new Error('This Vite config has no environment that can load a sheet.')
    const project = new ProjectTypes(session)
    const name = path.relative('', project.file)
    const current = await readTypesFile(project.file).catch((error: unknown) => {
      throw error instanceof SheetError ? new Error(`${name}: ${error.message}`) : error
    })

    terminal.progress('Looking for imports')
    const errors: unknown[] = []
    const content = await project.generate({
      resolve: (specifier, importer) => graph.resolve(specifier, importer),
      load: (id) => graph.load(id),
      warn: (message) => terminal.say(`warning: ${message}`),
      onError: (error) => void errors.push(error),
      onProgress: (done, total) => terminal.progress(`Reading sheets: ${done} of ${total}`),
    })
    if (errors.length > 0) throw errors[0]

    if (content === current) terminal.say(`${name} is up to date.`)
    else if (command.check) {
      const sheets = differingSheets(current ?? '', content).map((sheet) => `\n  ${sheet}`)
      const state = current === undefined ? 'is missing' : 'is out of date'
      const list = sheets.length > 0 ? ` These sheets differ:${sheets.join('')}` : ''
      terminal.say(`${name} ${state}.${list}\nRun "style-exports types" to write it.`)
      return 1
    } else {
      await updateTypesFile(project.file, content)
      terminal.say(`Wrote ${name}.`)
    }
    return 0
  })
}
