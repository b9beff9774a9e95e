import { expect } from 'vitest'
import { PACKAGE } from './folder.js'
import { NativeApp } from './native-app.js'

/** The text of a `jest.config.js`. Both arguments are code. */
export const jestConfig = (settings = '', options = '') =>
  `const { withStyleExports } = require('${PACKAGE}/jest')
  module.exports = withStyleExports({ watchman: false, setupFilesAfterEnv: ['<rootDir>/report.js'], ${settings} }, ${options})`

/** A test file that reports the value of an expression. */
export const reporting = (imports, value) => `${imports}\ntest('reports', () => report(${value}))`

/** A project whose Jest has our config. `settings` and `options` go to `jestConfig`. */
export class JestApp extends NativeApp {
  constructor(files, { settings, options, release } = {}) {
    super({ 'jest.config.js': jestConfig(settings, options), ...files }, release)
  }

  get reported() {
    return (this.read('reported') ?? '').split('\n').filter(Boolean).map(JSON.parse)
  }

  /** Runs Jest, which must pass and end by itself. Gives the values that were reported. */
  async passes(...flags) {
    this.write({ reported: '' })
    const { status, output } = await this.run('jest', ...flags)
    expect(status, output).toBe(0)
    expect(output).not.toMatch(/did not exit|failed to exit/)
    return this.reported
  }
}
