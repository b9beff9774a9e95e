import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'

const repository = path.resolve(import.meta.dirname, '..')
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'style-exports-bench-')))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')

const rules = (sheet) =>
  lines(
    30,
    (index) => `.s${sheet}-${index} { margin: ${index}px; padding: 2px 4px; color: #123456 }`,
  )
const block = (keys) => `:export {\n${lines(keys, (index) => `  key${index}: ${index}px;`)}\n}`
const bulma = () =>
  fs.readFileSync(createRequire(import.meta.url).resolve('bulma/css/bulma.css'), 'utf8')

/** Each gives the text of its sheets, at a multiple of its size. */
export const WORKLOADS = {
  '300 sheets of 30 rules and 20 keys': (scale) =>
    Array.from({ length: 300 * scale }, (_, sheet) => `${rules(sheet)}\n${block(20)}`),
  'One sheet of 20,000 keys': (scale) => [block(20_000 * scale)],
  "Bulma's CSS with a block": (scale) => [
    // Each copy gets names of its own, so that the data grows with the text.
    lines(scale, (copy) => bulma().replaceAll('--bulma-', `--bulma${copy || ''}-`)) + block(20),
  ],
}

export const sheetsWithoutBlocks = () =>
  Array.from({ length: 300 }, (_, sheet) => `.s${sheet} { --gap: 1px }\n${rules(sheet)}`)

/** A temporary project that can import the repository's dependencies. */
export function createFolder(files) {
  const root = fs.mkdtempSync(`${scratch}/project-`)
  fs.symlinkSync(`${repository}/node_modules`, `${root}/node_modules`, 'junction')
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(`${root}/${name}`, text)
  return root
}

/** `plain.js` imports the sheets for their styles, and `export.js` uses all of their data too. */
export function createProject(sheets) {
  const each = (line) => lines(sheets.length, line)
  return createFolder({
    ...Object.fromEntries(sheets.map((css, index) => [`s${index}.css`, css])),
    'plain.js': each((index) => `import './s${index}.css'`),
    'export.js': `${each((index) => `import d${index} from './s${index}.css?export'`)}
      globalThis.data = [${each((index) => `d${index},`)}]`,
  })
}
