import { expect, test } from 'vitest'
import { kebabCaseToLowerCamelCase } from '../../src/index.js'
import { Project, viteMajor } from '../support/project.js'

const tree = { gap: '8px', card: { ink: '#123456', title: { size: '2rem' } } }

test('runs on the Vite that the test project is named after', () => {
  expect(viteMajor).toBe(Number(process.env.VITE_MAJOR))
})

test.for(
  Object.entries({
    'flat.css':
      ':export { gap: 8px } :export card { ink: #123456 } :share card title { size: 2rem }',
    'nested.css': ':export { gap: 8px; card { ink: #123456; & title { size: 2rem } } }',
    'a.pcss': ':export { gap: 8px; card { ink: #123456; title { size: 2rem } } }',
    'a.postcss': ':export { gap: 8px; card { ink: #123456; title { size: 2rem } } }',
    'a.sss': ':export\n  gap: 8px\n  card\n    ink: #123456\n    title\n      size: 2rem\n',
    'a.scss': '$u: 4px; :share { gap: $u * 2; card { ink: #123456; title { size: 2rem } } }',
    'a.sass':
      '$u: 4px\n\\:export\n  gap: $u * 2\n  card\n    ink: #123456\n    title\n      size: 2rem\n',
    'a.less': '@u: 4px; :export { gap: (@u * 2); card { ink: #123456; title { size: 2rem } } }',
    'a.styl':
      'u = 4px\n:export\n  gap: u * 2\n  card\n    ink: #123456\n    title\n      size: 2rem\n',
    'a.stylus': ':export\n  gap: 8px\n  card\n    ink: #123456\n    title\n      size: 2rem\n',
  }),
)('reads %s', async ([name, source]) => {
  const module = await new Project({ [name]: source }).load()
  expect(module.default).toEqual(tree)
  expect(module).toMatchObject(tree)
})

test('reads blocks from partials, mixins, aliases and packages', async () => {
  const project = new Project(
    {
      'a.scss': '@use "@t/share"; @use "kit/tokens"; @include share.all((sm: 480px));',
      't/_share.scss':
        '@mixin all($m) { :export { screens { @each $k, $v in $m { #{$k}: $v } } } }',
      'node_modules/kit/package.json': '{ "name": "kit" }',
      'node_modules/kit/_tokens.scss': ':export { kit: 1 }',
    },
    { config: (root) => ({ resolve: { alias: { '@t': `${root}/t` } } }) },
  )
  expect((await project.load()).default).toEqual({ kit: '1', screens: { sm: '480px' } })
})

test('imports a sheet by alias, by package exports and from outside the root', async () => {
  const project = new Project(
    {
      'src/a.css': ':export { from: alias }',
      '../common/b.css': ':export { from: outside }',
      'node_modules/kit/package.json': '{ "name": "kit", "exports": { "./theme": "./t.css" } }',
      'node_modules/kit/t.css': ':export { from: package }',
    },
    { config: (root) => ({ resolve: { alias: { '@': `${root}/src` } } }) },
  )
  expect((await project.load('@/a.css?export')).from).toBe('alias')
  expect((await project.load('kit/theme?export')).from).toBe('package')
  expect((await project.load('../common/b.css?export')).from).toBe('outside')
})

test("reads another plugin's virtual sheet", async () => {
  const virtual = {
    name: 'virtual',
    resolveId: (id) => (id === 'virtual:theme.css' ? `\0${id}` : null),
    load: (id) => (id === '\0virtual:theme.css' ? '.a { top: 0 } :export { a: 1 }' : null),
  }
  const project = new Project({}, { config: { plugins: [virtual] } })
  expect((await project.load('virtual:theme.css?export')).a).toBe('1')
  expect(project.css).toContain('top: 0')
})

test('any key is data, and any text stays text', async () => {
  const text = '"a`${b}$&</script> import.meta.env.X process.env.NODE_ENV import(\'x\')"'
  const module = await new Project({
    'a.css': `:export { default: 1; class: 2; URL: 3; _own: 4; größe: 5; text: ${text} }
      :export __proto__ { leaked: 1 } :export gray { 100: #eee }`,
  }).load()
  expect(JSON.stringify(module.default)).toBe(
    `{"default":"1","class":"2","URL":"3","_own":"4","größe":"5","text":${JSON.stringify(text)},` +
      '"__proto__":{"leaked":"1"},"gray":{"100":"#eee"}}',
  )
  expect(module).toMatchObject({ class: '2', URL: '3', _own: '4', größe: '5' })
})

