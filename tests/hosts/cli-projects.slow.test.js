import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { Folder, PACKAGE } from '../support/folder.js'

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const config = (rest = '', options = '') =>
  `import plugin from '${PACKAGE}'\nexport default ({ mode }) => ({ plugins: [plugin(${options})], ${rest} })`

test('--mode chooses the mode, and --format cjs writes CommonJS', async () => {
  const folder = new Folder({
    'a.scss': ':export { gap: $g; __proto__ { a: 1 } }',
    'vite.config.js': config(
      `css: { preprocessorOptions: { scss: { additionalData: mode === 'wide' ? '$g: 9px;' : '$g: 1px;' } } }`,
    ),
  })
  const result = await folder.cli(
    'print',
    'a.scss',
    '--mode',
    'wide',
    '--format',
    'cjs',
    '--out',
    'a.cjs',
  )
  expect(result).toMatchObject({ status: 0, output: '' })
  const data = createRequire(import.meta.url)(folder.path('a.cjs'))
  expect(JSON.stringify(data)).toBe('{"gap":"9px","__proto__":{"a":"1"}}')
})

test.for([
  [['print', 'a.scss', '--out', 'out.json'], 'out.json'],
  [['types'], 'style-exports.d.ts'],
])('%j --watch follows a partial and the config, and outlives errors', async ([args, out]) => {
  const folder = new Folder({
    'main.js': 'import "./a.scss?export"',
    'a.scss': '@use "../far/t"; :export { gap: t.$g }',
    '../far/_t.scss': '$g: 1px;',
    'vite.config.js': config(),
  })
  const log = folder.startCli(...args, '--watch')
  const edit = (files) => pause(500).then(() => folder.write(files))
  const written = () => expect.poll(() => folder.read(out) ?? log())
  await written().toContain('1px')
  await edit({ '../far/_t.scss': '$g: 2px;' })
  await written().toContain('2px')
  await edit({ '../far/_t.scss': '$g: $oops;' })
  await expect.poll(log).toMatch(/error: .*Undefined variable/)
  expect(folder.read(out)).toContain('2px')
  await edit({ '../far/_t.scss': '$g: 3px;' })
  await written().toContain('3px')
  await edit({ 'vite.config.js': config('', '{ dst: 1 }') })
  await expect.poll(log).toContain('Unknown option "dst"')
  await edit({ 'vite.config.js': config('', '{ additionalData: { own: 1 } }') })
  await written().toContain('own')
})

test.for([
  ['postcss.config.cjs', 'module.exports ='],
  ['postcss.config.mjs', 'export default'],
])('--watch recovers from a first compile that failed, and follows %s', async ([name, start]) => {
  const postcss = (unit) =>
    `${start} { plugins: [{ postcssPlugin: 'a', Declaration(node) { node.value = node.value.replace('px', '${unit}') } }] }`
  const folder = new Folder({
    'a.scss': '@use "../far/t"; :export { gap: t.$g }',
    '../far/_t.scss': '@forward "u";',
    '../far/_u.scss': '$other: 1px;',
    [name]: postcss('em'),
  })
  const log = folder.startCli('print', 'a.scss', '--out', 'a.json', '--watch')
  const edit = (files) => pause(500).then(() => folder.write(files))
  const written = () => expect.poll(() => folder.read('a.json') ?? log())
  await expect.poll(log).toContain('Undefined variable')
  await edit({ '../far/_u.scss': '$g: 2px;' })
  await written().toContain('2em')
  await edit({ [name]: postcss('vw') })
  await written().toContain('2vw')
})

test('print follows resolve.tsconfigPaths, and is silent beside the React plugin', async () => {
  const folder = new Folder({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json':
      '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }',
    'src/main.ts': 'import "@/a.scss?export"',
    'src/a.scss': ':export { gap: 1px }',
    'vite.config.js': `import react from '@vitejs/plugin-react'\nimport plugin from '${PACKAGE}'
      export default { plugins: [react(), plugin()], resolve: { tsconfigPaths: true } }`,
  })
  expect(await folder.cli('print', '@/a.scss')).toMatchObject({
    status: 0,
    output: '{\n  "gap": "1px"\n}\n',
  })
})

test('types covers a sheet outside the root and server.fs.allow', async () => {
  const folder = new Folder({
    'main.js': 'import "../common/t.scss?export"',
    '../common/t.scss': ':export { gap: 4px }',
    'vite.config.js': config('server: { fs: { allow: ["."] } }'),
  })
  expect((await folder.cli('types')).status).toBe(0)
  expect(folder.read('style-exports.d.ts')).toContain('readonly gap')
})

test.for(['.storybook/main.ts', 'docs/.vitepress/config.mts', 'any.config.js'])(
  'with the plugin set in %s, the commands refuse and write nothing',
  async (name) => {
    const folder = new Folder({
      [name]: config(),
      'a.css': ':export { a: 1 }',
      'main.js': 'import "./a.css?export"',
    })
    expect(await folder.cli('types')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`set up in ${name}`),
    })
    expect(folder.read('style-exports.d.ts')).toBeUndefined()
    expect((await folder.cli('print', 'a.css', '--config', name)).status).toBe(0)
  },
)

test('a script that only imports a helper is no config', async () => {
  const folder = new Folder({
    'script.js': `import { parseValue } from '${PACKAGE}'`,
    'a.css': ':export { a: 1 }',
  })
  expect((await folder.cli('print', 'a.css')).status).toBe(0)
})
