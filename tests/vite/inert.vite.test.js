import { inspect, stripVTControlCharacters } from 'node:util'
import * as vite from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import styleExports from '../../src/index.js'
import { Folder } from '../support/folder.js'
import { Project, viteMajor } from '../support/project.js'
import { SET_UPS } from '../support/set-ups.js'

// The oracle is the same project with no plugin.

const SHEETS = {
  'plain.css': '@import "./part.css";\n.a { color: PAINT; user-select: none; top: 0.50px }\n',
  'part.css': '.part { background: url("./i.svg") }\n',
  'i.svg': '<svg/>',
  'b.scss':
    '@use "sass:math";\n@warn "from Sass";\n.b { &-c { top: math.div(1px, 3); color: PAINT } }\n',
  'c.less': '@a: 1px; .c { top: @a; color: PAINT }',
  'base.module.css': '.base { top: 0 }',
  'card.module.css':
    '.card-title { composes: base from "./base.module.css"; color: PAINT; animation: spin 1s }\n' +
    '@keyframes spin { to { top: 0 } }\n:global(.other) { top: 0 }\n',
  'row.module.scss': '.row { &-end { user-select: none } }',
  'report_pdf.export.js': 'export default "a real file"',
}
const ENTRY = `import './plain.css'\nimport './b.scss'\nimport './c.less'
  export { default as text } from './plain.css?inline'
  export { default as card } from './card.module.css'
  export { default as row } from './row.module.scss'
  export { default as report } from './report_pdf.export.js'\n`

/** Vite itself fills in the caller's object, unless some plugin adds to the config. */
const COPYING = { name: 'copying', config: () => ({}) }

const describe = (config) => inspect({ ...config, plugins: 0, customLogger: 0 }, { depth: 4 })
const outcome = (task) => task.catch(({ message }) => stripVTControlCharacters(message))

/** All that a build and a dev server give, and what they do to the caller's config. */
async function observe(root, setUp, ours) {
  const warnings = new Set()
  const warn = (message) => warnings.add(stripVTControlCharacters(message))
  const configs = []
  const configOf = (more) => {
    const own = setUp.config?.(root) ?? {}
    const scss = { silenceDeprecations: ['legacy-js-api'], logger: { warn } }
    const config = {
      root,
      configFile: false,
      optimizeDeps: { noDiscovery: true },
      customLogger: { ...vite.createLogger('silent'), warn, warnOnce: warn },
      logLevel: 'silent',
      ...own,
      ...more,
      css: { preprocessorOptions: { scss }, ...own.css },
      plugins: [COPYING, ours, own.plugins],
    }
    configs.push(config)
    return config
  }
  // Vite sets both from the mode, and only if they are not set.
  const asInAShell = () =>
    ['NODE_ENV', 'VITE_USER_NODE_ENV'].map((name) => delete process.env[name])

  asInAShell()
  const rollupOptions = { input: `${root}/entry.js`, preserveEntrySignatures: 'strict' }
  const { output } = await vite.build(
    configOf({ build: { write: false, minify: false, rollupOptions } }),
  )
  // Lightning CSS lists a module's names in no fixed order.
  const sorted = (code) =>
    code
      .split(/[,\n]/)
      .map((line) => line.trim())
      .sort()
  const built = output.map(({ code, source }) => (code ? sorted(code) : String(source)))

  asInAShell()
  const server = await vite.createServer(
    configOf({ server: { middlewareMode: true, ws: false, watch: null } }),
  )
  const served = {
    exports: JSON.parse(JSON.stringify({ ...(await server.ssrLoadModule('/entry.js')) })),
  }
  await server.transformRequest('/blocks.module.css')
  for (const name of ['plain.css', 'b.scss', 'card.module.css', 'vendor.css', 'wind.css']) {
    served[name] = await outcome(
      server.transformRequest(`/${name}?direct`).then(({ code }) => code),
    )
  }
  await server.close()
  return { built, served, warnings: [...warnings].sort(), configs: configs.map(describe) }
}