test('the rest of the sheet reaches the page unchanged and once', async () => {
  const rest = `@font-face { font-family: X; src: local(X) }
    @media (min-width: 40em) { .a { top: 1px } } /* kept */
    @keyframes spin { to { rotate: 1turn } }
    .b { color: red; .c { color: blue } }`
  const project = new Project({
    'a.css': `${rest}:export { a: 1 }`,
    'entry.js': 'import "./a.css"\nexport { a } from "./a.css?export"',
  })
  expect((await project.build()).css.trim()).toBe(rest)
})

test('a plain import ships no block, and ?raw, ?url and ?inline are left alone', async () => {
  const source = '.a { top: 0 } :export { a: 1 }'
  const project = new Project(
    { 'a.css': source },
    { options: { shouldTransform: (id) => id.endsWith('none') } },
  )
  await project.loadInBuild('./a.css')
  expect(project.css.trim()).toBe('.a { top: 0 }')
  project.options = { shouldTransform: () => true }
  expect((await project.load('./a.css?raw')).default).toBe(source)
  expect((await project.load('./a.css?inline')).default).toBe(source)
  project.write({ 'entry.js': 'export { default } from "./a.css?url"' })
  expect((await project.build()).css).toContain(source)
})

test.for(['export&inline', 'inline&export'])(
  '?%s gives data and text, and no styles',
  async (query) => {
    const project = new Project({ 'a.css': '.a { top: 0 }:export { a: 1 }' })
    const module = await project.load(`./a.css?${query}`)
    expect([module.default, module.cssText, project.css]).toEqual([{ a: '1' }, '.a { top: 0 }', ''])
  },
)

test('shouldTransform sees resolved ids, through aliases and package exports', async () => {
  const project = new Project(
    {
      'tokens/a.scss': '.a { top: 0 } :export { a: 1 }',
      'node_modules/tokens/package.json': '{ "name": "tokens", "exports": "./t.css" }',
      'node_modules/tokens/t.css': ':export { a: 2 }',
    },
    {
      options: { shouldTransform: (id) => id.includes('/tokens/') },
      config: (root) => ({ resolve: { alias: { '@': root } } }),
    },
  )
  expect((await project.load('./tokens/a.scss')).default).toEqual({ a: '1' })
  expect(project.css).toContain('top: 0')
  expect((await project.load('@/tokens/a.scss')).a).toBe('1')
  expect((await project.load('tokens')).a).toBe('2')
  expect((await project.load('@/tokens/a.scss?export&inline')).cssText).toContain('top: 0')
})

test('applies propertyNameTransformer and additionalData', async () => {
  const options = {
    propertyNameTransformer: kebabCaseToLowerCamelCase,
    additionalData: { 'as-is': [1], shared: 'theirs' },
  }
  const project = new Project(
    { 'a.css': ':export { shared: mine; side-bar { min-width: 3px } }' },
    { options },
  )
  expect((await project.load()).default).toEqual({
    shared: 'theirs',
    sideBar: { minWidth: '3px' },
    'as-is': [1],
  })
})

test('a named import ships that value alone', async () => {
  const project = new Project({
    'a.css':
      ':root { --x: unused1 } .b { --y: unused2 } :export { used: wanted; other: unused3; g { a: unused4 } }',
    'entry.js': 'export { used } from "./a.css?export"',
  })
  const { js } = await project.build()
  expect(js).toContain('wanted')
  expect(js).not.toContain('unused')
  // Rolldown names each module in a comment, by its path from the current folder.
  expect(js.replace(/^\/\/.*/gm, '')).not.toContain(project.root)
})

test('large data comes back whole, and is dropped when it is not imported', async () => {
  const names = Array.from({ length: 1200 }, (_, index) => `g${index}`)
  const css = names.map(
    (name) => `.${name} { --a: "unused'</script>\\\\" } :export ${name} { a: ${name}x }`,
  )
  const project = new Project({ 'a.css': css.join('') })
  const module = await project.load()
  expect([Object.keys(module.default), module.g1199]).toEqual([names, { a: 'g1199x' }])
  expect(module.scopedProperties['.g1199']).toEqual({ '--a': '"unused\'</script>\\\\"' })
  project.write({ 'entry.js': 'export { g7 } from "./a.css?export"' })
  expect((await project.build()).js.match(/unused|g\d+x/g)).toEqual(['g7x'])
})

test('a near miss is a warning at its line', async () => {
  const project = new Project({ 'a.scss': '$a: 1;\n\n:exports { a: $a }' })
  await project.loadInDev()
  expect(project.warnings.join()).toMatch(
    /a\.scss:3:1: ":exports" is not a block.* Write :export\./,
  )
})
