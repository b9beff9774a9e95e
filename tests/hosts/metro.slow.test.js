import fs from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { installFixture, SLOW } from '../support/fixture.js'
import { freePort, PACKAGE } from '../support/folder.js'
import { BASES, metroApp } from '../support/metro-app.js'

beforeAll(() => installFixture('native'), SLOW)

const LANGUAGES = {
  'a.css': '@import "./b.css"; .a { top: var(--b) }',
  'b.css': ':root { --b: 1px } @media android { :root { --b: 2px } }',
  'a.scss': '$gap: 3px; :export { gap: $gap }',
  'a.sass': '$gap: 4px\n',
  'a.less': '@gap: 5px; .a { top: @gap }',
  'a.styl': 'gap = 6px\n',
  'tw.css': '@import "tailwindcss"; @theme { --color-brand: #37f }',
  'platform.ios.js': 'export default "ios"',
  'platform.android.js': 'export default "android"',
  'index.js': `import { resolveStyle } from '${PACKAGE}/native'
    import platform from './platform'
    import { nativeSheet } from './a.css?export=native'
    import scss from './a.scss?export'
    import sass from './a.sass?export=variables'
    import less from './a.less?export=native'
    import { gap } from './a.styl?export=variables'
    import { nativeSheet as tw } from './tw.css?export=native'
    import { color } from './tw.css?export=theme'
    import { dark } from './a.css?export=tokens'
    print([resolveStyle(nativeSheet, 'a', { platform }).top, dark['--b'], scss.gap, sass.gap, less.a.top, gap,
      resolveStyle(tw, 'mt-2 bg-brand fixed', { platform }), color.brand])`,
}

test.for(Object.keys(BASES))(
  "with %s's config, every language and Tailwind bundle for iOS and Android",
  { timeout: SLOW },
  async (base) => {
    const app = metroApp(LANGUAGES, { base })
    const rest = ['1px', '3px', '4px', 5, '6px', { marginTop: 8, backgroundColor: '#37f' }, '#37f']
    expect(await app.bundled('ios')).toEqual([1, ...rest])
    expect(await app.bundled('android')).toEqual([2, ...rest])
  },
)

const WITH_PARTIAL = {
  'a.scss': '@use "t";\n.a { top: t.$gap }',
  '_t.scss': '$gap: 1px;',
  'index.js': `import { a } from './a.scss?export=native'\nprint(a.top)`,
}

test(
  'a new build sees an edit past the cache, and fails at its line',
  { timeout: SLOW },
  async () => {
    const app = metroApp(WITH_PARTIAL)
    expect(await app.bundled()).toBe(1)
    app.write({ '_t.scss': '$gap: 2px;' })
    expect(await app.bundled()).toBe(2)
    app.write({ '_t.scss': '\n\n$gap: $missing;' })
    expect(await app.build()).toMatchObject({
      status: 1,
      output: expect.stringMatching(/_t\.scss:3:\d+[^]*Undefined variable/),
    })
  },
)

test('a release bundle is compiled in the mode production', { timeout: SLOW }, async () => {
  const app = metroApp({
    'a.scss': ':export { mode: $mode }',
    'index.js': `import { mode } from './a.scss?export'\nprint(mode)`,
    'vite.config.mjs': `export default ({ mode }) => ({ css: { preprocessorOptions: { scss: { additionalData: '$mode: ' + mode + ';' } } } })`,
  })
  for (const mode of ['production', 'development']) {
    app.env.NODE_ENV = mode
    expect(await app.bundled()).toBe(mode)
  }
})

/** Starts Metro. Gives a function to expect what its bundle prints. */
async function serve(app) {
  const port = await freePort()
  app.start('metro', 'serve', '--host', '127.0.0.1', '--port', `${port}`)
  const served = async () => {
    const response = await fetch(`http://127.0.0.1:${port}/index.bundle?platform=ios&dev=true`)
    return response.ok ? app.runBundle(await response.text()) : response.text()
  }
  return () => expect.poll(served, { timeout: 90_000, interval: 300 })
}

