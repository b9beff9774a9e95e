import assert from 'node:assert/strict'
import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import styleExports from 'vite-plugin-style-exports'
import { launchChromium } from '../tests/support/chromium.js'
import { buildProject, median, ms, printTable, ROUNDS, shuffled } from './measure.mjs'

const root = `${import.meta.dirname}/react-app`
const fixture = path.resolve(import.meta.dirname, '../tests/fixtures/native')
const WARM_UP = 8
const CYCLES = 12
const STEPS = { mount: 'Mount', change: 'Change the theme' }

const WAYS = {
  '`StyleSheet`': { file: 'style-sheet.jsx' },
  'styled-components': { file: 'styled-components.jsx' },
  '`styled`': { file: 'styled.jsx' },
  '`className`': { file: 'class-names.jsx', hasOption: true },
  'No `className`': { file: 'style-sheet.jsx', hasOption: true },
}
const SCENES = {
  'Variants and a theme': { sheet: 'cards.css' },
  'All read the colour scheme': { sheet: 'scheme.css', follows: true },
  'Space between children': { sheet: 'positions.css', isSpaced: true },
  '500 have a value of their own': { sheet: 'cards.css', hasOwnWidths: true },
}

async function bundle({ file, hasOption }, scene) {
  const rival = `${fixture}/node_modules/styled-components`
  if (!fs.existsSync(rival)) execSync('npm ci --legacy-peer-deps', { cwd: fixture })
  const { module } = JSON.parse(fs.readFileSync(`${rival}/native/package.json`, 'utf8'))
  const alias = [
    { find: 'react-native', replacement: 'react-native-web' },
    { find: 'styled-components/native', replacement: `${rival}/native/${module}` },
    { find: '@way', replacement: `${root}/${file}` },
    { find: /^@sheet/, replacement: `${root}/${scene.sheet}` },
  ]
  const native = hasOption ? { classNames: scene.sheet } : {}
  const { output } = await buildProject(root, 'main.jsx', [styleExports({ native })], {
    resolve: { alias, dedupe: ['react', 'react-native-web'] },
    define: { global: 'globalThis', SCENE: JSON.stringify(scene) },
    build: { minify: true },
  })
  return output[0].code
}

/** Gives a function that runs one cycle, and says how much CPU time each of its steps took. */
async function open(browser, code) {
  const page = await browser.newPage()
  await page.addScriptTag({ content: code, type: 'module' })
  await page.waitForFunction('globalThis.look')
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable')
  let last = 0
  async function timeOf(step) {
    await session.send('Runtime.evaluate', { expression: `void ${step}()` })
    const { metrics } = await session.send('Performance.getMetrics')
    const before = last
    last = metrics.find(({ name }) => name === 'ThreadTime').value * 1000
    return last - before
  }
  async function cycle() {
    await timeOf('prepare')
    const overhead = await timeOf('rest')
    return {
      mount: (await timeOf('mount')) - overhead,
      change: (await timeOf('change')) - overhead,
    }
  }
  const look = await page.evaluate('prepare(), mount(), change(), look()')
  await page.evaluate(`for (let n = 0; n < ${WARM_UP}; n++) prepare(), mount(), change()`)
  return { page, cycle, look }
}

/** Each way has a page of its own, as in an app. They take turns, and must show the same. */
async function timeOnNewPages(browser, codes) {
  const ways = await Promise.all(codes.map((code) => open(browser, code)))
  for (const { look } of ways) assert.deepEqual(look, ways[0].look)
  // Means, since a garbage collection falls into only some cycles and should count.
  const means = ways.map(() => ({ mount: 0, change: 0 }))
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    for (const way of shuffled(ways.keys())) {
      const times = await ways[way].cycle()
      for (const step in STEPS) means[way][step] += times[step] / CYCLES
    }
  }
  await Promise.all(ways.map(({ page }) => page.close()))
  return means
}

/** One page can be a tenth faster than the next for all its life, so there are many. */
async function measure(browser, [title, scene]) {
  const codes = []
  for (const way of Object.values(WAYS)) codes.push(await bundle(way, scene))
  const sets = []
  for (let set = 0; set < ROUNDS / 3; set++) sets.push(await timeOnNewPages(browser, codes))
  return Object.entries(STEPS).map(([step, name]) => {
    const ratioOf = (way) => median(sets.map((means) => means[way][step] / means[0][step]))
    const others = [...codes.keys()].slice(1).map((way) => ratioOf(way).toFixed(2))
    return [title, name, ms(median(sets.map(([plain]) => plain[step]))), ...others]
  })
}

export async function components() {
  // So that the page's thread, whose time is measured, does all the collecting.
  const browser = await launchChromium('--js-flags=--single-threaded-gc')
  const rows = []
  for (const scene of Object.entries(SCENES)) {
    if (scene[0].includes(process.env.ROW ?? '')) rows.push(...(await measure(browser, scene)))
  }
  await browser.close()
  printTable(['2,000 components', 'Step', ...Object.keys(WAYS)], rows)
}
