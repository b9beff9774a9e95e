import { setTimeout as pause } from 'node:timers/promises'
import { beforeAll, describe, expect, test } from 'vitest'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { PACKAGE } from '../support/folder.js'
import { newerNode } from '../support/node.js'

const writesValues = (imports, values) => `import fs from 'node:fs'
  import { test } from 'vitest'
  ${imports}
  test('writes what it got', () => fs.writeFileSync('got.txt', [${values}].join(' ')))`

describe.for([
  { name: 'the oldest Vitest', fixture: 'tools', envOf: async () => ({}) },
  { name: 'the newest Vitest', fixture: 'frameworks', envOf: newerNode },
])('$name', ({ fixture, envOf }) => {
  let env
  beforeAll(async () => installFixture(fixture, (env = await envOf())), SLOW)

  test(
    'gets an edit to a partial, in the next run and in watch mode',
    { timeout: SLOW },
    async () => {
      const app = new FixtureApp(
        fixture,
        {
          'vite.config.js': `import plugin from '${PACKAGE}'\nexport default { plugins: [plugin()] }`,
          'a.scss': '@use "gap"; :export { gap: gap.$gap } .a { top: gap.$gap }',
          '_gap.scss': '$gap: 1px;',
          'a.test.js': writesValues(
            `import { gap } from './a.scss?export'
          import { cssText } from './a.scss?export&inline'
          import native from './a.scss?export=native'
          import variables from './_gap.scss?export=variables'`,
            "gap, cssText.match(/\\d+px/), native.a.top + 'px', variables.gap",
          ),
        },
        env,
      )
      const gets = (gap) =>
        expect
          .poll(() => app.read('got.txt'), { timeout: 60_000 })
          .toBe(Array(4).fill(gap).join(' '))
      for (const gap of ['1px', '2px']) {
        app.write({ '_gap.scss': `$gap: ${gap};` })
        const { status, output } = await app.run('vitest', 'run')
        expect(status, output).toBe(0)
        await gets(gap)
      }
      const output = app.start('vitest', '--watch')
      await expect.poll(output, { timeout: 60_000 }).toContain('Waiting for file changes')
      await pause(500)
      app.write({ '_gap.scss': '$gap: 3px;' })
      await gets('3px')
    },
  )

  test('gives plain imports what it gives without the plugin', { timeout: SLOW }, async () => {
    const got = []
    for (const plugins of ['[]', '[plugin()]']) {
      const app = new FixtureApp(
        fixture,
        {
          'vite.config.js': `import plugin from '${PACKAGE}'
            export default { plugins: ${plugins}, test: { root: 'pkg', css: { include: /[ab]\\./ } } }`,
          'pkg/postcss.config.cjs': `module.exports = ({ env }) => ({ plugins: [{ postcssPlugin: 'env', Once(root) { root.append({ text: env }) } }] })`,
          'pkg/a.css': '.a { top: 0 }',
          'pkg/b.module.css': '.b { top: 0 }',
          'pkg/c.module.css': '.c { top: 0 }',
          'pkg/a.test.js': writesValues(
            `import a from './a.css?inline'
            import b from './b.module.css'
            import c from './c.module.css'`,
            'a, b.b, b.absent, c.c',
          ),
        },
        env,
      )
      const { status, output } = await app.run('vitest', 'run')
      expect(status, output).toBe(0)
      got.push(app.read('got.txt'))
    }
    expect(got[0]).toMatch(/\/\* test \*\/\s+_b_/)
    expect(got[1]).toBe(got[0])
  })
})
