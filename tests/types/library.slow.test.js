import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Folder, PACKAGE } from '../support/folder.js'

// Here the declarations are written out. share-tokens.slow.test.js takes those of the real tools.

const filesIn = (folder) =>
  Object.fromEntries(
    fs
      .readdirSync(folder.path('dist'), { recursive: true })
      .filter((name) => /\.d\.[cm]?ts$/.test(name))
      .map((name) => [name, folder.read(`dist/${name}`)]),
  )

const LIBRARY = {
  'vite.config.js': `import plugin from '${PACKAGE}'
    export default { plugins: [plugin()], resolve: { alias: { '@': import.meta.dirname + '/src' } } }`,
  'src/index.ts': "export * from '@/_t.scss?export=variables'\nexport * from './a/a.js'",
  'src/_t.scss': '/// Between cards.\n$gap: 1px;',
  'src/a/a.ts': "import s from './s.module.css'",
  'src/a/s.module.css': '.a { top: 0 }',
  'src/b/a.ts': "import s from './s.module.css'",
  'src/b/s.module.css': '.b { top: 0 }',
  'src/styles.ts': "import './b/s.module.css'",
  'demo/index.ts': "export * from './_t.scss?export=variables'",
  'demo/_t.scss': '$other: 1;',
}

test('each form of import gets exact types, a second run changes nothing, and a third follows an edit', async () => {
  const folder = new Folder({
    ...LIBRARY,
    'dist/index.d.ts': `/// <reference types="${PACKAGE}/client" />
export * from '@/_t.scss?export=variables';
export { default as text } from './_t.scss?inline';
export declare const lazy: Promise<typeof import("./a/s.module.css?export=native")>;
/** As in: import s from './absent.css' */
export declare const name: './absent.css?export';
export { color } from './theme.css';`,
    'dist/theme.css.d.ts': 'export declare const color: string;',
    'dist/a/a.d.mts': "import s from './s.module.css';\nexport type A = keyof typeof s;",
    'dist/b/a.d.cts':
      "import s = require('./s.module.css');\nexport type B = keyof typeof s.default;",
    'dist/styles.d.ts': "import './b/s.module.css';\ndeclare const hidden: 1;",
    'use.ts': `import { gap, lazy, text } from './dist/index.js'
      import type { A } from './dist/a/a.mjs'
      import type { B } from './dist/b/a.cjs'
      import './dist/styles.js'
      export const all: [string, string, A, B, number] = [gap, text, 'a', 'b', (await lazy).a.top]
      // @ts-expect-error
      export const wrong: A = 'b'
      // @ts-expect-error
      hidden`,
  })
  const run = () => folder.cli('types', '--library', 'dist')
  expect(await run()).toMatchObject({ status: 0 })
  const first = filesIn(folder)
  expect(Object.values(first).join()).toContain('Between cards.')
  expect(await run()).toMatchObject({ status: 0, stderr: 'dist is up to date.\n' })
  expect(filesIn(folder)).toEqual(first)

  folder.write({
    'src/_t.scss': '$gap: 1px; $added: 2px;',
    'dist/b/a.d.cts': "export type B = 'b';",
  })
  await run()
  expect(Object.values(filesIn(folder)).join()).toContain('const added')
  expect(fs.readdirSync(folder.path('dist/b'))).toEqual(['a.d.cts'])

  fs.unlinkSync(folder.path(`node_modules/${PACKAGE}`))
  const flags = [
    '--strict',
    '--noEmit',
    '--module',
    'preserve',
    '--target',
    'es2022',
    '--types',
    'node',
  ]
  expect(await folder.tool('typescript/bin/tsc', ...flags, 'use.ts')).toMatchObject({
    status: 0,
    output: '',
  })
})

test.for([
  [
    'is gone',
    { 'dist/a/a.d.ts': "\nexport * from './gone.css?export';" },
    /a\.d\.ts:2:1: Cannot find the sheet behind "\.\/gone\.css\?export"/,
  ],
  [
    'may be one of two',
    { 'dist/all.d.ts': "import s from './s.module.css';" },
    /may mean \.\/src\/a\/s\.module\.css or \.\/src\/b\//,
  ],
  [
    'is broken',
    { 'dist/a/a.d.ts': "import s from './s.module.css';", 'src/a/s.module.css': '.a {' },
    /s\.module\.css:1/,
  ],
  [
    'had general types',
    { 'dist/a/a.d.ts': 'export declare const a: CSSPropertiesExportedData;' },
    /Set dts: true/,
  ],
])('a sheet that %s is an error, and the folder stays as it was', async ([, files, message]) => {
  const folder = new Folder({
    ...LIBRARY,
    'dist/index.d.ts': "export * from '@/_t.scss?export=variables';",
    ...files,
  })
  const before = filesIn(folder)
  expect(await folder.cli('types', '--library', 'dist')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  })
  expect(filesIn(folder)).toEqual(before)
})

test.for([
  ['.', /holds the project itself/],
  ['absent', /has no \.d\.ts file/],
])('--library %s is refused', async ([name, message]) => {
  const result = await new Folder().cli('types', '--library', name)
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
})
