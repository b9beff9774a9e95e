import fs from 'node:fs/promises'
import path from 'node:path'
import type { Root } from 'postcss'
import { parseSheet } from '../../core/extract/css-text.js'
import { messageOf, SheetError } from '../../core/problems/sheet-error.js'
import type { Loaders, Resolve, Tailwind } from './find-tailwind.js'

export interface ThemeSheet {
  file: string
  source: string
  resolveCss: Resolve
  resolveScript: Resolve
  watch(file: string): void
}

export interface EvaluatedTheme {
  /** The sheet as Tailwind builds it with no utility. Its last rule holds the theme's values. */
  root: Root
  /** For each declaration of that rule, the variable's name without dashes and prefix. */
  names: string[]
  prefix: string
}

/** Node keeps CommonJS modules, so those that an earlier evaluation read are dropped first. */
const scriptsRead = new Map<string, Set<string>>()

const within = (resolve: Resolve) => (specifier: string, folder: string) =>
  resolve(specifier, path.join(folder, '*'))

function loadersFor(tailwind: Tailwind, sheet: ThemeSheet): Loaders {
  const scripts = new Set<string>()
  tailwind.clearRequireCache([...(scriptsRead.get(sheet.file) ?? [])])
  scriptsRead.set(sheet.file, scripts)
  const noteScript = (file: string): void => {
    scripts.add(file)
    sheet.watch(file)
  }
  return {
    base: path.dirname(sheet.file),
    async loadStylesheet(specifier, folder) {
      const file = await within(sheet.resolveCss)(specifier, folder)
      if (!file)
        throw new Error(`Cannot find "${specifier}", imported in ${folder}. Check the path.`)
      sheet.watch(file)
      return { path: file, base: path.dirname(file), content: await fs.readFile(file, 'utf8') }
    },
    async loadModule(specifier, folder) {
      const file = await within(sheet.resolveScript)(specifier, folder)
      if (!file || file.includes('/node_modules/')) {
        return tailwind.loadModule(specifier, folder, noteScript)
      }
      noteScript(file)
      // Tailwind loads a module anew, and tells what it imports, only for a relative specifier.
      return tailwind.loadModule(`./${path.basename(file)}`, path.dirname(file), noteScript)
    },
  }
}

async function evaluate(tailwind: Tailwind, sheet: ThemeSheet): Promise<EvaluatedTheme> {
  const { file, source } = sheet
  const compile = (css: string) =>
    tailwind.compile(css, {
      base: path.dirname(file),
      from: file,
      polyfills: 0,
      shouldRewriteUrls: true,
      onDependency: sheet.watch,
      customCssResolver: within(sheet.resolveCss),
      customJsResolver: within(sheet.resolveScript),
    })
  const { theme } = await tailwind
    .loadDesignSystem(source, loadersFor(tailwind, sheet))
    // The compiler fails too, and can tell the file and the line.
    .catch((error: unknown) => compile(source).then(() => Promise.reject(error)))

  const prefix = theme.prefix ? `${theme.prefix}-` : ''
  const entries = Array.from(theme.entries(), ([key, { value }]) => ({
    name: key.slice(`--${prefix}`.length),
    value,
  }))
  // Tailwind works out its functions, such as `--alpha()`, and rebases `url()`, only in a rule.
  const declarations = entries.map(({ name, value }, index) => {
    const text = /url\(/i.test(value) ? `--theme(--${name} inline)` : value
    return `--value-${index}: ${text};`
  })
  const compiler = await compile(`${source}\n;theme-values {\n${declarations.join('\n')}\n}`)
  const root = parseSheet(compiler.build([]))
  return { root, names: entries.map(({ name }) => name), prefix }
}

/** Has the project's Tailwind list a sheet's whole theme, and work out its values. */
export function evaluateTheme(tailwind: Tailwind, sheet: ThemeSheet): Promise<EvaluatedTheme> {
  return evaluate(tailwind, sheet).catch((error: unknown) => {
    const [, file, line, column, reason] = /^(.+):(\d+):(\d+): ([^]*)/.exec(messageOf(error)) ?? []
    const at = file ? { file, line: Number(line), column: Number(column) } : undefined
    throw new SheetError(`[tailwindcss] ${reason ?? messageOf(error)}`, at)
  })
}
