import fs from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { PACKAGE, repository } from '../support/folder.js'

beforeAll(() => installFixture('native'), SLOW)

test(
  "the config of docs/jest.md serves a web project, with its Vite config's options",
  { timeout: SLOW },
  async () => {
    const page = fs.readFileSync(`${repository}/docs/jest.md`, 'utf8')
    const app = new FixtureApp('native', {
      'package.json': '{ "name": "app" }',
      'jest.config.cjs': /\/\/ jest\.config\.cjs\n([^]*?)```/.exec(page)[1],
      'style-stub.cjs': 'module.exports = "stub"',
      'vite.config.mjs': `import plugin from '${PACKAGE}'
      export default { plugins: [plugin({ colors: 'hex' })], resolve: { alias: { '@': import.meta.dirname } } }`,
      'a.scss': '$gap: 2px * 2; :root { --ink: rgb(255 0 0) }',
      'a.test.js': `test('reads the sheet', () => {
      expect(require('./a.scss')).toBe('stub')
      expect(require('./a.scss?export=variables').gap).toBe('4px')
      expect(require('@/a.scss?export=tokens').light).toEqual({ '--ink': '#ff0000' })
    })`,
    })
    const { status, output } = await app.run('jest')
    expect(status, output).toBe(0)
    expect(output).toContain('1 passed')
  },
)
