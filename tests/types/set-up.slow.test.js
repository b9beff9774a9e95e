import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { PACKAGE } from '../support/folder.js'
import { typedApp, uses, writeTypes } from '../support/typed-app.js'

const BASE = {
  strict: true,
  noEmit: true,
  module: 'esnext',
  moduleResolution: 'bundler',
  types: [],
}
const ROOT_DIRS = ['.', '.style-exports']
const config = (options, rest = { include: ['src'] }) =>
  JSON.stringify({ compilerOptions: { ...BASE, skipLibCheck: true, ...options }, ...rest })

/** A CSS Module with one class, and a script that `tsc` accepts only with exact types for it. */
const component = (folder, name, from = './s.module.css') => ({
  [`${folder}/s.module.css`]: `.${name} { top: 0 } :export { ${name}: 1 }`,
  [`${folder}/use.ts`]: uses(from, name, name === 'a' ? 'b' : 'a'),
})
const TWO = { ...component('src/a', 'a'), ...component('src/b', 'b') }

/** Pastes each line that the command prints into the config that it names. Returns those lines. */
async function followAdvice(folder) {
  const output = await writeTypes(folder)
  const advice = [...output.matchAll(/In (\S+), or in the config.*\n {2}"(\w+)": (.*)/g)]
  for (const [, name, key, value] of advice) {
    const parsed = JSON.parse(folder.read(name).replace(/\/\* .*? \*\//, ''))
    const owner = key === 'include' ? parsed : (parsed.compilerOptions ??= {})
    owner[key] = JSON.parse(value)
    folder.write({ [name]: JSON.stringify(parsed) })
  }
  if (advice.length > 0) expect(await writeTypes(folder)).not.toContain('warning')
  else expect(output).not.toContain('warning')
  return advice.map(([, name, key, value]) => `${name} ${key} ${value}`)
}

const expectTsc = async (folder, ...args) =>
  expect(await folder.tool('typescript/bin/tsc', ...args)).toMatchObject({ status: 0, output: '' })

describe('the advice, once pasted, gives exact types', () => {
  test.for([
    [undefined, '[".", ".style-exports"]'],
    [['src', 'generated'], '["src", "generated", ".style-exports/src"]'],
    [['.', 'src/a', '.style-exports'], '[".", "src/a", ".style-exports", ".style-exports/src/a"]'],
    [['..'], '["..", ".", ".style-exports"]'],
    [['src', '.style-exports/src']],
  ])('with rootDirs %j', async ([rootDirs, line]) => {
    const folder = typedApp({ ...TWO, 'tsconfig.json': config({ rootDirs }) })
    expect(await followAdvice(folder)).toEqual(line ? [`tsconfig.json rootDirs ${line}`] : [])
    await expectTsc(folder)
  })

  test('in the one config that checks the imports, with what it extends', async () => {
    const folder = typedApp({
      ...TWO,
      'tsconfig.json':
        '{ "files": [], "references": [{ "path": "./node.json" }, { "path": "./web.json" }] }',
      'node.json': config({}, { include: ['vite.config.js'] }),
      'web.json': '{ /* A comment */ "extends": "./.kit/tsconfig.json" }',
      '.kit/tsconfig.json': config({ rootDirs: ['..', './types'] }, { include: ['../src'] }),
    })
    expect(await followAdvice(folder)).toEqual([
      'web.json rootDirs [".", ".kit/types", ".style-exports"]',
    ])
    await expectTsc(folder, '-p', 'web.json')
  })

  test.for(['typescript', 'typescript7'])('under nodenext, with %s', async (tsc) => {
    const folder = typedApp({
      ...TWO,
      'src/a/data.ts': uses('./s.module.css?export', 'a', 'b'),
      'src/b/data.ts': uses('./s.module.css?export', 'b', 'a'),
      'tsconfig.json': config({ rootDirs: ROOT_DIRS }),
    })
    await writeTypes(folder)
    const options = { rootDirs: ROOT_DIRS, module: 'nodenext', moduleResolution: undefined }
    folder.write({ 'tsconfig.json': config(options) })
    expect(await followAdvice(folder)).toEqual(['tsconfig.json allowArbitraryExtensions true'])
    expect(await folder.tool(`${tsc}/bin/tsc`)).toMatchObject({ status: 0, output: '' })
    expect(folder.read('.style-exports/src/a/s.module.css.d.ts')).toBeUndefined()
  })

  test('CommonJS under nodenext needs none', async () => {
    const options = { rootDirs: ROOT_DIRS, module: 'nodenext', moduleResolution: 'nodenext' }
    const folder = typedApp({ ...TWO, 'src/package.json': '{}', 'tsconfig.json': config(options) })
    expect(await followAdvice(folder)).toEqual([])
    await expectTsc(folder)
  })

  test('tsc -b with incremental sees a renamed class', async () => {
    const folder = typedApp({
      ...TWO,
      'tsconfig.json': config({ rootDirs: ROOT_DIRS, incremental: true }),
    })
    expect(await followAdvice(folder)).toEqual([
      'tsconfig.json include ["src", ".style-exports/**/*"]',
    ])
    await expectTsc(folder, '-b')
    folder.write({ 'src/a/s.module.css': '.renamed { top: 0 }' })
    await writeTypes(folder)
    expect((await folder.tool('typescript/bin/tsc', '-b')).output).toContain('src/a/use.ts')
  })

  test('for a file outside of include, unless a reference leads to it', async () => {
    const files = { ...component('src', 'a', './s.module.css?export'), 'tsconfig.json': config() }
    const folder = typedApp(files, { dts: "'types/css.d.ts'" })
    expect(await followAdvice(folder)).toEqual(['tsconfig.json include ["src", "types/css.d.ts"]'])
    await expectTsc(folder)
    folder.write({ ...files, 'src/more.d.ts': '/// <reference path="../types/css.d.ts" />' })
    expect(await followAdvice(folder)).toEqual([])
  })
})

test('a config that cannot be read gets no advice', async () => {
  const files = { ...TWO, 'tsconfig.json': '{ "extends": "./.not-generated-yet/tsconfig.json" }' }
  expect(await followAdvice(typedApp(files))).toEqual([])
})

test('two sheets that rootDirs would merge are named', async () => {
  const folder = typedApp({
    ...component('src', 'a'),
    ...component('lib', 'b'),
    'tsconfig.json': config({ rootDirs: ['src', 'lib'] }, { include: ['src', 'lib'] }),
  })
  expect(await writeTypes(folder)).toMatch(
    /gives src\/s\.module\.css the types of lib\/s\.module\.css/,
  )
})

describe('linked packages', () => {
  function monorepo(more, settings) {
    const folder = typedApp(
      {
        ...TWO,
        'src/main.ts': "import 'ui/src/a/use'\nimport 'ui/src/b/use'\nimport 'kit/src/a/use'",
        '../ui/package.json': '{ "name": "ui", "type": "module" }',
        ...component('../ui/src/a', 'b'),
        ...component('../ui/src/b', 'a'),
        '../kit/package.json': '{ "name": "kit", "type": "module" }',
        ...component('../kit/src/a', 'c'),
        ...more,
      },
      settings,
    )
    for (const name of ['ui', 'kit']) {
      fs.symlinkSync(folder.path(`../${name}`), folder.path(`node_modules/${name}`), 'junction')
    }
    return folder
  }
  const OF_APP = 'tsconfig.json rootDirs [".", ".style-exports", "..", ".style-exports/_up"]'

  test("have their own types in the app and under their own config, though the paths are the app's", async () => {
    const folder = monorepo({ '../ui/tsconfig.json': config() })
    expect(await followAdvice(folder)).toEqual([
      OF_APP,
      '../ui/tsconfig.json rootDirs [".", "../app/.style-exports/_up/ui"]',
    ])
    await expectTsc(folder)
    await expectTsc(folder, '-p', '../ui')
  })

  test('one that has the plugin writes its own', async () => {
    const folder = monorepo({
      '../ui/tsconfig.json': config({ rootDirs: ROOT_DIRS }),
      '../ui/vite.config.js': `import styleExports from '${PACKAGE}'
        export default { plugins: [styleExports({ dts: { folder: '.style-exports' } })] }`,
    })
    fs.symlinkSync(folder.path('node_modules'), folder.path('../ui/node_modules'), 'junction')
    expect(await followAdvice(folder)).toEqual([OF_APP])
    const { status, output } = await folder.cli('types', '--root', '../ui')
    expect([status, output.includes('warning')]).toEqual([0, false])
    await expectTsc(folder)
    await expectTsc(folder, '-p', '../ui')
  })

  test('two folders up, as in the docs', async () => {
    const ui = { ...component('packages/ui/src/a', 'b'), ...component('packages/ui/src/b', 'a') }
    const folder = typedApp({
      ...ui,
      'packages/ui/tsconfig.json': config(),
      ...component('apps/web/src/a', 'a'),
      'apps/web/src/main.ts': "import 'ui/src/a/use'\nimport 'ui/src/b/use'",
      'apps/web/tsconfig.json': config({ rootDirs: ROOT_DIRS }),
    })
    fs.renameSync(folder.path('vite.config.js'), folder.path('apps/web/vite.config.js'))
    fs.symlinkSync(folder.path('packages/ui'), folder.path('node_modules/ui'), 'junction')
    folder.root = folder.path('apps/web')
    expect(await followAdvice(folder)).toEqual([
      'tsconfig.json rootDirs [".", ".style-exports", "../..", ".style-exports/_up/_up"]',
      '../../packages/ui/tsconfig.json rootDirs [".", "../../apps/web/.style-exports/_up/_up/packages/ui"]',
    ])
    await expectTsc(folder)
    await expectTsc(folder, '-p', '../../packages/ui')
  })

  test("with no folder, a package's config is told of the app's file", async () => {
    const folder = monorepo(
      {
        ...component('../kit/src/a', 'c', './s.module.css?export'),
        '../kit/tsconfig.json': config(),
      },
      { dts: 'true' },
    )
    expect(await followAdvice(folder)).toEqual([
      '../kit/tsconfig.json include ["src", "../app/src/style-exports.d.ts"]',
    ])
    await expectTsc(folder, '-p', '../kit')
  })
})
