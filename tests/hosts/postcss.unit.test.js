import fs from 'node:fs'
import postcss from 'postcss'
import { expect, test } from 'vitest'
import exportCustoms from '../../src/postcss.js'
import { Folder } from '../support/folder.js'

const CSS = `:root { --page-width: 60rem; --fontColor: red; --card: { border-width: 1px } } .dark { --page-width: 1px }
  @custom-media --narrow (width < 30em); @custom-selector :--any-field input, select;`
const DATA = {
  pageWidth: '60rem',
  fontColor: 'red',
  card: { borderWidth: '1px' },
  narrow: '(width < 30em)',
  anyField: 'input, select',
}
const process = (options, from, css = CSS) =>
  postcss([exportCustoms(options)]).process(css, { from })

test('writes JSON beside the source, only on change, and leaves the CSS as it is', async () => {
  const folder = new Folder()
  const inode = () => fs.statSync(folder.path('a.css.json')).ino
  expect((await process({}, folder.path('a.css'))).css).toBe(CSS)
  expect(JSON.parse(folder.read('a.css.json'))).toEqual(DATA)
  const first = inode()
  await process({}, folder.path('a.css'))
  expect(inode()).toBe(first)
  await process({}, folder.path('a.css'), ':root { --a: 1 }')
  expect([inode() === first, JSON.parse(folder.read('a.css.json'))]).toEqual([false, { a: '1' }])
  expect(fs.readdirSync(folder.root).sort()).toEqual(['a.css.json', 'node_modules', 'package.json'])
})

test('writes a module with named exports', async () => {
  const folder = new Folder()
  await process({ exporter: 'js' }, folder.path('a.css'))
  await process({ exporter: 'js', destination: folder.path('out/b.js') })
  expect(folder.read('out/b.js')).toBe(folder.read('a.css.js'))
  expect({ ...(await import(folder.path('out/b.js'))) }).toEqual({ ...DATA, default: DATA })
})

test('sheets that share a destination add up, and each replaces only its own keys', async () => {
  const folder = new Folder()
  const processor = postcss([exportCustoms({ destination: folder.path('tokens.json') })])
  const run = (name, css) => processor.process(css, { from: folder.path(name) })
  await Promise.all([
    run('b.css', ':root { --b: 1 }'),
    run('a.css', ':root { --a: 1 }'),
    run('c.css', '.c { top: 0 }'),
  ])
  expect(folder.read('tokens.json').replace(/\s/g, '')).toBe('{"a":"1","b":"1"}')
  const result = await run('a.css', ':root { --b: 2; --c: 2 }')
  expect(JSON.parse(folder.read('tokens.json'))).toEqual({ b: '1', c: '2' })
  expect(result.warnings()[0].text).toMatch(/"b" also comes from .*b\.css/)
})

test('fills `variables`, and awaits an exporter function', async () => {
  const seen = []
  const options = {
    variables: { own: 1 },
    exporter: async (...args) => void seen.push(...(await Promise.resolve(args))),
  }
  const { root } = await process(options)
  expect(options.variables).toEqual({ own: 1, ...DATA })
  expect(seen.map((item, index) => item === [options.variables, options, root][index])).toEqual([
    true,
    true,
    true,
  ])
})

test('assigners get the name, the value or child nodes, and the node', async () => {
  const variables = {}
  await process({
    variables,
    customPropertyAssigner: (name, value, node) => ({ [`p:${name}`]: [value, node.type] }),
    customPropertySetAssigner: (name, nodes, node) => ({
      [`s:${name}`]: [nodes.map(({ prop }) => prop), node.prop],
    }),
    customMediaQueryAssigner: (name, value, node) => ({ [`m:${name}`]: [value, node.name] }),
    customSelectorAssigner: () => undefined,
  })
  expect(variables).toEqual({
    'p:page-width': ['60rem', 'decl'],
    'p:fontColor': ['red', 'decl'],
    's:card': [['border-width'], '--card'],
    'm:narrow': ['(width < 30em)', 'custom-media'],
  })
})

test('a collision is a warning at its line', async () => {
  const [warning, other] = (
    await process({ variables: {} }, undefined, ':root { --s: 1 }\n@custom-media --s (hover);')
  ).warnings()
  expect([warning.line, warning.text, other]).toEqual([
    2,
    expect.stringMatching(/"s".*property --s.*media --s/),
    undefined,
  ])
})

test('says what is missing or wrong', async () => {
  await expect(process({})).rejects.toThrow(/"from".*"destination"/)
  expect(() => exportCustoms({ exporter: 'yaml' })).toThrow(
    /"exporter" must be 'json' or 'js' or a function/,
  )
  expect(() => exportCustoms({ dest: 'a' })).toThrow(/Unknown option "dest"/)
})
