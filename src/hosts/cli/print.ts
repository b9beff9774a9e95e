import fs from 'node:fs'
import path from 'node:path'
import { normalizePath } from 'vite'
import { writeIfChanged } from '../../core/emit/write-file.js'
import { readText } from '../../core/problems/encoding.js'
import { splitQuery } from '../../core/request/parse-request.js'
import { normalize } from '../../types/output/declarations.js'
import { servedAssetIn } from '../headless/served-assets.js'
import { SheetLoader } from '../headless/sheet-loader.js'
import type { PrintCommand } from './arguments.js'
import { WRITERS } from './print-formats.js'
import { checkOverwrite, SIGNATURE, targetsOf } from './print-targets.js'
import type { Target } from './print-targets.js'
import { openFromFlags } from './with-project.js'
import type { Terminal } from './terminal.js'

interface Printed {
  text: string
  isEmpty: boolean
  /** The warning of a URL that only Vite's dev server answers. */
  assetWarning: string | undefined
}

const HEADER = `${SIGNATURE} Do not edit.\n/* eslint-disable */\n`

/** A path from the current folder or the root. Anything else may be a package or an alias. */
function specifierOf(file: string, root: string): string {
  const [name, query] = splitQuery(file)
  const found = [path.resolve(name), path.resolve(root, name)].find((item) => fs.existsSync(item))
  if (!query.has('export')) query.set('export', '')
  return `${found ? normalizePath(found) : name}?${query}`
}

export async function print(command: PrintCommand, terminal: Terminal): Promise<number> {
  const { format, check, watch } = command
  const targets = targetsOf(command)
  const meant = format === 'json' && /\.(js|cjs|ts)$/.exec(targets[0]?.file ?? '')?.[1]
  if (meant) terminal.say(`warning: ${command.out} gets JSON. For a module, add --format ${meant}.`)
  const root = path.resolve(command.root ?? '')
  const loader = new SheetLoader<Printed>({
    root,
    open: () => openFromFlags({ ...command, watch: false }, terminal),
    async render(project, id) {
      const values = await project.evaluate(id)
      return {
        text: await WRITERS[format](values, project, id),
        isEmpty: Object.keys(values.data).length === 0,
        assetWarning: servedAssetIn(values.data, project.session.config),
      }
    },
  })
  // A config that is broken from the start ends the command, with one message for all the sheets.
  const viteRoot = await loader.project.use(async ({ project }) => project.session.config.root)
  const specifiers = new Map(targets.map(({ sheet }) => [sheet, specifierOf(sheet, viteRoot)]))
  const lastPrinted = new Map<string, Printed>()

  /** Returns whether the sheet's file is now, or with `--check` was already, as it should be. */
  async function printOne({ sheet, file, isSigned }: Target): Promise<boolean> {
    const printed = await loader.load(specifiers.get(sheet) ?? sheet)
    if (printed !== lastPrinted.get(sheet)) {
      const hint = sheet.includes('=') ? '' : ' For its variables, add ?export=variables.'
      if (printed.isEmpty) terminal.say(`warning: ${sheet} exports nothing.${hint}`)
      if (printed.assetWarning) terminal.say(`warning: ${sheet}: ${printed.assetWarning}`)
    }
    lastPrinted.set(sheet, printed)
    const text = (isSigned ? HEADER : '') + printed.text
    if (file === undefined) terminal.output(text)
    else if (check) {
      const current = readText(file)
      if (current !== undefined && normalize(current) === text) return true
      terminal.say(`${file} ${current === undefined ? 'is missing' : `differs from ${sheet}`}.`)
      return false
    } else {
      checkOverwrite(file, isSigned)
      if ((await writeIfChanged(path.resolve(file), text)) && watch) terminal.say(`Wrote ${file}.`)
    }
    return true
  }

  async function printAll(): Promise<number> {
    terminal.progress(
      `Compiling ${targets.length > 1 ? `${targets.length} sheets` : targets[0]?.sheet}`,
    )
    const outcomes = await Promise.all(
      targets.map((target) => printOne(target).catch((error: unknown) => terminal.fail(error))),
    )
    terminal.stopProgress()
    if (outcomes.includes(false)) terminal.say('To write them, run this command without --check.')
    return outcomes.every(Boolean) ? 0 : 1
  }

  if (!watch) return printAll().finally(() => loader.project.close())
  const run = async (): Promise<void> => void (await printAll())
  loader.keepFresh(run, (message) => terminal.say(`warning: ${message}`))()
  // The watchers do not hold the process.
  return new Promise(() => setInterval(() => {}, 2 ** 30))
}
