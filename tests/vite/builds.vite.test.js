import * as vite from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import styleExports from '../../src/index.js'
import { useBrowser } from '../support/browser.js'
import { Project } from '../support/project.js'

const open = useBrowser()
const sheets = {
  'a.scss': '$gap: 1px; .a { top: $gap } :export { gap: $gap }',
  'b.module.css': '.b { left: 0 } :export { gap: 2px }',
  'entry.js': `export { gap as a } from './a.scss?export'
    export { gap as b } from './b.module.css?export'
    export { gap as c } from './a.scss?export=variables'`,
}
const values = { a: '1px', b: '2px', c: '1px' }

test('an SSR build', async () => {
  expect(await (await new Project(sheets).build({ ssr: true })).exports()).toEqual(values)
})

test('a library, also one that only imports the sheet and claims no side effects', async () => {
  const project = new Project({
    ...sheets,
    'package.json': '{ "name": "lib", "type": "module", "sideEffects": false }',
  })
  const lib = { entry: 'entry.js', formats: ['es'] }
  expect(await (await project.build({ lib })).exports()).toEqual(values)
  project.write({
    'entry.js': 'import "./a.scss?export"\nimport "./b.module.css?export"\nexport const x = 1',
  })
  expect((await project.build({ lib })).css).toMatch(/top: 1px[^]*left: 0/)
})

test('dynamic import, import.meta.glob and url() under a relative base, in a browser', async () => {
  const project = new Project({
    'index.html': '<p class="a"></p><script type="module" src="./main.js"></script>',
    'main.js': `const name = 'b'
      const eager = import.meta.glob('./themes/*.css', { query: '?export', eager: true, import: 'default' })
      Promise.all([import('./a.scss?export'), import(\`./themes/\${name}.css?export\`), import('./c.module.css?export')]).then(
        async ([a, b, c]) => {
          const sizeOf = async (value) => (await (await fetch(/url\\((.*)\\)/.exec(value)[1])).text()).length
          const top = getComputedStyle(document.querySelector('.a')).top
          window.result = { eager, b: b.n, top, sizes: [await sizeOf(a.logo), await sizeOf(c.logo)] }
        })`,
    'a.scss': '.a { position: absolute; top: 7px } :export { logo: url(./logo.png); URL: x }',
    'c.module.css': ':export { logo: url(./logo.png) }',
    'themes/a.css': ':export { n: 1 }',
    'themes/b.css': ':export { n: 2 }',
    'logo.png': 'x'.repeat(9000),
  })
  const expected = {
    eager: { './themes/a.css': { n: '1' }, './themes/b.css': { n: '2' } },
    b: '2',
    top: '7px',
    sizes: [9000, 9000],
  }
  const resultAt = async (url) =>
    (await (await open(url)).waitForFunction(() => window.result)).jsonValue()
  expect(await resultAt(await project.listen())).toEqual(expected)

  await vite.build(await project.config({ base: './', build: { outDir: 'site/deep/folder' } }))
  const preview = await vite.preview(
    await project.config({ build: { outDir: 'site' }, preview: { host: '127.0.0.1', port: 0 } }),
  )
  onTestFinished(() => preview.close())
  expect(await resultAt(`${preview.resolvedUrls.local[0]}deep/folder/index.html`)).toEqual(expected)
})

test('build --watch follows partials, survives a broken edit, and forgets a removed block', async () => {
  const project = new Project({
    'a.scss': '@use "t"; @if t.$gap != 4px { :export { gap: t.$gap } }',
    'b.module.scss': '@use "t"; :export { gap: t.$gap }',
    'c.scss': '@use "u"; $gap: u.$gap;',
    '_t.scss': '$gap: 1px;',
    '_u.scss': '$gap: 1px;',
    'entry.js': `import a from './a.scss?export'
      import b from './b.module.scss?export'
      import c from './c.scss?export=variables'
      export default [a, b, c]`,
  })
  const lib = { entry: 'entry.js', formats: ['es'], fileName: () => 'out.js' }
  const watcher = await vite.build(await project.config({ build: { watch: {}, lib } }))
  onTestFinished(() => watcher.close())
  const events = []
  watcher.on('event', ({ code }) => events.push(code))
  const gaps = () => project.read('dist/out.js')?.match(/\dpx/g)?.join()
  const edit = async (files) => {
    await expect.poll(() => events.at(-1)).toMatch(/^(END|ERROR)$/)
    // A watcher takes a moment to cover the files of the run that just ended.
    await new Promise((resolve) => setTimeout(resolve, 300))
    events.length = 0
    project.write(files)
  }

  await expect.poll(gaps).toBe('1px,1px,1px')
  await edit({ '_t.scss': '$gap: 2px;' })
  await expect.poll(gaps).toBe('2px,2px,1px')
  await edit({ '_u.scss': '$gap: ;' })
  await expect.poll(() => events).toContain('ERROR')
  await edit({ '_u.scss': '$gap: 3px;' })
  await expect.poll(gaps).toBe('2px,2px,3px')
  await edit({ '_t.scss': '$gap: 4px;' })
  await expect.poll(gaps).toBe('4px,3px')
})

test('two projects in one process share no options and no aliases', async () => {
  const projects = ['1px', '2px'].map(
    (gap) =>
      new Project(
        { 'a.module.scss': '@use "@/t"; :export { gap: t.$gap }', 'src/_t.scss': `$gap: ${gap};` },
        {
          options: { additionalData: { own: gap } },
          config: (root) => ({ resolve: { alias: { '@': `${root}/src` } } }),
        },
      ),
  )
  const servers = await Promise.all(projects.map((project) => project.serve()))
  const modules = []
  for (const server of servers) modules.push(await server.ssrLoadModule('/a.module.scss?export'))
  expect(modules.map((module) => module.default)).toEqual([
    { gap: '1px', own: '1px' },
    { gap: '2px', own: '2px' },
  ])
})

test('one instance serves a client build and then an SSR build', async () => {
  const project = new Project(sheets)
  const plugins = styleExports()
  for (const ssr of [false, true]) {
    const rollupOptions = { input: project.path('entry.js'), preserveEntrySignatures: 'strict' }
    const { output } = await vite.build({
      ...(await project.config({ build: { ssr, write: false, rollupOptions } })),
      plugins,
    })
    expect(output[0].code).toMatch(/1px[^]*2px/)
  }
})
