import { beforeAll, expect, test } from 'vitest'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { PACKAGE } from '../support/folder.js'

beforeAll(() => installFixture('bundlers'), SLOW)

test.for([
  ['no PostCSS config', {}],
  [
    'a PostCSS config',
    { 'postcss.config.js': 'export default { plugins: [{ postcssPlugin: "idle" }] }' },
  ],
])(
  "UnoCSS's directives reach each kind and the types, with %s",
  { timeout: SLOW },
  async ([, files]) => {
    const sheet = `:root { --brand: theme('colors.red.500') }
    .card { @apply p-4; --at-apply: text-center; color: var(--brand) }`
    const app = new FixtureApp('bundlers', {
      ...files,
      'vite.config.js': `import { presetWind3, transformerDirectives } from 'unocss'
      import uno from 'unocss/vite'
      import plugin from '${PACKAGE}'
      export default {
        plugins: [uno({ presets: [presetWind3()], transformers: [transformerDirectives()] }), plugin({ dts: true })],
        build: { ssrEmitAssets: true },
      }`,
      'a.css': sheet,
      'b.module.scss': sheet,
      'main.js': ['a.css', 'b.module.scss']
        .map(
          (name, at) => `import * as page${at} from './${name}?export'
        import { light as light${at} } from './${name}?export=tokens'
        import { card as card${at} } from './${name}?export=native'
        console.log(JSON.stringify([page${at}.customProperties, page${at}.scopedProperties, light${at}, card${at}]))`,
        )
        .join('\n'),
    })
    const built = await app.run('vite', 'build', '--ssr', 'main.js')
    expect(built.status, built.output).toBe(0)
    expect(built.output).not.toContain('style-exports]')
    const brand = { '--brand': '#ef4444' }
    const card = expect.objectContaining({ paddingTop: 16, textAlign: 'center', color: '#ef4444' })
    const lines = (await app.run('node', 'dist/main.js')).stdout.trim().split('\n')
    expect(lines.map((line) => JSON.parse(line))).toEqual(Array(2).fill([brand, {}, brand, card]))
    expect(app.read('style-exports.d.ts')).not.toContain('theme(')
    const checked = await app.run('style-exports', 'types', '--check')
    expect(checked.status, checked.output).toBe(0)
  },
)
