import fs from 'node:fs'
import tailwind from '@tailwindcss/vite'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { toHex } from '../../src/core/color/to-hex.js'
import { useBrowser } from '../support/browser.js'
import { installFixture, SLOW } from '../support/fixture.js'
import { repository } from '../support/folder.js'
import { Project } from '../support/project.js'
import { readTokens } from '../support/read.js'
import { paintDifferences, themeDifferences } from '../support/theme-oracle.js'

const open = useBrowser()
const FIXTURE = `${repository}/tests/fixtures/tokens/node_modules`
const sampling = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 150) }

beforeAll(() => installFixture('tokens'), SLOW)

async function blankPage() {
  // Narrower than any breakpoint, since no query of the size applies to a theme.
  const page = await open(undefined, { viewport: { width: 300, height: 300 } })
  await page.setContent('<!doctype html>')
  return page
}

const textOf = (folder, ...files) =>
  files.map((file) => fs.readFileSync(`${folder}/${file}`, 'utf8')).join('\n')
const installed = (...files) => textOf(`${repository}/node_modules`, ...files)
const byAttribute = (name) => (theme) => ({ [name]: theme })
const RADIX = ['blue', 'blue-dark', 'sand-alpha', 'sand-dark-alpha', 'black-alpha']

test.for([
  ['Bootstrap', () => installed('bootstrap/dist/css/bootstrap.css'), 'data-bs-theme', 2, 120],
  [
    'Bootstrap, minified',
    () => installed('bootstrap/dist/css/bootstrap.min.css'),
    'data-bs-theme',
    2,
    120,
  ],
  ['Bulma', () => installed('bulma/css/bulma.css'), 'data-theme', 2, 900],
  ['Pico', () => installed('@picocss/pico/css/pico.css'), 'data-theme', 2, 120],
  [
    'Open Props',
    () => installed('open-props/open-props.min.css', 'open-props/normalize.min.css'),
    'class',
    2,
    500,
  ],
  [
    'Radix Colors',
    () => textOf(`${FIXTURE}/@radix-ui/colors`, ...RADIX.map((name) => `${name}.css`)),
    'class',
    2,
    35,
  ],
  [
    'daisyUI',
    () => textOf(`${FIXTURE}/daisyui`, 'daisyui.css', 'themes.css'),
    'data-theme',
    35,
    28,
  ],
])('each theme of %s is what Chromium computes', async ([, load, attribute, count, atLeast]) => {
  const css = load()
  const { data, warnings } = readTokens(css)
  const page = await blankPage()
  expect(await themeDifferences(page, css, data, byAttribute(attribute))).toEqual([])
  expect(warnings).toEqual([])
  expect(Object.keys(data).length).toBeGreaterThanOrEqual(count)
  expect(Object.keys(data.dark).length).toBeGreaterThan(atLeast)
  expect(data.dark).not.toEqual(data.light)

  const values = [...new Set(Object.values(data).flatMap(Object.values))]
  const colors = await page.evaluate(
    (all) =>
      all.filter(
        (value) => CSS.supports('color', value) && !/^\w+$|var\(|currentcolor/i.test(value),
      ),
    values,
  )
  expect(colors.length).toBeGreaterThan(20)
  expect(
    await paintDifferences(
      page,
      colors.map((color) => [color, toHex(color)]),
    ),
  ).toEqual([])
})

const SHADCN = `@custom-variant dark (&:where(.dark, .dark *));
  @source inline("bg-primary border shadow-sm dark:bg-ring");
  :root { --radius: 0.625rem; --background: oklch(1 0 0); --primary: oklch(0.205 0 0); --chart: 1;
    --veil: color-mix(in oklab, var(--primary) 40%, transparent); @variant dark { --chart: 2 } }
  .dark { --background: oklch(0.145 0 0); --primary: var(--color-orange-400) }
  @theme inline STATIC {
    --color-background: var(--background); --color-primary: var(--primary); --color-ring: var(--color-blue-500);
    --radius-sm: calc(var(--radius) - 4px); --radius-xl: calc(var(--radius) * 1.4);
  }`
const DAISY = `@plugin "${FIXTURE}/daisyui/index.js" { themes: light --default, dark --prefersdark, retro; logs: false }`

test.for([
  ['a shadcn-style sheet', SHADCN, 'class', ['light', 'dark']],
  ["daisyUI's plugin", DAISY, 'data-theme', ['light', 'dark', 'retro']],
])('each theme of %s is what Chromium computes under static', async ([, own, attribute, names]) => {
  const create = (css) =>
    new Project(
      { 'app.css': css },
      { config: () => ({ plugins: [tailwind({ optimize: false })] }) },
    )
  const project = create(`@import "tailwindcss" source(none); ${own.replace('STATIC', '')}`)
  const themes = (await project.loadInDev('./app.css?export=tokens')).default
  expect([Object.keys(themes), project.warnings]).toEqual([names, []])

  const whole = create(
    `@import "tailwindcss" source(none) theme(static); ${own.replace('STATIC', 'static')}`,
  )
  await whole.loadInBuild('./app.css')
  const found = await themeDifferences(await blankPage(), whole.css, themes, byAttribute(attribute))
  // Tailwind keeps these for old class names, and never writes them to the page.
  const unwritten = /^--(?:blur|shadow|shadow-inner|drop-shadow|radius|max-width-prose)$/
  expect(found.filter(([, name, , theirs]) => theirs || !unwritten.test(name))).toEqual([])
  expect(Object.keys(themes.dark).length).toBeGreaterThan(380)
})

const NAMES = ['--a', '--b', '--c', '--d', '--e']
const SELECTORS =
  `:root | html | * | :where(:root) | html:root | :root:not(.dark) | .dark | :root.dark | html.dark-theme
  | :is(.dark, #id) | :where(.dark, .dark *) | .dark .card | .card | body | :root::before | .card.dark | :not(.card)
  | [data-theme=dark] | [data-theme='sea'] | html[data-theme="sand"] | :root[data-theme] | :root:not([data-theme])
  | :root:not([data-theme=sea], .dark) | :where([data-theme=sea], [data-theme=sand]) | [data-theme^=s] | [data-theme=SEA i]
  | :root:has(.card) | :root:not(:has(.card)) | [data-theme=sea].dark | html:not(:hover)`.split(
    /\s+\| /,
  )
const WRAPPERS =
  `@layer one | @layer two | @layer one.inner | @layer | @media screen | @media print | @media not print
  | @media (prefers-color-scheme: dark) | @media (prefers-color-scheme:light) | @media (width > 9000px)
  | @media not all and (prefers-color-scheme: dark) | @media print, only screen and (prefers-color-scheme: dark)
  | @media (not (prefers-color-scheme: light)) or (width > 9000px) | @supports (color: red) | @container (width > 0)
  | @supports not (color: red) | @supports (-moz-orient: inline) or (not (display: grid))`.split(
    /\s+\| /,
  )

function sheets() {
  const name = fc.constantFrom(...NAMES)
  const length = fc.nat(99).map((number) => `${number}px`)
  const custom = fc.nat(NAMES.length - 1).chain((index) => {
    // Only to earlier names: a cycle stays as written, and has tests of its own.
    const earlier = fc.constantFrom('--unset', ...NAMES.slice(0, index))
    const value = fc.oneof(
      { arbitrary: length, weight: 3 },
      fc.constantFrom('initial', 'inherit', 'unset', 'revert-layer', 'var(--unset, initial)'),
      earlier.map((other) => `var(${other})`),
      fc.tuple(earlier, length).map(([other, fallback]) => `var(${other}, ${fallback})`),
      earlier.map((other) => `calc(var(${other}, 1px) * 2 + 1px)`),
    )
    return value.map((text) => `${NAMES[index]}: ${text}`)
  })
  const other = fc.constantFrom(
    ...['light', 'dark', 'light dark', 'only dark', 'normal', 'var(--scheme)'].map(
      (value) => `color-scheme: ${value}`,
    ),
    '--scheme: dark',
    '--ink: light-dark(rgb(1, 2, 3), light-dark(red, blue))',
    '--ink: green',
    '--edge: 1px solid light-dark(var(--ink, black), white)',
  )
  const declaration = fc
    .tuple(fc.oneof({ arbitrary: custom, weight: 3 }, other), fc.nat(5))
    .map(([text, roll]) => (roll ? text : `${text} !important`))
  const body = fc.array(declaration, { minLength: 1, maxLength: 4 }).map((all) => all.join('; '))
  const selector = fc.constantFrom(...SELECTORS)
  const wrapper = fc.constantFrom(...WRAPPERS)
  const rule = fc.oneof(
    fc
      .tuple(fc.array(selector, { minLength: 1, maxLength: 2 }), body)
      .map(([list, text]) => `${list} { ${text} }`),
    fc
      .tuple(
        fc.oneof(wrapper, fc.constantFrom('&.dark', '&[data-theme=sea]', '.dark &')),
        body,
        body,
      )
      .map(([inner, first, second]) => `:root { ${inner} { ${first} } ${second} }`),
    name.map((key) => `@property ${key} { syntax: '*'; inherits: true; initial-value: 7px }`),
  )
  const wrapped = fc
    .tuple(fc.array(wrapper, { maxLength: 2 }), rule)
    .map(([outer, text]) => outer.reduce((inner, head) => `${head} { ${inner} }`, text))
  // The first rule makes sure that the sheet has each switch which the test sets.
  const switches = '.dark, .dark-theme, [data-theme=dark] { --dark: 1 }'
  return fc
    .array(wrapped, { minLength: 8, maxLength: 24, size: 'max' })
    .map((all) => [switches, ...all].join('\n'))
}

test(
  'each theme of a generated sheet is what Chromium computes',
  async () => {
    const page = await blankPage()
    const switchOf = (theme) => ({
      'data-theme': theme,
      class: theme === 'dark' ? 'dark dark-theme' : '',
    })
    const agrees = async (css) => {
      expect(await themeDifferences(page, css, readTokens(css).data, switchOf)).toEqual([])
    }
    await fc.assert(fc.asyncProperty(sheets(), agrees), sampling)
  },
  SLOW,
)