test('a running Metro follows edits, errors and new imports', { timeout: SLOW }, async () => {
  const app = metroApp(WITH_PARTIAL)
  const soon = await serve(app)
  await soon().toBe(1)
  app.write({ '_t.scss': '$gap: 2px;' })
  await soon().toBe(2)
  app.write({ '_t.scss': '\n$gap: $missing;' })
  await soon().toMatch(/_t\.scss:2:/)
  app.write({ '_t.scss': '$gap: 3px;' })
  await soon().toBe(3)
  app.write({ 'b.less': '@n: 4;' })
  app.write({ 'index.js': `import { n } from './b.less?export=variables'\nprint(n)` })
  await soon().toBe(4)
})

test('it follows a folder that is replaced, as by git switch', { timeout: SLOW }, async () => {
  const setGap = (gap) => app.write({ 'ui/parts/_t.scss': `$gap: ${gap}px;` })
  const app = metroApp({ ...WITH_PARTIAL, 'a.scss': '@use "ui/parts/t";\n.a { top: t.$gap }' })
  setGap(1)
  const soon = await serve(app)
  await soon().toBe(1)
  fs.rmSync(app.path('ui'), { recursive: true })
  setGap(2)
  await soon().toBe(2)
  setGap(3)
  await soon().toBe(3)
  fs.rmSync(app.path('ui'), { recursive: true })
  await soon().toMatch(/a\.scss:1:/)
  setGap(4)
  await soon().toBe(4)
  fs.renameSync(app.path('ui/parts'), app.path('ui/old'))
  setGap(5)
  await soon().toBe(5)
})

test(
  'it sees an edit during the first compile, and does not wait for Vite to close',
  { timeout: SLOW },
  async () => {
    const app = metroApp({
      ...WITH_PARTIAL,
      'vite.config.mjs': `import fs from 'node:fs'
        const edit = { postcssPlugin: 'edit', Declaration({ value }) {
          if (value === '1px') fs.writeFileSync('_t.scss', '$gap: 2px;')
        } }
        export default {
          css: { postcss: { plugins: [edit] } },
          plugins: [{ name: 'stuck', closeBundle: () => new Promise(() => {}) }],
        }`,
    })
    const soon = await serve(app)
    await soon().toBe(2)
    app.write({ '_t.scss': '$gap: 3px;' })
    await soon().toBe(3)
  },
)

test(
  "it keeps the project's resolver and transformer, and compiles in one process",
  { timeout: SLOW },
  async () => {
    const sheets = Array.from({ length: 8 }, (_, index) => index)
    const app = metroApp(
      {
        ...Object.fromEntries(sheets.map((n) => [`sheets/${n}.css`, `.a { top: ${n}rem }`])),
        'index.js': `${sheets.map((n) => `import s${n} from '#sheets/${n}.css?export=native'`).join('\n')}
        print([WORD, ${sheets.map((n) => `s${n}.a.top`)}])`,
        'transformer.js': `const upstream = require('@react-native/metro-babel-transformer')
        exports.transform = (file) => upstream.transform({ ...file, src: file.src.replace('WORD', '"kept"') })`,
        'postcss.config.js': `module.exports = { plugins: [{ postcssPlugin: 'pid',
        Once: () => require('fs').appendFileSync(__dirname + '/pids', process.pid + ' ') }] }`,
      },
      {
        options: '{ native: { rem: 10 }, dts: true }',
        change: `config.transformer.babelTransformerPath = require.resolve('./transformer.js')
        config.resolver.resolveRequest = (context, name, platform) =>
          context.resolveRequest(context, name.replace('#sheets', __dirname + '/sheets'), platform)`,
      },
    )
    expect(await app.bundled()).toEqual(['kept', ...sheets.map((n) => n * 10)])
    expect(new Set(app.read('pids').trim().split(' ')).size).toBe(1)
  },
)

test("the command line takes the options of Metro's config", async () => {
  const app = metroApp(
    { 'a.css': '.a { top: 2rem }', 'index.ts': 'import { a } from "./a.css?export=native"' },
    { options: '{ native: { rem: 10 } }' },
  )
  const { stdout } = await app.run('style-exports', 'print', 'a.css?export=native')
  expect(JSON.parse(stdout)).toEqual({ a: { top: 20 } })
  expect(await app.run('style-exports', 'types')).toMatchObject({ status: 0 })
  expect(app.read('style-exports.d.ts')).toContain('a.css?export=native')
})
