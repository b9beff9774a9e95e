import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Folder } from '../support/folder.js'

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const SHEETS = {
  'styles/_sizes.scss': `/// Space between cards. */ process.exit()
    $gap: 4px;
    $variants: primary, danger;
    $none: null;
    $class: -1;
    $screens: (
      /// @deprecated Use md.
      tablet: 48rem,
      __proto__: 1
    );`,
  'styles/app.css': ':root { --ink: #111 } .dark { --ink: #eee } .card { top: 1px }',
}
const BOTH = ['styles/_sizes.scss?export=variables', 'styles/app.css?export=tokens']

test('--format ts gives modules that need nothing else, with literal types and comments', async () => {
  const folder = new Folder({
    ...SHEETS,
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        module: 'nodenext',
        types: [],
        lib: ['es2022'],
        noUnusedLocals: true,
        outDir: 'out',
      },
      files: ['use.ts'],
    }),
    'use.ts': `import sizes, { gap, none, screens, variants, class as least } from './gen/sizes.variables.js'
      import { dark } from './gen/app.tokens.js'
      import { customProperties } from './gen/app.js'
      import { card, nativeSheet } from './gen/app.native.js'
      export const all: ['4px', null, -1, '48rem', '#eee', '#111', 1, (typeof variants)[number]] =
        [gap, none, least, screens.tablet, dark['--ink'], customProperties['--ink'], card.top, 'danger']
      // @ts-expect-error
      export const wrong: (typeof variants)[number] = 'other'
      export { nativeSheet, sizes }`,
  })
  const more = ['styles/app.css', 'styles/app.css?export=native']
  const printed = await folder.cli('print', ...BOTH, ...more, '--format', 'ts', '--out', 'gen')
  expect(printed).toMatchObject({ status: 0, output: '' })
  const json = await folder.cli('print', BOTH[0])
  fs.unlinkSync(folder.path('node_modules/vite-plugin-style-exports'))
  expect(await folder.tool('typescript/bin/tsc')).toMatchObject({ status: 0, output: '' })
  const { sizes } = await import(folder.path('out/use.js'))
  expect(`${JSON.stringify(sizes, undefined, 2)}\n`).toBe(json.stdout)
  const text = folder.read('gen/sizes.variables.ts')
  expect(text).toMatch(/Space between cards.*\nexport const gap/)
  expect(text).toMatch(/@deprecated Use md.*\n *"tablet"/)
})

test('one broken sheet keeps its last file, and --check names what differs', async () => {
  const folder = new Folder(SHEETS)
  const print = (...flags) =>
    folder.cli('print', ...BOTH, '--format', 'js', '--out', 'gen', ...flags)
  expect(await print('--check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is missing'),
  })
  expect(fs.existsSync(folder.path('gen'))).toBe(false)
  await print()
  folder.write({ 'gen/app.tokens.js': folder.read('gen/app.tokens.js').replaceAll('\n', '\r\n') })
  expect(await print('--check')).toMatchObject({ status: 0, output: '' })

  folder.write({ 'styles/app.css': ':root { --ink: teal }' })
  const { status, stderr } = await print('--check')
  expect([status, stderr.match(/gen.\S+/g)]).toEqual([1, ['gen/app.tokens.js']])
  folder.write({ 'styles/_sizes.scss': '\n$gap: $oops;' })
  expect(await print()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('_sizes.scss:2'),
  })
  expect(folder.read('gen/sizes.variables.js')).toContain('4px')
  expect(folder.read('gen/app.tokens.js')).toContain('teal')
})

test.for([
  [['a.css', '--out', 'a.css'], 1, /a\.css is a stylesheet/],
  [['a.css', '--out', 'link.json'], 1, /link\.json is a stylesheet/],
  [['a.css', '--out', 'package.json'], 1, /is a config file/],
  [['a.css', '--format', 'ts', '--out', '.'], 1, /a\.ts was not written by this command/],
  [['a.css', 'b/_A.scss', '--out', 'gen'], 2, /would both be written/],
  [['a.css', 'c.css', '--out', 'a.ts'], 2, /need a folder/],
  [['a.css', 'c.css'], 2, /needs --out/],
])('print %j is refused, and nothing is lost', async ([args, status, message]) => {
  const files = {
    'a.css': ':export { a: 1 }',
    'a.ts': 'export const mine = 1',
    'package.json': '{}',
  }
  const folder = new Folder(files)
  fs.symlinkSync(folder.path('a.css'), folder.path('link.json'))
  expect(await folder.cli('print', ...args)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  })
  for (const [name, text] of Object.entries(files)) expect(folder.read(name)).toBe(text)
})

test("a url() that only Vite's server has gets a warning, and a public one gets none", async () => {
  const folder = new Folder({
    'a.css': ':export { logo: url(./big.png) }',
    'b.css': ':export { logo: url(/open.png) }',
    'big.png': 'x'.repeat(9000),
    'public/open.png': 'x',
  })
  const { stderr } = await folder.cli('print', 'a.css', 'b.css', '--out', 'gen')
  expect(stderr).toMatch(/^warning: a\.css: url\(\/big\.png\) is a path on Vite's dev server.*\n$/)
})

test("--watch follows each sheet, also after a package's dist is cleaned", async () => {
  const built = (gap) => ({ '../to*kens/dist/t.scss': `$gap: ${gap};` })
  const folder = new Folder({ ...built('1px'), 'b.css': ':export { b: 1 }' })
  const sheets = ['../to*kens/dist/t.scss?export=variables', 'b.css']
  const log = folder.startCli('print', ...sheets, '--out', 'gen', '--watch')
  const holds = (name, text) =>
    expect.poll(() => folder.read(`gen/${name}.json`) ?? log()).toContain(text)
  await holds('t.variables', '1px')
  for (const gap of ['2px', '3px']) {
    fs.rmSync(folder.path('../to*kens/dist'), { recursive: true })
    folder.write({ 'b.css': `:export { b: ${gap} }` })
    await holds('b', gap)
    await pause(200)
    folder.write(built(gap))
    await holds('t.variables', gap)
  }
})

test('JSON in a file that is named like a module gets a warning', async () => {
  const { stderr } = await new Folder({ 'a.css': ':export { a: 1 }' }).cli(
    'print',
    'a.css',
    '--out',
    'a.ts',
  )
  expect(stderr).toBe('warning: a.ts gets JSON. For a module, add --format ts.\n')
})
