import { expect } from 'vitest'
import { FixtureApp } from './fixture.js'
import { repository } from './folder.js'

const JEST_CONFIG = `const { haste } = require('react-native/jest-preset')
  module.exports = {
    preset: 'react-native',
    haste: { ...haste, defaultPlatform: process.env.PLATFORM },
    setupFilesAfterEnv: ['./report.js'],
    transformIgnorePatterns: ['node_modules/(?!((jest-)?react-native|@react-native|vite-plugin-style-exports)/)'],
    watchman: false,
  }`

/** A React Native project, with the real package, its Jest preset and Metro. */
export class NativeApp extends FixtureApp {
  constructor(files) {
    super('native', {
      'package.json': '{ "name": "app" }',
      'babel.config.js': 'module.exports = { presets: ["module:@react-native/babel-preset"] }',
      'jest.config.js': JEST_CONFIG,
      'report.js': `global.report = (value) => require('fs').appendFileSync('reported', JSON.stringify(value) + '\\n')`,
      ...files,
    })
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
