import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Project } from '../support/project.js'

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
