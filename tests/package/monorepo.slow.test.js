import fs from 'node:fs'
import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { Folder, freePort, PACKAGE, repository, start } from '../support/folder.js'

const open = useBrowser()

/** An app, and a package of its workspace or of `node_modules` that imports a sheet of its own. */
function appWith(isLinked, config = '') {
  const home = isLinked ? '../ui' : 'node_modules/@acme/ui'
  const folder = new Folder({
    '../package.json': '{ "workspaces": ["app", "ui"] }',
    [`${home}/package.json`]: JSON.stringify({
      name: '@acme/ui',
      type: 'module',
      exports: { '.': './index.js', './theme.scss': './theme.scss' },
    }),
    [`${home}/index.js`]: `export { gap } from './theme.scss?export'`,
    [`${home}/theme.scss`]: '@use "gap"; body { margin: gap.$gap } :export { gap: gap.$gap }',
    [`${home}/_gap.scss`]: '$gap: 3px;',
    'vite.config.js': `import plugin from '${PACKAGE}'
      export default { plugins: [plugin({ dts: true })], ${config} }`,
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': `import { gap } from '@acme/ui'
      import theme from '@acme/ui/theme.scss?export'
      console.log((globalThis.shown = gap + theme.gap))`,
    'a.test.js': `import { expect, test } from 'vitest'
      import './main.js'
      test('gap', () => expect(shown).toBe('3px3px'))`,
  })
  if (isLinked) {
    fs.mkdirSync(folder.path('node_modules/@acme'))
    fs.symlinkSync(folder.path(home), folder.path('node_modules/@acme/ui'), 'junction')
  }
  return folder
}

async function onServer(folder) {
  const built = await folder.tool('vite/bin/vite.js', 'build', '--ssr', 'main.js')
  return built.stderr + (await folder.node('dist/main.js')).output
}

test.for([
  ['a linked package', true],
  ['an installed package', false],
])("%s's own import works in a browser", async ([, isLinked]) => {
  const folder = appWith(isLinked)
  const port = await freePort()
  const args = [
    `${repository}/node_modules/vite/bin/vite.js`,
    '--host',
    '127.0.0.1',
    '--port',
    port,
  ]
  const log = start(process.execPath, args, { cwd: folder.root })
  await expect.poll(log).toContain(`${port}`)
  const page = await open(`http://127.0.0.1:${port}`)
  const sees = () =>
    expect.poll(() => page.evaluate('[shown, getComputedStyle(document.body).margin]').catch(log))
  await sees().toEqual(['3px3px', '3px'])
  if (!isLinked) return
  folder.write({ '../ui/_gap.scss': '$gap: 4px;' })
  await sees().toEqual(['4px4px', '4px'])
  await expect
    .poll(() => folder.read('style-exports.d.ts'))
    .toMatch(/`4px`[^]*`4px`|ui\/theme[^]*`4px`/)
})

test('a linked package needs no setting for SSR and Vitest', async () => {
  const folder = appWith(true)
  expect(await onServer(folder)).toBe('3px3px\n')
  expect(await folder.tool('vitest/vitest.mjs', 'run')).toMatchObject({ status: 0 })
})

test('an installed package needs ssr.noExternal there', async () => {
  expect(await onServer(appWith(false))).toContain('Unknown file extension ".scss"')
  const folder = appWith(false, `ssr: { noExternal: ['@acme/ui'] }`)
  expect(await onServer(folder)).toMatch(/3px3px\n$/)
  expect(await folder.tool('vitest/vitest.mjs', 'run')).toMatchObject({ status: 0 })
})
