import fs from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseSheet } from '../../src/core/extract/css-text.js'
import { invalidAmongValid } from '../../src/core/extract/matching/valid-selector.js'
import { useBrowser } from '../support/browser.js'
import { repository } from '../support/folder.js'

const open = useBrowser()

/** The selectors that we and Chromium judge differently, each with our verdict. */
async function disagreements(selectors) {
  const page = await open()
  const accepted = await page.evaluate(
    (all) =>
      all.map((selector) => {
        const sheet = new CSSStyleSheet()
        sheet.replaceSync(`${selector} {}`)
        return sheet.cssRules.length > 0
      }),
    selectors,
  )
  return selectors
    .map((selector) => [
      selector,
      invalidAmongValid(['a', selector], undefined, false) === undefined,
    ])
    .filter(([, isValid], index) => isValid !== accepted[index])
}

test("a framework's selector is valid where Chromium accepts it", async () => {
  const selectors = new Set()
  for (const file of [
    'bootstrap/dist/css/bootstrap.min.css',
    'bulma/css/bulma.css',
    '@picocss/pico/css/pico.css',
    'open-props/normalize.min.css',
    'tailwindcss/preflight.css',
    'uikit/dist/css/uikit.css',
  ]) {
    parseSheet(fs.readFileSync(`${repository}/node_modules/${file}`, 'utf8')).walkRules((rule) => {
      if (rule.parent.type === 'rule' || /keyframes/.test(rule.parent.name)) return
      for (const selector of rule.selectors) selectors.add(selector)
    })
  }
  expect(selectors.size).toBeGreaterThan(5000)
  expect(await disagreements([...selectors])).toEqual([])
})

test('so is a generated one', async () => {
  const parts =
    `.a .1 #b #2 [c] [c=d] [c=3] [c="3"] :hover :HOVER :unknown ::before ::unknown :not(.a) :not() :not(:unknown)
    :is(:unknown) :where(a,.b) :has(>a) :not(>a) :nth-child(2n) :lang :-moz-focusring .a\\:b .\\31 x`.split(
      /\s+/,
    )
  const compound = fc
    .tuple(fc.constantFrom('', '', 'a', '*'), fc.array(fc.constantFrom(...parts), { maxLength: 2 }))
    .map(([type, rest]) => type + rest.join(''))
  const selector = fc
    .tuple(compound, fc.constantFrom('', ' ', ' > ', '+'), compound)
    .map(([first, combinator, second]) => (combinator ? first + combinator + second : first).trim())
  const samples = fc.sample(selector.filter(Boolean), {
    seed: Number(process.env.SEED ?? 7),
    numRuns: 3000,
  })
  expect(await disagreements(samples)).toEqual([])
})
