import tailwindPostcss from '@tailwindcss/postcss'
import tailwind from '@tailwindcss/vite'
import nested from 'postcss-nested'
import presetEnv from 'postcss-preset-env'
import { expect, test } from 'vitest'
import { Project } from '../support/project.js'

const THEMES = {
  light: { '--ink': '1px', '--link': '1px' },
  dark: { '--ink': '2px', '--link': '2px' },
}
const CSS = ':root { --ink: 1px; --link: var(--ink) } .dark { --ink: 2px }'

test.for([
  ['a.css', '@import "./b.css";'],
  ['a.module.css', CSS],
  ['a.scss', '$n: 1px; :root { --ink: #{$n}; --link: var(--ink); &.dark { --ink: #{$n * 2} } }'],
  ['a.less', '@n: 1px; :root { --ink: @n; --link: var(--ink); &.dark { --ink: 2px } }'],
  ['a.styl', 'n = 1px\n:root\n  --ink n\n  --link var(--ink)\n.dark\n  --ink n * 2\n'],
  ['A.vue', `<style>${CSS}</style>`],
])('%s gives its themes, and applies no styles', async ([name, text]) => {
  const project = new Project({ [name]: text, 'b.css': CSS })
  expect(await project.load(`./${name}?export=tokens`)).toEqual({ default: THEMES, ...THEMES })
  expect([project.css, project.warnings]).toEqual(['', []])
})

test.for(['dark', 'nightSea'])('the named import %s ships that theme alone', async (name) => {
  const project = new Project({
    'a.css':
      ':root { --a: in-light } .dark { --a: in-dark } [data-theme=night-sea] { --a: in-nightSea }',
    'entry.js': `export { ${name} } from './a.css?export=tokens'`,
  })
  expect((await project.build()).js.match(/in-\w+/g)).toEqual([`in-${name}`])
})

test('Lightning CSS gives the same sides of light-dark()', async () => {
  const project = new Project(
    { 'a.css': ':root { color-scheme: light dark; --ink: light-dark(#123, #def) }' },
    { config: { css: { transformer: 'lightningcss' } } },
  )
  expect((await project.load('./a.css?export=tokens')).default).toEqual({
    light: { '--ink': '#123' },
    dark: { '--ink': '#def' },
  })
})

test.for([
  ['false', { preserve: false }, ''],
  ['true', { preserve: true }, ''],
  ['false, in a sheet whose rules need a plugin', { preserve: false }, '.a { &-b { top: 0 } }'],
])(
  'postcss-preset-env gives both sides of light-dark() with preserve: %s',
  async ([, options, rest]) => {
    const plugins = [nested(), presetEnv({ browsers: 'chrome 100', ...options })]
    const project = new Project(
      {
        'a.css': `:root { color-scheme: light dark; --edge: 1px solid var(--far, light-dark(#123, #def)) } ${rest}`,
      },
      { config: { css: { postcss: { plugins } } } },
    )
    expect((await project.loadInDev('./a.css?export=tokens')).default).toEqual({
      light: { '--edge': '1px solid #123' },
      dark: { '--edge': '1px solid #def' },
    })
    const { customProperties } = await project.loadInDev('./a.css?export')
    expect(customProperties).toEqual({ '--edge': '1px solid var(--far, light-dark(#123, #def))' })
  },
)

test("colors: 'hex' reaches a name that Sass chose, and no word that the user wrote", async () => {
  const project = new Project(
    {
      'a.scss': `@use "sass:color"; @forward "b"; @use "b";
        $ink: color.invert(#fff); $written: black; $turned: b.$sea; $word: "tan"; $name: tan;
        :export { ink: $ink; written: $written; turned: $turned; word: #{$word} } :root { --sea: #{b.$sea} }`,
      '_b.scss': '@use "sass:color"; // Gives aqua.\n$sea: color.complement(red);',
    },
    { options: { colors: 'hex' } },
  )
  const values = { ink: '#000000', written: 'black', turned: '#00ffff', word: 'tan' }
  expect(await project.loadInDev('./a.scss?export=variables')).toMatchObject({
    ...values,
    name: 'tan',
  })
  expect((await project.load('./a.scss?export')).default).toEqual(values)
  expect((await project.loadInDev('./a.scss?export=tokens')).light).toEqual({ '--sea': '#00ffff' })
})

