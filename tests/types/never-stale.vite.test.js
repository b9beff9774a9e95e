import fs from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { Project } from '../support/project.js'

const FILES = {
  'entry.js': 'export { default } from "./a.module.scss"\nimport "./b.css?export"',
  'a.module.scss': '@use "part";\n.card { top: 0 }',
  '_part.scss': '.far { top: 0 }',
  'b.css': ':export { gap: 1px }',
}

test.for(['types', '../types'])(
  'the dev server restores what was edited or deleted in %s',
  async (folder) => {
    const project = new Project(FILES, { options: { dts: { folder } } })
    const declaration = `${folder}/a.module.scss.d.ts`
    const all = () =>
      ['style-exports.d.ts', declaration, `${declaration}.map`].map((name) => project.read(name))
    await project.listen()
    await expect.poll(() => project.read('style-exports.d.ts.map')).toBeDefined()
    const written = all()
    const rename = () => project.write({ [declaration]: written[1].replaceAll('card', 'box') })
    for (const change of [
      rename,
      () => project.write({ 'style-exports.d.ts': '' }),
      () => fs.rmSync(project.path(folder), { recursive: true }),
      rename,
    ]) {
      await pause(300)
      change()
      await expect.poll(all).toEqual(written)
    }
  },
)

test('a file that another program keeps changing is not restored without end', async () => {
  const project = new Project(FILES, { options: { dts: true } })
  await project.listen()
  await expect.poll(() => project.read('style-exports.d.ts')).toContain('gap')
  const other = project.read('style-exports.d.ts').replaceAll('gap', 'other')
  const overwrite = () => (project.write({ 'style-exports.d.ts': other }), project.warnings.join())
  await expect.poll(overwrite, { interval: 150 }).toContain('Another program keeps changing')
  await pause(200)
  overwrite()
  await pause(300)
  expect(project.read('style-exports.d.ts')).toBe(other)
})

test('saving a script looks at no sheet, unless its imports change, in a linked package too', async () => {
  const resolved = []
  const counter = { name: 'counter', enforce: 'pre', resolveId: (id) => void resolved.push(id) }
  const project = new Project(
    {
      ...FILES,
      'other.js': 'import "ui/index.js"',
      '../ui/package.json': '{ "name": "ui" }',
      '../ui/index.js': '',
      '../ui/c.css': ':export { linked: 1 }',
    },
    { options: { dts: { folder: 'types' } }, config: { plugins: [counter] } },
  )
  fs.symlinkSync(project.path('../ui'), project.path('node_modules/ui'), 'junction')
  await project.listen()
  await expect.poll(() => project.read('style-exports.d.ts.map')).toBeDefined()
  await pause(400)
  resolved.length = 0
  project.write({ 'entry.js': `${FILES['entry.js']}\nimport "vue"`, 'New.js': 'export {}' })
  await pause(400)
  expect(resolved).toEqual([])
  project.write({ '../ui/index.js': 'import "./c.css?export"' })
  await expect.poll(() => project.read('style-exports.d.ts')).toContain('linked')
})

test('a build skips a declaration only while all that it is made from is the same', async () => {
  let compiles = 0
  const additionalData = (source) => (compiles++, source)
  const counted = { css: { preprocessorOptions: { scss: { additionalData } } } }
  const project = new Project(FILES, { options: { dts: { folder: 'types' } }, config: counted })
  const files = ['types/a.module.scss.d.ts', 'types/a.module.scss.d.ts.map']
  const build = async () => {
    compiles = 0
    await project.build()
    return files.map((name) => project.read(name))
  }
  const seen = [await build()]
  const fromCold = compiles
  expect(await build()).toEqual(seen[0])
  expect(compiles).toBeLessThan(fromCold)

  project.write({ [files[0]]: seen[0][0].replace('card', 'box') })
  expect(await build()).toEqual(seen[0])
  for (const change of [
    () => project.write({ '_part.scss': `\n${FILES['_part.scss']}` }),
    () => project.write({ '_part.scss': `/// Far away.\n${FILES['_part.scss']}` }),
    () => project.write({ 'a.module.scss': '@use "part";\n\n.card { top: 0 }' }),
    () => (counted.css.modules = { localsConvention: (name) => `the_${name}` }),
  ]) {
    change()
    const built = await build()
    expect(seen).not.toContainEqual(built)
    seen.push(built)
  }
})

test('a file that the build does not use is a warning at most', async () => {
  const project = new Project(
    {
      ...FILES,
      'examples/demo/main.js': 'import "./t.scss?export"',
      'examples/other.js': 'import "../b.css?export=newer"',
      'examples/demo/t.scss': '@use "@demo/base";',
      'huge.js': `export default "${'a\\n'.repeat(5e6)}"\nimport "./b.css?export"`,
      'data.js': `import "./c.css?export"\nexport default "${'a\\n'.repeat(5e6)}"`,
      'c.css': ':export { early: 1 }',
    },
    { options: { dts: true } },
  )
  await project.build()
  expect(project.read('style-exports.d.ts')).toMatch(/gap[^]*early/)
  expect(project.warnings.filter((text) => text.startsWith('[style-exports]'))).toEqual([
    expect.stringMatching(/huge\.js get no types\. It is too large/),
    expect.stringMatching(/Types not updated.*Unknown kind/),
    expect.stringMatching(/Types not updated.*t\.scss:1/),
  ])
})
