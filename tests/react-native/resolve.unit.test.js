import { expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { DECLARATIONS } from '../support/native-samples.js'
import { readNative } from '../support/read.js'

function resolver(css) {
  const { nativeSheet } = readNative(css)
  return (classNames, context) => resolveStyle(nativeSheet, classNames, context)
}

test.for(DECLARATIONS)(
  '%s resolves as it converts, written out or through a variable',
  (declaration) => {
    const [property, value] = declaration.split(': ')
    const expected = readNative(`.a { ${declaration} }`).data.a
    // The default export keeps the basis of its format.
    if (/^flex: [\d ]+$/.test(declaration)) expected.flexBasis = '0%'
    const resolve = resolver(
      `:root { --v: ${value} } .a { ${declaration} } .b { ${property}: var(--v) }`,
    )
    const styles = [resolve('a'), resolve('b'), resolve('b', { variables: { '--v': value } })]
    expect(styles).toEqual([expected, expected, expected])
  },
)

test('the cascade decides, not the order of the names', () => {
  const resolve =
    resolver(`.btn.primary { color: blue } .btn { color: gray; top: 1px } .big { top: 2px } Text { opacity: 0.5; top: 9px }
    @layer base { .btn.primary.big { top: 7px; left: 1px !important } } .big { left: 2px !important } :where(.big) { color: red }`)
  expect(resolve('big  btn')).toEqual({ color: 'gray', top: 2, left: 2 })
  expect(resolve(['btn primary', false, undefined, 'big'])).toEqual({
    color: 'blue',
    top: 2,
    left: 1,
  })
  expect(resolve('btn', { type: 'Text' })).toEqual({ color: 'gray', top: 1, opacity: 0.5 })
  expect([resolve('unknown'), resolve(undefined), resolve([])]).toEqual([{}, {}, {}])
})

test('a later shorthand replaces the keys that would outrank it in React Native', () => {
  const resolve =
    resolver(`.a { border-top-width: 5px; margin-inline-start: 5px; box-shadow: 1px 1px red; max-width: 1px }
    .b { border-width: 1px; margin: 0; box-shadow: 0 0 0 1px red; max-width: none }`)
  expect(resolve('a b')).toEqual({
    borderWidth: 1,
    marginTop: 0,
    marginRight: 0,
    marginBottom: 0,
    marginLeft: 0,
    boxShadow: '0 0 0 1px red',
  })
})

test.for([
  ['.a:hover:focus', { state: { hover: true, focus: true } }, { state: { hover: true } }],
  [
    '.a:active:not(:disabled, .b)',
    { state: { active: true } },
    { state: { active: true, disabled: true } },
  ],
  ['.a[flat]', { props: { flat: 0 } }, { props: { flat: false } }],
  ['.a[aria-checked=false]', { props: { 'aria-checked': false } }, { props: {} }],
  ['.a[size="a.b" i]', { props: { size: 'A.B' } }, { props: { size: 'axb' } }],
  [
    '.a[tags~=b][lang|=en][id^=x][id$=z][id*=y]',
    { props: { tags: 'a b', lang: 'en-GB', id: 'xyz' } },
    { props: { tags: 'ab', lang: 'en', id: 'xyz' } },
  ],
  [':is(Text, Image).a', { type: 'Image' }, { type: 'View' }],
  ['.a:dir(rtl)', { direction: 'rtl' }, {}],
  ['[dir="rtl"] .a', { direction: 'rtl' }, { direction: 'ltr' }],
])('matches %s', ([selector, yes, no]) => {
  const resolve = resolver(`${selector} { top: 1px }`)
  expect([resolve('a', yes), resolve('a', no)]).toEqual([{ top: 1 }, {}])
})

test.for([
  ['(width >= 40rem)', { width: 640 }, { width: 639.5 }],
  ['(max-height: 30em)', { height: 480 }, {}],
  ['(400px < width <= 500px)', { width: 500 }, { width: 400 }],
  ['(orientation: portrait)', { width: 1, height: 1 }, { width: 2, height: 1 }],
  ['(min-aspect-ratio: 16/9)', { width: 1600, height: 900 }, { width: 1500, height: 900 }],
  ['android, ios and (width > 1px)', { platform: 'ios', width: 2 }, { platform: 'web', width: 2 }],
  ['native', { platform: 'android' }, { platform: 'web' }],
  ['not native', {}, { platform: 'windows' }],
  ['not ios', { platform: 'android' }, { platform: 'ios' }],
  ['(not (width < 5px)) or (height: 7px)', { width: 1, height: 7 }, { width: 1, height: 8 }],
  ['screen and (prefers-color-scheme: light)', {}, { colorScheme: 'dark' }],
  ['(direction: rtl)', { direction: 'rtl' }, {}],
])('follows @media %s', ([query, yes, no]) => {
  const resolve = resolver(`@media ${query} { .a { top: 1px } }`)
  expect([resolve('a', yes), resolve('a', no)]).toEqual([{ top: 1 }, {}])
})

test('viewport and font units become numbers', () => {
  const resolve =
    resolver(`.a { width: 50vw; margin: 1vmin 1vmax; height: clamp(10px, 50vh - 2 * (1px + 4px), 900px); top: 12pt }
    .big { font-size: 2em } .wide { letter-spacing: 0.1em; line-height: 1.5 }`)
  expect(resolve('a', { width: 400, height: 800 })).toEqual({
    width: 200,
    marginTop: 4,
    marginRight: 8,
    marginBottom: 4,
    marginLeft: 8,
    height: 390,
    top: 16,
  })
  expect(resolve('a')).toEqual({ top: 16 })
  expect(resolve('wide big')).toEqual({ fontSize: 32, letterSpacing: 3.2, lineHeight: 48 })
})

test('variables follow conditions, classes and the context, inside shorthands too', () => {
  const resolve =
    resolver(`:root { --ink: black; --u: 2px; --twice: calc(var(--u) * 2); --pad: var(--u) }
    @media (prefers-color-scheme: dark) { :root { --ink: white; --pad: 1px 3px } }
    .a { border: var(--twice) solid var(--ink); padding-block: var(--pad) } .red { --ink: red; --u: 9px }`)
  const style = (borderColor, borderWidth, paddingTop, paddingBottom) => ({
    borderStyle: 'solid',
    borderColor,
    borderWidth,
    paddingTop,
    paddingBottom,
  })
  expect(resolve('a')).toEqual(style('black', 4, 2, 2))
  expect(resolve('a', { colorScheme: 'dark' })).toEqual(style('white', 4, 1, 3))
  expect(resolve('a red')).toEqual(style('red', 4, 2, 2))
  expect(resolve('a red', { variables: { '--ink': 'rgb(1, 2, 3)', u: 5, pad: '1rem 0' } })).toEqual(
    style('rgb(1, 2, 3)', 10, 16, 0),
  )
})

test('a variable without a value unsets the declaration, as in CSS', () => {
  const resolve = resolver(
    '.a { top: 1px } .b { top: var(--x); left: var(--x, 2px) } .c { --x: 3px } .d { --x: initial } .e { --x: var(--x) }',
  )
  expect(['a b', 'b c', 'b c d', 'b e'].map((names) => resolve(names))).toEqual([
    { left: 2 },
    { top: 3, left: 3 },
    { left: 2 },
    { left: 2 },
  ])
})

test('colour functions over variables give colours that React Native reads', () => {
  const resolve =
    resolver(`:root { --ink: red; --l: 1 } .blue { --ink: blue } @media (prefers-color-scheme: dark) { :root { --l: 0 } }
    .a { color: color-mix(in oklab, var(--ink) 50%, transparent); background: oklch(var(--l) 0 0); border-color: light-dark(red, currentcolor) }`)
  expect(resolve('a')).toEqual({
    color: 'rgba(255, 0, 0, 0.5)',
    backgroundColor: 'rgb(255, 255, 255)',
    borderColor: 'red',
  })
  expect(resolve('a blue', { colorScheme: 'dark' })).toEqual({
    color: 'rgba(0, 0, 255, 0.5)',
    backgroundColor: 'rgb(0, 0, 0)',
    borderColor: 'rgba(0, 0, 255, 0.5)',
  })
  expect(resolve('a', { variables: { '--ink': '#0f8' } }).color).toBe('rgba(0, 255, 136, 0.5)')
})

test("a shorthand without a colour takes the element's", () => {
  const resolve = resolver(
    '.a { border: 1px solid; box-shadow: 0 1px; text-shadow: 0 1px black } .b { color: white }',
  )
  expect(resolve('a b')).toMatchObject({
    borderColor: 'white',
    shadowColor: 'white',
    textShadowColor: 'black',
  })
})

test.for(['border-top: 0', 'border-top: none', 'border-top-style: none'])(
  '%s leaves the other sides as they are',
  (side) => {
    const { data, nativeSheet } = readNative(`.a { border: 2px dashed red; ${side} }`)
    for (const style of [data.a, resolveStyle(nativeSheet, 'a')]) {
      expect(style).toMatchObject({ borderWidth: 2, borderStyle: 'dashed', borderTopWidth: 0 })
    }
  },
)

test('a logical and a physical side take turns, by the direction', () => {
  const resolve = resolver(
    '.a { margin-inline: 1px; inset-inline-end: 1px } .b { margin-inline-start: 2px; right: 2px }',
  )
  expect(resolve('a b')).toEqual({ marginStart: 2, marginRight: 1, right: 2 })
  expect(resolve('a b', { direction: 'rtl' })).toEqual({
    marginStart: 2,
    marginLeft: 1,
    end: 1,
    right: 2,
  })
})

test('a chain of 10,000 references overflows no stack', () => {
  const chain = Array.from({ length: 10_000 }, (_, index) => `--v${index + 1}: var(--v${index});`)
  const resolve = resolver(`:root { --v0: 1px; ${chain.join('')} } .a { top: var(--v10000) }`)
  expect([resolve('a'), resolve('a', { variables: { '--v0': 2 } })]).toEqual([
    { top: 1 },
    { top: 2 },
  ])
})

test('transforms are in the order of CSS', () => {
  const resolve = resolver(
    '.a { transform: translate(1px, 50%) rotate(30deg) } .b { scale: 95%; translate: 2px } .c { transform: none }',
  )
  expect(resolve('a b').transform).toEqual([
    { translateX: 2 },
    { translateY: 0 },
    { scale: 0.95 },
    { translateX: 1 },
    { translateY: '50%' },
    { rotate: '30deg' },
  ])
  expect(resolve('a c')).toEqual({})
})

test('equal inputs return the identical frozen object, whatever else is in the props', () => {
  const resolve = resolver('.a[size] { box-shadow: 1px 1px red }')
  const circular = { size: 1 }
  circular.children = circular
  const style = resolve('a', { props: { size: 1 }, state: {}, variables: { a: 1, b: 2 } })
  expect(resolve(['a', false], { variables: { b: 2, a: 1 }, props: circular })).toBe(style)
  expect([Object.isFrozen(style), Object.isFrozen(style.shadowOffset)]).toEqual([true, true])
})

test('the cache is bounded, and keeps what is in use', () => {
  const resolve = resolver('.a { width: 1vw }')
  const [idle, busy] = [resolve('a', { width: -1 }), resolve('a', { width: -2 })]
  for (let width = 0; width < 2000; width++)
    expect(resolve('a', { width }) && resolve('a', { width: -2 })).toBe(busy)
  expect(resolve('a', { width: -1 })).not.toBe(idle)
})

test('the default export in place of nativeSheet is refused', () => {
  expect(() => resolveStyle(readNative('.a { top: 0 }').data, 'a')).toThrow(/nativeSheet/)
})

const [WEB, IOS, ANDROID] = ['web', 'ios', 'android'].map((platform) => ({ platform }))

test.for([
  ['1', '0%', 0],
  ['2 1', '0%', 0],
  ['1 1 0', 0, 0],
  ['1 1 0%', '0%', '0%'],
  ['auto', 'auto', 'auto'],
])('flex: %s has the basis of CSS on the web', ([value, onWeb, onPhone]) => {
  const resolve = resolver(`.a { flex: ${value} } .b { --v: ${value}; flex: var(--v) }`)
  for (const name of ['a', 'b']) {
    expect([WEB, IOS].map((on) => resolve(name, on).flexBasis)).toEqual([onWeb, onPhone])
  }
})

test.for([
  'filter: blur(2px) drop-shadow(0 1px 2px rgb(0 0 0 / 0.1))',
  'filter: drop-shadow(0 1px 2px rgba(1, 2, 3, 0.5))',
  'transform: translate(1px, 2px) rotate(3deg)',
  'background-image: linear-gradient(to right, red, rgb(1, 2, 3))',
  'box-shadow: 0 1px rgba(1, 2, 3, 0.5), 0 2px red',
  'width: min(1px, 2rem)',
])('space inside the brackets of %s changes nothing', (declaration) => {
  const [property, value] = declaration.split(': ')
  const spaced = value.replaceAll('(', '(\n ').replace(/[),]/g, ' $&')
  const resolve = resolver(
    `.a { ${declaration} } .b { ${property}: ${spaced} } .c { --v: ${spaced}; ${property}: var(--v) }`,
  )
  const expected = resolve('a', ANDROID)
  expect(expected).not.toEqual({})
  expect([resolve('b', ANDROID), resolve('c', ANDROID)]).toEqual([expected, expected])
})

