import { describe, expect, test } from 'vitest'
import { kebabCaseToLowerCamelCase, parseValue } from '../../src/index.js'
import { runExtractors } from '../../src/core/shape/extractors.js'
import { read } from '../support/read.js'

const SHEET =
  ':root { --brand-ink: teal } @custom-media --s (width < 30em); @custom-selector :--any-field input,\n select;'
const customs = {
  customProperties: { '--brand-ink': 'teal' },
  customMedia: { '--s': '(width < 30em)' },
  customSelectors: { ':--any-field': 'input, select' },
}
const resolved = (css) => read(css, { resolveVars: true })

test('customs join the default export as the option says', () => {
  expect(read(SHEET)).toMatchObject({ ...customs, scopedProperties: {} })
  expect(read(SHEET).data).toEqual(customs)
  expect(read(SHEET, { customs: false }).data).toEqual({})
  expect(read(`${SHEET} :export { a: 1 }`).data).toEqual({ a: '1' })
  expect(read(`${SHEET} :export { customMedia: own }`, { customs: true }).data).toEqual({
    ...customs,
    customMedia: 'own',
  })
  expect(read(':root { --a: 1 } .a { --a: 2 }').data).toEqual({ customProperties: { '--a': '1' } })
})

test('scopes are the conditions, then each selector, with nesting resolved', () => {
  const css = `:root, .light { --a: 1; &.dark { --a: 2 } @media print { --a: 3 } }
    @layer x { @media (min-width:  40em) { @supports (top: 0) { .a, .b > .c { --b: 1; .d & { --b: 2 } > i { --b: 3 } } } } }
    .e { --c: 1 !important; --c: 2; [title="&"] { --c: 3 } }
    :host(.dark) { --d: 1 } @keyframes k { to { --no: 1 } } :export { --no: 2 }`
  const under = '@media (min-width: 40em) @supports (top: 0)'
  expect(read(css).customProperties).toEqual({ '--a': '1' })
  expect(read(css).scopedProperties).toEqual({
    '.light': { '--a': '1' },
    ':root.dark': { '--a': '2' },
    '.light.dark': { '--a': '2' },
    '@media print': { '--a': '3' },
    '@media print .light': { '--a': '3' },
    [`${under} .a`]: { '--b': '1' },
    [`${under} .b > .c`]: { '--b': '1' },
    [`${under} .d .a`]: { '--b': '2' },
    [`${under} .d :is(.b > .c)`]: { '--b': '2' },
    [`${under} .a > i`]: { '--b': '3' },
    [`${under} .b > .c > i`]: { '--b': '3' },
    '.e': { '--c': '1' },
    '.e [title="&"]': { '--c': '3' },
    ':host(.dark)': { '--d': '1' },
  })
})

test('a property set is an object, and JSON stays text', () => {
  const css =
    ':root { --u: 1px; --card: { color: black; border-width: var(--u) }; --json: {"a": 1}; --empty: ; }'
  expect(resolved(css).customProperties).toEqual({
    '--u': '1px',
    '--card': { color: 'black', 'border-width': '1px' },
    '--json': '{"a": 1}',
    '--empty': '',
  })
})

test('transformers rename without the dashes, leave scopes, and see the path', () => {
  const options = {
    propertyNameTransformer: kebabCaseToLowerCamelCase,
    valueTransformer: (_, path) => path.join('/'),
  }
  expect(
    read(`${SHEET} .dark-mode { --a-set: { b-c: 1 } } :export x-y { z: 1 }`, options),
  ).toMatchObject({
    data: { xY: { z: 'xY/z' } },
    customProperties: { brandInk: 'customProperties/brandInk' },
    customSelectors: { anyField: 'customSelectors/anyField' },
    scopedProperties: { '.dark-mode': { aSet: { bC: 'scopedProperties/.dark-mode/aSet/bC' } } },
  })
})

test('customs that collide are an error in the default export, and a warning beside a block', () => {
  const options = { propertyNameTransformer: kebabCaseToLowerCamelCase }
  const css = ':root { --size-12: a; --size-1-2: b }'
  expect(() => read(css, options)).toThrow('both become "size12"')
  const { customProperties, warnings } = read(`${css} :export { a: 1 }`, options)
  expect([customProperties, warnings.length]).toEqual([{ size12: 'a', '--size-1-2': 'b' }, 1])
})

