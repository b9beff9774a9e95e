// Values that pass React Native's types in several forms, of which only one draws right.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toRgba } from '../../src/core/color/to-rgba.js'
import { resolveStyle } from '../../src/native.js'
import { readNative } from '../support/read.js'

const [IOS, ANDROID] = [{ platform: 'ios' }, { platform: 'android' }]
const RTL = { ...IOS, direction: 'rtl' }

/** The style of some declarations, which has to be the same through variables. */
function styleOf(body, context) {
  const declarations = body.split('; ').map((text) => text.split(/: (.*)/))
  const indirect = declarations.map(
    ([name, value], n) => `--v${n}: ${value}; ${name}: var(--v${n})`,
  )
  const sheets = [`.a { ${body} }`, `.a { ${body} } .b { ${indirect.join(';')} }`]
  const [alone, both] = sheets.map((css) => readNative(css).nativeSheet)
  const style = resolveStyle(alone, 'a', context)
  expect([resolveStyle(both, 'a', context), resolveStyle(both, 'b', context)]).toEqual([
    style,
    style,
  ])
  return style
}

test.for([
  ['ui-monospace, SFMono-Regular, Menlo, monospace', 'ui-monospace', 'monospace'],
  ['ui-serif, Georgia, serif', 'ui-serif', 'serif'],
  ['SFMono-Regular, Menlo, "Liberation Mono", monospace', 'Menlo', 'monospace'],
  ['-apple-system, "Segoe UI", Roboto, sans-serif', 'system-ui', 'Roboto'],
  ['Georgia, "Times New Roman", serif', 'Georgia', 'serif'],
  ['"Fira Code", monospace', 'Fira Code', 'Fira Code'],
  ['"Georgia Pro", serif', 'Georgia Pro', 'Georgia Pro'],
  ['monospace', 'ui-monospace', 'monospace'],
  ['Menlo', 'Menlo', 'Menlo'],
])('of the fonts %s, iOS gets %s and Android %s', ([list, ...families]) => {
  for (const body of [`font-family: ${list}`, `font: 10px ${list}`]) {
    const picked = [IOS, ANDROID, { platform: 'web' }].map((on) => styleOf(body, on).fontFamily)
    expect(picked).toEqual([...families, list])
  }
})

test('with no platform, the font is the first, which a phone can read too', () => {
  expect(styleOf('font-family: "A B", serif', {})).toEqual({ fontFamily: 'A B' })
})

test.for([
  ['box-shadow: 0 4px 12px #0003', { boxShadow: '0 4px 12px #0003' }],
  [
    'color: red; box-shadow: 0 1px, inset 0 0 2px',
    { color: 'red', boxShadow: '0 1px red, inset 0 0 2px red' },
  ],
  [
    'text-decoration: underline wavy',
    { textDecorationLine: 'underline', textDecorationStyle: 'wavy' },
  ],
  ['place-content: center', { alignContent: 'center', justifyContent: 'center' }],
  ['place-items: end center; place-self: center', { alignItems: 'flex-end', alignSelf: 'center' }],
  ['rotate: 5deg; transform: translateZ(0)', { transform: [{ rotate: '5deg' }] }],
  ['transform-origin: -5px 12.5%', { transformOrigin: [-5, '12.5%', 0] }],
  ['max-width: fit-content; height: stretch', { maxWidth: 'fit-content', height: 'stretch' }],
  [
    'font-variation-settings: "GRAD" -25, "wght" 450',
    { fontVariationSettings: '"GRAD" -25, "wght" 450' },
  ],
  ['background-size: 8px; background: red', { backgroundColor: 'red' }],
  ['padding-left: 1px; padding-horizontal: 2px', { paddingHorizontal: 2 }],
  [
    'border: 2px dashed red; border-top-style: none',
    { borderWidth: 2, borderStyle: 'dashed', borderColor: 'red', borderTopWidth: 0 },
  ],
])('both phones get the right form of %s', ([body, style]) => {
  expect([styleOf(body, IOS), styleOf(body, ANDROID)]).toEqual([style, style])
})

test("a line with no colour of its own follows its text's", () => {
  const { nativeSheet } =
    readNative(`.red { text-decoration-color: red } .a { text-decoration: underline }
    .b { text-decoration: underline currentColor } .c { text-decoration-color: currentColor }`)
  for (const name of ['a', 'b', 'c']) {
    expect(resolveStyle(nativeSheet, ['red', name], IOS)).not.toHaveProperty('textDecorationColor')
  }
})

