import path from 'node:path'
import { normalizePath } from 'vite'
import { checkProject } from '../../types/unused/run-checks.js'
import type { Located } from '../../types/unused/run-checks.js'
import type { CheckedProject } from '../../types/unused/checked-project.js'
import { mapSheet } from '../../vite/errors/locate.js'
import { ViteReader } from '../../vite/types/vite-reader.js'
import type { HeadlessProject } from '../headless/project.js'
import type { Command } from './arguments.js'
import { withProject } from './with-project.js'
import type { Terminal } from './terminal.js'

function checked({ session, context }: HeadlessProject): CheckedProject {
  const { config, options, configured, compilers } = session
  const reader = new ViteReader(session, context, false)
  const { scopeBehaviour, globalModulePaths = [], generateScopedName } = configured.cssModules || {}
  const pattern = configured.usesLightningCss
    ? (config.css.lightningcss?.cssModules as { pattern?: string } | undefined)?.pattern
    : generateScopedName
  // With no hash in it, a class's name can be written in markup, or in another sheet.
  const isHashed = typeof pattern !== 'string' || pattern.includes('hash')
  const preprocessors = Object.values(config.css.preprocessorOptions ?? {}) as Array<
    { additionalData?: unknown } | undefined
  >
  return {
    root: config.root,
    options,
    outputFolders: ['dist', config.build.outDir].map((name) =>
      normalizePath(path.resolve(config.root, name)),
    ),
    publicFolder: config.publicDir,
    additionalData: preprocessors.map((each) => each?.additionalData ?? '').join(''),
    isScoped: (file) =>
      configured.cssModules !== false &&
      isHashed &&
      scopeBehaviour !== 'global' &&
      !globalModulePaths.some((paths) => file.search(paths) >= 0),
    resolve: (found) => reader.resolve(found),
    resolveSheet: (specifier, importer) => compilers.resolveSheet(specifier, importer),
    compile: async (file) => (await mapSheet(session, file)).roots,
  }
}

const lineOf = ({ file, line, column, message }: Located): string =>
  `${normalizePath(path.relative('', file))}:${line}:${column} ${message}`

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

export function check(
  command: Extract<Command, { name: 'check' }>,
  terminal: Terminal,
): Promise<number> {
  return withProject(command, terminal, async (project) => {
    terminal.progress('Reading sources and sheets')
    const { findings, notes, sheetCount } = await checkProject(checked(project))
    terminal.output(findings.map((finding) => `${lineOf(finding)}\n`).join(''))
    for (const note of notes) terminal.say(`note: ${lineOf(note)}`)
    const remedy =
      findings.length > 0 ? ' To keep one, put /* style-exports-ignore */ above its line.' : ''
    terminal.say(
      `${counted(findings.length, 'finding')} in ${counted(sheetCount, 'sheet')}.${remedy}`,
    )
    return findings.length > 0 ? 1 : 0
  })
}
