import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { useBrowser } from '../support/browser.js'
import { readNative } from '../support/read.js'

const open = useBrowser()

const KEYS = ['top', 'left', 'right']
const POSITIONS = [
  ...['first', 'last', 'only'].map((which) => `:${which}-child`),
  ...['odd', 'EVEN', '2', '-n + 2', '3n-1', 'n+3', '+2n'].flatMap((formula) => [
    `:nth-child(${formula})`,
    `:nth-last-child(${formula})`,
  ]),
]
const simple = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.constantFrom('.a', '.b', '.c', '.a', '.b', '[data-t]', '[data-t="x"]'),
  },
  fc.constantFrom(...POSITIONS),
)
const compound = fc.oneof(
  { weight: 6, arbitrary: simple },
  fc.tuple(simple, simple).map((parts) => parts.join('')),
  fc
    .tuple(simple, fc.constantFrom('not', 'is', 'where'), simple)
    .map(([a, name, b]) => `${a}:${name}(${b})`),
  fc
    .tuple(simple, fc.constantFrom('not', 'is', 'where'), simple)
    .map(([a, name, b]) => `${a}:${name}(${b} *, .c > .a)`),
)
const start = fc.oneof(
  compound,
  compound,
  fc.constantFrom(':root', ':root.a', ':scope.b', 'html[data-t="x"]'),
)
const steps = fc.array(
  fc.tuple(fc.constantFrom(' ', ' > ', ' ', ' > ', ' > * + ', ' * ~ '), compound),
  { maxLength: 2 },
)
const selector = fc.tuple(start, steps).map((parts) => parts.flat(2).join(''))
const length = fc.integer({ min: 1, max: 99 }).map((n) => `${n}px`)
const value = fc.oneof(length, fc.constantFrom('var(--x, 100px)', 'calc(var(--y, 0px) + 1px)'))
const declaration = fc.oneof(
  fc.tuple(fc.constantFrom(...KEYS), value),
  fc.tuple(fc.constant('--x'), length),
  fc.tuple(fc.constant('--y'), fc.oneof(length, fc.constant('var(--x, 7px)'))),
)
const rule = fc
  .tuple(selector, declaration, fc.constantFrom('', '', '', ' !important'))
  .map(([where, [name, text], priority]) => `${where} { ${name}: ${text}${priority} }`)
const element = fc.record({
  classNames: fc.subarray(['a', 'b', 'c']).map((names) => names.join(' ')),
  props: fc.constantFrom({}, { 'data-t': 'x' }, { 'data-t': 'y' }),
  before: fc.nat(3),
  after: fc.nat(2),
})
const scene = fc.record({
  css: fc.array(rule, { minLength: 8, maxLength: 25 }).map((rules) => rules.join('\n')),
  elements: fc.array(element, { minLength: 2, maxLength: 6 }).map((elements) =>
    elements.map(({ before, after, ...rest }, depth) => ({
      ...rest,
      ...(depth ? { index: before, count: before + 1 + after } : { index: 0, count: 1 }),
    })),
  ),
})

function computeInPage([scenes, keys]) {
  const sheet = new CSSStyleSheet()
  document.adoptedStyleSheets = [sheet]
  return scenes.map(({ css, elements }) => {
    sheet.replaceSync(css)
    document.documentElement.replaceChildren()
    const last = elements.reduce((parent, { classNames, props, index, count }) => {
      parent?.append(...Array.from({ length: count }, () => document.createElement('div')))
      const node = parent?.children[index] ?? document.documentElement
      node.className = classNames
      node.removeAttribute('data-t')
      for (const name in props) node.setAttribute(name, props[name])
      return node
    }, undefined)
    const values = keys.map((key) => [key, parseFloat(getComputedStyle(last)[key])])
    return Object.fromEntries(values.filter(([, number]) => !Number.isNaN(number)))
  })
}

test("on random trees and rules, the style equals Chromium's", async () => {
  const scenes = fc.sample(scene, { numRuns: 1500, seed: 1 })
  const computed = await (await open()).evaluate(computeInPage, [scenes, KEYS])
  scenes.forEach(({ css, elements }, index) => {
    const [root, ...ancestors] = elements
    const { classNames, ...own } = ancestors.pop()
    const context = { root, ancestors, ...own, platform: 'ios' }
    const style = resolveStyle(readNative(css).nativeSheet, classNames, context)
    expect(style, `${css}\n${JSON.stringify(elements)}`).toEqual(computed[index])
  })
  expect(computed.filter((style) => Object.keys(style).length > 0).length).toBeGreaterThan(500)
})
