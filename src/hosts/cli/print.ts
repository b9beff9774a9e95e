import fs from 'node:fs'
import path from 'node:path'
import { normalizePath } from 'vite'
import { literal } from '../../core/emit/literal.js'
import { moduleCode } from '../../core/emit/module-code.js'
import { writeIfChanged } from '../../core/emit/write-file.js'
import { splitQuery } from '../../core/request/parse-request.js'
import type { ExportModule } from '../../core/shape/export-module.js'
import type { Command, Format } from './arguments.js'
import { withProject } from './project.js'
import type { Terminal } from './terminal.js'

const WRITERS: Record<Format, (module: ExportModule) => string> = {
  json: ({ data }) => `${JSON.stringify(data, undefined, 2)}\n`,
  js: moduleCode,
  cjs: ({ data }) => `module.exports = ${literal(data, [])};\n`,
}

/** A path from the current folder or the root. Anything else may be a package or an alias. */
function specifierOf(file: string, root: string): string {
  const [name, query] = splitQuery(file)
  const found = [path.resolve(name), path.resolve(root, name)].find((item) => fs.existsSync(item))
  if (!query.has('export')) query.set('export', '')
  return `${found ? normalizePath(found) : name}?${query}`
}

export function print(
  command: Extract<Command, { name: 'print' }>,
  terminal: Terminal,
): Promise<number> {
  const { file, format, out, watch } = command
  return withProject(command, terminal, async (project) => {
    terminal.progress(`Compiling ${file}`)
    const id = await project.resolve(specifierOf(file, project.session.config.root))
    if (!id) throw new Error(`Cannot find ${splitQuery(file)[0]}. Check the path, or pass --root.`)

    const module = await project.evaluate(id)
    if (Object.keys(module.data).length === 0) {
      terminal.say(
        `warning: ${file} exports nothing.${file.includes('=') ? '' : ' For its variables, add ?export=variables.'}`,
      )
    }
    const text = WRITERS[format](module)
    if (!out) terminal.output(text)
    else if ((await writeIfChanged(path.resolve(out), text)) && watch) terminal.say(`Wrote ${out}.`)
    return 0
  })
}
