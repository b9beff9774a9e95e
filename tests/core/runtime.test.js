import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { sampleColors } from '../support/color-samples.js'
import { PACKAGE } from '../support/folder.js'
import { Project } from '../support/project.js'
import { paintDifferences } from '../support/theme-oracle.js'

const open = useBrowser()

async function start(css) {
  const project = new Project({
    'index.html': `<style>${css}</style><link rel="stylesheet" href="/one.css"><div><p>x</p></div><script type="module" src="/main.js"></script>`,
    'public/one.css': ':root { --file: one }',
    'public/two.css': ':root { --file: two }',
    'main.js': `import * as runtime from '${PACKAGE}/runtime'
      Object.assign(window, runtime, { p: document.querySelector('p'), calls: [] })`,
  })
  const page = await open(await project.listen({ fs: { strict: false } }))
  await page.waitForFunction(() => window.calls)
  return page
}

test('reads properties', async () => {
  const page = await start(
    ':root { --mode: "a\\"b\\e9"; --n: 1; --two: "a" "b"; --blank: "" } p { --n: 2 }',
  )
  const values = await page.evaluate(`[
    ['mode', '--n', 'two', 'blank', 'absent'].map((name) => readProperty(p, name)),
    readProperties(p), readProperties(p, ['n', '--absent']),
  ]`)
  expect(values).toStrictEqual([
    ['a"bé', '2', '"a" "b"', '', undefined],
    { '--mode': 'a"bé', '--n': '2', '--two': '"a" "b"', '--blank': '', '--file': 'one' },
    { n: '2', '--absent': undefined },
  ])
})

test('fires for each cause of change, once, and not after it is stopped', async () => {
  const page = await start(`:root { --v: start } .on p { --v: class !important }
    @media (prefers-color-scheme: dark) { :root { --v: dark } } @media (width < 500px) { :root { --v: narrow } }`)
  await page.evaluate(
    `window.stop = watchProperties(p, ['--v', 'file'], (values) => calls.push(values))`,
  )
  const expected = []
  const step = async (action, v, file = 'one') => {
    await (typeof action === 'string' ? page.evaluate(action) : action())
    expected.push({ '--v': v, file })
    await expect.poll(() => page.evaluate('calls.at(-1)')).toEqual(expected.at(-1))
  }
  await step('p.parentNode.className = "on"', 'class')
  await page.evaluate('document.body.dataset.unrelated = 1')
  await step('p.parentNode.className = ""', 'start')
  await step(() => page.emulateMedia({ colorScheme: 'dark' }), 'dark')
  await step(() => page.setViewportSize({ width: 400, height: 400 }), 'narrow')
  await step('document.querySelector("style").textContent = ":root { --v: text }"', 'text')
  expect(await page.evaluate('calls')).toEqual(expected)
  await step('document.querySelector("link").href = "/two.css"', 'text', 'two')

  const count = await page.evaluate('stop(), p.style.setProperty("--v", "late"), calls.length')
  await page.setViewportSize({ width: 800, height: 400 })
  await page.waitForTimeout(100)
  expect(await page.evaluate('calls.length')).toBe(count)
})

test('watches an element in a shadow tree', async () => {
  const page = await start('')
  await page.evaluate(`const root = p.attachShadow({ mode: 'open' })
    root.innerHTML = '<style>.on { --v: inner }</style><b><i></i></b>'
    watchProperties(root.querySelector('i'), ['v'], ({ v }) => calls.push(v))`)
  await page.evaluate('document.body.style.setProperty("--v", "outer")')
  await page.evaluate('p.shadowRoot.querySelector("b").className = "on"')
  expect(await page.evaluate('calls')).toEqual(['outer', 'inner'])
})

test('light-dark() gives the side that the element paints, and is watched', async () => {
  const page =
    await start(`:root { --ink: light-dark(red, rgb(0, 0, 255)); --text: "light-dark(a, b)";
    --edge: 1px solid LIGHT-DARK( light-dark(red, pink) , color-mix(in srgb, red, blue) ) } p { color: var(--ink) }`)
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    for (const scheme of ['normal', 'light', 'dark', 'light dark', 'only dark', 'darker']) {
      const [ours, painted] = await page.evaluate(`p.style.colorScheme = '${scheme}';
        [readProperty(p, 'ink'), getComputedStyle(p).color]`)
      expect(ours.replace('red', 'rgb(255, 0, 0)'), `${scheme} on ${colorScheme}`).toBe(painted)
    }
  }
  await page.evaluate(`p.style.colorScheme = ''
    watchProperties(p, ['edge', 'text'], (values) => calls.push(values))
    document.head.insertAdjacentHTML('beforeend', '<meta name="color-scheme" content="light dark">')`)
  await page.emulateMedia({ colorScheme: 'light' })
  await expect
    .poll(() => page.evaluate('calls'))
    .toEqual([
      { edge: '1px solid color-mix(in srgb, red, blue)', text: 'light-dark(a, b)' },
      { edge: '1px solid red', text: 'light-dark(a, b)' },
    ])
})

test("colors: 'hex' gives what a canvas paints, and leaves other values", async () => {
  const page = await start('')
  const inHex = (values) =>
    page.evaluate(
      (all) =>
        all.map((value) => {
          window.p.style.setProperty('--v', value)
          return window.readProperty(window.p, 'v', { colors: 'hex' })
        }),
      values,
    )
  const colors = ['#F00', '#ffffff', '#ffffffff', 'rgb(0 0 0 / 0)', ...sampleColors(500)]
  const hexes = await inHex(colors)
  expect(hexes.slice(0, 4)).toEqual(['#ff0000', '#ffffff', '#ffffff', '#00000000'])
  expect(
    await paintDifferences(
      page,
      colors.map((color, index) => [color, hexes[index]]),
    ),
  ).toEqual([])

  const others = [
    'tan',
    '4px',
    '#main',
    'calc(1px + 2%)',
    '1px solid rgb(0 0 0)',
    '#fff #000',
    'url(a)',
    'color-mix(in srgb, currentcolor, red)',
    'color-mix(in srgb, CanvasText, red)',
  ]
  expect(await inHex(others)).toEqual(others)
  await inHex(['light-dark(hsl(0 100% 50%), blue)'])
  expect(await page.evaluate(`readProperties(p, { colors: 'hex' })`)).toEqual({
    '--file': 'one',
    '--v': '#ff0000',
  })
})
