import { beforeAll, expect, test, vi } from 'vitest'
import { SLOW } from '../support/fixture.js'
import { commitAll, PACKAGE } from '../support/folder.js'
import { JestApp, jestConfig, reporting } from '../support/jest-app.js'
import { installNative } from '../support/native-app.js'
import { BOXES, installLikePnpm, PACKAGES, TAKES } from '../support/native-packages.js'

vi.setConfig({ testTimeout: SLOW })
beforeAll(() => installNative('oldest'), SLOW)

const WITH_PARTIAL = {
  'a.scss': '@use "parts/t";\n.a { top: t.$gap }',
  'parts/_t.scss': '$gap: 1px;',
  'a.test.js': reporting(`import { a } from './a.scss?export=native'`, 'a.top'),
}

test('every kind of import works in workers, with options that hold functions', async () => {
  const files = {
    'src/a.scss': '$n: 1; :export { gap: 1px; class: 2; __proto__: 3 } .dark { --ink: #FFF }',
    'src/b.less': '.b { top: 4px }',
    'src/plain/c.css': ':export { c: 5 }',
    'vite.config.mjs': `export default { resolve: { alias: { '~': import.meta.dirname + '/src' } } }`,
    'a.test.js': reporting(
      `import data, { class as level, scopedProperties } from './src/a.scss?export'
      import same from '@/a.scss?export'
      import { cssText } from './src/b.less?export&inline'
      import { n } from '~/a.scss?export=variables'
      import { dark } from './src/a.scss?export=tokens'
      import { c } from './src/plain/c.css'`,
      `[Object.entries(data), level, data === same, scopedProperties, cssText.includes('4px'), n, dark, c]`,
    ),
    'b.test.js': reporting(
      `import { resolveStyle } from '${PACKAGE}/native'
      import mocked from './src/a.scss?export'
      jest.mock('./src/a.scss?export', () => 'mocked')
      jest.useFakeTimers()`,
      `[mocked, resolveStyle(require('./src/b.less?export=native').nativeSheet, 'b')]`,
    ),
  }
  const app = new JestApp(files, {
    settings: `moduleNameMapper: { '^@/(.*)$': '<rootDir>/src/$1' }`,
    options: `{ valueTransformer: (value) => Number(value) || value, shouldTransform: (id) => id.includes('/plain/') }`,
  })
  const ink = { '--ink': '#FFF' }
  expect(
    (await app.passes('--maxWorkers=2', '--no-cache')).sort((a, b) => b.length - a.length),
  ).toEqual([
    [
      [
        ['gap', '1px'],
        ['class', 2],
        ['__proto__', 3],
      ],
      2,
      true,
      { '.dark': ink },
      true,
      1,
      ink,
      5,
    ],
    ['mocked', { top: 4 }],
  ])
})

test("the project's resolver, extractor, transform and patterns stay", async () => {
  const files = {
    'resolver.js': `module.exports = (name, options) => options.defaultResolver(name.replace(/^own:/, './'), options)`,
    'extractor.js': `exports.extract = (code, file, byDefault) => file.endsWith('a.test.js') ? ['./extra.js'] : byDefault(code)`,
    'text.js': `exports.process = (text) => ({ code: 'module.exports = ' + JSON.stringify(text) })`,
    'extra.js': '',
    'a.css': ':export { gap: 1px }',
    'a.txt': 'text',
    'theme.css': '.a { top: 0 }',
    'theme/index.js': 'export default "folder"',
    'node_modules/modern/index.js': 'export default "transformed"',
    'node_modules/legacy/index.js': 'module.exports = (() => `${0}`).toString()',
    'a.test.js': reporting(
      `import { gap } from 'own:a.css?export'
      import text from './a.txt'
      import theme from './theme'
      import modern from 'modern'
      import legacy from 'legacy'
      import '${PACKAGE}/native'`,
      '[gap, text, theme, modern, legacy]',
    ),
  }
  const settings = `resolver: './resolver.js', dependencyExtractor: '<rootDir>/extractor.js',
    transform: { '\\\\.js$': 'babel-jest', '\\\\.txt$': './text.js' },
    transformIgnorePatterns: ['<rootDir>/node_modules/(?!modern/)', '/fixtures/native/node_modules/']`
  expect(await new JestApp(files, { settings }).passes('--findRelatedTests', 'extra.js')).toEqual([
    ['1px', 'text', 'folder', 'transformed', '() => `${0}`'],
  ])
})

