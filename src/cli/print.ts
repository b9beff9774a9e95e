import fs from 'node:fs'
import path from 'node:path'
import { normalizePath } from 'vite'
import { moduleCode } from '../emit/module-code.js'
import type { PlainData } from '../shape/plain-data.js'
import { isFacade } from '../request/facade-id.js'
import { splitQuery } from '../request/parse-request.js'
import { writeIfChanged } from '../emit/write-file.js'
import type { Command } from './arguments.js'
import { withProject } from './project.js'
import type { Terminal } from './terminal.js'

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
  const { file, format, out } = command
  return withProject(command, terminal, async (session, server) => {
    terminal.progress(`Compiling ${file}`)
    const { root } = session.config
    const specifier = specifierOf(file, root)
    const id = await session.graph('ssr')?.resolve(specifier, path.join(root, 'index.html'))
    if (!id) throw new Error(`Cannot find ${splitQuery(file)[0]}. Check the path, or pass --root.`)
    if (!isFacade(id)) throw new Error(`${file} is not a stylesheet or a Vue or Svelte component.`)

    const { default: data, ...extras } = (await server.ssrLoadModule(id)) as PlainData
    if (Object.keys(data as PlainData).length === 0) {
      terminal.say(
        `warning: ${file} exports nothing.${file.includes('=') ? '' : ' For its variables, add ?export=variables.'}`,
      )
    }
    const text =
      format === 'js'
        ? moduleCode({ data: data as PlainData, extras })
        : `${JSON.stringify(data, undefined, 2)}\n`
    if (out) await writeIfChanged(path.resolve(out), text)
    else terminal.output(text)
    return 0
  })
}
