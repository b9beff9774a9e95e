import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Project, viteMajor } from '../support/project.js'

const FILE = 'src/style-exports.d.ts'
const files = {
  'entry.js': 'export { default } from "./src/a.module.scss?export"',
  'src/a.module.scss': '@use "t"; .card { top: 0 } :export { gap: t.$gap; logo: url(./logo.png) }',
  'src/_t.scss': '$gap: 1px;',
  'src/other-page.ts': 'import b from "./b.css?export"\n// import "./c.css?export"',
  'src/b.css': ':export { other: 2px; logo: url(./logo.png) }',
  'src/c.css': ':export { third: 3px }',
  'src/logo.png': 'x'.repeat(9000),
}
const options = { dts: true, cssModule: { enableExportMerge: true } }

test('a build and the dev server write the same file, for pages that neither loaded too', async () => {
  const project = new Project(files, { options })
  await project.build()
  const built = project.read(FILE)
  expect(built).toMatch(/`1px` \*\/\n\s+readonly gap: string[^]*readonly other: string/)
  expect(built).not.toMatch(new RegExp(`third|__VITE|${project.root}`))

  const { ino } = fs.statSync(project.path(FILE))
  await project.build()
  expect(fs.statSync(project.path(FILE)).ino).toBe(ino)

  fs.rmSync(project.path(FILE))
  await project.serve()
  await expect.poll(() => project.read(FILE)).toBe(built)
})

test('the dev server follows sheets and imports, and keeps the types of a broken sheet', async () => {
  const project = new Project(files, { options })
  await project.listen()
  const types = () => expect.poll(() => project.read(FILE))
  await types().toContain('`1px`')
  await new Promise((resolve) => setTimeout(resolve, 300))
  project.write({ 'src/_t.scss': '$gap: 5px;' })
  await types().toContain('`5px`')
  project.write({ 'src/_t.scss': '$gap: ;', 'src/other-page.ts': 'import("./c.css?export")' })
  await types().toContain('third')
  expect([project.read(FILE).includes('`5px`'), project.read(FILE).includes('other')]).toEqual([
    true,
    false,
  ])
  fs.rmSync(project.path('src/other-page.ts'))
  await types().not.toContain('third')
})

test('a file that we did not generate is never overwritten', async () => {
  const project = new Project(
    { ...files, 'mine.d.ts': 'declare const mine: 1' },
    { options: { dts: 'mine.d.ts' } },
  )
  await expect(project.build()).rejects.toThrow(/mine\.d\.ts: .*not overwritten/)
  await project.serve()
  await expect.poll(() => project.warnings.join()).toMatch(/mine\.d\.ts: .*not overwritten/)
  expect(project.read('mine.d.ts')).toBe('declare const mine: 1')
})

test('without a src folder, the file is in the root', async () => {
  const project = new Project({ 'a.css': ':export { a: 1 }' }, { options })
  await project.loadInBuild()
  expect(project.read('style-exports.d.ts')).toContain('readonly a: string')
})

test('a dev server that starts on a broken sheet keeps its types, and updates the others', async () => {
  const project = new Project(files, { options })
  await project.build()
  project.write({ 'src/_t.scss': '$gap: $oops;', 'src/b.css': ':export { fresh: 1 }' })
  await project.serve()
  await expect.poll(() => project.read(FILE)).toContain('fresh')
  expect(project.read(FILE)).toMatch(/`1px` \*\/\n\s+readonly gap/)
  // Vite 5 uses sass-embedded's legacy API, which puts text of its own before a first line.
  const column = viteMajor === 5 ? '\\d+' : '7'
  expect(project.warnings.join()).toMatch(
    RegExp(`Types not updated.*_t\\.scss:1:${column}: .*Undefined variable`),
  )
})

test('a sheet outside the root and server.fs.allow is typed, and stays unserved', async () => {
  const sources = {
    'main.test.js': 'import "../common/t.scss?export"',
    '../common/t.scss': ':export { gap: 4px }',
  }
  const project = new Project(sources, { options })
  const url = await project.listen({ fs: { allow: [project.root] } })
  await expect.poll(() => project.read('style-exports.d.ts')).toContain('readonly gap')
  expect(await (await fetch(`${url}@@up/common/t_scss.export.js`)).text()).not.toContain('4px')
})

