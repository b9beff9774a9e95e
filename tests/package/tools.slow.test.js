import { expect, test } from 'vitest'
import { commitAll, Folder, PACKAGE } from '../support/folder.js'

test.for([
  '',
  'test: { css: false }',
  'test: { css: true }',
  'test: { css: { include: /other/ } }',
])('Vitest sees the values with { %s }', async (setting) => {
  const folder = new Folder({
    'a.module.scss': '.a { top: 0 } :export { pad: 6px }',
    'b.scss': '$n: 1; .b { top: $n * 1px } :export { g { pad: 7px } }',
    'tokens.css': ':root { --a: 1 }',
    'app.css': '@theme { --color-ink: #123 }',
    'vite.config.js': `import plugin from '${PACKAGE}'
      export default { plugins: [plugin({ dts: true, cssModule: { enableExportMerge: true }, shouldTransform: (id) => id.endsWith('tokens.css') })], ${setting} }`,
    'a.test.js': `import { expect, test } from 'vitest'
      import { a, sharedData } from './a.module.scss?export'
      import plain from './a.module.scss'
      import { g } from './b.scss?export'
      import { cssText } from './b.scss?export&inline'
      import { n } from './b.scss?export=variables'
      import { b } from './b.scss?export=native'
      import { customProperties } from './tokens.css'
      import { color } from './app.css?export=theme'
      test('values', () => {
        expect(a).toMatch(/^_a_/)
        expect([a, sharedData, g, n, b, customProperties]).toEqual([plain.a, { pad: '6px' }, { pad: '7px' }, 1, { top: 1 }, { '--a': '1' }])
        expect([cssText, color]).toEqual([expect.stringContaining('top: 1px'), { ink: '#123' }])
      })`,
  })
  const { status, output } = await folder.tool('vitest/vitest.mjs', 'run')
  expect([status, output]).toEqual([0, expect.stringContaining('1 passed')])
  expect(folder.read('style-exports.d.ts')).toBeUndefined()
})

test('Vitest sees the data of sheets that its config excludes', async () => {
  const folder = new Folder({
    'a.scss': '.a { top: 1px } :export { pad: 6px }',
    'b.module.css': ':export { pad: 7px }',
    'vite.config.js': `import plugin from '${PACKAGE}'
      export default { plugins: [plugin()], test: { css: { exclude: /./ } } }`,
    'a.test.js': `import { expect, test } from 'vitest'
      import a from './a.scss?export'
      import native from './a.scss?export=native'
      import b from './b.module.css?export'
      test('values', () => expect([a.pad, native.a.top, b.pad]).toEqual(['6px', 1, '7px']))`,
  })
  const { status, output } = await folder.tool('vitest/vitest.mjs', 'run')
  expect([status, output]).toEqual([0, expect.stringContaining('1 passed')])
})

test('a SvelteKit app builds, with the values in its prerendered page', async () => {
  const folder = new Folder({
    'svelte.config.js': `import adapter from '@sveltejs/adapter-static'
      import { vitePreprocess } from '@sveltejs/vite-plugin-svelte'
      export default { preprocess: vitePreprocess(), kit: { adapter: adapter() } }`,
    'vite.config.js': `import { sveltekit } from '@sveltejs/kit/vite'
      import plugin from '${PACKAGE}'
      export default { plugins: [sveltekit(), plugin({ dts: true })] }`,
    'src/app.html':
      '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
    'src/lib/theme.scss': '$columns: 12; .themed { color: teal } :export { ink: teal }',
    'src/lib/Card.svelte':
      '<p>x</p><style lang="scss">$w: 18rem; p { width: $w } :export { width: $w }</style>',
    'src/routes/+layout.js': 'export const prerender = true',
    'src/routes/+page.svelte': `<script>
        import Card from '$lib/Card.svelte'
        import { width } from '$lib/Card.svelte?export'
        import { ink } from '$lib/theme.scss?export'
        import { columns } from '$lib/theme.scss?export=variables'
      </script>
      <h1>{ink} {columns} {width}</h1><Card />`,
  })
  const { status, output } = await folder.tool('vite/bin/vite.js', 'build')
  expect(status, output).toBe(0)
  const html = folder.read('build/index.html')
  const css = [...html.matchAll(/href="\.?\/([^"]+\.css)"/g)]
    .map(([, name]) => folder.read(`build/${name}`))
    .join('')
  expect(html).toContain('teal 12 18rem')
  expect([css.includes('.themed'), css.includes('18rem'), css.includes(':export')]).toEqual([
    true,
    true,
    false,
  ])
  expect(await folder.cli('types', '--check')).toMatchObject({ status: 0 })
  expect(folder.read('src/style-exports.d.ts')).toContain(
    'declare module "$lib/Card.svelte?export"',
  )
})