test('the config may be an async function in another folder, which a shared file helps', async () => {
  const app = new JestApp({
    ...WITH_PARTIAL,
    'parts/_t.scss': '$gap: 1rem;',
    'shared/base.js': `exports.wrap = (config, rem) => require('${PACKAGE}/jest').withStyleExports(config, { native: { rem } })`,
    'config/unit/jest.config.mjs': `import { wrap } from '../../shared/base.js'
      export default async () => wrap({ rootDir: '../..', watchman: false, setupFilesAfterEnv: ['./report.js'] }, await 7)`,
  })
  expect(await app.passes('--config', 'config/unit/jest.config.mjs')).toEqual([7])
})

test('a new run sees an edit past the cache, and an error names its line', async () => {
  const app = new JestApp(WITH_PARTIAL)
  expect(await app.passes()).toEqual([1])
  app.write({ 'parts/_t.scss': '$gap: 2px;' })
  expect(await app.passes()).toEqual([2])
  app.write({ 'parts/_t.scss': '\n\n$gap: $missing;', 'b.test.js': `import './gone.css?export'` })
  const { status, output } = await app.run('jest', '--runInBand')
  expect([status, output]).toEqual([
    1,
    expect.stringMatching(/_t\.scss:3:\d+[^]*Undefined variable/),
  ])
  expect(output).toContain('Cannot find ./gone.css from')
})

/** In one process, Jest and the compiler keep the most from run to run. */
function watch(app, flag) {
  const output = app.start('jest', flag, '--maxWorkers=1')
  // Jest drops an edit that comes during a run, so it is saved again until it shows.
  function after(files, look) {
    let polls = 0
    function saveAndLook() {
      if (polls++ % 20 === 0) app.write(files)
      return look()
    }
    return expect.poll(saveAndLook, { timeout: 90_000, interval: 100 })
  }
  return { output, after, latest: () => app.reported.at(-1) }
}

test('watch mode runs the tests of an edited partial, and no others', async () => {
  const app = new JestApp({
    ...WITH_PARTIAL,
    '.gitignore': 'node_modules\nreported',
    'b.css': ':export { b: other }',
    'b.test.js': reporting(`import { b } from './b.css?export'`, 'b'),
  })
  await commitAll(app.root)
  const { output, latest, after } = watch(app, '--watch')
  await after({}, output).toContain('No tests found')
  await after({ 'parts/_t.scss': '$gap: 2px;' }, latest).toBe(2)
  await after({ 'parts/_t.scss': '$gap: 3px;' }, latest).toBe(3)
  await after({ 'parts/_t.scss': '$gap: $missing;' }, output).toContain('Undefined variable')
  await after({ 'parts/_t.scss': '$gap: 4px;' }, latest).toBe(4)
  expect([...new Set(app.reported)]).toEqual([2, 3, 4])
})

test('watch mode sees a Tailwind class in a new file', async () => {
  const app = new JestApp({
    'a.css': '@import "tailwindcss/utilities.css" source(none); @source "./src";',
    'src/one.js': '// top-[1px]',
    'a.test.js': reporting(`import styles from './a.css?export=native'`, 'Object.keys(styles)'),
  })
  const { latest, after } = watch(app, '--watchAll')
  await after({}, latest).toEqual(['top-[1px]'])
  await after({ 'src/two.js': '// top-[2px]' }, latest).toEqual(['top-[1px]', 'top-[2px]'])
})

test('the sheet of native.classNames is related to the tests that use React Native', async () => {
  const app = new JestApp(
    {
      ...WITH_PARTIAL,
      'app.css': '@import "./b.css";',
      'b.css': '',
      'screen.test.js': `import 'react-native'`,
    },
    { options: `{ native: { classNames: './app.css' } }` },
  )
  const { stdout } = await app.run('jest', '--listTests', '--findRelatedTests', 'b.css')
  expect(stdout.trim()).toBe(app.path('screen.test.js'))
})