test('a CSS Module that nothing loads is typed with the classes that it imports', async () => {
  const sources = {
    'entry.js': 'export default 1',
    'a.test.js': 'import "./a.module.css?export"',
    'a.module.css': '@import "./base.css";',
    'base.css': '.far { top: 0 }',
  }
  const project = new Project(sources, { options })
  await project.build()
  expect(project.read('style-exports.d.ts')).toContain('far: string')
})

test.for(['postcss', 'lightningcss'])(
  'types change nothing in a build or in the dev graph: %s',
  async (transformer) => {
    const sources = {
      'entry.js': 'export default 1',
      'admin.test.js': 'import "./admin.module.css?export"',
      'admin.module.css':
        '.big-x { background: url(./draft.png); grid-area: side } :export { a: url(./draft.png); g { b: 1 } }',
      'draft.png': 'x'.repeat(9000),
    }
    const project = new Project(sources, { options, config: { css: { transformer } } })
    expect((await project.build()).files).toHaveLength(1)
    const types = project.read('style-exports.d.ts')
    expect(types).toContain('"big-x": string')

    // A sheet that the bundle loads gets the same types as one that it does not.
    project.write({ 'entry.js': sources['admin.test.js'] })
    await project.build()
    expect(project.read('style-exports.d.ts')).toBe(types)

    fs.rmSync(project.path('style-exports.d.ts'))
    const server = await project.serve()
    await expect.poll(() => project.read('style-exports.d.ts')).toBe(types)
    expect(server.moduleGraph.getModulesByFile(project.path('admin.module.css'))?.size ?? 0).toBe(0)
  },
)

test("Vite 8's bundled dev mode writes them and follows edits", async () => {
  const project = new Project(
    { ...files, 'index.html': '<script type="module" src="/entry.js"></script>' },
    { options, config: { experimental: { bundledDev: true } } },
  )
  await project.listen()
  await expect.poll(() => project.read(FILE)).toContain('`1px`')
  await new Promise((resolve) => setTimeout(resolve, 500))
  project.write({ 'src/_t.scss': '$gap: 5px;' })
  await expect.poll(() => project.read(FILE)).toContain('`5px`')
})

test('dot folders, Markdown, HTML and linked packages are searched, and generated folders are not', async () => {
  const names = ['press', 'md', 'mdx', 'html', 'fenced', 'nuxt', 'ignored']
  const from = (name) => `import data from '/${name}.css?export'`
  const project = new Project(
    {
      ...Object.fromEntries(names.map((name) => [`${name}.css`, `:export { ${name}: 1 }`])),
      'entry.js': 'export { default } from "@acme/ui/index.js"',
      '.gitignore': '.backup/\n',
      '.vitepress/theme/index.ts': from('press'),
      '.nuxt/a.js': from('nuxt'),
      '.backup/a.js': from('ignored'),
      'a.md': `# It's a page\n\n<script setup>\n${from('md')}\n</script>\n\n\`\`\`vue\n<script>${from('fenced')}</script>\n\`\`\``,
      'b.mdx': `${from('mdx')}\n\nDon't.\n\n~~~js\n\n${from('fenced')}\n~~~`,
      'c.html': `<script type="module">${from('html')}</script>`,
      '../ui/package.json': '{ "name": "@acme/ui", "type": "module" }',
      '../ui/index.js': 'export { default } from "./linked.css?export"',
      '../ui/linked.css': ':export { linked: 1 }',
    },
    { options },
  )
  fs.mkdirSync(project.path('node_modules/@acme'))
  fs.symlinkSync(project.path('../ui'), project.path('node_modules/@acme/ui'), 'junction')
  await project.build()
  const typed = project.read('style-exports.d.ts').match(/(?<=export const )\w+(?=: string)/g)
  expect([typed.sort(), project.warnings]).toEqual([['html', 'linked', 'md', 'mdx', 'press'], []])
})

test('a sheet that is loaded but not typed is named in a warning', async () => {
  const project = new Project(
    {
      'entry.js': 'import "../far/a.js"',
      '../far/a.js': 'import "./a.css?export"',
      '../far/a.css': ':export { a: 1 }',
    },
    { options },
  )
  const warning = /no exact types[^]*\.\.\/far\/a\.css, in \.\.\/far\/a\.js/
  await project.build()
  expect(project.warnings.splice(0).join()).toMatch(warning)
  await (await project.serve()).ssrLoadModule('/entry.js')
  await expect.poll(() => project.warnings.join()).toMatch(warning)
})