describe('resolveVars', () => {
  test('a scope sees its own properties, then what the root computed', () => {
    const css = `:root { --a: 2px; --b: calc(var(--a)*2) }
      .dark { --a: 9px; --c: var(--a) var(--b); --d: inherit } @media print { :root { --a: 5px; --c: var(--b) } }`
    expect(resolved(css).scopedProperties).toEqual({
      '.dark': { '--a': '9px', '--c': '9px calc(2px*2)', '--d': '' },
      '@media print': { '--a': '5px', '--c': 'calc(5px*2)' },
    })
  })

  test('what is unknown, quoted or without a value stays as written', () => {
    const css = `:root { --a: 1px; --b: var(--a) var(--far); --text: "var(--a)"; --none: initial }
      :export { a: VAR( --a ) solid; far: var(--far); none: var(--none); g { b: var(--far, var(--a)) } }`
    const { customProperties, data } = resolved(css)
    expect(customProperties).toMatchObject({ '--b': '1px var(--far)', '--text': '"var(--a)"' })
    expect(data).toEqual({
      a: '1px solid',
      far: 'var(--far)',
      none: 'var(--none)',
      g: { b: '1px' },
    })
  })

  test('a cycle stays as written, with one warning', () => {
    const css =
      ':root { --lead: var(--a); --a: var(--b, 1); --b: var(--a); --safe: var(--a, ok); --self: var(--self) }'
    const { customProperties, warnings } = resolved(css)
    expect(customProperties).toEqual({
      '--lead': 'var(--a)',
      '--a': 'var(--b, 1)',
      '--b': 'var(--a)',
      '--safe': 'ok',
      '--self': 'var(--self)',
    })
    expect(warnings).toEqual([
      expect.stringContaining('--a → --b → --a'),
      expect.stringContaining('--self → --self'),
    ])
  })

  test.for([
    ['(a)', '(--x) and (c)', '(a) and (c)'],
    ['(a) and (b)', '(--x) and (c)', '(a) and (b) and (c)'],
    ['(a) and (b)', 'not (--x)', 'not ((a) and (b))'],
    ['(a) or (b)', '(--x) and (c)', '((a) or (b)) and (c)'],
    ['(a), (b) and (d)', '(--x) and (c)', '((a) or ((b) and (d))) and (c)'],
    ['print, (a)', '(--x), (c)', 'print, (a), (c)'],
    ['screen and (a)', '(c) and (--x)', 'screen and (a) and (c)'],
    ['print', 'not (--x)', 'not (--x)'],
    ['(a)', '(--x) and (--far)', '(a) and (--far)'],
    ['(--y)', '(--x)', '(--x)'],
  ])('with --x %s, the custom media %s is %s', ([x, y, expected]) => {
    expect(resolved(`@custom-media --y ${y}; @custom-media --x ${x};`).customMedia['--y']).toBe(
      expected,
    )
  })

  test('custom selectors keep their meaning', () => {
    const css =
      '@custom-selector :--a input, select; @custom-selector :--b .b; @custom-selector :--c :--a, :--a:focus, :--b > :--b, :--far;'
    expect(resolved(css).customSelectors[':--c']).toBe(
      'input, select, :is(input, select):focus, .b > :is(.b), :--far',
    )
  })
})

test.for([
  ['1.5', 1.5],
  ['-.5e2', -50],
  ['true', true],
  ['false', false],
  ['null', null],
  ['"a\\"b"', 'a"b'],
  ["'007'", '007'],
  ['4px', '4px'],
  ['#100', '#100'],
  ['', ''],
  ['0x10', '0x10'],
  ['"a" "b"', '"a" "b"'],
  ['12345678901234567890', '12345678901234567890'],
])('parseValue(%j) is %j', ([text, expected]) => {
  expect(parseValue(text)).toBe(expected)
})

test.for([
  [
    [{ stats: 1 }, { stats: 2 }],
    /"stats" is claimed by both the extractor "e0" and the extractor "e1"/,
  ],
  [[{ customMedia: 1 }], /both the built-in customs and the extractor "e0"/],
  [[{ a: 1 }], /both the sheet's own data and the extractor "e0"/],
  [[{ default: 1 }], /cannot be a named export/],
  [[[1]], /Expected an object/],
])('extractors that return %j are refused', async ([results, message]) => {
  const extractors = results.map((result, index) => ({ name: `e${index}`, extract: () => result }))
  await expect(runExtractors(extractors, read(':export { a: 1 }').module, {})).rejects.toThrow(
    message,
  )
})