test('a warning names its line, once for all themes', async () => {
  const project = new Project({ 'a.css': ':root { --a: var(--a) }\nbody.dark { --b: 1 }' })
  await project.loadInBuild('./a.css?export=tokens')
  expect(project.warnings).toEqual([
    expect.stringMatching(/a\.css:1[^]*is a cycle|is a cycle[^]*a\.css:1/),
    expect.stringMatching(/a\.css:2[^]*body\.dark|body\.dark[^]*a\.css:2/),
  ])
})

test.for([
  ['@tailwindcss/vite', () => ({ plugins: [tailwind()] })],
  ['@tailwindcss/postcss', () => ({ css: { postcss: { plugins: [tailwindPostcss()] } } })],
])('with %s, each theme holds the whole Tailwind theme', async ([, config]) => {
  const css = `@import "tailwindcss" source(none); :root { --primary: oklch(0.2 0 0) }
    .dark { --primary: var(--color-orange-400) } @theme inline { --color-primary: var(--primary) }`
  const project = new Project({ 'a.css': css }, { config, options: { colors: 'hex' } })
  const { light, dark } = await project.load('./a.css?export=tokens')
  expect([light['--color-primary'], dark['--color-primary'], dark['--breakpoint-md']]).toEqual([
    '#161616',
    '#ff8904',
    '48rem',
  ])
  expect((await project.loadInDev('./a.css?export=theme')).color['orange-400']).toBe('#ff8904')
})

test("colors: 'hex' reaches blocks and customs before a transformer, and leaves the CSS", async () => {
  const sheet = `@use "sass:color"; @custom-selector :--add #add;
    :root { --veil: rgb(0 0 0 / 50%); --soft: color-mix(in srgb, var(--veil) 40%, transparent) } .a { --own: #F00 }
    :export { tint: color.adjust(#3a7bd5, $lightness: -7%); name: tan; edge: 1px solid #f00; turned: #{'rgb(from teal b g r)'};
      page: color-mix(in srgb, currentcolor, red) }`
  const options = { colors: 'hex', resolveVars: true, valueTransformer: (value) => `<${value}>` }
  const project = new Project({ 'a.scss': sheet }, { options })
  expect(await project.load()).toMatchObject({
    default: {
      tint: '<#2969c2>',
      name: '<tan>',
      edge: '<1px solid #f00>',
      turned: '<#808000>',
      page: '<color-mix(in srgb, currentcolor, red)>',
    },
    customProperties: { '--veil': '<#00000080>', '--soft': '<#00000033>' },
    scopedProperties: { '.a': { '--own': '<#ff0000>' } },
    customSelectors: { ':--add': '<#add>' },
  })
  expect(project.css).toContain('#F00')
})

test.for([
  [
    'a.scss',
    '$short: #fff; $name: tan; $list: hsl(120 100% 25% / 0.5) 1px; $mix: color-mix(in srgb, red, blue);',
  ],
  [
    'a.less',
    '@short: #fff; @name: tan; @list: hsla(120, 100%, 25%, 0.5) 1px; @mix: color-mix(in srgb, red, blue);',
  ],
])(
  "colors: 'hex' reaches the variables of %s, unless variables.colors is set",
  async ([name, text]) => {
    const load = async (options) =>
      (await new Project({ [name]: text }, { options }).loadInDev(`./${name}?export=variables`))
        .default
    expect(await load({ colors: 'hex' })).toEqual({
      short: '#ffffff',
      name: 'tan',
      list: ['#00800080', '1px'],
      mix: '#800080',
    })
    expect((await load({ colors: 'hex', variables: { colors: 'css' } })).short).toBe('#fff')
  },
)
