import path from 'node:path'
import { differingSheets } from '../../types/output/declarations.js'
import { nameFrom } from '../../types/paths.js'
import type { ProjectTypes, TypesListener } from '../../types/project-types.js'
import type { TypesPlan } from '../../types/types-plan.js'
import { staleDeclarations } from '../../types/types-writer.js'
import { SessionTypes } from '../../vite/types/session-types.js'
import { messageOf } from '../../core/problems/sheet-error.js'
import { ensure } from '../../core/data/plain-data.js'
import type { Session } from '../../vite/session.js'
import type { Command } from './arguments.js'
import { withProject } from './with-project.js'
import type { Terminal } from './terminal.js'

const listOf = (names: string[]): string => names.map((name) => `\n  ${name}`).join('')

/** What `--check` finds out of date. A fresh clone has no folder, so a missing one is no fault. */
function complaintsAbout({ file, folder }: ProjectTypes, plan: TypesPlan): string[] {
  const { current, content } = plan
  const complaints: string[] = []
  if (content !== current) {
    const sheets = differingSheets(current ?? '', content)
    const state = current === undefined ? 'is missing' : 'is out of date'
    const list = sheets.length > 0 ? ` These sheets differ:${listOf(sheets)}` : ''
    complaints.push(`${path.relative('', file)} ${state}.${list}`)
  }
  const stale = folder?.exists() ? staleDeclarations(folder, plan) : []
  if (folder && stale.length > 0) {
    const list = listOf(stale.map((declaration) => nameFrom(folder.path, declaration)))
    complaints.push(
      `${nameFrom('', folder.path)} is out of date. These declarations differ:${list}`,
    )
  }
  return complaints
}

export function types(
  command: Extract<Command, { name: 'types' }>,
  terminal: Terminal,
): Promise<number> {
  const projects = new WeakMap<Session, SessionTypes>()
  return withProject(command, terminal, async ({ session, context }) => {
    const isFirstRun = !projects.has(session)
    const sessionTypes = ensure(projects, session, () => new SessionTypes(session))
    const { file, folder } = sessionTypes.project
    const name = path.relative('', file)

    terminal.progress('Looking for imports')
    const errors: unknown[] = []
    const warn = (message: string): void => terminal.say(`warning: ${message}`)
    const listener: TypesListener = {
      warn,
      onError: (error, { isOwn }) => (isOwn ? void errors.push(error) : warn(messageOf(error))),
      onProgress: (done, total) => terminal.progress(`Reading sheets: ${done} of ${total}`),
    }
    const plan = await sessionTypes.plan(context, listener)
    const { current, content } = plan
    for (const error of errors) terminal.fail(error)

    const complaints = command.check ? complaintsAbout(sessionTypes.project, plan) : []
    if (complaints.length > 0) {
      terminal.say(`${complaints.join('\n')}\nRun "style-exports types" to write it.`)
      return 1
    }
    const changes = command.check ? 0 : await sessionTypes.write(plan, listener)
    if (content !== current) terminal.say(`Wrote ${name}.`)
    else if (isFirstRun && errors.length === 0) terminal.say(`${name} is up to date.`)
    if (folder && changes > 0) {
      const count = `${changes} declaration${changes > 1 ? 's' : ''}`
      terminal.say(`Updated ${count} in ${path.relative('', folder.path) || '.'}.`)
    }
    return errors.length > 0 ? 1 : 0
  })
}
