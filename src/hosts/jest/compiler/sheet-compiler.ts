import path from 'node:path'
import { normalizePath } from 'vite'
import { literal, stringLiteral } from '../../../core/emit/literal.js'
import type { ExportModule } from '../../../core/shape/export-module.js'
import { openProject } from '../../headless/open-project.js'
import type { SetUp } from '../../headless/set-up.js'
import { SheetLoader } from '../../headless/sheet-loader.js'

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

/** Gives the CommonJS module of each import. It watches nothing, but looks at the disk when asked. */
export class SheetCompiler {
  readonly #loader: SheetLoader<string>

  constructor(setUp: SetUp, warn: (message: string) => void) {
    this.#loader = new SheetLoader({
      root: setUp.root,
      open: () => openProject(setUp, { config: {}, watch: false, warn }),
      render: async (project, id) => commonJs(await project.evaluate(id)),
      // This thread does not hold Jest's process, and the next test file may come much later.
      idleMs: Infinity,
    })
  }

  codeOf(specifier: string, folder: string): Promise<string> {
    // Jest names only the importer's folder.
    return this.#loader.load(specifier, normalizePath(path.join(folder, 'index.ts')))
  }
}