test('the process ends by itself after a build with sass-embedded', async () => {
  const folder = new Folder({
    'a.module.scss': '$n: 1; :export { n: $n }',
    'entry.js':
      'export * as a from "./a.module.scss?export"\nexport * as b from "./a.module.scss?export=variables"',
    'build.js': `import { build } from 'vite'
      import plugin from '${PACKAGE}'
      await build({ plugins: [plugin()], logLevel: 'warn', build: { lib: { entry: 'entry.js', formats: ['es'] } } })`,
  })
  expect(await folder.node('build.js')).toMatchObject({ status: 0, output: '' })
})

test("Vitest sees another plugin's change, as dev does", async () => {
  const folder = new Folder({
    'a.css': ':root { --brand: BRAND }',
    'vite.config.js': `import plugin from '${PACKAGE}'
      const brand = { name: 'brand', enforce: 'pre', transform: (code, id) => (id.endsWith('a.css') ? code.replace('BRAND', 'red') : null) }
      export default { plugins: [plugin(), brand] }`,
    'a.test.js': `import { expect, test } from 'vitest'
      import { customProperties } from './a.css?export'
      test('brand', () => expect(customProperties['--brand']).toBe('red'))`,
  })
  const { status, output } = await folder.tool('vitest/vitest.mjs', 'run')
  expect([status, output]).toEqual([0, expect.stringContaining('1 passed')])
})

test('vitest related and --changed find the tests of a sheet, through partials too', async () => {
  const testOf = (from) => `import { test } from 'vitest'\nimport '${from}'\ntest('it', () => {})`
  const folder = new Folder({
    'a.scss': '@use "t"; :export { gap: t.$g }',
    'b.scss': '@forward "u";',
    '_t.scss': '$g: 1px;',
    '_u.scss': '$g: 1px;',
    'b.js': 'import "./b.scss?export=variables"',
    'a.test.js': testOf('./a.scss?export'),
    'b.test.js': testOf('./b.js'),
    '.gitignore': 'node_modules',
    'vite.config.js': `import plugin from '${PACKAGE}'\nexport default { plugins: [plugin()] }`,
  })
  const ran = async (...args) => {
    const { output } = await folder.tool(
      'vitest/vitest.mjs',
      ...args,
      '--run',
      '--reporter=verbose',
    )
    return output.match(/\w\.test\.js/g)
  }
  expect(await ran('related', 'a.scss')).toEqual(['a.test.js'])
  expect(await ran('related', '_t.scss')).toEqual(['a.test.js'])
  await commitAll(folder.root)
  folder.write({ '_u.scss': '$g: 2px;' })
  expect(await ran('--changed')).toEqual(['b.test.js'])
})

test("a builder's environments still share other plugins", async () => {
  const folder = new Folder({
    'a.css': ':export { a: 1 }',
    'main.js': 'import a from "./a.css?export"; console.log(a)',
    'vite.config.js': `import plugin from '${PACKAGE}'
      const names = []
      const seen = { name: 'seen', enforce: 'pre', buildStart() { names.push(this.environment.name); console.log(names.join()) } }
      const build = (outDir) => ({ build: { outDir, rollupOptions: { input: 'main.js' } } })
      export default { builder: { sharedPlugins: true }, plugins: [plugin(), seen], environments: { client: build('a'), ssr: build('b') } }`,
  })
  expect((await folder.tool('vite/bin/vite.js', 'build')).output).toContain('client,ssr')
})
