import { describe, expect, test } from 'vitest'
import { PACKAGE } from '../support/folder.js'
import { typedApp } from '../support/typed-app.js'

const app = (files, options = '{}') => typedApp(files, { dts: false, options: `...${options}` })

/** Lines that `tsc` must reject. It fails on an expectation that is not met. */
const wrong = (...lines) => lines.map((line) => `// @ts-expect-error\n${line}`).join('\n')

describe.for(['typescript', 'typescript7'])('with %s', (typescript) => {
  const expectTypesHold = async (folder) =>
    expect(await folder.tool(`${typescript}/bin/tsc`)).toMatchObject({ status: 0, output: '' })
  const generate = async (folder) => {
    const result = await folder.cli('types')
    expect(result).toMatchObject({ status: 0, stdout: '' })
    return result
  }

  test('the client types cover every query and extension, and can be extended', async () => {
    const extensions = [
      'css',
      'module.css',
      'module.scss',
      'sass',
      'less',
      'styl',
      'stylus',
      'pcss',
      'postcss',
      'sss',
      'vue',
      'svelte',
    ]
    const queries = [
      'export',
      'export&inline',
      'inline&export',
      'export=variables',
      'export=native',
    ]
    const imports = extensions.flatMap((extension) =>
      queries.map((query) => `./a.${extension}?${query}`),
    )
    await expectTypesHold(
      app({
        'src/mine.d.ts': 'interface CSSPropertiesExportedData { card: { ink: string } }',
        'src/all.ts': imports
          .map((from, index) => `import v${index} from '${from}'\nv${index}.any.depth`)
          .join('\n'),
        'src/main.ts': `import data, { customProperties, scopedProperties } from './a.scss?export'
          import { cssText, customMedia } from './a.scss?export&inline'
          import { nativeSheet } from './a.scss?export=native'
          import themes, { dark } from './a.scss?export=tokens'
          import { resolveStyle } from '${PACKAGE}/native'
          const all: string[] = [dark['--a'], themes.sea['--a'], data.card.ink, cssText, customProperties['--a'], scopedProperties['.a']['--a']]
          const style: { top?: number } = resolveStyle(nativeSheet, ['a', false], { width: 1 })
          ${wrong('data.card.inc', 'resolveStyle(data.card, "a")')}`,
      }),
    )
  })

  test('generated types are exact for every query, and wrong keys fail', async () => {
    const folder = app(
      {
        'src/a.scss':
          '$n: 1; $list: 1 a; $map: (on: true); :root { --ink: teal } .box { top: 1px } :export { navWidth: 9rem; class: 2; card { "x": 1 } }'.replace(
            '"x"',
            'pad-x',
          ),
        'src/b.module.less': '.card { top: 0 } :share { text: "*/ it\'s `@deprecated`" }',
        'src/tokens/c.css': ':export { c: x }',
        'src/plain/c.css': '.plain { top: 0 }',
        'src/D.vue': `<script setup lang="ts">import './e.css?export'</script><style>:export { d: x }</style>`,
        'src/t.css': ':root { --ink: red } [data-theme=night-sea] { --wave: blue }',
        'src/e.css': ':export { e: x }',
        'src/main.ts': `import a, { navWidth, class as level, card, customProperties } from './a.scss?export'
          import { cssText } from './a.scss?inline&export'
          import variables from './a.scss?export=variables'
          import native, { nativeSheet } from './a.scss?export=native'
          import b, { sharedData } from '@/b.module.less?export'
          import c from './tokens/c.css'
          import './plain/c.css'
          import { d } from './D.vue?export'
          import themes, { light, nightSea } from './t.css?export=tokens'
          import { resolveStyle } from '${PACKAGE}/native'
          const texts: string[] = [light['--ink'], nightSea['--wave'], themes['night-sea']['--ink'], navWidth, customProperties['--ink'], cssText, variables.list[1], b.card, sharedData.text, c.c, d]
          const numbers: number[] = [level, card['pad-x'], variables.n, variables.list[0], native.box.top]
          const flag: boolean = variables.map.on
          resolveStyle(nativeSheet, 'box')
          ${wrong('light["--wave"]', 'themes.sea', 'a.card.pat', 'a.c', 'a.navWidth = ""', 'customProperties["--inc"]', 'variables.list[2]', 'native.bax', 'b.cart', 'c.d', 'const no: string = variables.n')}`,
      },
      `{ valueTransformer: (value, path) => (path.at(-1) === 'text' ? value : parseValue(value)), shouldTransform: (id) => id.includes('/tokens/'), cssModule: { enableExportMerge: true } }`,
    )
    await generate(folder)
    expect(folder.read('src/style-exports.d.ts')).toContain('readonly e: string')
    await expectTypesHold(folder)
  })

  test('sheets of one name are told apart where their specifiers differ, and allow both where not', async () => {
    const folder = app({
      'src/theme.css': ':export { top: 1 }',
      'src/x/theme.css': ':export { x: 1; both: 1 }',
      'src/y/theme.css': ':export { y: 1; both { deep: 1 } }',
      'src/main.ts': `import x from './x/theme.css?export'\nimport y from './y/theme.css?export'\nx.x, y.y\n${wrong('x.y', 'y.x')}`,
      'src/x/use.ts': `import own, { x } from './theme.css?export'\nimport up from '../theme.css?export'\nown.both.length, up.top\n${wrong('up.x', 'own.top')}`,
      'src/y/use.ts': `import own, { y } from './theme.css?export'\nown.both.deep`,
    })
    expect((await generate(folder)).stderr).toMatch(
      /"\.\/theme\.css\?export" means src\/x\/theme\.css and src\/y\/theme\.css/,
    )
    await expectTypesHold(folder)
  })
})

test('the options have types, also under the names of vite-plugin-css-export', async () => {
  const folder = app({
    'src/main.ts': `import plugin, { kebabCaseToPascalCase } from '${PACKAGE}'
      import type { CSSModuleOptions, SharedCSSData, ViteCSSExportPluginOptions } from '${PACKAGE}'
      import exportCustoms from '${PACKAGE}/postcss'
      import { readProperty } from '${PACKAGE}/runtime'
      const [cssModule, additionalData]: [CSSModuleOptions, SharedCSSData] = [{ enableExportMerge: true }, { a: { b: 'c' } }]
      const options: ViteCSSExportPluginOptions = { cssModule, additionalData, propertyNameTransformer: kebabCaseToPascalCase }
      plugin({ ...options, extractors: [{ name: 'a', extract: ({ root }) => ({ count: root.nodes.length }) }] })
      exportCustoms({ exporter: 'js' }), readProperty(document.body, 'a')?.length
      ${wrong('plugin({ customs: "yes" })', 'exportCustoms({ exporter: "yaml" })')}`,
  })
  expect(await folder.tool('typescript/bin/tsc', '--skipLibCheck')).toMatchObject({
    status: 0,
    output: '',
  })
})
