// A new app's tools. tests/hosts/metro.slow.test.js goes into Metro's details, on the oldest release.
import fs from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { SLOW } from '../support/fixture.js'
import { PACKAGE } from '../support/folder.js'
import { installNative, NativeApp } from '../support/native-app.js'

beforeAll(() => installNative('current'), SLOW)

const FILES = {
  'app.css': `@import "tailwindcss/theme.css" layer(theme);
    @import "tailwindcss/utilities.css" layer(utilities);
    @import "${PACKAGE}/tailwind.css";
    @layer theme { :root { --color-red-500: #123456 } }`,
  'ui.scss': '@use "gap"; .card { top: gap.$gap }',
  '_gap.scss': '$gap: 1px;',
  'index.js': `import { resolveStyle } from '${PACKAGE}/native'
    import { nativeSheet } from './app.css?export=native'
    import { card } from './ui.scss?export=native'
    const context = { platform: 'android', insets: { top: 24 } }
    globalThis.shown = [card, resolveStyle(nativeSheet, 'bg-red-500 pt-safe android:left-1 ios:right-1', context)]`,
}
const UTILITIES = { backgroundColor: '#123456', paddingTop: 24, left: 4 }

const metroConfig = (base) => `const { withStyleExports } = require('${PACKAGE}/metro')
  const config = require('${base}').getDefaultConfig(__dirname)
  config.watchFolders = [require('path').resolve(__dirname, '../../node_modules')]
  config.maxWorkers = 2
  config.resolver.useWatchman = false
  // So that Node can run the bundle.
  config.serializer.getPolyfills = () => []
  config.serializer.getModulesRunBeforeMainModule = () => []
  module.exports = withStyleExports(config)`

async function shownBy(app, bundle) {
  app.write({ 'out/run.cjs': `${app.read(bundle)}\nconsole.log(JSON.stringify(globalThis.shown))` })
  const { status, stdout, output } = await app.run('node', 'out/run.cjs')
  expect(status, output).toBe(0)
  return JSON.parse(stdout)
}

test('Metro bundles, and sees an edit past its cache', { timeout: SLOW }, async () => {
  const app = new NativeApp(
    { ...FILES, 'metro.config.js': metroConfig('@react-native/metro-config') },
    'current',
  )
  for (const top of [1, 2]) {
    app.write({ '_gap.scss': `$gap: ${top}px;` })
    const { status, output } = await app.run(
      ...'metro build index.js --platform android --out bundle.js'.split(' '),
    )
    expect(status, output).toBe(0)
    expect(await shownBy(app, 'bundle.js')).toEqual([{ top }, UTILITIES])
  }
})

test('expo export bundles for both phones', { timeout: SLOW }, async () => {
  const app = new NativeApp(
    {
      ...FILES,
      'package.json': '{ "name": "app", "main": "index.js", "dependencies": { "expo": "*" } }',
      'babel.config.js': 'module.exports = { presets: ["babel-preset-expo"] }',
      'metro.config.js': metroConfig('expo/metro-config'),
    },
    'current',
  )
  Object.assign(app.env, { EXPO_OFFLINE: '1', EXPO_NO_TELEMETRY: '1' })
  const { status, output } = await app.run(
    ...'expo export -p ios -p android --no-bytecode'.split(' '),
  )
  expect(status, output).toBe(0)
  for (const platform of ['ios', 'android']) {
    const folder = `dist/_expo/static/js/${platform}`
    const [bundle] = fs.readdirSync(app.path(folder))
    expect(await shownBy(app, `${folder}/${bundle}`)).toEqual([{ top: 1 }, UTILITIES])
  }
})
