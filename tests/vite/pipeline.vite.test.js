import tailwind from '@tailwindcss/vite'
import autoprefixer from 'autoprefixer'
import nested from 'postcss-nested'
import * as vite from 'vite'
import { describe, expect, test } from 'vitest'
import styleExports from '../../src/index.js'
import { Project, viteMajor } from '../support/project.js'

const prefixer = () => ({
  postcss: { plugins: [autoprefixer({ overrideBrowserslist: 'safari 12' })] },
})
const SET_UPS = {
  bare: () => ({}),
  autoprefixer: prefixer,
  'Lightning CSS': () => ({ transformer: 'lightningcss' }),
}
const brand = (enforce) => ({
  name: 'brand',
  enforce,
  transform: (code, id) => (/\.s?css$/.test(id) ? code.replaceAll('BRAND', 'red') : null),
})

describe.for(['bare', 'autoprefixer'])('a preprocessor runs once: %s', (setUp) => {
  test.for([
    ['a.scss', {}],
    ['a.module.scss', {}],
    ['a.module.scss', { dts: true, cssModule: { enableExportMerge: true } }],
  ])('%s with %j', async ([name, options]) => {
    let compiles = 0
    // Sass's modern API gives a function a list, and its legacy one the values.
    const functions = { 'counted($value)': (given) => (compiles++, [given].flat()[0]) }
    const files = {
      [name]:
        '$g: counted(4px); .card { user-select: none } :export { gap: $g * 2; user-select: none }',
      // The plain import is compiled before the other is seen.
      'entry.js': `import './${name}'\nexport { default } from './late.js'`,
      'late.js': `import data from './${name}?export'\nexport default data.sharedData ?? data`,
    }
    const config = () => ({
      css: { ...SET_UPS[setUp](), preprocessorOptions: { scss: { functions } } },
    })
    const project = new Project(files, { options, config })
    const data = { gap: '8px', 'user-select': 'none' }
    expect([(await (await project.build()).exports()).default, compiles]).toEqual([data, 1])
    project.options = { ...options, dts: false }
    const served = await (await project.serve()).ssrLoadModule('/entry.js')
    expect([served.default, compiles]).toEqual([data, 2])
  })
})

test('plain CSS that a build compiled before its ?export was seen gives the same data', async () => {
  const upper = {
    postcssPlugin: 'upper',
    Declaration: (node) => void (node.value = node.value.toUpperCase()),
  }
  const files = { 'a.css': ':root { --a: red }', 'b.js': `export * from './a.css?export'` }
  const sheetFirst = {
    name: 'sheet-first',
    async transform(_, id) {
      if (id.endsWith('/entry.js') && !this.meta.watchMode)
        await this.load({ id: project.path('a.css') })
    },
  }
  const config = () => ({ css: { postcss: { plugins: [upper] } }, plugins: [sheetFirst] })
  const project = new Project(files, { config })
  expect(await project.load('./b.js')).toMatchObject({ customProperties: { '--a': 'RED' } })
  expect(project.css).toContain('--a: RED')
})

describe.for(Object.keys(SET_UPS))("another plugin's change is in the data: %s", (setUp) => {
  const config = () => ({ css: SET_UPS[setUp](), plugins: [brand('pre')] })

  test.for(['a.css', 'a.scss', 'a.module.css'])('%s', async (name) => {
    const project = new Project({ [name]: ':root { --a: BRAND } .a { color: BRAND }' }, { config })
    const expected = { '--a': 'red' }
    expect((await project.load()).customProperties).toEqual(expected)
    expect((await project.loadInBuild(`./${name}?export&inline`)).customProperties).toEqual(
      expected,
    )
    expect((await project.loadInDev(`./${name}?export=native`)).a).toEqual({ color: 'red' })
  })
})

