import { expect, test } from 'vitest'
import { parseSheet } from '../../src/core/extract/css-text.js'
import { applyRemovals, findRemovals } from '../../src/core/extract/blocks/removals.js'
import { kebabCaseToLowerCamelCase } from '../../src/index.js'
import { read } from '../support/read.js'

const strip = (css) => applyRemovals(css, findRemovals(css, parseSheet(css)))

test.for([
  [':EXPORT { Gap: 8px } :Share g { a: 1 }', { Gap: '8px', g: { a: '1' } }],
  [':export left,\n:export\tright { a: 0 }', { left: { a: '0' }, right: { a: '0' } }],
  [
    ':export { a, b { c, d e { v: 1 } } }',
    { a: { c: { v: '1' }, d: { e: { v: '1' } } }, b: { c: { v: '1' }, d: { e: { v: '1' } } } },
  ],
  [':export { & { a: 1 } & g { b: 2 } }', { a: '1', g: { b: '2' } }],
  [':is(:export a, :export b) c { v: 1 }', { a: { c: { v: '1' } }, b: { c: { v: '1' } } }],
  [
    ':export g { a: 1; b: 1 } :share g { b: 2 } :export empty {}',
    { g: { a: '1', b: '2' }, empty: {} },
  ],
  ['@layer a { @layer b { :export { a: 1 } } }', { a: '1' }],
  ['.a, :export { a: 1 }', { a: '1' }],
  [':export{a:1;;b:x y}:export g{c:2};', { a: '1', b: 'x y', g: { c: '2' } }],
  [
    ':export/* c */ /* c */g /* c */ { /* c */ a /* c */: /* c */ 1px /* c */ solid/* c */; b: "/* kept */" }',
    { g: { a: '1px solid', b: '"/* kept */"' } },
  ],
  [':export { a: rgb(1 /* c */, 2,/* c */3); b: 1/* c */2 }', { a: 'rgb(1, 2,3)', b: '1 2' }],
  [
    ':export \\31 00 a\\.b größe { 1\\/2: x; \\32xl: y; 0.5: z }',
    { 100: { 'a.b': { größe: { '1/2': 'x', '2xl': 'y', 0.5: 'z' } } } },
  ],
  [
    ':export { _a: 1; __b: 2; *c: 3; --d: 4; $e: 5 }',
    { _a: '1', __b: '2', '*c': '3', '--d': '4', $e: '5' },
  ],
  [':export { a: 1px !important; b: ; c: "x;}" }', { a: '1px !important', b: '', c: '"x;}"' }],
  ['/* :export { no: 1 } */ [a=":export"], .b\\:export { content: ":export { no: 2 }" }', {}],
  [
    ':export constructor { name: x } :export { toString: y }',
    { constructor: { name: 'x' }, toString: 'y' },
  ],
])('reads %s', ([css, expected]) => {
  const { data, warnings } = read(css)
  expect([data, warnings]).toEqual([expected, []])
})

test.for([
  [':export .menu { a: 1 }', /":export \.menu" is not a key/],
  [':export.menu { a: 1 }', /is not a key/],
  [':export a > b { a: 1 }', /is not a key/],
  [':export a:hover { a: 1 }', /is not a key/],
  [':export { "a b": 1 }', /is not a key\. Write a name without quotes/],
  [':export { * { a: 1 } }', /"\*" is not a key/],
  [':export { a { &-b { c: 1 } } }', /"&-b" is not a key/],
  [':export { a: { b: 1 } }', /"a:" is not a key/],
  ['.a :export { a: 1 }', /cannot be part of "\.a :export"/],
  ['.a { :export { a: 1 } }', /cannot be inside "\.a"/],
  [
    '@layer a { @supports (top: 0) { :export { a: 1 } } }',
    /cannot be under "@supports \(top: 0\)"/,
  ],
  [':export { @menu { a: 1 } }', /"@menu" cannot be in a block/],
  [':export { a: 1 } :export a { b: 1 }', /"a" is used both as a value and as a group/],
  [':export a { b: 1 } :export { a: 1 }', /"a" is used both as a value and as a group/],
])('refuses %s', ([css, message]) => {
  expect(() => read(css)).toThrow(message)
})

test('two keys that a transformer makes one are an error', () => {
  const options = { propertyNameTransformer: kebabCaseToLowerCamelCase }
  expect(() => read(':export g { a-b: 1; A-B: 2 }', options)).toThrow(
    '"a-b" and "A-B" both become "aB"',
  )
})

test.for([
  ':exports',
  ':exprot',
  ':exort a',
  '::export',
  ':shared',
  ':shar',
  'export',
  '@export',
  ': export',
])('warns of %s', (head) => {
  expect(read(`@layer a { ${head} { a: 1 } }`).warnings).toEqual([
    expect.stringMatching(/Write :(export|share)\./),
  ])
})

test.for([':scope', ':root', ':empty', ':state(a)', ':import("a")', '.export', ':hover', 'shape'])(
  'does not warn of %s',
  (head) => {
    expect(read(`${head} { a: 1 }`).warnings).toEqual([])
  },
)

test.for([
  ['a{}:export{a:1}b{}', 'a{}b{}'],
  ['\uFEFFa{}\r\n:export{a:1};\r\nb{}', '\uFEFFa{}\r\n\r\nb{}'],
  ['@layer a { :share g { a { b: 1 } } }', '@layer a {  }'],
  ['.a, :export /* c */, .b { top: 0 }', '.a, .b { top: 0 }'],
  ['.a { top: 0; :export { a: 1 } } [data-v-1]:export { a: 1 }', '.a { top: 0;  } '],
  ['a::after { content: "😀" }:export{a:"😀"}b{}', 'a::after { content: "😀" }b{}'],
  ['.sm\\:export { top: 0 } :exporter { top: 0 }', '.sm\\:export { top: 0 } :exporter { top: 0 }'],
])('strips %s', ([css, expected]) => {
  expect(strip(css)).toBe(expected)
})
