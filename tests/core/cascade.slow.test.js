import fs from 'node:fs'
import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { repository } from '../support/folder.js'
import { read } from '../support/read.js'

const open = useBrowser()

async function computedOn(css, selector, names, body = '') {
  const page = await open()
  await page.setContent(`<!doctype html>${body}`)
  await page.addStyleTag({ content: css })
  return page.evaluate(
    ([target, wanted]) => {
      const element = document.querySelector(target)
      const style = getComputedStyle(element)
      const all =
        wanted ?? [...element.computedStyleMap().keys()].filter((name) => name.startsWith('--'))
      return Object.fromEntries(all.map((name) => [name, style.getPropertyValue(name).trim()]))
    },
    [selector, names],
  )
}

const resolve = (css) => read(css, { resolveVars: true })

test.for([
  ['bootstrap/dist/css/bootstrap.css', 120],
  ['bootstrap/dist/css/bootstrap.min.css', 120],
  ['open-props/open-props.min.css', 500],
  ['@picocss/pico/css/pico.css', 25],
  ['bulma/css/bulma.css', 900],
])("root values equal Chromium's: %s", async ([name, atLeast]) => {
  const css = fs.readFileSync(`${repository}/node_modules/${name}`, 'utf8')
  // Root values are the unconditional ones, so the browser gets no condition that could hold.
  const unconditional = css
    .replace(/@(media|supports)[^{]*/g, '@media not all')
    .replace(/:root:not\(/g, '.never:not(')
  const { customProperties } = resolve(css)
  const computed = await computedOn(unconditional, 'html', Object.keys(customProperties))
  // Where the browser finds no value for a name that the sheet never sets, we keep the reference.
  const resolved = Object.entries(customProperties).map(([key, value]) => [
    key,
    value.includes('var(') ? '' : value,
  ])
  expect(Object.fromEntries(resolved)).toEqual(computed)
  expect(Object.keys(customProperties)).toEqual(
    expect.arrayContaining(Object.keys(await computedOn(unconditional, 'html'))),
  )
  expect(Object.values(computed).filter(Boolean).length).toBeGreaterThan(atLeast)
})

test("root values equal Chromium's in the corners of the cascade", async () => {
  const css = `@layer low, high;
    @property --registered { syntax: "*"; inherits: true; initial-value: 4px }
    @property --reset { syntax: "*"; inherits: false; initial-value: first }
    :root { --specific: root; --important: first !important; --layered: plain; --flipped: plain !important; --revert: revert-layer }
    html { --specific: html; --important: second; --where: html; --host: first }
    html, :host { --host: second } html { --host: third }
    :where(:root) { --where: where } html:root { --compound: yes } :root { --compound: no } :is(.a, html) { --is: yes }
    @layer high { :root { --layered: high; --order: high; --flipped: high !important; --revert: high } @layer inner { :root { --order: inner } } }
    @layer low { :root { --order: low; --flipped: low !important } }
    @layer { :root { --anonymous: first } } @layer { html { --anonymous: second } } @layer low.deep { :root { --dotted: deep } }
    @layer low { html { --dotted: low } }
    :root {
      --none: initial; --empty: ; --inherit: inherit; --unset: UNSET; --reset: initial; --n: 1; --CASE: upper; --case: lower;
      --of-none: var(--none); --part-none: 1px var(--none); --none-fallback: var(--none, fallback); --twice: var(--of-none, second);
      --of-empty: a var(--empty) b; --empty-wins: var(--empty, fallback); --empty-fallback: var(--far,); --padded: var(--empty) a var(--empty);
      --nested: var(--far, var(--none, var(--n))); --commas: var(--far, a, b); --spaces: var( --n , x ); --of-registered: var(--registered) var(--reset);
      --fused: var(--n)px; --signed: -var(--n); --math: calc(var(--n)*2 + var(--n)/3); --quoted: "var(--n)"; --cases: var(--CASE) VAR(--case);
      --open: var(--far); --of-open: var(--open, fallback); --esc\\61ped: 1; --of-escaped: var(--esc\\000061ped); --url: url(a.png) var(--n);
      --loop: var(--loop); --of-loop: var(--loop, fallback);
      & { --nested-root: yes }
    }`
  const { '--open': open, '--loop': loop, ...resolved } = resolve(css).customProperties
  expect([open, loop]).toEqual(['var(--far)', 'var(--loop)'])
  expect(resolved).toEqual(await computedOn(css, 'html', Object.keys(resolved)))
})

test("a scope's values equal Chromium's on an element in it", async () => {
  const css = `:root { --a: 2px; --b: calc(var(--a) * 2); --keep: root } @property --own { syntax: "*"; inherits: false; initial-value: first }
    :root { --own: root } .dark { --a: 9px; --c: var(--a) var(--b) var(--own); --keep: inherit; --d: var(--keep) }`
  const scope = resolve(css).scopedProperties['.dark']
  expect(scope).toEqual(await computedOn(css, '.dark', Object.keys(scope), '<p class="dark">'))
})