test.for(['bare', 'autoprefixer'])(
  'so is a change to the compiled CSS before our turn: %s',
  async (setUp) => {
    for (const css of [
      ':root { --a: BRAND }',
      ':root { --a: BRAND } :export { b: BRAND; c: 1 }',
      ':export { a: url(https://BRAND.test/a.png) }',
    ]) {
      const project = new Project({ 'a.css': css }, { config: () => ({ css: SET_UPS[setUp]() }) })
      const configOf = project.config.bind(project)
      project.config = async (extra) =>
        vite.mergeConfig({ plugins: [brand()] }, await configOf(extra))
      expect(JSON.stringify(await project.load())).toMatch(/^(?!.*BRAND).*red/)
    }
  },
)

test('listed twice, it works, and says so only if the options differ', async () => {
  const files = { 'a.scss': '.a { top: 0 } :export { page-gap: 4px }' }
  const options = () => ({ propertyNameTransformer: (name) => name.toUpperCase() })
  const same = new Project(files, {
    options: options(),
    config: () => ({ css: prefixer(), plugins: [styleExports(options())] }),
  })
  expect([(await same.load()).default, same.warnings]).toEqual([{ 'PAGE-GAP': '4px' }, []])

  const instance = styleExports()
  const other = new Project(files, {
    options: options(),
    config: { plugins: [instance, instance] },
  })
  expect((await other.load()).default).toEqual({ 'PAGE-GAP': '4px' })
  expect(other.warnings.join()).toMatch(
    /listed twice, with different options: propertyNameTransformer\./,
  )
})

describe.for(['\0virtual:', 'virtual:'])('a virtual sheet whose id starts with %j', (prefix) => {
  const sheets = {
    'a.css': ':root { --a: 1px } .a { top: 1px }',
    'b.scss': '$n: 2px; :export { n: $n }',
  }
  const plugin = {
    name: 'virtual',
    resolveId: (id) => (/^virtual:\w\.\w+$/.test(id) ? prefix + id.slice(8) : null),
    load: (id) => (id.startsWith(prefix) ? sheets[id.slice(prefix.length)] : null),
  }

  test.for([
    ['a.css?export', { customProperties: { '--a': '1px' } }],
    [
      'a.css?export&inline',
      { customProperties: { '--a': '1px' }, cssText: expect.stringContaining('top') },
    ],
    ['a.css?export=native', { a: { top: 1 } }],
    ['b.scss?export=variables', { n: '2px' }],
  ])('%s', async ([from, expected]) => {
    const project = new Project({}, { config: { plugins: [plugin] } })
    expect(await project.load(`virtual:${from}`)).toMatchObject(expected)
  })
})

test('Less modifyVars may name a variable of the sheet', async () => {
  const less = { modifyVars: { accent: '@brand' } }
  const files = {
    'a.less': '@brand: red; @accent: blue; .a { color: @accent } :export { accent: @accent }',
  }
  const project = new Project(files, {
    config: () => ({ css: { ...prefixer(), preprocessorOptions: { less } } }),
  })
  for (const query of ['export', 'export=variables', 'export=native']) {
    expect((await project.load(`./a.less?${query}`)).accent).toBe('red')
  }
})

test('Lightning CSS may be switched on by another plugin', async () => {
  const preset = { name: 'preset', config: () => ({ css: { transformer: 'lightningcss' } }) }
  const project = new Project(
    { 'a.css': ':export { grey { 100: #EEE } }' },
    { config: { plugins: [preset] } },
  )
  expect((await project.load()).default).toEqual({ grey: { 100: '#EEE' } })
})

test('our own compiles resolve as the project does', async ({ skip }) => {
  skip(viteMajor < 8, 'Vite has tsconfig and resolve.tsconfigPaths from version 8.')
  const files = {
    'a.scss': '@use "kit/t"; $gap: t.$gap; .a { top: $gap }',
    'lib/_t.scss': '$gap: 3px;',
    'tsconfig.app.json':
      '{ "compilerOptions": { "paths": { "kit/*": ["./lib/*"] } }, "include": ["**/*", "**/*.scss"] }',
  }
  const config = (root) => ({
    tsconfig: `${root}/tsconfig.app.json`,
    resolve: { tsconfigPaths: true },
  })
  const project = new Project(files, { config })
  await project.loadInBuild('./a.scss')
  expect(project.css).toContain('3px')
  expect((await project.load('./a.scss?export=variables')).gap).toBe('3px')
  expect((await project.load('./a.scss?export=native')).a).toEqual({ top: 3 })
})

