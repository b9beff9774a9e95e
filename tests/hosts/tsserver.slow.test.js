import fs from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { openEditor } from '../support/editor.js'
import { installFixture, SLOW } from '../support/fixture.js'
import { PACKAGE, repository } from '../support/folder.js'
import { CASES, filesOf, SETTINGS } from '../support/rename-cases.js'
import { typedApp, writeTypes } from '../support/typed-app.js'

const MODULES = `${repository}/tests/fixtures/editors/node_modules`
const HOMES = {
  5.5: `${MODULES}/typescript-oldest`,
  5.9: `${repository}/node_modules/typescript`,
  6: `${MODULES}/typescript`,
}
const CARD = {
  'src/a.module.scss': '.card {\n  top: 0;\n}\n.card:hover {\n  top: 1px;\n}\n',
  'src/main.ts': "import s from './a.module.scss'\nexport default s.card",
}

beforeAll(() => installFixture('editors'), SLOW)

async function appWithPlugin(files, { plugins = [], ...settings } = {}) {
  const folder = typedApp(files, settings)
  const config = JSON.parse(folder.read('tsconfig.json'))
  config.compilerOptions.plugins = [...plugins, `${PACKAGE}/typescript`].map((name) => ({ name }))
  config.compilerOptions.skipLibCheck = true
  folder.write({ 'tsconfig.json': JSON.stringify(config) })
  await writeTypes(folder)
  return folder
}

const renamedIn = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replaceAll('card', 'box')]),
  )

test.for(Object.keys(HOMES))(
  'on TypeScript %s, each rename is whole or is refused',
  { timeout: SLOW },
  async (version) => {
    const cases = Object.entries(CASES)
    const folder = await appWithPlugin(
      Object.assign({}, ...cases.map((_, index) => filesOf(index))),
      SETTINGS,
    )
    const editor = await openEditor('typescript', folder, { home: HOMES[version] })
    const changes = {}
    for (const [index, [title, { files, refusal }]] of cases.entries()) {
      const upToName = files['main.ts'].split('»')[0].replace('«', '')
      const result = await editor.rename(`src/case${index}/main.ts`, upToName, 'box')
      const [before, after] = [filesOf(index), filesOf(index, 'box')]
      const changed = Object.entries(after).filter(([name, text]) => text !== before[name])
      expect
        .soft(result, title)
        .toEqual(refusal ? expect.stringMatching(refusal) : Object.fromEntries(changed))
      if (typeof result !== 'string') Object.assign(changes, result)
    }
    folder.write(changes)
    await writeTypes(folder)
    expect(await folder.tool('typescript/bin/tsc')).toMatchObject({ status: 0, output: '' })
  },
)

test.for(['5.9', '6'])(
  'on TypeScript %s, references reach the sheets, and no generated file',
  async (version) => {
    const folder = await appWithPlugin({
      ...CARD,
      'src/b.module.css': ".b {\n  composes: card from './a.module.scss';\n  color: var(--ink);\n}",
      'src/theme.scss': '$screens: (\n  wide: 1px\n);\n:root {\n  --ink: red;\n}',
      'src/b.ts': `import { card } from './a.module.scss'
      import { customProperties } from './theme.scss?export'
      import { screens } from './theme.scss?export=variables'
      export default [card, customProperties['--ink'], screens.wide]`,
    })
    const editor = await openEditor('typescript', folder, { home: HOMES[version] })
    expect(await editor.references('src/main.ts', 's.card')).toEqual([
      'src/a.module.scss:1',
      'src/a.module.scss:4',
      'src/b.module.css:2',
      'src/b.ts:1',
      'src/b.ts:4',
      'src/main.ts:2',
    ])
    expect(await editor.references('src/b.ts', '--ink')).toEqual([
      'src/b.module.css:3',
      'src/b.ts:4',
      'src/theme.scss:5',
    ])
    expect(await editor.references('src/b.ts', '.wide')).toEqual(['src/b.ts:4', 'src/theme.scss:2'])
  },
)

test('a rename follows the sheet as it is now, and leaves other symbols to TypeScript', async () => {
  const folder = await appWithPlugin({
    ...CARD,
    'src/b.ts': 'const own = { card: 1 }\nexport default own.card',
  })
  const editor = await openEditor('typescript', folder)
  expect(await editor.rename('src/main.ts', 's.card', 'box')).toEqual(renamedIn(CARD))
  const moved = { 'src/a.module.scss': `// More lines.\n\n${CARD['src/a.module.scss']}` }
  folder.write(moved)
  expect(await editor.rename('src/main.ts', 's.card', 'box')).toEqual(
    renamedIn({ ...CARD, ...moved }),
  )
  expect(await editor.rename('src/b.ts', 'own.card', 'box')).toEqual({
    'src/b.ts': 'const own = { box: 1 }\nexport default own.box',
  })
})

