import { expect, test } from 'vitest'
import { kebabCaseToLowerCamelCase, parseValue } from '../../src/index.js'
import { read, readTokens, themesIn } from '../support/read.js'

const withRule = (rule) => readTokens(`:root { --a: plain } ${rule}`)

test('a derived token follows its theme, and both themes always exist', () => {
  const css =
    ':root { --ink: #111; --link: var(--ink) } :root.dark { --ink: #eee } .card { --pad: 1px }'
  expect(readTokens(css).data).toEqual({
    light: { '--ink': '#111', '--link': '#111' },
    dark: { '--ink': '#eee', '--link': '#eee' },
  })
  expect(readTokens('').data).toEqual({ light: {}, dark: {} })
})

test.for([
  '.dark',
  'html.dark-mode',
  ':root.theme-dark',
  ':global(.dark)',
  ':host(.dark)',
  '[data-dark]',
  '[data-mode=dark]',
  '[data-color-scheme="dark"]',
  '[data-mantine-color-scheme=dark]',
  '[data-bs-theme=dark]',
])('%s is a dark switch', (selector) => {
  const { data, warnings } = withRule(`${selector} { --a: set }`)
  expect([data, warnings]).toEqual([{ light: { '--a': 'plain' }, dark: { '--a': 'set' } }, []])
})

test.for([
  'body.dark',
  '.dark body',
  ':root:has(.dark)',
  '.theme-ocean',
  ".dark[data-theme='sea']",
  '[data-mode=sepia]',
])('%s reads like a theme, so leaving it out is a warning', (selector) => {
  const { data, warnings } = withRule(`${selector} { --a: set }`)
  expect(JSON.stringify(data)).not.toContain('set')
  expect(warnings).toEqual([expect.stringContaining(`leaves out "${selector}"`)])
})

test.for([
  'body { --a: set }',
  '.dark .card { --a: set }',
  '.bg-dark { --a: set }',
  '.ocean { --a: set }',
  '[dir=rtl] { --a: set }',
  '@scope (.dark) { :scope { --a: set } }',
  '@media (width > 1px) { :root { --a: set } }',
  '@supports (-webkit-touch-callout: none) { :root { --a: set } }',
])('%s is no theme', (rule) => {
  const { data, warnings } = withRule(rule)
  expect([data, warnings]).toEqual([{ light: { '--a': 'plain' }, dark: { '--a': 'plain' } }, []])
})

test('light values that are only behind a switch get a warning', () => {
  const { data, warnings } = readTokens(
    '[data-theme=light] { --a: 1 } [data-theme=dark] { --a: 2 }',
  )
  expect(data).toEqual({ light: {}, dark: { '--a': '2' } })
  expect(warnings.map(themesIn)).toEqual([
    { light: '[data-theme=light]', dark: '[data-theme=dark]' },
  ])
})

test('custom media and custom selectors can hold the switch', () => {
  const { data } = readTokens(`@custom-media --night (prefers-color-scheme: dark);
    @custom-selector :--sea [data-theme=sea];
    @media (--night) { :root { --a: night } } :--sea { --a: sea }`)
  expect(data).toEqual({ light: {}, dark: { '--a': 'night' }, sea: { '--a': 'sea' } })
})

test("a theme's name is text, and one that is no identifier gets an alias", () => {
  const names = ['night-sea', '__proto__', 'default', '2 "x"']
  const { data, module } = readTokens(
    names.map((name) => `[data-theme='${name}'] { --a: 1 }`).join(''),
  )
  expect(Object.keys(data)).toEqual(['light', 'dark', ...names])
  expect(module.extras).toEqual({ nightSea: { '--a': '1' } })
})

test('calc() is worked out where it needs no page', () => {
  const { light } =
    readTokens(`:root { --r: 0.5rem; --lg: calc(var(--r) * 2); --sm: calc(var(--r) - 2px);
    --pair: max(1px, 2px) calc(100% / 4); --text: "calc(1 + 1) light-dark(a, b)"; --url: url(light-dark.png) }`).data
  expect(light).toEqual({
    '--r': '0.5rem',
    '--lg': '1rem',
    '--sm': 'calc(0.5rem - 2px)',
    '--pair': '2px 25%',
    '--text': '"calc(1 + 1) light-dark(a, b)"',
    '--url': 'url(light-dark.png)',
  })
})

test('a cycle and an unknown name act as with resolveVars', () => {
  const css =
    ':root { --a: var(--b); --b: var(--a); --c: calc(var(--far) * 2); --d: var(--far, 1px); --e: var(--a, 2px) }'
  const [tokens, customs] = [readTokens(css), read(css, { resolveVars: true })]
  expect(tokens.data.dark).toEqual(customs.customProperties)
  expect([...new Set(tokens.warnings)]).toEqual(customs.warnings)
})

test('the transformers apply as they do to customProperties', () => {
  const paths = []
  const { data } = readTokens('.dark { --line-height: calc(3 / 2) }', {
    propertyNameTransformer: kebabCaseToLowerCamelCase,
    valueTransformer: (value, path) => paths.push(path) && parseValue(value),
  })
  expect([data.dark, paths]).toEqual([{ lineHeight: 1.5 }, [['dark', 'lineHeight']]])
})
