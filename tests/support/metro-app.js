import { expect } from 'vitest'
import { PACKAGE } from './folder.js'
import { NativeApp } from './native-app.js'

export const BASES = {
  'React Native': `require('@react-native/metro-config').getDefaultConfig(__dirname)`,
  Expo: `require('expo/metro-config').getDefaultConfig(__dirname)`,
}

/** A project whose Metro has our config. `change` and `options` are code. */
export function metroApp(
  files,
  { base = 'React Native', change = '', options = '', release } = {},
) {
  const app = new NativeApp(
    {
      'metro.config.js': `const { withStyleExports } = require('${PACKAGE}/metro')
      const config = ${BASES[base]}
      config.watchFolders = [require('path').resolve(__dirname, '../../node_modules')]
      config.maxWorkers = 2
      config.resolver.useWatchman = false
      // So that Node can run the bundle.
      config.serializer.getPolyfills = () => []
      config.serializer.getModulesRunBeforeMainModule = () => []
      ${change}
      module.exports = withStyleExports(config, ${options})`,
      ...(base === 'Expo' && {
        'babel.config.js': 'module.exports = { presets: ["babel-preset-expo"] }',
      }),
      ...files,
    },
    release,
  )
  app.runBundle = async (code) => {
    app.write({
      'out/run.cjs': `globalThis.print = (value) => console.log(JSON.stringify(value));${code}`,
    })
    const { stdout, stderr } = await app.run('node', 'out/run.cjs')
    return stdout ? JSON.parse(stdout) : stderr
  }
  // That the command returns also shows that nothing of ours holds the process.
  app.build = (platform = 'ios') =>
    app.run('metro', 'build', 'index.js', '--platform', platform, '--out', 'bundle.js')
  app.bundled = async (platform) => {
    const { status, output } = await app.build(platform)
    expect(status, output).toBe(0)
    return app.runBundle(app.read('bundle.js'))
  }
  return app
}
