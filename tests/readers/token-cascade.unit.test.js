import { describe, expect, test } from 'vitest'
import { read, readNative, readTokens } from '../support/read.js'

/** What each reader of the cascade says of `--a` on the plain root. */
function valuesOfA(css) {
  const { a } = readNative(`${css} .a { font-family: var(--a, none) }`).data
  return {
    tokens: readTokens(css).data.light['--a'] ?? 'none',
    customs: read(css, { resolveVars: true }).customProperties['--a'] || 'none',
    native: a.fontFamily,
  }
}

test.for([
  ['order', ':root { --a: no } :root { --a: yes }'],
  ['specificity', ':root { --a: yes } html { --a: no }'],
  ['importance', 'html { --a: yes !important } :root { --a: no }'],
  ['no layer', 'html { --a: yes } @layer one { :root { --a: no } }'],
  [
    'the order of layers',
    '@layer a, b; @layer b { html { --a: yes } } @layer a { :root { --a: no } }',
  ],
  ['revert-layer', '@layer a { :root { --a: yes } } :root { --a: revert-layer }'],
  ['& as its strongest parent', 'html, #id { & { --a: yes } } :root { --a: no }'],
  ['& through two levels', 'html, #id { & { &:root { --a: yes } } } :root:root { --a: no }'],
  ['& without weight in :where()', 'html { --a: yes } :root, #id { :where(&) { --a: no } }'],
  [':global() as its argument', ':root { --a: yes } :global(html) { --a: no }'],
  [
    'the layer of an @property',
    "@property --a { syntax: '*'; inherits: true; initial-value: yes } @layer { @property --a { syntax: '*'; inherits: true; initial-value: no } }",
  ],
  ['a lone :host', ':host { --a: yes }'],
  [':host beside a class', ':root, :host { --a: yes } :host, .night { --a: no }'],
  [':host beside html', 'html, :host { --a: no } html { --a: yes }'],
  ['a forgiving :is()', ':is(:unknown, :root) { --a: yes }'],
])('%s decides alike for tokens, customs and native sheets', ([, css]) => {
  const { native, ...others } = valuesOfA(css)
  expect(others).toEqual({ tokens: 'yes', customs: 'yes' })
  expect(native).toBe('yes')
})

test.for([':unknown', '::-moz-selection', '.1a', '#1', '[a=1]', 'a >', ':not()', '::before.a', ''])(
  'the invalid selector "%s" voids its list',
  (selector) => {
    const css = `:root { --a: yes } :root, ${selector} { --a: no; & { --a: no } }`
    expect(valuesOfA(css)).toEqual({ tokens: 'yes', customs: 'yes', native: 'yes' })
  },
)

test.for([
  '::-webkit-any-name',
  '.a\\:b',
  '.\\32 xl',
  '[a="1"]',
  ':deep(.a)',
  '.é',
  'a>b',
  ':is()',
])('the valid selector "%s" leaves its list alone', (selector) => {
  expect(valuesOfA(`:root, ${selector} { --a: yes }`)).toEqual({
    tokens: 'yes',
    customs: 'yes',
    native: 'yes',
  })
})

test("a list that is voided gets a warning, but not for another browser's selector", () => {
  for (const reader of [read, readTokens]) {
    const { warnings } = reader(
      ':root, :roto { --a: 1 } a, :nope { top: 0 } :root, ::-moz-x { --b: 1 }',
    )
    expect([...new Set(warnings)]).toEqual([expect.stringContaining('":roto" is not a selector')])
  }
})

test('a native sheet tells of a voided list, unless its invalid selector is skipped', () => {
  const css = '.a, .b:unknown { top: 1px }'
  expect(readNative(css)).toMatchObject({
    data: expect.not.objectContaining({ a: expect.anything() }),
    warnings: [expect.stringContaining('".b:unknown" is not valid')],
  })
  const ignoreRule = (selector) => selector.includes(':unknown')
  expect(readNative(css, { native: { ignoreRule } })).toMatchObject({
    data: { a: { top: 1 } },
    warnings: [],
  })
})

test('& has the specificity of its list in a scope, and in a native class', () => {
  expect(read('.a, #b { &.c { --a: yes } } .a.c { --a: no }').scopedProperties['.a.c']).toEqual({
    '--a': 'yes',
  })
  expect(readNative('.a, .b.c { & { top: 1px } } .a { top: 2px }').data.a).toEqual({ top: 1 })
})

