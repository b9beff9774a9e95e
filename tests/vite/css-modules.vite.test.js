import { describe, expect, test } from 'vitest'
import { Project } from '../support/project.js'

const sheet = `.base { top: 0 } .big-card { composes: base; left: 0 }
  :export { gap: 8px; card { pad: 2px; gap: 1px; base: x } }
  :share { ink: #FFFFFF; animation: fade 1s; menu { width: 9rem } }`
const data = {
  gap: '8px',
  card: { pad: '2px', gap: '1px', base: 'x' },
  ink: '#FFFFFF',
  animation: 'fade 1s',
  menu: { width: '9rem' },
}
const merge = { cssModule: { enableExportMerge: true } }

describe.for(['postcss', 'lightningcss'])('under %s', (transformer) => {
  const config = { css: { transformer } }

  test.for(['a.module.css', 'a.module.scss'])(
    '%s gives its data alone, and its styles',
    async (name) => {
      const project = new Project({ [name]: sheet }, { config })
      expect((await project.load()).default).toEqual(data)
      expect(project.css).toMatch(/top: 0/)
    },
  )

  test.for(['a.module.css', 'a.module.less'])('%s merges with the class map', async (name) => {
    const project = new Project({ [name]: sheet }, { config, options: merge })
    const module = await project.load()
    expect(module.default).toMatchObject({ sharedData: data, gap: '8px', base: module.base })
    expect(module.default).not.toHaveProperty('pad')
    expect(module.sharedData).toEqual(data)
    expect(project.css).toContain(`.${module.base}`)
    expect(module.default['big-card'].split(' ')).toContain(module.base)
  })

  test('composes from another file, whose blocks stay its own', async () => {
    const files = {
      'a.module.css': '.a { composes: b from "./b.module.css"; top: 0 } :share { own: 1 }',
      'b.module.css': '.b { left: 0 } :share { foreign: 1 }',
    }
    const project = new Project(files, { config, options: merge })
    const { a, sharedData } = await project.load()
    expect([a.split(' ').length, sharedData]).toEqual([2, { own: '1' }])
    expect(project.css).toMatch(/left: 0/)
  })

  test('url() points at the emitted asset, a public file or inlined data', async () => {
    const files = {
      'css/a.module.css': `@import "../parts/b.css"; :export { logo: url(../logo.png); far: url(https://example.com/a.png) }
        :share { icon: url(/icon.png); svg: url(../dot.svg); part: url("../logo.png#top") }`,
      'parts/b.css': ':share { near: url(./near.png) }',
      'parts/near.png': 'n'.repeat(9000),
      'logo.png': 'x'.repeat(9000),
      'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0"/></svg>',
      'public/icon.png': 'i',
    }
    const project = new Project(files, { config })
    const built = await project.loadInBuild()
    const emitted = (name) => `/${project.files.find((file) => file.includes(name))}`
    expect(built.default).toEqual({
      logo: `url(${emitted('logo')})`,
      part: `url("${emitted('logo')}#top")`,
      near: `url(${emitted('near')})`,
      far: 'url(https://example.com/a.png)',
      icon: 'url(/icon.png)',
      svg: expect.stringMatching(/^url\("data:image\/svg\+xml,[^"]+"\)$/),
    })
    expect(await project.loadInDev()).toMatchObject({
      logo: 'url(/logo.png)',
      near: 'url(/parts/near.png)',
      icon: 'url(/icon.png)',
    })
  })

  test('imported both ways, it ships its CSS once and with the same names', async () => {
    const entry =
      'export { base as plain } from "./a.module.css"\nexport { base } from "./a.module.css?export"'
    const built = await new Project(
      { 'a.module.css': sheet, 'entry.js': entry },
      { config, options: merge },
    ).build()
    const { plain, base } = await built.exports()
    expect([built.css.match(/top: 0/g).length, base]).toEqual([1, plain])
  })
})

test('localsConvention applies to classes and top-level values, not to the data', async () => {
  const files = {
    'a.module.css': '.big-card { top: 0 } :export { big-gap: 1px; side-bar { min-width: 2px } }',
  }
  const config = { css: { modules: { localsConvention: 'camelCaseOnly' } } }
  expect((await new Project(files, { config, options: merge }).load()).default).toEqual({
    bigCard: expect.stringContaining('big-card'),
    bigGap: '1px',
    sharedData: { 'big-gap': '1px', 'side-bar': { 'min-width': '2px' } },
  })
})

test('@value is substituted, and getJSON is called once', async () => {
  const calls = []
  const files = {
    'a.module.css':
      '@value ink from "./b.module.css"; @value gap: 2px; :export { a: ink; g { b: gap } }',
    'b.module.css': '@value ink: teal;',
  }
  const config = { css: { modules: { getJSON: (file) => calls.push(file) } } }
  expect((await new Project(files, { config }).loadInBuild()).default).toEqual({
    a: 'teal',
    g: { b: '2px' },
  })
  expect(calls.filter((file) => file.includes('/a.module'))).toHaveLength(1)
})

test('@value renames no group', async () => {
  const project = new Project({ 'a.module.css': '@value ink: #f00; :export { ink { base: ink } }' })
  expect((await project.load()).default).toEqual({ ink: { base: '#f00' } })
})

test('scopes keep the class names that were written', async () => {
  const { scopedProperties, customProperties } = await new Project({
    'a.module.css': ':global(:root) { --a: 1 } .dark { --a: 2 }',
  }).load()
  expect([customProperties, scopedProperties]).toEqual([
    { '--a': '1' },
    { '.dark': { '--a': '2' } },
  ])
})

test('sharedDataExportName, isGlobalCSSModule and inline', async () => {
  const options = {
    cssModule: { enableExportMerge: true, isGlobalCSSModule: true, sharedDataExportName: 'tokens' },
  }
  const project = new Project(
    { 'a.css': ':share { a: 1 }', 'b.module.css': '.b { top: 0 } :export { b: 1 }' },
    { options },
  )
  expect(await project.load()).toMatchObject({
    default: { tokens: { a: '1' } },
    tokens: { a: '1' },
  })
  expect((await project.loadInBuild('./b.module.css?export&inline')).default).toEqual({ b: '1' })
})

test('a class with the name of the data is an error', async () => {
  const project = new Project({ 'a.module.css': '.sharedData { top: 0 }' }, { options: merge })
  await project.expectError([/already exports "sharedData".*cssModule\.sharedDataExportName/])
})

test("minified, a named import ships none of Vite's class map", async () => {
  const files = {
    'a.module.css': '.a { top: 0 } :export { used: wanted; other: unused }',
    'entry.js': 'export { used } from "./a.module.css?export"',
  }
  const { js, css } = await new Project(files).build({ minify: true })
  expect([js.includes('wanted'), js.includes('unused'), css.includes('top: 0')]).toEqual([
    true,
    false,
    true,
  ])
})

test('a CSS Module with no block gives its @values, and one with a block does not', async () => {
  const values = '@value brand from "./b.module.css"; @value wide: (min-width: 60em);'
  const project = new Project({
    'a.module.css': `${values} :root { --gap: 1px } .a { color: brand }`,
    'b.module.css': '@value brand: #0a7;',
    'c.module.css': `${values} :export { ink: brand }`,
  })
  expect((await project.load()).default).toEqual({
    brand: '#0a7',
    wide: '(min-width: 60em)',
    customProperties: { '--gap': '1px' },
  })
  expect((await project.load('./c.module.css?export')).default).toEqual({ ink: '#0a7' })
})
