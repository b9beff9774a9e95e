import { expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { readNative } from '../support/read.js'

const IOS = { platform: 'ios', width: 400, height: 800 }
const resolve = (css, context, names = 'a') =>
  resolveStyle(readNative(css).nativeSheet, names, context)

/** A declaration written out, and through a variable. */
function everyWay(declaration, context) {
  const [property, value] = declaration.split(/: (.*)/)
  const indirect = `:root { --v: ${value} } .a { ${property}: var(--v) }`
  return [resolve(`.a { ${declaration} }`, context), resolve(indirect, context)]
}

test.for([
  ['font-variant-numeric: tabular-nums slashed-zero', { fontVariant: ['tabular-nums'] }],
  ['outline: 2px dashed red', { outlineWidth: 2, outlineStyle: 'dashed', outlineColor: 'red' }],
  ['outline-style: none', {}],
  ['visibility: hidden', { opacity: 0, pointerEvents: 'none' }],
  ['visibility: visible', {}],
  [
    'background-image: linear-gradient(to right in oklab, red 0, blue)',
    { experimental_backgroundImage: 'linear-gradient(to right, red 0%, blue)' },
  ],
  ['display: inline-flex', { display: 'flex' }],
  ['overflow: auto', { overflow: 'scroll' }],
  ['align-items: start', { alignItems: 'flex-start' }],
  ['text-align: end', { textAlign: 'right' }],
])('a phone gets the equivalent of %s', ([declaration, style]) => {
  expect(everyWay(declaration, IOS)).toEqual([style, style])
  expect(readNative(`.a { ${declaration} }`).warnings).toEqual([])
})

test.for([
  ['display: block', { display: 'block' }],
  ['position: fixed', { position: 'fixed' }],
  ['white-space: nowrap', { whiteSpace: 'nowrap' }],
  ['width: min-content', { width: 'min-content' }],
  ['background-image: url(a.png)', { backgroundImage: 'url(a.png)' }],
])('%s stays on the web, and the build says so', ([declaration, style]) => {
  expect(resolve(`.a { ${declaration} }`, IOS)).toEqual({})
  for (const context of [{}, { platform: 'web' }]) {
    expect(resolve(`.a { ${declaration} }`, context)).toEqual(style)
  }
  const { data, warnings } = readNative(`.a { ${declaration} }`)
  expect(data.a).toEqual(style)
  expect(warnings).toEqual([expect.stringContaining(`"${declaration}" will not reach a phone`)])
  expect(readNative(`@media web { .a { ${declaration} } }`).warnings).toEqual([])
})

test('a value that a phone drops has still won the cascade, from the caller too', () => {
  const css = '.a { position: absolute } .b { position: var(--p, fixed) }'
  expect(resolve(css, IOS, 'a b')).toEqual({})
  expect(resolve(css, { ...IOS, variables: { p: 'sticky' } }, 'a b')).toEqual({})
  expect(resolve(css, { ...IOS, variables: { p: 'static' } }, 'a b')).toEqual({
    position: 'static',
  })
})

test.for([
  ['colr', 'color'],
  ['backgorund-color', 'background-color'],
  ['fontSize', 'font-size'],
  ['marign', 'margin'],
])('for %s, the warning suggests %s', ([typed, meant]) => {
  expect(readNative(`.a { ${typed}: 0 }`).warnings).toEqual([
    expect.stringContaining(`Did you mean "${meant}"?`),
  ])
})

test.for(['rotate(0deg)', 'rotate(0)', 'translateY(50%)'])(
  'the default export reverses a transform with %s',
  (last) => {
    const { transform } = readNative(`.a { transform: translateX(1px) scale(2) ${last} }`).data.a
    expect(transform.slice(1)).toEqual([{ scale: 2 }, { translateX: 1 }])
  },
)

test('safe-area insets come from the context, then the fallback, and are otherwise 0', () => {
  const css = `:root { --top: env(safe-area-inset-top, 20px) }
    .a { top: calc(var(--top) + 1rem); bottom: max(8px, env(safe-area-inset-bottom)); margin: 0 env(safe-area-inset-left) }`
  const margins = (side) => ({ marginTop: 0, marginBottom: 0, marginLeft: side, marginRight: side })
  expect(resolve(css, IOS)).toEqual({ top: 36, bottom: 8, ...margins(0) })
  expect(resolve(css, { ...IOS, insets: { top: 0, bottom: 34, left: 5 } })).toEqual({
    top: 16,
    bottom: 34,
    ...margins(5),
  })
})

test.for([
  ':root.dark',
  ':scope.dark',
  'html.dark',
  '.dark',
  'body.dark',
  ':root[data-theme=dark]',
  '[data-theme="dark"]',
  ':is(.dark, .night)',
])('a theme on %s follows the root', (selector) => {
  const css = `:root { --ink: red } ${selector} { --ink: blue } .a { color: var(--ink) } ${selector} .a { top: 1px }`
  const root = { classNames: 'dark', props: { 'data-theme': 'dark' } }
  expect(resolve(css, { ...IOS, root })).toEqual({ color: 'blue', top: 1 })
  expect(resolve(css, IOS)).toEqual({ color: 'red' })
})

test.for([
  ['rotate: y 180deg', { transform: [{ rotateY: '180deg' }] }],
  ['rotate: 45deg X', { transform: [{ rotateX: '45deg' }] }],
  ['rotate: 0 0 1 0.5turn', { transform: [{ rotate: '180deg' }] }],
  ['border: thin solid red', { borderWidth: 1, borderStyle: 'solid', borderColor: 'red' }],
  [
    'border-top: thick solid red',
    { borderTopWidth: 5, borderStyle: 'solid', borderTopColor: 'red' },
  ],
  ['font-size: 0; padding-top: 1em', { fontSize: 0, paddingTop: 0 }],
])('%s is the same on a phone and on the web', ([declarations, style]) => {
  for (const context of [IOS, {}]) expect(resolve(`.a { ${declarations} }`, context)).toEqual(style)
})

test.for(['rotate: 1 1 0 45deg', 'rotate: left'])('%s is an error, not 0deg', (declaration) => {
  expect(() => readNative(`.a { ${declaration} }`)).toThrow(declaration)
})

test.for([
  ['#F00', 'color-mix(in srgb, currentColor 20%, white)', 'rgb(255, 204, 204)'],
  ['var(--ink)', 'rgb(from currentColor r g b / 0.5)', 'rgba(0, 0, 255, 0.5)'],
  ['red', 'var(--tint)', 'rgb(255, 204, 204)'],
])('under color: %s, a phone gets %s', ([color, value, expected]) => {
  const css = `:root { --ink: blue; --tint: color-mix(in srgb, currentColor 20%, white) }
    .a { background-color: ${value} } .b { color: ${color} }`
  expect(resolve(css, IOS, 'a b').backgroundColor).toBe(expected)
  expect(resolve(css, {}, 'a b').backgroundColor).toMatch(/^color-mix|^rgb\(from/)
})

test('a number from JavaScript is a length in shadows and filters too', () => {
  const css = `:root { --n: 1px }
    .a { box-shadow: 0 0 0 var(--n) rgba(1, 2, 3, 0.5); filter: blur(var(--n)) brightness(var(--n)) }`
  for (const platform of ['ios', 'web']) {
    expect(resolve(css, { platform, variables: { '--n': 4 } })).toEqual({
      boxShadow: '0 0 0 4px rgba(1, 2, 3, 0.5)',
      filter: 'blur(4px) brightness(4)',
    })
  }
})

test.for(['animation: a 1s paused', 'animation-play-state: paused'])(
  'the build says that %s does not pause a phone',
  (declaration) => {
    expect(readNative(`.a { ${declaration} }`).warnings.join()).toContain('will not pause')
  },
)
