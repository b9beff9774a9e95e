import { expect, test } from 'vitest'
import { Folder, PACKAGE } from '../support/folder.js'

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
    'vite.config.js': `import plugin from '${PACKAGE}'
      export default { plugins: [plugin({ dts: true, cssModule: { enableExportMerge: true }, shouldTransform: (id) => id.endsWith('tokens.css') })], ${setting} }`,
    'a.test.js': `import { expect, test } from 'vitest'
      import { a, sharedData } from './a.module.scss?export'
      import { g } from './b.scss?export'
      import { cssText } from './b.scss?export&inline'
      import { n } from './b.scss?export=variables'
      import { b } from './b.scss?export=native'
      import { customProperties } from './tokens.css'
      test('values', () => {
        expect([typeof a, sharedData, g, n, b, customProperties]).toEqual(['string', { pad: '6px' }, { pad: '7px' }, 1, { top: 1 }, { '--a': '1' }])
        expect(cssText).toContain('top: 1px')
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
