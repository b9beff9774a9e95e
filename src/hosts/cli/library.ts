import fs from 'node:fs'
import path from 'node:path'
import { writeIfChanged } from '../../core/emit/write-file.js'
import { SheetError } from '../../core/problems/sheet-error.js'
import { planLibrary } from '../../types/library/plan-library.js'
import { listDeclarations } from '../../types/library/sheet-references.js'
import { typesSettings } from '../../types/output/types-file.js'
import { listSources } from '../../types/sources/list-sources.js'
import { Reporter } from '../../vite/errors/report.js'
import { ViteReader } from '../../vite/types/vite-reader.js'
import type { Command } from './arguments.js'
import { withProject } from './with-project.js'
import type { Terminal } from './terminal.js'

/** `types --library DIR`: makes the declarations of a package stand without its sheets. */
export function library(
  command: Extract<Command, { name: 'library' }>,
  terminal: Terminal,
): Promise<number> {
  return withProject(command, terminal, async ({ session, context }) => {
    const { root, build } = session.config
    const { dts } = session.options
    const folder = [path.resolve(command.folder), path.resolve(root, command.folder)].find((name) =>
      fs.existsSync(name),
    )
    if (folder && !path.relative(folder, root).startsWith('..')) {
      throw new Error(
        `--library: ${command.folder} holds the project itself. Name the folder of its built declarations.`,
      )
    }
    const declarations = folder ? await listDeclarations(fs.realpathSync(folder)) : []
    if (!folder || declarations.length === 0) {
      throw new Error(
        `--library: ${command.folder} has no .d.ts file. Run tsc --declaration, or a dts plugin, first.`,
      )
    }

    terminal.progress('Reading sheets')
    const { files, errors } = await planLibrary({
      root,
      folder: fs.realpathSync(folder),
      declarations,
      sources: await listSources(root, ['dist', build.outDir, folder]),
      reader: new ViteReader(session, context, true),
      literals: typesSettings(dts, root).literals,
    })
    if (errors.length > 0) {
      const reporter = new Reporter(session, folder)
      for (const error of new Set(errors))
        terminal.fail(error instanceof SheetError ? await reporter.explain(error) : error)
      terminal.say(`${command.folder} is as it was.`)
      return 1
    }

    let changes = 0
    for (const [file, text] of files) {
      if (text === undefined) fs.rmSync(file)
      if (text === undefined || (await writeIfChanged(file, text))) changes++
    }
    terminal.say(
      changes > 0
        ? `Updated ${changes} file${changes > 1 ? 's' : ''} in ${command.folder}.`
        : `${command.folder} is up to date.`,
    )
    return 0
  })
}
