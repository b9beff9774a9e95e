import fs from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { Folder, freePort, PACKAGE, repository, run } from '../support/folder.js'
import { recipeOf, wordsOf } from '../support/recipe.js'

// The recipes of docs/share-tokens.md, as they are written there.

beforeAll(() => installFixture('bundlers'), SLOW)
const open = useBrowser()
const LONG = { timeout: SLOW }

const tsconfig = (options = {}, rest = {}) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      target: 'es2022',
      module: 'preserve',
      jsx: 'react-jsx',
      skipLibCheck: true,
      types: [],
      ...options,
    },
    ...rest,
  })

async function runAll(app, commands) {
  let said = ''
  for (const command of commands) {
    const { status, output } = await app.run(...wordsOf(command))
    expect(status, `${command}\n${output}`).toBe(0)
    said += output
  }
  return said
}

describe('a published package', () => {
  const { files, commands } = recipeOf('share-tokens.md', 'A published package')
  const manifest = {
    name: 'kit',
    version: '1.0.0',
    type: 'module',
    files: ['dist'],
    exports: './dist/index.js',
  }
  const library = {
    ...files,
    'package.json': JSON.stringify(manifest),
    'tsconfig.json': tsconfig(
      { types: ['vite/client'], paths: { '@/*': ['./src/*'] } },
      { include: ['src'] },
    ),
  }
  const withMore = (plugins) => ({
    ...library,
    'vite.config.js': `import dts from 'vite-plugin-dts'\n${files['vite.config.js']}`.replace(
      'plugins: [',
      `resolve: { alias: { '@': import.meta.dirname + '/src' } }, plugins: [${plugins}`,
    ),
    'src/index.ts': `${files['src/index.ts']}export * from './chip/chip.js'\nimport './reset.css'`,
    'src/reset.css': 'p { margin: 0 }',
    'src/chip/chip.module.css': '.small { top: 0 } :export { pad: 1px }',
    'src/chip/chip.ts': `import s from './chip.module.css'
      export { default as chipData } from '@/chip/chip.module.css?export'
      export type Look = keyof typeof s
      export const chip = (look: Look) => s[look]`,
  })
  const USE = `import { dark, gap, variants } from 'kit'
    export const all: ['4px', '#eee', (typeof variants)[number]] = [gap, dark['--ink'], 'danger']
    // @ts-expect-error
    dark['--inc']\n`
  const USE_MORE = `${USE}import { chip, chipData } from 'kit'
    chip('small') + chipData.pad
    // @ts-expect-error
    chip('big')`

  test.for([
    ['as written', library, commands, USE],
    ['after tsc, with aliases and a CSS Module', withMore(''), commands, USE_MORE],
    ['after vite-plugin-dts', withMore('dts(), '), commands.toSpliced(1, 1), USE_MORE],
    [
      'after vite-plugin-dts has bundled them',
      withMore('dts({ bundleTypes: true }), '),
      commands.toSpliced(1, 1),
      USE_MORE,
    ],
  ])('has exact types %s', LONG, async ([name, sources, steps, use]) => {
    const app = new FixtureApp('bundlers', sources)
    const said = await runAll(app, [...steps, 'npm pack'])
    expect(said.includes('style-exports types --library dist')).toBe(
      name.includes('vite-plugin-dts'),
    )
    const packed = app.path('kit-1.0.0.tgz')
    const attw = `${repository}/node_modules/@arethetypeswrong/cli/dist/index.js`
    const checked = await run(process.execPath, [
      attw,
      packed,
      '--profile',
      'esm-only',
      '--no-definitely-typed',
    ])
    expect(checked.status, checked.output).toBe(0)

    const user = new Folder({ 'use.ts': use, 'node_modules/kit/.keep': '' })
    fs.unlinkSync(user.path(`node_modules/${PACKAGE}`))
    await run('tar', ['xzf', packed, '--strip-components=1', '-C', user.path('node_modules/kit')])
    for (const module of ['preserve', 'nodenext']) {
      user.write({
        'tsconfig.json': tsconfig({
          module,
          skipLibCheck: false,
          noUncheckedSideEffectImports: true,
        }),
      })
      expect(await user.tool('typescript/bin/tsc')).toMatchObject({ status: 0, output: '' })
    }
    expect(
      (await user.node('-e', "import('kit').then(({ gap }) => console.log(gap))")).output,
    ).toBe('4px\n')
  })

  test('has the types of this build where vite-plugin-dts infers them', LONG, async () => {
    const app = new FixtureApp('bundlers', {
      ...withMore('dts(), '),
      'src/index.ts': "import data from './a.css?export'\nexport const copy = { ...data }",
    })
    for (const key of ['first', 'second']) {
      app.write({ 'src/a.css': `:export { ${key}: 1px }` })
      await runAll(app, commands.toSpliced(1, 1))
      expect(app.read('dist/index.d.ts')).toContain(`${key}: "1px"`)
    }
  })
})

