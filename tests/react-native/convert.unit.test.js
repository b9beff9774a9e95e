import peer from 'css-to-react-native-transform'
import { expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { DECLARATIONS } from '../support/native-samples.js'
import { readNative } from '../support/read.js'

const transform = (css) => (peer.default ?? peer)(css, { parseMediaQueries: true })
const styleOf = (body, root = '') => readNative(`:root { ${root} } .a { ${body} }`).data.a

test.for([
  ...DECLARATIONS.map((body) => `.a { ${body} }`),
  ...[
    'width: 50vw',
    'margin: 1vh',
    'font-size: 2vmin; line-height: 3vmax',
    'letter-spacing: 0.1em',
    'top: 12pt',
    'line-height: 120%',
  ].map((body) => `.a { ${body} }`),
  ...[
    'transform: translate(1px, 2px) scale(2, 3) rotate(30deg) skewX(1rad)',
    'box-shadow: none',
    'border: dashed',
    'border: red 2px',
    'border: none',
    'text-decoration: underline',
    'place-content: center',
    'max-width: none',
    'color: inherit',
    'resize-mode: cover; include-font-padding: false',
    '-webkit-user-select: none',
  ].map((body) => `.a { ${body} }`),
  '.a, .b { top: 0 } .b { top: 1px; left: 2px } .empty {} .kebab-case_2 { /* c */ top: 0 }',
  '.a { border-top-width: 2px; border-width: 1px; margin-top: 1px; margin: 2px }',
  ':export { brand: #123; size: 1rem } .a { top: 0 } :export { brand: red; text: "a b" }',
  '.a { top: 0 } @media (min-width: 50px) and (max-width: 40rem) { .a { top: 1px } .b, .c { width: 10vw } }',
  '@media ios { .a { top: 0 } } @media not android, screen and (orientation: portrait) { .a { top: 1px } } @media ios { .b { top: 0 } }',
  '@media only screen and (min-aspect-ratio: 16/9) { .a { top: 0 } } @media (min-resolution: 2dppx) and (color) { .a { top: 1px } }',
])('has the format of css-to-react-native-transform: %s', (css) => {
  expect(readNative(css).data).toStrictEqual(transform(css))
})

test.for([
  [
    'top: calc(var(--u) * 2 + 1rem); left: var(--none, 3px); width: calc(100% / 4)',
    { top: 24, left: 3, width: '25%' },
  ],
  ['padding: var(--pair)', { paddingTop: 1, paddingRight: 2, paddingBottom: 1, paddingLeft: 2 }],
  [
    'flex-flow: row-reverse wrap-reverse',
    { flexDirection: 'row-reverse', flexWrap: 'wrap-reverse' },
  ],
  [
    'font-family: Infinity; border-radius: calc((infinity) * 1px)',
    { fontFamily: 'Infinity', borderRadius: 9999 },
  ],
  ['--u: 1px; top: var(--u)', { top: 1 }],
  ['line-height: 1.2; font-size: 20px', { fontSize: 20, lineHeight: 24 }],
  [
    'font: italic 20px/1.5 Fira Sans, serif',
    {
      fontStyle: 'italic',
      fontWeight: 'normal',
      fontVariant: [],
      fontSize: 20,
      lineHeight: 30,
      fontFamily: 'Fira Sans',
    },
  ],
  ['font-family: "A B", serif', { fontFamily: 'A B' }],
  [
    'box-shadow: 1px 1px red; box-shadow: 0 1px 2px gray, 0 0.5rem 8px black',
    { boxShadow: '0 1px 2px gray, 0 8px 8px black' },
  ],
  ['box-shadow: inset 0 0 0 1px oklch(1 0 0)', { boxShadow: 'inset 0 0 0 1px rgb(255, 255, 255)' }],
  ['top: 1px !important; top: 2px', { top: 1 }],
  [
    'margin-inline: 1px; padding-block: 2px 3px; padding-inline: 4px 5px',
    {
      marginLeft: 1,
      marginRight: 1,
      paddingTop: 2,
      paddingBottom: 3,
      paddingStart: 4,
      paddingEnd: 5,
    },
  ],
  [
    'inset-inline-start: 1px; inline-size: 2px; min-block-size: 3px; border-start-end-radius: 4px',
    { start: 1, width: 2, minHeight: 3, borderTopEndRadius: 4 },
  ],
  [
    'inset: 1px auto; gap: 2px 3px',
    { top: 1, right: 'auto', bottom: 1, left: 'auto', rowGap: 2, columnGap: 3 },
  ],
  [
    'border-bottom: 2px dashed red',
    { borderBottomWidth: 2, borderStyle: 'dashed', borderBottomColor: 'red' },
  ],
  [
    'color: color-mix(in srgb, red, blue); background: oklch(62.8% 0.2577 29.23 / 50%)',
    { color: 'rgb(128, 0, 128)', backgroundColor: 'rgba(255, 0, 0, 0.5)' },
  ],
  [
    'color: rgb(0 0 0 / 25%); border: 1px solid currentColor',
    {
      color: 'rgba(0, 0, 0, 0.25)',
      borderWidth: 1,
      borderStyle: 'solid',
      borderColor: 'rgba(0, 0, 0, 0.25)',
    },
  ],
  [
    'color: light-dark(red, blue); opacity: 50%; height: 50dvh',
    { color: 'red', opacity: 0.5, height: '50vh' },
  ],
  [
    'rotate: 0.5turn; translate: -50% 2px',
    { transform: [{ rotate: '180deg' }, { translateY: 2 }, { translateX: '-50%' }] },
  ],
  ['transform: translateZ(0) rotate(5deg)', { transform: [{ rotate: '5deg' }] }],
  ['transform: rotate3d(0, -1, 0, 5deg)', { transform: [{ rotateY: '-5deg' }] }],
  [
    'transform: matrix(1, 2, 3, 4, 5, 6)',
    { transform: [{ matrix: [1, 2, 0, 0, 3, 4, 0, 0, 0, 0, 1, 0, 5, 6, 0, 1] }] },
  ],
  ['background: radial-gradient(red, blue)', { backgroundImage: 'radial-gradient(red, blue)' }],
  [
    'text-decoration: underline wavy',
    { textDecorationLine: 'underline', textDecorationStyle: 'wavy' },
  ],
  ['color: rgb(40.6, 105.2, 193.9)', { color: 'rgb(41, 105, 194)' }],
  ['-webkit-user-select: none; user-select: none', { userSelect: 'none' }],
])('goes past it: %s', ([body, expected]) => {
  expect(styleOf(body, '--u: 4px; --pair: 1px 2px')).toEqual(expected)
})

test('layers, nesting, escapes, ranges and custom media', () => {
  const { data, warnings } =
    readNative(`@layer low, high; @custom-media --wide (40em <= width < 800px);
    .w-1\\/2 { top: 0; left: 0 !important; @media (--wide) { top: 1px; left: 1px; @media ios { right: 1px } } }
    @layer high { .b { top: 2px } } @layer low { .b { top: 1px; left: 1px } }`)
  const range = [
    { modifier: 'min', feature: 'width', value: '640px' },
    { modifier: 'max', feature: 'width', value: '799.999px' },
  ]
  expect(warnings).toEqual([])
  expect(data).toEqual({
    'w-1/2': { top: 0, left: 0 },
    b: { top: 2, left: 1 },
    '@media (--wide)': { 'w-1/2': { top: 1 } },
    '@media (--wide) and ios': { 'w-1/2': { right: 1 } },
    __mediaQueries: {
      '@media (--wide)': [{ inverse: false, type: 'all', expressions: range }],
      '@media (--wide) and ios': [{ inverse: false, type: 'ios', expressions: range }],
    },
  })
})

test('__mediaQueries spells native out, for readers that compare with Platform.OS', () => {
  const { data } = readNative(
    '@media native { .a { top: 0 } } @media not native { .a { top: 1px } }',
  )
  const types = Object.values(data.__mediaQueries).map((list) => list.map(({ type }) => type))
  expect(types).toEqual([['ios', 'android'], ['web']])
})

test('a viewport unit inside a shorthand sets __viewportUnits', () => {
  expect(readNative('.a { margin: 0 5vw }').data.__viewportUnits).toBe(true)
})

test('native.rem and native.ignoreRule', () => {
  const native = { rem: 10, ignoreRule: (selector) => selector.includes('skip') }
  const { data, nativeSheet, warnings } = readNative(
    '.a, .skip { top: 2rem } .skip > .b { margin: x }',
    { native },
  )
  expect([data, resolveStyle(nativeSheet, 'skip'), warnings]).toEqual([{ a: { top: 20 } }, {}, []])
})

test.for([
  '.a { margin: 1px 2px 3px 4px 5px }',
  '.a { width: calc(100% - 10px) }',
  '.a { color: notacolor }',
  '.a { top: red }',
  '.a { color: oklch(nope) }',
  '.a { background: conic-gradient(red, blue) }',
  '.a { background: red url(a.png) }',
  '.a { transform: matrix(1, 0, 0, 1, 0, 0) translateX(50%) }',
  '.a { transform: matrix(1, 0) }',
  '.a { font: bold }',
  '.a { box-shadow: red }',
  '.a:hover { padding: var(--ink) }',
  '.a { inset: 1px 2px 3px 4px 5px }',
  '.a { width: calc(100vw - 10%) }',
  '.a { composes: b }',
])('%s is an error at its declaration', (css) => {
  const failure = expect.objectContaining({
    message: expect.stringContaining('Cannot convert'),
    at: expect.objectContaining({ type: 'decl' }),
  })
  expect(() => readNative(`:root { --ink: red } ${css}`)).toThrow(failure)
})

test.for([
  '.a + .b { top: 0; left: 0 } .a + .b { top: 0 }',
  '.a::before { top: 0 }',
  '#a { top: 0 }',
  '.a:nth-child(2 of .b) { top: 0 }',
  '.a:first-of-type { top: 0 }',
  '* + * + .a { top: 0 }',
  '* { top: 0 }',
  ':root { color: red }',
  ':root.dark { color: red }',
  '@media print { @keyframes spin { to { top: 1px } } }',
  '@font-face { font-family: X }',
  '@supports (display: grid) { .a { top: 0 } }',
  '@container (width > 1px) { .a { top: 0 } }',
  '@import url(//example.com/a.css);',
  '@media (prefers-contrast) { .a:hover { top: 0 } }',
  '@media (width >) { .a { top: 0 } }',
])('%s is one warning', (css) => {
  const { data, warnings } = readNative(`${css} .ok { top: 1px }`)
  expect([data, warnings]).toEqual([{ ok: { top: 1 } }, [expect.stringContaining('cannot apply')]])
})

test('what only the resolver can work out is a warning, and is left to it', () => {
  const { data, nativeSheet, warnings } = readNative('.a { width: calc(100vw - 2rem) }')
  expect([data, warnings.length, resolveStyle(nativeSheet, 'a', { width: 100 })]).toEqual([
    { a: {} },
    1,
    { width: 68 },
  ])
})

test.for(['max-width: 65ch', 'line-height: 1.5'])('%s is kept, with a warning', (body) => {
  const { data, warnings } = readNative(`.a { ${body} }`)
  expect([Object.keys(data.a).length, warnings[0]]).toEqual([1, expect.stringContaining(body)])
})

test('a variable that the sheet never declares is a warning, and the context can set it', () => {
  const { data, nativeSheet, warnings } = readNative('.a { color: var(--ink) }')
  expect([data, warnings]).toEqual([{ a: {} }, [expect.stringContaining('--ink is not declared')]])
  expect(resolveStyle(nativeSheet, 'a', { variables: { '--ink': 'teal' } })).toEqual({
    color: 'teal',
  })
})

test.for([
  ['rgb(16.08%, 41.2%, 76%)', 'rgb(41, 105, 194)'],
  ['rgb(40.6, 105.2, 193.9)', 'rgb(41, 105, 194)'],
  ['hsl(0deg 100% 50% / 50%)', 'rgba(255, 0, 0, 0.5)'],
  ['0 1rem oklch(1 0 0), 0 0 red', '0 1rem rgb(255, 255, 255), 0 0 red'],
  ['rgba(0,0,0,.5)', 'rgba(0,0,0,.5)'],
  ['"rgb(1% 2% 3%)"', '"rgb(1% 2% 3%)"'],
])('%s in :export is %s', ([written, value]) => {
  expect(readNative(`:export { tint: ${written} }`).data).toEqual({ tint: value })
})

test('a class and an :export key of one name are an error', () => {
  expect(() => readNative(':export { a: 1 } .a { top: 0 }')).toThrow(
    '"a" is both a class and a key of :export',
  )
})
