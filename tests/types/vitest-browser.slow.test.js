import { expect, test } from 'vitest'
import { ensureChromium } from '../support/chromium.js'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { PACKAGE } from '../support/folder.js'

// Vitest 4 serves its browser mode from a second Vite server, which lacks Vitest's usual plugins.
test("Vitest's browser mode writes no types", { timeout: SLOW }, async () => {
  await installFixture('vitest-browser')
  const launchOptions = {
    executablePath: ensureChromium(),
    args: ['--disable-background-networking'],
  }
  const app = new FixtureApp('vitest-browser', {
    'vite.config.js': `import { playwright } from '@vitest/browser-playwright'
      import plugin from '${PACKAGE}'
      const provider = playwright(${JSON.stringify({ launchOptions })})
      const browser = { enabled: true, headless: true, provider, instances: [{ browser: 'chromium' }] }
      export default { plugins: [plugin({ dts: true })], test: { browser } }`,
    'a.css': ':export { gap: 1px }',
    'a.test.js': `import { expect, test } from 'vitest'
      import { gap } from './a.css?export'
      test('runs in a page', () => expect([gap, typeof document]).toEqual(['1px', 'object']))`,
  })
  const { status, output } = await app.run('vitest', 'run')
  expect(status, output).toBe(0)
  expect(app.read('style-exports.d.ts')).toBeUndefined()
})