test('a variable from JavaScript may have space inside its brackets', () => {
  const resolve = resolver('.a { filter: var(--v, none) }')
  expect(resolve('a', { ...ANDROID, variables: { v: 'blur( 2px )' } })).toEqual({
    filter: 'blur(2px)',
  })
})

test('of layered text shadows, the top one stays', () => {
  const layers = '0 1px 2px rgb(1, 2, 3), 0 3px 4px red'
  const css = `.a { text-shadow: ${layers} } .b { --v: ${layers}; text-shadow: var(--v) }`
  const { data, warnings } = readNative(css)
  const top = {
    textShadowOffset: { width: 0, height: 1 },
    textShadowRadius: 2,
    textShadowColor: 'rgb(1, 2, 3)',
  }
  expect([data.a, resolver(css)('a', IOS), resolver(css)('b', WEB)]).toEqual([top, top, top])
  expect(warnings[0]).toContain('only its first shadow')
})

test('the web gets the sums that only a browser can work out', () => {
  const css = `:root { --gap: 1rem } @media not native {
    .a { width: calc(100% - 2rem); margin: 0 max(5%, var(--gap)); flex: 1 1 calc(50% - 1px) }
    .b { translate: calc(-50% + var(--gap)) 1px } }`
  expect(resolver(css)('a b', WEB)).toMatchObject({
    width: 'calc(100% - 32px)',
    marginLeft: 'max(5%, 16px)',
    flexBasis: 'calc(50% - 1px)',
    transform: [{ translateX: 'calc(-50% + 16px)' }, { translateY: 1 }],
  })
  const { data, warnings } = readNative(css)
  expect([data['@media not native'].a.width, warnings]).toEqual(['calc(100% - 32px)', []])
  const given = { variables: { w: '100%' } }
  const resolve = resolver('.a { width: calc(var(--w, 2px) - 1px) }')
  expect([WEB, IOS].map((on) => resolve('a', { ...on, ...given }))).toEqual([
    { width: 'calc(100% - 1px)' },
    {},
  ])
})

test(':focus-visible follows the focus, unless it is given', () => {
  const resolve = resolver('.a:focus-visible { top: 1px }')
  const states = [{}, { focus: true }, { focus: true, focusVisible: false }]
  expect(states.map((state) => resolve('a', { state }))).toEqual([{}, { top: 1 }, {}])
})

test('from right to left, a TextInput does not swap the sides of textAlign as a Text does', () => {
  const sides = ['left', 'right', 'start', 'end']
  const resolve = resolver(sides.map((side) => `.${side} { text-align: ${side} }`).join(''))
  const alignments = (type, direction) =>
    sides.map((side) => resolve(side, { ...IOS, type, direction }).textAlign).join(' ')
  expect(alignments('Text', 'rtl')).toBe('right left left right')
  expect(alignments('TextInput', 'rtl')).toBe('left right right left')
  expect(alignments('TextInput', 'ltr')).toBe('left right left right')
})