test.for([
  ['text-align: left', { textAlign: 'right' }],
  ['text-align: right', { textAlign: 'left' }],
  ['text-align: start', { textAlign: 'left' }],
  ['text-align: end', { textAlign: 'right' }],
  ['left: 1px; margin-right: 2px', { end: 1, marginStart: 2 }],
  [
    'border-top-left-radius: 1px; border-right-color: red',
    { borderTopRightRadius: 1, borderLeftColor: 'red' },
  ],
  ['direction: ltr; left: 1px; text-align: left', { direction: 'ltr', left: 1, textAlign: 'left' }],
])('from right to left, %s keeps its side', ([body, style]) => {
  expect(styleOf(body, RTL)).toEqual(style)
})

test('a skew in both directions stays in steps, which go with others', () => {
  const { nativeSheet } = readNative('.a { rotate: 5deg; transform: skew(45deg, 20deg) }')
  expect(resolveStyle(nativeSheet, 'a', IOS).transform).toEqual([
    { rotate: '5deg' },
    { skewY: '20deg' },
    { scaleY: 0.636 },
    { skewX: '45deg' },
  ])
})

test('plus-lighter reaches Android only where it is known not to throw', () => {
  const contexts = [IOS, ANDROID, { ...ANDROID, release: 85 }, { ...ANDROID, release: 86 }]
  const modes = contexts.map((on) => styleOf('mix-blend-mode: plus-lighter', on).mixBlendMode)
  expect(modes).toEqual(['plus-lighter', undefined, undefined, 'plus-lighter'])
})

test.for([
  ['border: 1px red', 'Add "solid"'],
  ['border-top: 1px rgb(1 0 2)', 'Add "solid"'],
  ['--t: skew(5deg, 9deg); transform: var(--t)', 'without variables'],
  ['width: fit-content', 'Set align-self'],
])('the build says that %s may surprise', ([body, remedy]) => {
  expect(readNative(`.a { ${body} }`).warnings).toEqual([expect.stringContaining(remedy)])
})

test.for([
  'border: 0',
  'border: 1px; border-style: solid',
  'width: fit-content; align-self: start',
])('%s gives no warning', (body) => expect(readNative(`.a { ${body} }`).warnings).toEqual([]))

const upTo = (most) => fc.integer({ min: 0, max: 1000 }).map((n) => +((n * most) / 1000).toFixed(4))
const percent = upTo(100).map((n) => `${n}%`)
const hue = fc.oneof(
  upTo(360),
  upTo(360).map((n) => `${n}deg`),
)
const signed = upTo(0.6).map((n) => +(n - 0.3).toFixed(4))
const call = (name, ...channels) =>
  fc
    .tuple(fc.tuple(...channels), fc.option(fc.oneof(upTo(1), percent), { freq: 2 }))
    .map(
      ([amounts, alpha]) => `${name}(${amounts.join(' ')}${alpha === null ? '' : ` / ${alpha}`})`,
    )
const color = fc.oneof(
  fc.stringMatching(/^#([\da-fA-F]{3,4}|[\da-f]{6}|[\da-f]{8})$/),
  fc.constantFrom('red', 'RebeccaPurple', 'teal', 'hsl(120, 50%, 40%)', 'rgba(1, 2, 3, 0.5)'),
  call('rgb', upTo(255), percent, upTo(255)),
  call('hsl', hue, percent, percent),
  call('oklch', fc.oneof(upTo(1), percent), fc.oneof(upTo(0.4), percent), hue),
  call('oklab', upTo(1), signed, signed),
)

test('a colour from the app comes out as the compiler would have made it', () => {
  const { nativeSheet } = readNative(`:root { --c: blue }
    .a { color: var(--c); background: color-mix(in oklab, var(--c) 40%, transparent) }`)
  for (const given of fc.sample(color, { numRuns: 1000, seed: 1 })) {
    const style = resolveStyle(nativeSheet, 'a', { ...IOS, variables: { c: given } })
    const [red, green, blue, alpha] = toRgba(given)
    for (const [text, share] of [
      [style.color, 1],
      [style.backgroundColor, 0.4],
    ]) {
      expect(text, given).toMatch(/^(#|\w+$|(rgb|hsl)a?\(.*,)/)
      const errors = [red, green, blue, alpha * share].map(
        (channel, index) => Math.abs(toRgba(text)[index] - channel) * (index === 3 ? 255 : 1),
      )
      expect(Math.max(...errors), `${given} gave ${text}`).toBeLessThanOrEqual(1)
    }
  }
})
