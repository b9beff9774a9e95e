import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { PACKAGE } from '../support/folder.js'
import { Project } from '../support/project.js'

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
