import { expect } from 'vitest'
import { FixtureApp, installFixture } from './fixture.js'
import { repository } from './folder.js'
import { newerNode } from './node.js'

const SETUPS = {
  oldest: { fixture: 'native', preset: 'react-native' },
  current: { fixture: 'native-current', preset: '@react-native/jest-preset', envOf: newerNode },
}

/** The oldest React Native and Expo that the docs name, and the current ones. */
export const RELEASES = Object.keys(SETUPS)

/** Call in `beforeAll`, before a `NativeApp` of that release. */
export async function installNative(release) {
  const setup = SETUPS[release]
  setup.env = await setup.envOf?.()
  await installFixture(setup.fixture, setup.env)
}

const jestConfig = (preset) => `const { haste } = require('${preset}/jest-preset')
  module.exports = {
    preset: '${preset}',
    haste: { ...haste, defaultPlatform: process.env.PLATFORM },
    setupFilesAfterEnv: ['./report.js'],
    transformIgnorePatterns: ['node_modules/(?!((jest-)?react-native|@react-native|vite-plugin-style-exports)/)'],
    watchman: false,
  }`

/** A React Native project, with the real package, its Jest preset and Metro. */
export class NativeApp extends FixtureApp {
  constructor(files, release = 'oldest') {
    const { fixture, preset, env } = SETUPS[release]
    super(
      fixture,
      {
        'package.json': '{ "name": "app" }',
        'babel.config.js': 'module.exports = { presets: ["module:@react-native/babel-preset"] }',
        'jest.config.js': jestConfig(preset),
        'report.js': `global.report = (value) => require('fs').appendFileSync('reported', JSON.stringify(value) + '\\n')`,
        ...files,
      },
      env,
    )
  }

  tsc(...files) {
    const flags = `--noEmit --strict --skipLibCheck --types react --jsx react-jsx
      --moduleResolution bundler --module esnext --target esnext --noErrorTruncation`
    const tsc = `${repository}/node_modules/typescript/bin/tsc`
    return this.run('node', tsc, ...flags.split(/\s+/), ...files)
  }

  /** Runs the project's tests, which must pass. Gives the values that they passed to `report`. */
  async jest(platform) {
    this.write({ reported: '' })
    this.env.PLATFORM = platform
    const { status, output } = await this.run('jest', '--runInBand')
    expect(status, output).toBe(0)
    this.jestOutput = output
    return this.read('reported').split('\n').filter(Boolean).map(JSON.parse)
  }
}
