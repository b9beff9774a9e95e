import fs from 'node:fs'
import path from 'node:path'
import { normalizePath } from 'vite'
import { literal, stringLiteral } from '../../../core/emit/literal.js'
import type { SetUp } from '../../headless/set-up.js'
import { wasEditedSince } from '../../headless/edit-watcher.js'
import { openMetroProject } from '../../headless/open-project.js'
import { withoutQuery } from '../../../core/request/parse-request.js'
import type { ExportModule } from '../../../core/shape/export-module.js'
import type { HeadlessProject } from '../../headless/project.js'

/** One Vite server, and all that it has compiled. An edit to anything that it read ends it. */
interface Generation {
  project: HeadlessProject
  startedAt: number
  read: Set<string>
  codes: Map<string, string>
}

/** It needs no transform, which for a Tailwind sheet would take longer than the compile. */
function commonJs({ data, extras }: ExportModule): string {
  const named = Object.entries(extras).map(([name, value]) => {
    const key = stringLiteral(name)
    const source = Object.hasOwn(data, name) ? `exports.default[${key}]` : literal(value, [name])
    return `Object.defineProperty(exports, ${key}, { value: ${source}, enumerable: true });\n`
  })
  const mark = 'Object.defineProperty(exports, "__esModule", { value: true });\n'
  return `${mark}exports.default = ${literal(data, [])};\n${named.join('')}`
}

const isOutdated = ({ read, startedAt }: Generation): boolean =>
  [...read].some((file) => wasEditedSince(file, startedAt) || !fs.existsSync(file))

/** Compiles as Metro's compiler does. It watches nothing, but looks at the disk when it is asked. */
export class SheetCompiler {
  readonly #setUp: SetUp
  readonly #warn: (message: string) => void
  #current: Generation | undefined

  constructor(setUp: SetUp, warn: (message: string) => void) {
    this.#setUp = setUp
    this.#warn = warn
  }

  async codeOf(specifier: string, folder: string): Promise<string> {
    if (this.#current && isOutdated(this.#current)) this.#end()
    const generation = (this.#current ??= await this.#start())
    const key = `${folder} ${specifier}`
    try {
      const code = generation.codes.get(key) ?? (await this.#compile(generation, specifier, folder))
      generation.codes.set(key, code)
      return code
    } catch (error) {
      // A compile that fails does not tell all that it needs.
      this.#end()
      throw error
    }
  }

  async #start(): Promise<Generation> {
    const settings = { config: {}, watch: false, warn: this.#warn }
    const project = await openMetroProject(this.#setUp, settings)
    const read = new Set(project.server.config.configFileDependencies)
    return { project, startedAt: Date.now(), read, codes: new Map() }
  }

  #end(): void {
    // Not awaited: sass-embedded's process does not always exit.
    this.#current?.project.server.close().catch(() => {})
    this.#current = undefined
  }

  async #compile(
    { project, read }: Generation,
    specifier: string,
    folder: string,
  ): Promise<string> {
    // Jest names only the importer's folder.
    const id = await project.resolve(specifier, normalizePath(path.join(folder, 'index.ts')))
    if (!id) throw new Error(`Cannot find ${withoutQuery(specifier)} from ${folder}.`)
    const code = commonJs(await project.evaluate(id))
    for (const file of project.filesOf(id)) {
      // A new file in one of the folders may be a source for Tailwind, or take a partial's place.
      for (const place of this.#withFolders(file)) if (fs.existsSync(place)) read.add(place)
    }
    return code
  }

  #withFolders(file: string): string[] {
    const { root } = this.#setUp
    const steps = path.relative(root, file).split(path.sep)
    if (steps.includes('..') || steps.includes('node_modules')) return [file]
    return [file, ...steps.map((_, depth) => path.join(root, ...steps.slice(0, depth)))]
  }
}