test('a monorepo', LONG, async () => {
  const { files, commands } = recipeOf('share-tokens.md', 'A monorepo')
  const app = new FixtureApp('bundlers', {
    ...files,
    'packages/ui/package.json': '{ "name": "ui", "type": "module", "exports": "./src/index.ts" }',
    'apps/web/package.json': '{ "name": "web", "type": "module" }',
    'apps/web/vite.config.js': files['packages/ui/vite.config.js'],
    'apps/web/tsconfig.json': files['packages/ui/tsconfig.json'],
    'apps/web/node_modules/.keep': '',
  })
  fs.symlinkSync(app.path('packages/ui'), app.path('apps/web/node_modules/ui'), 'junction')
  expect(await runAll(app, commands)).not.toContain('warning')
  await runAll(app, ['vite build apps/web --ssr src/main.ts'])
  expect(await runAll(app, ['node apps/web/dist/main.js'])).toMatch(/^_primary_\S+ 4px\n$/)

  for (const root of ['packages/ui', 'apps/web'])
    app.start('style-exports', 'types', '--root', root, '--watch')
  app.write({
    'packages/ui/src/button.module.css': '.main { top: 0 }',
    'packages/ui/src/use.ts': "import { button } from './index'\nbutton.primary",
  })
  for (const root of ['packages/ui', 'apps/web']) {
    const checked = async () => (await app.run('tsc', '-p', root)).output
    await expect.poll(checked, { timeout: 90_000 }).toContain("'primary' does not exist")
  }
})

test('a script', LONG, async () => {
  const { files, commands } = recipeOf('share-tokens.md', 'A script')
  expect(await runAll(new FixtureApp('bundlers', files), commands)).toBe(
    '<td style="padding: 4px; color: #eeeeee">\n',
  )
})

test.for([
  {
    tool: 'next',
    own: {
      'app/layout.tsx': `import '../styles/app.css'
        export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>`,
      // The app lies inside the fixture that holds its packages.
      'next.config.js': `export default { turbopack: { root: ${JSON.stringify(repository)} } }`,
    },
    built: '.next/server/app/index.html',
    devFlags: ['--hostname', '127.0.0.1'],
  },
  {
    tool: 'rsbuild',
    own: {
      'src/index.jsx': `import { createRoot } from 'react-dom/client'
        import Page from '../app/page'
        createRoot(document.getElementById('root')).render(<Page />)`,
      'rsbuild.config.js': `export default { output: { filenameHash: false },
        tools: { swc: { jsc: { transform: { react: { runtime: 'automatic' } } } } } }`,
    },
    built: 'dist/static/js/index.js',
    devFlags: ['--host', '127.0.0.1'],
  },
])(
  '$tool builds, checks the types, and follows an edit',
  LONG,
  async ({ tool, own, built, devFlags }) => {
    const { files, commands } = recipeOf('share-tokens.md', 'Next.js or Rsbuild')
    const sources = {
      ...files,
      ...own,
      'tsconfig.json': tsconfig({ module: 'esnext', moduleResolution: 'bundler' }),
    }
    const app = new FixtureApp('bundlers', sources, { NEXT_TELEMETRY_DISABLED: '1' })
    await runAll(app, [...commands, `${commands[0]} --check`, `${tool} build`, 'tsc'])
    expect(app.read(built)).toMatch(/4px.*#eee|#eee.*4px/s)
    app.write({ 'typo.ts': "import { dark } from './tokens/app.tokens'\ndark['--inc']" })
    expect((await app.run('tsc')).output).toMatch(/typo\.ts.*--inc/)

    const port = await freePort()
    app.start(...wordsOf(commands[0]), '--watch')
    const log = app.start(tool, 'dev', '--port', String(port), ...devFlags)
    await expect.poll(log, { timeout: 120_000 }).toMatch(/ready/i)
    const page = await open()
    await page.goto(`http://127.0.0.1:${port}`, { timeout: 120_000 })
    const padding = () =>
      page.evaluate('document.querySelector("p")?.style.padding').catch(() => undefined)
    await expect.poll(padding, { timeout: 60_000 }).toBe('4px')
    app.write({ 'styles/_sizes.scss': files['styles/_sizes.scss'].replace('4px', '9px') })
    await expect.poll(padding, { timeout: 60_000 }).toBe('9px')
  },
)

test(
  'print --format ts of whole frameworks passes tsc, and has the values of their JSON',
  LONG,
  async () => {
    const folder = new Folder()
    const sheets = [
      'bootstrap/dist/css/bootstrap.css?export=native',
      'bulma/css/bulma.css?export=tokens',
      'uikit/src/less/uikit.less?export=variables',
      'open-props/style?export=refs',
    ]
    for (const format of ['ts', 'json']) {
      expect(
        (await folder.cli('print', ...sheets, '--format', format, '--out', 'gen')).status,
      ).toBe(0)
    }
    folder.write({ 'tsconfig.json': tsconfig({ noEmit: false }, { include: ['gen'] }) })
    expect(await folder.tool('typescript/bin/tsc')).toMatchObject({ status: 0, output: '' })
    for (const name of ['bootstrap.native', 'bulma.tokens', 'uikit.variables', 'style.refs']) {
      const { default: data } = await import(folder.path(`gen/${name}.js`))
      expect(`${JSON.stringify(data, undefined, 2)}\n`).toBe(folder.read(`gen/${name}.json`))
    }
  },
)