test.for(Object.keys(SET_UPS))('url(#id) from a partial stays as written: %s', async (setUp) => {
  const files = {
    'a.scss': '@use "sub/p"; :export { clip: p.$clip; quoted: p.$quoted }',
    'sub/_p.scss': '$clip: url(#clip); $quoted: url("#a") red;',
  }
  const project = new Project(files, { config: () => ({ css: SET_UPS[setUp]() }) })
  expect((await project.load()).default).toEqual({ clip: 'url(#clip)', quoted: 'url("#a") red' })
})

test('sheets that rely on postcss-nested', async () => {
  const css = `.card { --a: 1; &-title { --a: 2 } &:hover { --a: 3 } @media print { --a: 4 } .dark & { --a: 5 } }
    :export { gap: 1px; menu { width: 2px; &-item { user-select: none } } }`
  const config = () => ({
    css: { postcss: { plugins: [nested(), ...prefixer().postcss.plugins] } },
  })
  for (const name of ['a.css', 'a.module.css']) {
    const module = await new Project({ [name]: css }, { config }).load()
    expect(module.default).toEqual({
      gap: '1px',
      menu: { width: '2px' },
      'menu-item': { 'user-select': 'none' },
    })
    expect(module.scopedProperties).toEqual({
      '.card': { '--a': '1' },
      '.card-title': { '--a': '2' },
      '.card:hover': { '--a': '3' },
      '@media print .card': { '--a': '4' },
      '.dark .card': { '--a': '5' },
    })
  }
})

test.for(['bare', 'autoprefixer'])(
  'in a CSS Module, @value applies and no name is scoped: %s',
  async (setUp) => {
    const css = `@value slow: 2s; @value small: (max-width: 30em); @keyframes fade { to { top: 0 } }
    @media small { .a :global(.b) { --a: slow } } :export { animation: fade slow }`
    const module = await new Project(
      { 'a.module.css': css },
      { config: () => ({ css: SET_UPS[setUp]() }) },
    ).load()
    expect([module.default, module.scopedProperties]).toEqual([
      { animation: 'fade 2s' },
      { '@media (max-width: 30em) .a .b': { '--a': '2s' } },
    ])
  },
)

test.for(Object.keys(SET_UPS))(
  'a project that exports nothing gets the same files: %s',
  async (setUp) => {
    const files = {
      'a.css':
        '@import "./b.css"; :root { --a: 1 } .a { background: url(./i.png); user-select: none }',
      'b.css': '@layer x { .b { top: 0 } }',
      'c.module.css':
        '@value g: 1px; .c { composes: d from "./d.module.css"; top: g }\n:export { k: g; u: url(./j.png) }\n.e { top: 0 }',
      'd.module.css': '.d { left: 0 }',
      'i.png': 'i'.repeat(9000),
      'j.png': 'j'.repeat(9000),
      'entry.js': 'import "./a.css"\nexport { default } from "./c.module.css"',
    }
    if (setUp === 'Lightning CSS') files['c.module.css'] = '.c { top: 0 }'
    const project = new Project(files, { config: () => ({ css: SET_UPS[setUp]() }) })
    const outputOf = ({ css, js, files }) => ({ css, js, files })
    const ours = outputOf(await project.build())
    const configOf = project.config.bind(project)
    project.config = async (extra) => ({ ...(await configOf(extra)), plugins: [] })
    expect(ours).toEqual(outputOf(await project.build()))
  },
)

test('Tailwind under other names stops the build, rather than give other values than dev', async () => {
  const plugins = tailwind().map((plugin, index) => ({ ...plugin, name: `wind-${index}` }))
  const project = new Project(
    { 'a.css': '@import "tailwindcss" source(none); @theme static { --color-brand: #FF0000 }' },
    { config: { plugins } },
  )
  await expect(project.loadInBuild()).rejects.toThrow(/a\.css: Tailwind generates this sheet/)
})

