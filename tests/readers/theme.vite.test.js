import fs from 'node:fs'
import tailwindPostcss from '@tailwindcss/postcss'
import tailwind from '@tailwindcss/vite'
import { describe, expect, test } from 'vitest'
import { kebabCaseToLowerCamelCase, parseValue } from '../../src/index.js'
import { useBrowser } from '../support/browser.js'
import { Project } from '../support/project.js'

const open = useBrowser()
const FROM = './app.css?export=theme'
const BASE = '@import "tailwindcss" source(none);'
const INTEGRATIONS = {
  '@tailwindcss/vite': () => ({ plugins: [tailwind()] }),
  '@tailwindcss/postcss': () => ({ css: { postcss: { plugins: [tailwindPostcss()] } } }),
}
const create = (css, files, options, integration = '@tailwindcss/vite') => {
  const config = (root) => ({
    ...INTEGRATIONS[integration](),
    resolve: { alias: { '@': `${root}/src` } },
  })
  return new Project({ 'app.css': css, ...files }, { options, config })
}

describe.for(Object.keys(INTEGRATIONS))('with %s', (integration) => {
  test('gives defaults, @theme, imports, a config and a plugin by namespace, and no styles', async () => {
    const css = `${BASE} @import "@/brand.css"; @config "./tailwind.config.js"; @plugin "@/plugin.js";
      @theme { --font-weight-heavy: 850; --spacing-1\\.5: 3px; --color-soft: --alpha(#37f / 50%); --blur-*: initial }
      @theme inline reference { --grid-template-columns-page: 1fr\n  2fr }`
    const files = {
      'src/brand.css': '@theme { --color-brand-500: #37f }',
      'src/plugin.js':
        'export default { handler() {}, config: { theme: { extend: { screens: { pad: "50rem" } } } } }',
      'tailwind.config.js': 'export default { theme: { extend: { colors: { reef: "#0aa" } } } }',
    }
    const project = create(css, files, {}, integration)
    const theme = await project.load(FROM)
    expect(theme).toMatchObject({
      color: {
        'brand-500': '#37f',
        reef: '#0aa',
        soft: 'color-mix(in oklab, #37f 50%, transparent)',
      },
      breakpoint: { md: '48rem', pad: '50rem' },
      fontWeight: { heavy: '850' },
      text: { sm: '0.875rem', 'sm--line-height': 'calc(1.25 / 0.875)' },
      textShadow: { xs: expect.any(String) },
      spacing: { DEFAULT: '0.25rem', 1.5: '3px' },
      grid: { 'template-columns-page': '1fr 2fr' },
    })
    expect(theme.default.default['font-family']).toBe('var(--font-sans)')
    expect([Object.keys(theme.font), theme.blur, project.css]).toEqual([
      ['sans', 'serif', 'mono'],
      undefined,
      '',
    ])
    expect(JSON.stringify(theme)).not.toMatch(/\\n|--theme\(|"initial"/)
  })
})

test('a prefix is not part of a name, and the options apply', async () => {
  const css =
    '@import "tailwindcss/theme.css" prefix(tw); @theme { --*: initial; --color-deep-sea: #036; --z-top: 9; --z-over: var(--tw-z-top) }'
  const options = {
    resolveVars: true,
    propertyNameTransformer: kebabCaseToLowerCamelCase,
    valueTransformer: (value, path) => (path[0] === 'z' ? parseValue(value) : value),
    additionalData: { own: 1 },
  }
  expect((await create(css, {}, options).load(FROM)).default).toEqual({
    color: { deepSea: '#036' },
    z: { top: 9, over: 9 },
    own: 1,
  })
})

test('url() points at the asset, also from an imported sheet', async () => {
  const files = {
    'src/b.css': '@theme { --image-hero: url(./hero.png) }',
    'src/hero.png': 'x'.repeat(9000),
  }
  const project = create('@import "./src/b.css";', files)
  expect((await project.loadInDev(FROM)).image.hero).toBe('url(/src/hero.png)')
  expect((await project.loadInBuild(FROM)).image.hero).toMatch(/^url\(\/assets\/hero-.*\.png\)$/)
})

test('a named import ships that namespace alone, and has exact types', async () => {
  const project = create(
    BASE,
    { 'entry.js': `export { breakpoint } from '${FROM}'` },
    { dts: true },
  )
  const { js } = await project.build()
  expect([js.includes('48rem'), js.includes('oklch')]).toEqual([true, false])
  expect(project.read('style-exports.d.ts')).toMatch(/`48rem` \*\/\n\s+readonly md: string/)
})

test.for(['js', 'cjs'])(
  'follows edits to an import, a .%s config and what that imports',
  async (type) => {
    const exported = (value) => `${type === 'js' ? 'export default' : 'module.exports ='} ${value}`
    const load =
      type === 'js' ? `import reef from './reef.js'` : `const reef = require('./reef.cjs')`
    const config = (key) =>
      `${load}\n${exported(`{ theme: { extend: { colors: { ${key}: reef } } } }`)}`
    const project = create(`@import "./b.css"; @config "./config.${type}";`, {
      'b.css': '@theme { --color-ink: #111 }',
      [`config.${type}`]: config('reef'),
      [`reef.${type}`]: exported('"#0aa"'),
    })
    const server = await project.serve({ middlewareMode: true, ws: false })
    const colors = () =>
      expect.poll(async () => ({ ...(await server.ssrLoadModule(FROM.slice(1))).color }))
    await colors().toEqual({ ink: '#111', reef: '#0aa' })
    await new Promise((resolve) => setTimeout(resolve, 300))
    project.write({ 'b.css': '@theme { --color-ink: #222 }' })
    await colors().toEqual({ ink: '#222', reef: '#0aa' })
    project.write({ [`config.${type}`]: config('sea') })
    await colors().toEqual({ ink: '#222', sea: '#0aa' })
    project.write({ [`reef.${type}`]: exported('"#0bb"') })
    await colors().toEqual({ ink: '#222', sea: '#0bb' })
  },
)

test.for([
  ['.a { top: 0 }', /app\.css: This sheet has no theme/],
  ['\n@theme { --a: 1', /app\.css:2:\d+: \[tailwindcss\] Missing closing/],
  ['@import "./absent.css";', /app\.css: \[tailwindcss\] .*absent\.css/],
])('%j is an error', ([css, pattern]) => create(css).expectError([pattern], FROM))

test.for([
  ['missing', {}, /needs the project's own Tailwind\. Install tailwindcss@4/],
  ['too old', { tailwindcss: '3.4.1' }, /needs Tailwind 4, and this project has 3\.4\.1/],
  [
    'without the call',
    { tailwindcss: '5.0.0', '@tailwindcss/vite': '5.0.0', '@tailwindcss/node': '5.0.0' },
    /\(5\.0\.0\) lacks the call loadDesignSystem/,
  ],
])('Tailwind %s is an error with the remedy', async ([, packages, pattern]) => {
  const project = new Project({ 'app.css': BASE })
  fs.rmSync(`${project.parent}/node_modules`)
  for (const [name, version] of Object.entries(packages)) {
    project.write({
      [`node_modules/${name}/package.json`]: JSON.stringify({ name, version, type: 'module' }),
      [`node_modules/${name}/index.js`]: 'export {}',
    })
  }
  await project.expectError([pattern], FROM)
})

const SHADCN = `:root { --radius: 0.625rem; --background: oklch(1 0 0); --primary: oklch(0.205 0 0); --font-sans: Inter, sans-serif }
  .dark { --background: oklch(0.145 0 0) }
  @theme inline STATIC {
    --color-background: var(--background); --color-primary: var(--primary); --color-ring: var(--color-blue-500);
    --radius-sm: calc(var(--radius) - 4px); --radius-lg: var(--radius); --font-sans: var(--font-sans);
  }`

test.for([
  ['the default theme', ''],
  ['a shadcn-style theme', SHADCN],
])('each value of %s is what Chromium computes under static', async ([, own]) => {
  const theme = (
    await create(BASE + own.replace('STATIC', ''), {}, { resolveVars: true }).loadInDev(FROM)
  ).default
  const values = Object.entries(theme).flatMap(([namespace, group]) =>
    Object.entries(group).map(([key, value]) => {
      const name = namespace.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)
      return [key === 'DEFAULT' ? `--${name}` : `--${name}-${key}`, value]
    }),
  )
  const built = new Project(
    { 'app.css': BASE.replace(';', ' theme(static);') + own.replace('STATIC', 'static') },
    { config: () => ({ plugins: [tailwind({ optimize: false })] }) },
  )
  await built.loadInBuild('./app.css')
  const page = await open()
  await page.addStyleTag({ content: built.css })
  const computed = await page.evaluate(() => {
    const style = document.documentElement.computedStyleMap()
    const names = [...style.keys()].filter((name) => name.startsWith('--'))
    const read = (name) => getComputedStyle(document.documentElement).getPropertyValue(name)
    return Object.fromEntries(names.map((name) => [name, read(name).replace(/\s*\n\s*/g, ' ')]))
  })
  // Tailwind keeps these for old class names, and never writes them to the page.
  const unwritten = [
    '--blur',
    '--shadow',
    '--shadow-inner',
    '--drop-shadow',
    '--radius',
    '--max-width-prose',
  ]
  const ours = Object.fromEntries(
    values.filter(([name]) => name in computed || !unwritten.includes(name)),
  )
  const { '--background': _, '--primary': __, ...expected } = computed
  expect(ours).toEqual(expected)
  expect(values.length).toBeGreaterThan(380)
})