test.for(Object.keys(SET_UPS))('nothing else changes, with %s', async (name) => {
  const { NODE_ENV } = process.env
  onTestFinished(() => void Object.assign(process.env, { NODE_ENV, VITE_USER_NODE_ENV: '' }))
  const setUp = SET_UPS[name]
  const { root } = new Folder({
    ...SHEETS,
    'blocks.module.css': name === 'Lightning CSS' ? '' : '.a { top: 0 } :export { gap: 1px }',
    'vendor.css': '.v { top: 0 } } .w { top: 1px }',
    'wind.css': setUp.usesTailwind ? '@import "tailwindcss"; .p { @apply p-4 }' : '',
    'entry.js': `import './wind.css'\n${ENTRY}`,
    ...setUp.files,
  })
  const without = await observe(root, setUp, [])
  expect(without.served.exports.report).toBe('a real file')
  expect(await observe(root, setUp, styleExports())).toEqual(without)
})

const PAINTED = { 'entry.js': 'import "./a.css"', 'a.css': '.a { color: PAINT }' }
const RED = SET_UPS['a PostCSS file'].files['postcss.config.js']

test("the caller's config object serves a second root", async () => {
  const { root } = new Folder({
    ...PAINTED,
    'two/entry.js': PAINTED['entry.js'],
    'two/a.css': PAINTED['a.css'],
    'two/postcss.config.js': RED,
  })
  const config = { plugins: [styleExports()], configFile: false, logLevel: 'silent', css: {} }
  const cssIn = async (folder) => {
    const build = { write: false, cssMinify: false, rollupOptions: { input: `${folder}/entry.js` } }
    const { output } = await vite.build(Object.assign(config, { root: folder, build }))
    return output.find(({ fileName }) => fileName.endsWith('.css')).source
  }
  expect([await cssIn(root), await cssIn(`${root}/two`)]).toEqual([
    expect.stringContaining('PAINT'),
    expect.stringContaining('red'),
  ])
  expect(config.css).toEqual({})
})

test('a restart reads the PostCSS config again', async () => {
  const project = new Project({ ...PAINTED, 'postcss.config.js': RED })
  const server = await project.serve()
  const served = async () => (await server.transformRequest('/a.css?direct')).code
  expect(await served()).toContain('red')
  project.write({ 'postcss.config.js': RED.replace('red', 'blue') })
  await server.restart()
  expect(await served()).toContain('blue')
})

test('under vite-css-modules, a plain import keeps its :export keys', async () => {
  const project = new Project(
    {
      'a.module.css': '@value v: 3px; .card { top: 0 } :export { gap: v }',
      'both.js':
        'export { default as plain } from "./a.module.css"\nexport { gap } from "./a.module.css?export"',
    },
    SET_UPS['vite-css-modules'],
  )
  const { plain, gap } = await project.load('./both.js')
  expect([plain.gap, gap]).toEqual(['3px', '3px'])
})

test('a real file may have the name of a facade', async () => {
  const project = new Project({
    'theme.css': ':export { gap: 1px }',
    'theme_css.export.js': 'export default "real"',
    'both.js':
      'export { default } from "./theme_css.export.js"\nexport { gap } from "./theme.css?export"',
  })
  expect(await project.load('./both.js')).toEqual({ default: 'real', gap: '1px' })
})

test('a build ends with more sheets than Rollup loads at a time', async () => {
  const sheets = [0, 1, 2, 3, 4, 5].map((n) => [
    `s${n}.css`,
    `.s${n} { top: 0 } :export { n: ${n} }`,
  ])
  const all = 'import.meta.glob("./s*.css", { query: "?export", import: "n", eager: true })'
  const project = new Project(
    { ...Object.fromEntries(sheets), 'all.js': `export default Object.values(${all}).join("")` },
    { config: viteMajor < 8 ? { build: { rollupOptions: { maxParallelFileOps: 2 } } } : {} },
  )
  expect(await project.loadInBuild('./all.js')).toEqual({ default: '012345' })
})
