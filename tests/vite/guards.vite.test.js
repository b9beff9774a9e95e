import fs from 'node:fs'
import * as vite from 'vite'
import { expect, test } from 'vitest'
import styleExports from '../../src/index.js'
import { Project, viteMajor } from '../support/project.js'

test.for(['valueOf', 'toString', 'constructor', 'a\\:hasOwnProperty'])(
  'a CSS Module may have the class %s',
  async (name) => {
    const key = name.replace('\\', '')
    const project = new Project(
      {
        'a.module.css': `.c, .${name} { top: 1px; --own: 1 } .b { composes: ${name.includes(':') ? 'c' : name} } :root { --ink: red }`,
        'typed.js': 'import "./a.module.css"',
      },
      { options: { dts: { folder: 'types' } } },
    )
    expect((await project.load('./a.module.css?export=tokens')).light).toEqual({ '--ink': 'red' })
    expect(project.read('types/a.module.css.d.ts')).toContain(key)
    expect(project.read('types/a.module.css.d.ts')).not.toContain(`${key}_`)
  },
)

test.for([
  ['not', undefined, '1px'],
  ['also', () => styleExports({ additionalData: { gap: '2px' } }), '2px'],
])('a worker gets the data where the plugin is %s in worker.plugins', async ([, plugins, gap]) => {
  const project = new Project(
    {
      'a.module.scss': '$gap: 1px; :export { gap: $gap }',
      'w.js': `import data from './a.module.scss?export&inline'
        import { gap } from './a.module.scss?export=variables'
        postMessage([data.gap, gap])`,
      'entry.js':
        'export const w = new Worker(new URL("./w.js", import.meta.url), { type: "module" })',
    },
    { config: { worker: { plugins } } },
  )
  const { files } = await project.build()
  let posted
  const code = project.read(`dist/${files.find((file) => /\bw-.*\.js$/.test(file))}`)
  new Function('postMessage', code)((values) => (posted = values))
  expect(posted).toEqual([gap, gap])
  expect(project.warnings.join()).not.toContain('listed twice')
})

test.for([
  ['a.scss?export', (module) => module.gap],
  ['a.module.scss?export', (module) => module.gap],
  ['a.module.scss?export&inline', (module) => module.gap],
  ['a.scss?export=variables', (module) => module.gap],
  ['a.module.scss?export=tokens', (module) => module.light['--gap']],
])('runnerImport reads %s', async ([name, gapOf], { skip }) => {
  skip(viteMajor === 5, 'Vite 5 has no runnerImport.')
  const sheet = '$gap: 1px + 1; .a { top: 0 } :root { --gap: #{$gap} } :export { gap: $gap }'
  const project = new Project({ 'a.scss': sheet, 'a.module.scss': sheet })
  const { module } = await vite.runnerImport(project.path(name), await project.config())
  expect(gapOf(module)).toBe('2px')
})

test('an escaped colon after & is part of a name, and no block', async () => {
  const project = new Project({
    'a.css': '.a { &\\:share { top: 0 } &\\:export b { left: 0 } } :export { gap: 1px }',
  })
  expect((await project.loadInBuild()).default).toEqual({ gap: '1px' })
  expect(project.css).toMatch(/top: 0[^]*left: 0/)
})

test('a parameter that nothing reads gets a warning, and those of tools get none', async () => {
  const project = new Project({ 'a.css': ':root { --ink: red }' })
  await project.load('./a.css?export=tokens&t=1&used')
  expect(project.warnings).toEqual([])
  await project.load('./a.css?export=tokens&colors=hex')
  expect(project.warnings.filter((text) => /"colors" in .* has no effect/.test(text))).toHaveLength(
    2,
  )
})

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

test.for([
  ['deleted and written again', 'tokens'],
  ['replaced by another folder', 'to*kens'],
])("the data and types follow a linked package's dist that is %s", async ([how, name]) => {
  const built = (folder, gap) => ({
    [`../${name}/${folder}/_gap.scss`]: `$gap: ${gap};`,
    [`../${name}/${folder}/t.scss`]: '@forward "gap"; @use "gap"; :root { --gap: #{gap.$gap} }',
  })
  const project = new Project(
    {
      ...built('dist', '1px'),
      [`../${name}/package.json`]:
        '{ "name": "tokens", "exports": { "./t.scss": "./dist/t.scss" } }',
      'entry.js': `import { customProperties } from 'tokens/t.scss?export'
        import { light } from 'tokens/t.scss?export=tokens'
        import { gap } from 'tokens/t.scss?export=variables'
        export default [customProperties['--gap'], light['--gap'], gap]`,
    },
    { options: { dts: true } },
  )
  const at = (folder) => project.path(`../${name}/${folder}`)
  fs.symlinkSync(at(''), project.path('node_modules/tokens'), 'junction')
  const server = await project.serve({ middlewareMode: true, ws: false })
  const seen = async () => [
    ...(await server.ssrLoadModule('/entry.js')).default,
    ...new Set(project.read('style-exports.d.ts')?.match(/\dpx/g)),
  ]
  await expect.poll(seen).toEqual(Array(4).fill('1px'))
  for (const gap of ['2px', '3px']) {
    await pause(300)
    if (how.startsWith('deleted')) {
      fs.rmSync(at('dist'), { recursive: true })
      await pause(500)
      project.write(built('dist', gap))
    } else {
      project.write(built('next', gap))
      fs.renameSync(at('dist'), at(`old-${gap}`))
      fs.renameSync(at('next'), at('dist'))
    }
    await expect.poll(seen).toEqual(Array(4).fill(gap))
  }
  await pause(300)
  project.write({ [`../${name}/dist/_gap.scss`]: '$gap: 4px;' })
  await expect.poll(seen).toEqual(Array(4).fill('4px'))
})