test("listed packages take className, a mock reaches them, and the user's react-native/index.js stays", async () => {
  const app = new JestApp(
    {
      'a.css': '.a { top: 7px }',
      'react-native/index.js': 'export default "mine"',
      'a.test.js': reporting(
        `${BOXES}
        import { render } from '@testing-library/react-native'
        import mine from './react-native'`,
        `[mine, Object.fromEntries(render(<>{boxes}</>).toJSON().map(({ props }) => [props.testID, props.style?.top === 7]))]`,
      ),
      'node_modules/expo-image/index.js': 'exports.Image = () => null',
      'node_modules/gallery/index.js': `module.exports = require('expo-image')`,
      'b.test.js': reporting(`jest.mock('expo-image', () => 'mocked')`, `require('gallery')`),
    },
    {
      settings: `preset: 'react-native', testTimeout: 120000, transformIgnorePatterns: ['/native/node_modules/(?!@?react-native)']`,
      options: JSON.stringify({ native: { classNames: './a.css', packages: PACKAGES } }),
    },
  )
  installLikePnpm(app)
  expect(await app.passes('--runInBand')).toEqual(
    expect.arrayContaining([['mine', TAKES], 'mocked']),
  )
})

test('a resolver that leads each sheet to a stub, as that of Nx does, keeps it for plain imports', async () => {
  const app = new JestApp(
    {
      ...WITH_PARTIAL,
      'resolver.js': `module.exports = (name, options) => /\\.s?css$/.test(name) ? __dirname + '/stub.js' : options.defaultResolver(name, options)`,
      'stub.js': 'module.exports = "stub"',
      'chosen.css': ':export { b: 2 }',
      'a.test.js': reporting(
        `import { a } from './a.scss?export=native'\nimport plain from './a.scss'\nimport { b } from './chosen.css'`,
        '[a.top, plain, b]',
      ),
    },
    {
      settings: `resolver: './resolver.js'`,
      options: `{ shouldTransform: (id) => id.endsWith('chosen.css') }`,
    },
  )
  expect(await app.passes('--findRelatedTests', 'parts/_t.scss')).toEqual([[1, 'stub', '2']])
})

test('broad patterns take no sheet for code, and a Metro config may read its argument', async () => {
  const app = new JestApp(
    {
      'src/a.css': '.a { top: 1rem }',
      'src/a.js': `export { a } from './a.css?export=native'`,
      'checks/a.js': reporting(`import { a } from '../src/a.js'`, 'a.top'),
      'checks/b.scss': '.b { top: 0 }',
      'metro.config.js': `module.exports = (defaults) => require('${PACKAGE}/metro').withStyleExports(
        { ...defaults, resolver: { sourceExts: [...defaults.resolver.sourceExts, 'svg'] } }, { native: { rem: 5 } })`,
    },
    { settings: `collectCoverageFrom: ['src/**/*'], testRegex: '/checks/'` },
  )
  const { status, output } = await app.run('jest', '--coverage', '--runInBand')
  expect([status, app.reported], output).toEqual([0, [5]])
  expect(output).not.toMatch(/Failed to collect|a\.css/)
})

const metroConfig = (options) =>
  `module.exports = require('${PACKAGE}/metro').withStyleExports({ projectRoot: __dirname }, ${options})`
const WRONG_PATH = `{ native: { classNames: './gone.css' } }`

test.for([
  ['a wrong classNames', { 'jest.config.js': jestConfig('', WRONG_PATH) }, /names \.\/gone\.css/],
  [
    "Metro's wrong classNames",
    { 'metro.config.js': metroConfig(WRONG_PATH) },
    /names \.\/gone\.css/,
  ],
  ['a wrong option', { 'jest.config.js': jestConfig('', '{ colors: 1 }') }, /"colors"/],
  [
    'a broken Metro config',
    { 'metro.config.js': 'throw Error("oh")' },
    /options from metro\.config\.js\. oh/,
  ],
  ['a Metro config that exits', { 'metro.config.js': 'process.exit(1)' }, /compiler has ended/],
])('%s is an error at start-up', async ([, files, message]) => {
  expect(await new JestApp(files).run('jest', '--listTests')).toMatchObject({
    status: 1,
    output: expect.stringMatching(message),
  })
})
