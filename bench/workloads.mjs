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
const groups = (keys) =>
  lines(keys / 10, (group) => block(10).replace(':export', `:export g${group}`))
const bulma = () =>
  fs.readFileSync(createRequire(import.meta.url).resolve('bulma/css/bulma.css'), 'utf8')

/** Each gives the text of its sheets, at a multiple of its size. */
export const WORKLOADS = {
  '300 sheets of 30 rules and 20 keys, in groups of ten': (scale) =>
    Array.from({ length: 300 * scale }, (_, sheet) => `${rules(sheet)}\n${groups(20)}`),
  '300 sheets of 30 rules and 20 keys, flat': (scale) =>
    Array.from({ length: 300 * scale }, (_, sheet) => `${rules(sheet)}\n${block(20)}`),
  '20,000 keys, in groups of ten': (scale) => [groups(20_000 * scale)],
  '20,000 keys, flat': (scale) => [block(20_000 * scale)],
  "Bulma's CSS with a block": (scale) => [
    // Each copy gets names of its own, so that the data grows with the text.
    lines(scale, (copy) => bulma().replaceAll('--bulma-', `--bulma${copy || ''}-`)) + block(20),
  ],
}

export const sheetsWithoutBlocks = () =>
  Array.from({ length: 300 }, (_, sheet) => `.s${sheet} { --gap: 1px }\n${rules(sheet)}`)

/** Component styles with variables, nesting, a loop and a block of 20 keys. */
export const scssSheets = () =>
  Array.from(
    { length: 100 },
    (_, sheet) => `$gap: ${sheet + 1}px; $ink: #336699;
      @for $i from 1 through 15 {
        .s${sheet}-#{$i} { margin: $gap * $i; user-select: none; &:hover { color: rgba($ink, $i * 0.05) } }
      }
      :export { ${lines(10, (key) => `key${key}: $gap * ${key};`)} group { ${lines(10, (key) => `ink${key}: $ink;`)} } }`,
  )

export const bootstrapWithBlock = `@import "bootstrap/scss/bootstrap";
  :export { primary: $primary; @each $name, $width in $grid-breakpoints { #{$name}: $width } }`

/** A temporary project that can import the repository's dependencies, and the built package. */
export function createFolder(files, sass = 'sass-embedded') {
  const parent = fs.mkdtempSync(`${scratch}/project-`)
  const root = `${parent}/app`
  const link = (target, name) => fs.symlinkSync(target, `${root}/node_modules/${name}`, 'junction')
  fs.mkdirSync(`${root}/node_modules`, { recursive: true })
  fs.symlinkSync(`${repository}/node_modules`, `${parent}/node_modules`, 'junction')
  link(repository, 'vite-plugin-style-exports')
  link(`${repository}/node_modules/vite`, 'vite')
  // Vite prefers whatever the root has under this name.
  link(`${repository}/node_modules/${sass}`, 'sass-embedded')
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(`${root}/${name}`), { recursive: true })
    fs.writeFileSync(`${root}/${name}`, text)
  }
  return root
}

/** `plain.js` imports the sheets for their styles, and `export.js` uses all of their data too. */
export function createProject(sheets, { extension = 'css', files, sass } = {}) {
  const each = (line) => lines(sheets.length, line)
  const using = (
    query,
  ) => `${each((index) => `import d${index} from './s${index}.${extension}${query}'`)}
    globalThis.data = [${each((index) => `d${index},`)}]`
  const sources = {
    ...Object.fromEntries(sheets.map((css, index) => [`s${index}.${extension}`, css])),
    // Vite drops a CSS Module whose names nobody uses.
    'plain.js': extension.startsWith('module')
      ? using('')
      : each((index) => `import './s${index}.${extension}'`),
    'export.js': using('?export'),
  }
  return createFolder({ ...sources, ...files }, sass)
}

const PARTS = 'header body footer title icon label action list item badge'.split(' ')

function componentSheet(extension, index) {
  const body = (gap) =>
    `{\n  display: flex;\n  margin: ${gap};\n  padding: 2px 4px;\n  color: #123456;\n}`
  if (extension === 'css') {
    const parts = PARTS.map(
      (part) => `.root-${part} ${body(`${index}px`)}\n.root-${part}:hover { opacity: 0.5 }`,
    )
    return `.root ${body(0)}\n${parts.join('\n')}`
  }
  const parts = PARTS.map(
    (part) => `&-${part} ${body('t.$gap * 2')}\n&-${part}:hover { @include t.faded }`,
  )
  // The text of such a sheet does not tell where its names come from.
  const loop = index % 10 === 0 ? '@for $n from 1 through 4 { .span-#{$n} { flex: $n } }' : ''
  return `@use "../tokens" as t;\n.root {\n  top: ${index}px;\n${parts.join('\n')}\n}\n${loop}`
}

/** An app with a folder for each of 500 components, each with a CSS Module of the same name. */
export function componentFolders(extension) {
  const files = {
    'src/_tokens.scss': '$gap: 4px;\n@mixin faded { opacity: 0.5 }',
    'src/main.ts': `${lines(500, (index) => `import { render as c${index} } from './c${index}/index'`)}
      Object.assign(globalThis, { all: [${lines(500, (index) => `c${index},`)}] })`,
  }
  for (let index = 0; index < 500; index++) {
    const markup = PARTS.map((part) => `<div class="\${s['root-${part}']}">\${props.${part}}</div>`)
    files[`src/c${index}/styles.module.${extension}`] = componentSheet(extension, index)
    files[`src/c${index}/index.ts`] = `import s from './styles.module.${extension}'
      export const render = (props: Record<string, string>): string => \`${markup.join('\n')}\``
  }
  return files
}
