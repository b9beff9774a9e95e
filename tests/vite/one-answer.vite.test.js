import tailwindPostcss from '@tailwindcss/postcss'
import fc from 'fast-check'
import presetEnv from 'postcss-preset-env'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Project, viteMajor } from '../support/project.js'
import { SET_UPS } from '../support/set-ups.js'

// The routes are each other's oracle.

const seed = Number(process.env.SEED ?? 20_240_229)
const numRuns = Number(process.env.RUNS ?? 8)

/** Minifiers, polyfills and CSS Modules each respell one of these. */
const VALUES = [
  ...'#FF0000 300ms 0.5px 1.5rem none card spin oklch(70%_0.3_150deg) "a_b" var(--ink)'.split(' '),
  ...'calc(100%_-_1px) 0px_0px rgba(0,_0,_0,_0.5) Arial,_serif'.split(' '),
].map((value) => value.replaceAll('_', ' '))

const declarations = (...names) =>
  fc
    .array(fc.tuple(fc.constantFrom(...names), fc.constantFrom(...VALUES)), {
      minLength: 1,
      maxLength: 3,
    })
    .map((pairs) => pairs.map(([name, value]) => `${name}: ${value};`).join(' '))
const keys = declarations('gap', 'color', 'user-select', 'animation', 'font-family', 'brandInk')
const properties = declarations('--ink', '--gap', '--Wide')
const rule = fc.oneof(
  keys.map((body) => `:export { ${body} }`),
  keys.map((body) => `:share { group { ${body} } }`),
  properties.map((body) => `:root { ${body} }`),
  properties.map((body) => `.dark { ${body} }`),
  properties.map((body) => `:global(.wide) .card { ${body} }`),
  properties.map((body) => `@media (min-width: 30em) { :root { ${body} } }`),
  fc.constantFrom(
    '.card { user-select: none; animation: spin 1s }',
    '@keyframes spin { to { top: 0 } }',
    '@custom-media --narrow (max-width: 30em);',
    '/* :export { hidden: 1 } */',
  ),
)
const sheet = fc.tuple(
  fc.constantFrom('css', 'module.css', 'scss', 'module.scss'),
  fc.array(rule, { minLength: 2, maxLength: 7 }),
)
const SHEETS = Object.fromEntries(
  fc.sample(sheet, { seed, numRuns }).map(([ending, rules], index) => {
    const css = rules.join('\n')
    return [
      `s${index}.${ending}`,
      ending.startsWith('module') ? css : css.replaceAll(':global', ':is'),
    ]
  }),
)

/** The data of each sheet, from the page's compile and from one of our own. */
async function readAll(setUp) {
  const names = Object.keys(SHEETS)
  const extractors = [{ name: 'whole', extract: () => ({}) }]
  const importsWith = (query) =>
    names.map((name, index) => `export * as s${index} from './${name}${query}'`).join('\n')
  const files = {
    ...SHEETS,
    ...setUp.files,
    'page.js': importsWith('?export'),
    'text.js': importsWith('?export&inline'),
  }
  const project = new Project(files, setUp)
  // A plugin that changes a sheet sends `&inline` to our own compile.
  const touch = {
    name: 'touch',
    enforce: 'pre',
    transform: (code, id) => (/\/s\d+\..*css$/.test(id) ? `${code}\n` : null),
  }
  const touched = new Project(files, {
    options: { extractors },
    config: (root) => {
      const config = setUp.config?.(root)
      return { ...config, plugins: [touch, config?.plugins] }
    },
  })
  const results = [
    await project.loadInBuild('./page.js'),
    await project.loadInDev('./page.js'),
    await project.loadInBuild('./text.js'),
    await touched.loadInDev('./text.js'),
  ]
  for (const modules of results) for (const module of Object.values(modules)) delete module.cssText
  return results
}

