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
import { blankPage, paintDifferences, themeDifferences } from '../support/theme-oracle.js'
import { DECLARED_THEMES, themeSheets } from '../support/theme-sheets.js'

const open = useBrowser()
const FIXTURE = `${repository}/tests/fixtures/tokens/node_modules`
const sampling = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 150) }

beforeAll(() => installFixture('tokens'), SLOW)

const textOf = (folder, ...files) =>
  files.map((file) => fs.readFileSync(`${folder}/${file}`, 'utf8')).join('\n')
const installed = (...files) => textOf(`${repository}/node_modules`, ...files)
const byAttribute = (name) => (theme) => (theme === 'light' ? ':root' : `[${name}=${theme}]`)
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
  const page = await blankPage(open)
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
  const found = await themeDifferences(
    await blankPage(open),
    whole.css,
    themes,
    byAttribute(attribute),
  )
  // Tailwind keeps these for old class names, and never writes them to the page.
  const unwritten = /^--(?:blur|shadow|shadow-inner|drop-shadow|radius|max-width-prose)$/
  expect(found.filter(([, name, , theirs]) => theirs || !unwritten.test(name))).toEqual([])
  expect(Object.keys(themes.dark).length).toBeGreaterThan(380)
})

const guessedPage = (theme) =>
  theme === 'dark' ? '.dark.dark-theme[data-theme=dark]' : byAttribute('data-theme')(theme)

test.for([
  ['guessed', undefined, guessedPage],
  ['declared', DECLARED_THEMES, (theme) => DECLARED_THEMES[theme]],
])(
  'each %s theme of a generated sheet is what Chromium computes',
  { timeout: SLOW },
  async ([, themes, pageOf]) => {
    const page = await blankPage(open)
    const agrees = async (css) => {
      const { data } = readTokens(css, { themes })
      expect(await themeDifferences(page, css, data, pageOf)).toEqual([])
    }
    await fc.assert(fc.asyncProperty(themeSheets(), agrees), sampling)
  },
)