test('a rename works under nodenext, and behind a config that only lists others', async () => {
  const files = {
    ...CARD,
    'src/b.ts': "import { card as own } from './a.module.scss'\nexport default own",
  }
  const folder = await appWithPlugin(files)
  const app = JSON.parse(folder.read('tsconfig.json'))
  Object.assign(app.compilerOptions, {
    module: 'nodenext',
    moduleResolution: 'nodenext',
    allowArbitraryExtensions: true,
  })
  folder.write({
    'tsconfig.app.json': JSON.stringify(app),
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
  })
  await writeTypes(folder)
  const editor = await openEditor('typescript', folder, { home: HOMES[6] })
  expect(await editor.rename('src/main.ts', 's.card', 'box')).toEqual(renamedIn(files))
})

test('a rename can start at a named import, where the editor makes no alias of it', async () => {
  const files = {
    ...CARD,
    'src/b.ts': "import { card } from './a.module.scss'\nexport default [card]",
  }
  const editor = await openEditor('typescript', await appWithPlugin(files), { keepsAliases: false })
  expect(await editor.rename('src/b.ts', '[card', 'box')).toEqual(renamedIn(files))
})

test('with the one file, a rename works unless one type stands for two sheets', async () => {
  const script = (sheet) => `import s from './${sheet}?export'\nexport default s.card`
  const own = { 'src/a.css': ':export { card: 1px }', 'src/main.ts': script('a.css') }
  const twins = ['x', 'y'].map((name) => ({
    [`src/${name}/b.css`]: own['src/a.css'],
    [`src/${name}/b.ts`]: script('b.css'),
  }))
  const editor = await openEditor(
    'typescript',
    await appWithPlugin(Object.assign({}, own, ...twins), { dts: 'true' }),
  )
  expect(await editor.rename('src/main.ts', 's.card', 'box')).toEqual(renamedIn(own))
  expect(await editor.rename('src/y/b.ts', 's.card', 'box')).toMatch(
    'one type stands for src/x/b.css and src/y/b.css',
  )
})

test('a broken sheet or map refuses the rename, and the service goes on', async () => {
  const folder = await appWithPlugin(CARD)
  const editor = await openEditor('typescript', folder)
  const rename = () => editor.rename('src/main.ts', 's.card', 'box')
  const map = folder.path('.style-exports/src/a.module.scss.d.ts.map')
  folder.write({ 'src/a.module.scss': '.card { top: 0' })
  expect(await rename()).toMatch('the brackets of src/a.module.scss do not match')
  fs.rmSync(folder.path('src/a.module.scss'))
  expect(await rename()).toMatch('does not spell it out')
  fs.writeFileSync(map, '{ not json')
  expect(await rename()).toMatch('vite-plugin-style-exports failed')
  expect(await editor.references('src/main.ts', 's.card')).toContain('src/main.ts:2')
  fs.rmSync(map)
  expect(await rename()).toMatch('Run "style-exports types"')
  expect(await editor.hover('src/main.ts', 's.card')).toMatch('top: 0')
})

const COMPONENT = {
  'src/A.vue': `<script setup lang="ts">\nimport s from './a.module.scss'\nconst own = s.card\n</script>\n<template><p :class="[s.card, own]" /></template>`,
}
const VUE = '@vue/typescript-plugin'

test.for([
  ['as an extension adds it', { flags: ['--globalPlugins', VUE] }],
  ['listed before ours', { plugins: [VUE] }],
])(
  "with Vue's plugin %s, a rename reaches a template, and can start there",
  async ([, { flags, plugins }]) => {
    const files = { ...CARD, ...COMPONENT }
    const folder = await appWithPlugin(files, { plugins })
    const editor = await openEditor('typescript', folder, { home: HOMES[6], flags })
    expect(await editor.rename('src/A.vue', '[s.card', 'box')).toEqual(renamedIn(files))
    expect(await editor.rename('src/main.ts', 's.card', 'box')).toEqual(renamedIn(files))
    expect(await editor.references('src/A.vue', '[s.card')).toContain('src/a.module.scss:4')
  },
)

test("without Vue's plugin, a rename that a component needs is refused", async () => {
  const editor = await openEditor('typescript', await appWithPlugin({ ...CARD, ...COMPONENT }))
  expect(await editor.rename('src/main.ts', 's.card', 'box')).toMatch('src/A.vue:3 may use it')
})

test('TypeScript 7 finds one reference in the sheet, and its rename does not stay hidden', async () => {
  const folder = await appWithPlugin(CARD)
  const editor = await openEditor('typescript7', folder)
  expect(await editor.references('src/main.ts', 's.card')).toEqual([
    'src/a.module.scss:1',
    'src/main.ts:2',
  ])
  folder.write(await editor.rename('src/main.ts', 's.card', 'box'))
  await writeTypes(folder)
  expect((await folder.tool('typescript7/bin/tsc')).output).toMatch("Property 'box' does not exist")
})

test('TypeScript 7 declines to rename if the folder is in node_modules', async () => {
  const folder = await appWithPlugin(CARD, { dts: "{ folder: 'node_modules/.style-exports' }" })
  folder.write({
    'tsconfig.json': folder
      .read('tsconfig.json')
      .replace('".style-exports"', '"node_modules/.style-exports"'),
  })
  const editor = await openEditor('typescript7', folder)
  expect(await editor.definition('src/main.ts', 's.card')).toBe('src/a.module.scss:1')
  expect(await editor.rename('src/main.ts', 's.card', 'box')).toEqual({})
})
