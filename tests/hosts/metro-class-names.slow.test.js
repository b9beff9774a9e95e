import fs from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { SLOW } from '../support/fixture.js'
import { freePort, PACKAGE } from '../support/folder.js'
import { metroApp } from '../support/metro-app.js'
import { installNative } from '../support/native-app.js'
import { BOXES, installLikePnpm, PACKAGES, TAKES } from '../support/native-packages.js'

beforeAll(() => installNative('oldest'), SLOW)

/** Node has no native modules, so react-native-web draws on each platform. */
const ON_NODE = `config.resolver.platforms = ['ios', 'web']
  config.resolver.resolveRequest = (context, name, platform) =>
    name.startsWith('react-dom') ? { type: 'empty' }
      : context.resolveRequest(context, name.replace(/^react-native(-web)?(?=$|\\/)/, 'react-native-web18'), platform)`

const SCREEN = {
  'app.css': '.box { top: 1px }',
  'linked/package.json': '{ "name": "linked" }',
  'linked/index.js': `export { View } from 'react-native'`,
  'node_modules/installed/index.js': `export { View } from 'react-native'`,
  'index.js': `import { useState } from 'react'
    import { StyleSheet, View } from 'react-native'
    import { create } from 'react-test-renderer'
    import * as installed from 'installed'
    import * as linked from './linked'
    globalThis.__ReactRefresh = { ...require('react-refresh/runtime'), performFullRefresh: () => print('reloaded') }
    let mounts = 0
    const Child = () => (useState(() => mounts++), null)
    const tree = create(<View><View className="box"><Child /></View></View>)
    globalThis.look = () => {
      const { top } = StyleSheet.flatten(tree.root.findAll(({ props }) => props?.style)[0].props.style)
      print({ top, mounts, same: [linked.View === View, installed.View === View] })
    }`,
  // What an app does in development: it runs the bundle, and then each update that Metro sends.
  'device.cjs': `const url = process.argv[2]
    globalThis.print = (value) => console.log(JSON.stringify(value))
    const run = (0, eval)
    const socket = new (require('ws'))(new URL('/hot', url.replace('http', 'ws')))
    const opened = require('events').once(socket, 'open')
    socket.on('message', (text) => {
      const { type, body } = JSON.parse(text)
      if (type === 'error') print(body)
      if (type !== 'update') return
      for (const { module } of [...body.added, ...body.modified]) run(module[1])
      setTimeout(look, 100)
    })
    fetch(url).then(async (response) => {
      const code = await response.text()
      response.ok ? run(code) : print(code)
      await opened
      socket.send(JSON.stringify({ type: 'register-entrypoints', entryPoints: [url] }))
    })`,
}

// On the web, Expo's Babel preset turns each import into one of a file of react-native-web.
test.for(['ios', 'web'])(
  'on %s, the app takes className, and an edit to the sheet keeps its state',
  { timeout: SLOW },
  async (platform) => {
    const options = `{ native: { classNames: './app.css' }, dts: true }`
    const app = metroApp(SCREEN, { base: 'Expo', change: ON_NODE, options })
    const port = await freePort()
    app.start('metro', 'serve', '--host', '127.0.0.1', '--port', `${port}`)
    const url = `http://127.0.0.1:${port}/index.bundle?platform=${platform}&dev=true`
    const status = async () => (await fetch(url)).status
    await expect.poll(status, { timeout: 300_000, interval: 300 }).toBeDefined()
    const printed = app.start('node', 'device.cjs', url)
    const soon = (top) =>
      expect
        .poll(printed, { timeout: 90_000 })
        .toContain(JSON.stringify({ top, mounts: 1, same: [true, false] }))
    await soon(1)
    app.write({ 'app.css': '* > .box:first-child { top: 2px }' })
    await soon(2)
    expect(printed()).not.toContain('reloaded')
    await expect.poll(() => app.read('style-exports.d.ts')).toContain('className?')
  },
)

test.for([true, false])(
  'listed packages take className, with dev: %s',
  { timeout: SLOW },
  async (isDev) => {
    const index = `${BOXES}
    import { StyleSheet } from 'react-native'
    import { create } from 'react-test-renderer'
    const said = []
    console.warn = (text) => said.push(text)
    const tree = create(boxes)
    setTimeout(() => {
      const views = tree.root.findAll(({ props }) => props?.testID)
      const takes = views.map(({ props }) => [props.testID, StyleSheet.flatten(props.style)?.top === 7])
      print([Object.fromEntries(takes), said])
      process.exit()
    }, 500)`
    const options = JSON.stringify({
      native: { classNames: './a.css', packages: [...PACKAGES, 'gone'] },
    })
    const app = metroApp(
      { 'a.css': '.a { top: 7px }', 'index.js': index },
      { change: ON_NODE, options },
    )
    installLikePnpm(app)
    const { status, output } = await app.run(
      ...`metro build index.js -p ios -O bundle.js --dev ${isDev}`.split(' '),
    )
    expect([status, output.match(/names \S+, which is not installed/g)], output).toEqual([
      0,
      ['names gone, which is not installed'],
    ])
    const warnings = isDev
      ? [expect.stringContaining('className="a unlisted" reached a plain View')]
      : []
    expect(await app.runBundle(app.read('bundle.js'))).toEqual([TAKES, warnings])
  },
)

test('with package exports off, the error gives lines that work', { timeout: SLOW }, async () => {
  const files = {
    'index.js': `import { resolveStyle } from '${PACKAGE}/native'\nprint(typeof resolveStyle)`,
  }
  const off = 'config.resolver.unstable_enablePackageExports = false\n'
  const { output } = await metroApp(files, { change: off }).build()
  const [remedy] = /config\.resolver\.resolveRequest = .*\n.*/.exec(output)
  expect(await metroApp(files, { change: off + remedy }).bundled()).toBe('function')
})

test('a wrong path stops Metro as it starts', async () => {
  const app = metroApp({ 'index.js': '' }, { options: `{ native: { classNames: './gone.css' } }` })
  expect(await app.build()).toMatchObject({
    status: 1,
    output: expect.stringContaining('"native.classNames" names ./gone.css, but there is no file'),
  })
})

test('the option in a Vite config alone gets a warning', async () => {
  const app = metroApp({
    'a.css': '.a { top: 1px }',
    'index.js': `import './a.css?export=native'`,
    'vite.config.mjs': `import plugin from '${PACKAGE}'
      export default { plugins: [plugin({ native: { classNames: './a.css' } })] }`,
  })
  expect((await app.build()).output).toContain('only if withStyleExports is given it')
})

test("Expo's noxcturnal transformer still runs in place of Babel", { timeout: SLOW }, async () => {
  await installNative('current')
  const files = {
    'a.css': '.a { top: 1px }',
    'index.js': `import { a } from './a.css?export=native'\nprint(a.top)`,
  }
  const bundles = []
  for (const isOn of [true, false]) {
    // Expo's command line sets this from `experiments.noxcturnalTransformWorker`.
    const change = `config.transformer.unstable_noxcturnalTransformWorker = ${isOn}`
    const app = metroApp(files, { base: 'Expo', change, release: 'current' })
    fs.rmSync(app.path('babel.config.js'))
    expect(await app.bundled()).toBe(1)
    bundles.push(/^.*print\(.*$/m.exec(app.read('bundle.js'))[0])
  }
  // The two write an import in different ways.
  expect(bundles[0]).not.toBe(bundles[1])
})
