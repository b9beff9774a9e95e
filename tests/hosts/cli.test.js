import { expect, test } from 'vitest'
import manifest from '../../package.json'
import { Folder, PACKAGE } from '../support/folder.js'

const config = (options = '') => `import plugin from '${PACKAGE}'
  console.log('noise from the config')
  setInterval(() => {}, 1000)
  export default { plugins: [plugin(${options})], resolve: { alias: { '@': import.meta.dirname + '/src' } } }`
const sheets = {
  'src/a.scss': '@use "@/b"; $n: 2; .a { top: b.$gap } :export { g { gap: b.$gap } }',
  'src/_b.scss': '$gap: 4px;',
  'src/app.css': '@theme { --color-ink: #123 }',
}

test.for([
  ['src/a.scss', { g: { gap: '4px' }, own: 1 }],
  ['@/a.scss?export&inline', { g: { gap: '4px' }, own: 1 }],
  ['src/app.css?export=theme', { color: { ink: '#123' }, own: 1 }],
  [
    'src/app.css?export=tokens',
    { light: { '--color-ink': '#123' }, dark: { '--color-ink': '#123' }, own: 1 },
  ],
  ['src/a.scss?export=variables', { n: 2, own: 1 }],
  ['src/a.scss?export=native', { a: { top: 4 }, g: { gap: '4px' }, own: 1 }],
])(
  "print %s gives JSON through the project's config, and nothing else on stdout",
  async ([file, expected]) => {
    const folder = new Folder({
      ...sheets,
      'vite.config.js': config('{ dts: true, additionalData: { own: 1 } }'),
    })
    const { status, stdout, stderr } = await folder.cli('print', file)
    expect([status, JSON.parse(stdout), stderr]).toEqual([0, expected, 'noise from the config\n'])
    expect(folder.read('src/style-exports.d.ts')).toBeUndefined()
  },
)

test('print works without a config, or with one that lacks the plugin, and writes a module', async () => {
  const folder = new Folder({
    'a b.less': ':root { --a: 1 } :export { gap: 1px }',
    'other/vite.config.js': 'export default {}',
  })
  expect(
    await folder.cli('print', 'a b.less', '--format', 'js', '--out', 'out/a.js'),
  ).toMatchObject({ status: 0, output: '' })
  expect(await import(folder.path('out/a.js'))).toMatchObject({
    default: { gap: '1px' },
    gap: '1px',
    customProperties: { '--a': '1' },
  })
  expect(JSON.parse((await folder.cli('print', 'a b.less', '--root', 'other')).stdout)).toEqual({
    gap: '1px',
  })
})

test('print says so when a sheet exports nothing', async () => {
  const result = await new Folder({ 'a.scss': '$a: 1;' }).cli('print', 'a.scss')
  expect(result).toMatchObject({
    status: 0,
    stdout: '{}\n',
    stderr: expect.stringContaining('?export=variables'),
  })
})

test('--root and --config choose the project', async () => {
  const files = {
    ...sheets,
    'src/main.ts': 'import "@/a.scss?export"',
    'own.config.js': config('{ dts: "types/a.d.ts" }'),
  }
  const folder = new Folder(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`web/${name}`, text])),
  )
  expect(await folder.cli('types', '--root', 'web', '--config', 'web/own.config.js')).toMatchObject(
    { status: 0 },
  )
  expect(folder.read('web/types/a.d.ts')).toContain('declare module "@/a.scss?export"')
})

test('types --check writes nothing, and names the sheets that differ', async () => {
  const folder = new Folder({
    'src/main.ts': ['a', 'b', 'c'].map((name) => `import './${name}.css?export'`).join('\n'),
    ...Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [`src/${name}.css`, `:export { ${name}: 1 }`]),
    ),
  })
  const file = 'src/style-exports.d.ts'
  expect(await folder.cli('types', '--check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is missing'),
  })
  expect(folder.read(file)).toBeUndefined()
  await folder.cli('types')
  folder.write({ [file]: folder.read(file).replaceAll('\n', '\r\n') })
  expect(await folder.cli('types', '--check')).toMatchObject({ status: 0 })

  const before = folder.read(file)
  folder.write({
    'src/a.css': ':export { z: 1 }',
    'src/main.ts': "import './a.css?export'\nimport './b.css?export'",
  })
  const { status, stderr } = await folder.cli('types', '--check')
  expect([status, stderr.match(/src\/\w\.css/g), folder.read(file)]).toEqual([
    1,
    ['src/a.css', 'src/c.css'],
    before,
  ])
})

test.for([
  [['print', 'absent.scss'], 1, /Cannot find absent\.scss/],
  [['print', 'package.json'], 1, /package\.json is not a stylesheet/],
  [['print', 'bad.css'], 1, /bad\.css:2:1: ":export \.a" is not a key[^]*\^/],
  [['print', 'bad.scss'], 1, /Undefined variable[^]*bad\.scss/],
  [['print', 'bad.less'], 1, /bad\.less:2: .*@missing is undefined/],
  [['print', 'bad.css?export=nope'], 1, /Unknown kind of export "nope"/],
  [['print', 'bad.css', '--config', 'absent.js'], 1, /--config: cannot find absent\.js/],
  [['print', 'bad.css', '--config', 'throws.js'], 1, /Unknown option "dst"/],
  [['types'], 1, /bad\.css:2:1: /],
  [['print'], 2, /takes one file/],
  [['print', 'bad.css', '--format', 'yaml'], 2, /json, js or cjs/],
  [['types', '--chek'], 2, /--chek/],
  [['frob'], 2, /Unknown command "frob"/],
  [[], 2, /--help/],
])('%j fails with a message and no stack', async ([args, status, message]) => {
  const folder = new Folder({
    'main.js': 'import "./bad.css?export"',
    'bad.css': '\n:export .a { a: 1 }',
    'bad.scss': 'a { top: $missing }',
    'bad.less': '\na { top: @missing }',
    'throws.js': config('{ dst: true }'),
  })
  const result = await folder.cli(...args)
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) })
  expect(result.stderr).not.toMatch(/\n\s+at /)
})

test('--help and --version', async () => {
  const folder = new Folder()
  expect(await folder.cli('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('print FILE'),
    stderr: '',
  })
  expect(await folder.cli('--version')).toMatchObject({
    status: 0,
    output: `${manifest.version}\n`,
  })
})