test(':not(&) excludes the whole list', () => {
  const { data } = readTokens(':root { --a: yes } .dark, .card { :root:not(&) { --a: no } }')
  expect(data).toEqual({ light: { '--a': 'no' }, dark: { '--a': 'yes' } })
})

describe('@property', () => {
  const initialOf = (descriptors) => {
    const css = `@property --a { ${descriptors} }`
    expect(read(css).customProperties).toEqual(readTokens(css).data.light)
    return readTokens(css).data.light['--a']
  }

  test.for([
    ['<length>', '1vw'],
    ['<length> | auto', 'auto'],
    ['<length-percentage>+', '0 calc(1px + 2%)'],
    ['<color>#', '#0000, red, rgb(0 0 0)'],
    ['<number>', 'calc(1vw / 1px)'],
    ['<image>', 'url(1em.png)'],
    ['*', '1rem'],
  ])('of %s takes %s', ([syntax, value]) => {
    expect(initialOf(`syntax: '${syntax}'; inherits: false; initial-value: ${value}`)).toBe(value)
  })

  test.for([
    "syntax: '*'; initial-value: 1px",
    "syntax: '*'; inherits: maybe; initial-value: 1px",
    'inherits: true; initial-value: 1px',
    'syntax: <length>; inherits: true; initial-value: 1px',
    "syntax: '<size>'; inherits: true; initial-value: 1px",
    "syntax: '<length>'; inherits: true; initial-value: 1rem",
    "syntax: '<length>'; inherits: true; initial-value: calc(1px + 2em)",
    "syntax: '<length>'; inherits: true; initial-value: 1",
    "syntax: '<angle>'; inherits: true; initial-value: calc(1px * 2)",
    "syntax: '<color>'; inherits: true; initial-value: 1px",
    "syntax: '*'; inherits: true; initial-value: var(--b)",
  ])('is dropped with %s', (descriptors) => {
    expect(initialOf(descriptors)).toBeUndefined()
  })

  test('an invalid one leaves the one before it, and a value of another type is unset', () => {
    const css = `@property --a { syntax: 'yes | other'; inherits: true; initial-value: yes }
      @property --a { syntax: '*'; initial-value: no }`
    expect(valuesOfA(css)).toEqual({ tokens: 'yes', customs: 'yes', native: 'yes' })
    expect(readTokens(`${css} :root { --a: 1px }`).data.light).toEqual({ '--a': 'yes' })
  })
})

describe('a media query', () => {
  const media = {
    width: '50em',
    height: '600px',
    resolution: '192dpi',
    hover: 'none',
    'color-gamut': 'p3',
  }
  const holds = (query) =>
    '--a' in
    readTokens(`@media ${query} { :root { --a: 1 } }`, { themes: { one: { media } } }).data.one

  test.for([
    '(width: 800px)',
    '(min-width: 50em) and (max-width: calc(50em + 1px))',
    '(40em < width <= 50em)',
    '(orientation: landscape) and (aspect-ratio: 4 / 3)',
    '(min-resolution: 2x) and (-webkit-min-device-pixel-ratio: 1.5)',
    'not (hover)',
    '(color-gamut: srgb)',
    '(pointer: fine) or (width)',
    'not print and (pointer: fine)',
    'screen and, screen',
  ])('%s holds', (query) => expect(holds(query)).toBe(true))

  test.for([
    '(width > 50em)',
    '(color-gamut: rec2020)',
    '(pointer: fine)',
    'not (pointer: fine)',
    'not (hover: often)',
    'not (width: 3)',
    'not (width >)',
    'screen and',
    'screen (width)',
    '(width) and (height) or (width)',
    'not and',
  ])('%s does not', (query) => expect(holds(query)).toBe(false))

  test('an invalid one leaves the rest of its list in a native sheet', () => {
    const { data, warnings } = readNative('@media not and, (min-width: 1px) { .a { top: 0 } }')
    expect([Object.values(data.__mediaQueries).flat().length, warnings]).toEqual([1, []])
    expect(readNative('@media not and { .a { top: 0 } }')).toMatchObject({
      warnings: [expect.stringContaining('not a valid media query')],
    })
  })
})