let expected
test.for([
  'no PostCSS',
  'a PostCSS file',
  'a PostCSS file with a parser',
  'inline PostCSS',
  'CSS Modules with options',
  'Lightning CSS',
  'Tailwind for Vite',
  'Tailwind for PostCSS',
  'vite-css-modules',
])('generated sheets have the same data by every route, with %s', async (name) => {
  const results = await readAll(SET_UPS[name])
  expected ??= results[0]
  expect(Object.keys(expected)).toHaveLength(numRuns)
  for (const result of results) expect(result).toEqual(expected)
})

test.for(['vite:brand', 'tailwind-brand', 'style-exports-brand', 'vitest:brand'])(
  'a plugin named %s changes the data as it changes the page',
  async (name) => {
    const transform = (code, id) => (/\.css\b/.test(id) ? code.replace('BRAND', 'teal') : null)
    const project = new Project(
      { 'a.css': ':root { --ink: BRAND } .a { color: var(--ink) }' },
      { config: { plugins: [{ name, enforce: 'pre', transform }] } },
    )
    expect((await project.load()).customProperties).toEqual({ '--ink': 'teal' })
    expect((await project.load('./a.css?export=native')).a).toEqual({ color: 'teal' })
  },
)

test("Tailwind's optimizer for PostCSS respells the page, and not the data", async () => {
  const project = new Project(
    {
      'a.css':
        '@import "tailwindcss" source(none); :root { --ink: #ff0000 } :export { fade: 300ms }',
    },
    {
      config: (base) => ({
        css: { postcss: { plugins: [tailwindPostcss({ base, optimize: true })] } },
      }),
    },
  )
  const { fade, customProperties } = await project.load()
  expect([fade, customProperties['--ink']]).toEqual(['300ms', '#ff0000'])
  expect(project.css).toMatch(/--ink: ?red/)
})

test("a polyfill's conditional copy is not the root's value", async () => {
  const project = new Project(
    { 'a.css': ':root { --wide: oklch(0.7 0.3 150) }' },
    { config: () => ({ css: { postcss: { plugins: [presetEnv({ browsers: 'chrome 90' })] } } }) },
  )
  expect((await project.load()).customProperties['--wide']).toMatch(/^rgb\(/)
})

test('a url() in a CSS Module keeps its own query and fragment', async () => {
  const project = new Project({
    'a.module.css': ':export { font: url("./f.eot?#iefix"); icon: url("./f.eot?v=1") }',
    'f.eot': 'x'.repeat(5000),
  })
  for (const { font, icon } of [await project.loadInBuild(), await project.loadInDev()]) {
    expect([font, icon]).toEqual([
      expect.stringMatching(/\.eot\??#iefix"\)$/),
      // Vite 5 cannot be kept from inlining a file, which a query would spoil.
      expect.stringMatching(viteMajor > 5 ? /\.eot\?v=1"\)$/ : /\.eot"\)$/),
    ])
  }
})

test('an imported @value that does not exist is named, at its line', async () => {
  const project = new Project({
    'a.module.css': '\n@value brnad from "./b.module.css"; :export { ink: brnad }',
    'b.module.css': '@value brand: #0a7;',
  })
  expect((await project.load()).ink).toBe('brnad')
  expect(project.warnings.join()).toMatch(/a\.module\.css:2.*has no @value "brnad"/)
})

test('DEBUG=style-exports logs the route of each sheet, with its time', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  vi.stubEnv('DEBUG', 'vite:nothing,style-exports')
  onTestFinished(() => void (log.mockRestore(), vi.unstubAllEnvs()))
  const files = { 'a.css': ':export { a: 1 }' }
  await new Project(files).loadInBuild()
  await new Project(files, SET_UPS['Lightning CSS']).loadInBuild()
  expect(log.mock.calls.flat()).toEqual([
    expect.stringMatching(/^style-exports [\d.]+ ms a\.css\?export: the page's compile/),
    expect.stringMatching(/a\.css\?export: a compile of our own \(Lightning CSS respells/),
  ])
})