test.for(['@use "FILE" as *;', '@import "FILE";', '@use "ROOT/all" as *;'])(
  'importing the sheet that additionalData loads names the remedy: %s',
  async (line) => {
    const files = {
      'vars.scss': '$side: 1px; :export { side: $side }',
      '_all.scss': '@forward "vars";',
    }
    const config = (root) => {
      const additionalData = line.replace('FILE', 'ROOT/vars.scss').replace('ROOT', root)
      return { css: { preprocessorOptions: { scss: { additionalData } } } }
    }
    await new Project(files, { config }).expectError([
      /vars\.scss: .*additionalData.*\?export=variables/,
    ])
  },
)

describe('a library', () => {
  const files = {
    'src/index.js':
      'export { customProperties } from "./a.css?export"\nexport { n } from "./b.scss?export=variables"',
    'src/a.css': ':root { --i: url(/p.png) }',
    'src/b.scss': '$n: 1;',
    'public/p.png': 'x',
  }
  const build = (project, rollupOptions) =>
    project.build({
      cssCodeSplit: true,
      lib: { entry: 'src/index.js', formats: ['es'] },
      rollupOptions,
    })
  const expected = { customProperties: { '--i': 'url(/p.png)' }, n: 1 }

  test.for(['bare', 'autoprefixer'])(
    'keeps the layout of its sources under preserveModules: %s',
    async (setUp) => {
      const project = new Project(files, { config: () => ({ css: SET_UPS[setUp]() }) })
      const built = await build(project, {
        output: { preserveModules: true, entryFileNames: '[name].js' },
      })
      expect(built.files.filter((name) => name.includes('/'))).toEqual([])
      expect(await built.exports()).toEqual(expected)
    },
  )

  test('may leave every bare import external', async () => {
    const built = await build(new Project(files), {
      external: [/^[^./]/, /vite-plugin-style-exports/],
    })
    expect(await built.exports()).toEqual(expected)
  })

  test.for([/\.scss/, /export\.js$/, /\.css$/])(
    'is refused when %s leaves an import that leads nowhere',
    async (pattern) => {
      await expect(build(new Project(files), { external: [pattern] })).rejects.toThrow(
        /The option "external" leaves/,
      )
    },
  )
})

test('the order of plugins stays as Vite made it', async () => {
  const own = (name) => ({ name, enforce: 'pre', transform() {} })
  const plugins = [own('first'), ...styleExports(), own('last')]
  const config = await vite.resolveConfig(
    // Vite 5 would still be searching for a PostCSS config when the folder is removed.
    { root: new Project({}).root, configFile: false, plugins, css: { postcss: {} } },
    'build',
  )
  const names = (list) => list.filter(({ enforce }) => enforce === 'pre').map(({ name }) => name)
  expect(names(config.plugins).filter((name) => !name.startsWith('vite:'))).toEqual(names(plugins))
})

test('the dev graph leads to the sheets that apply, by URL, and to no other', async () => {
  const files = {
    'entry.js': ['a.scss?export', 'b.scss?export=variables', 'c.scss?export=native', 'D.vue?export']
      .map((from) => `import './${from}'`)
      .join('\n'),
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.scss`, `@forward "${name}2";`])),
    ...Object.fromEntries(
      ['a2', 'b2', 'c2'].map((name) => [`_${name}.scss`, '$n: 1; .a { top: 0 }']),
    ),
    'D.vue': '<style src="./d.css"></style>',
    'd.css': ':export { a: 1 }',
  }
  const server = await new Project(files).serve()
  await server.ssrLoadModule('/entry.js')
  const graph = server.environments?.ssr.moduleGraph ?? server.moduleGraph
  const urls = new Set(['/entry.js'])
  for (const url of urls) {
    const node = await graph.getModuleByUrl(url, true)
    for (const next of (node.ssrTransformResult ?? node.transformResult).deps) urls.add(next)
  }
  expect([...urls].filter(vite.isCSSRequest)).toEqual(['/a.scss'])
  expect([...graph.idToModuleMap.keys()].filter((id) => /[bcd]2?\.s?css|\.vue/.test(id))).toEqual(
    [],
  )
})
