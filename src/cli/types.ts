import path from 'node:path'
import { differingSheets } from '../dts/output/declarations.js'
import { ProjectTypes } from '../vite/types/project-types.js'
import { updateTypesFile } from '../dts/output/types-file.js'
import { messageOf } from '../problems/sheet-error.js'
import { ensure } from '../data/plain-data.js'
import type { Session } from '../vite/session.js'
import type { Command } from './arguments.js'
import { withProject } from './project.js'
import type { Terminal } from './terminal.js'

export function types(
  command: Extract<Command, { name: 'types' }>,
  terminal: Terminal,
): Promise<number> {
  const projects = new WeakMap<Session, ProjectTypes>()
  return withProject(command, terminal, async ({ session, context }) => {
    const isFirstRun = !projects.has(session)
    const project = ensure(projects, session, () => new ProjectTypes(session))
    const name = path.relative('', project.file)

    terminal.progress('Looking for imports')
    const errors: unknown[] = []
    const warn = (message: string): void => terminal.say(`warning: ${message}`)
    const { current, content } = await project.generate(context, {
      warn,
      onError: (error, isOwn) => (isOwn ? void errors.push(error) : warn(messageOf(error))),
      onProgress: (done, total) => terminal.progress(`Reading sheets: ${done} of ${total}`),
    })
    if (errors.length > 0 && !command.watch) throw errors[0]
    for (const error of errors) terminal.fail(error)

    if (content === current) {
      if (isFirstRun && errors.length === 0) terminal.say(`${name} is up to date.`)
    } else if (command.check) {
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
