import assert from 'node:assert/strict'
import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import styleExports from 'vite-plugin-style-exports'
import { launchChromium } from '../tests/support/chromium.js'
import { buildProject, median, ms, printTable, ROUNDS, shuffled } from './measure.mjs'

const fixture = path.resolve(import.meta.dirname, '../tests/fixtures/native')
const WAYS = [0, 1, 2]
const WARM_UP = 2
const SETS_OF_PAGES = 21
const SCENES = {
  'Variants and a theme': {},
  'All read the colour scheme': { follows: true },
  '500 have a value of their own': { hasOwnWidths: true },
}

async function bundle() {
  const rival = `${fixture}/node_modules/styled-components`
  if (!fs.existsSync(rival)) execSync('npm ci --legacy-peer-deps', { cwd: fixture })
  const { module } = JSON.parse(fs.readFileSync(`${rival}/native/package.json`, 'utf8'))
  const alias = {
    'react-native': 'react-native-web',
    'styled-components/native': `${rival}/native/${module}`,
  }
  const root = `${import.meta.dirname}/react-app`
  const { output } = await buildProject(root, 'main.jsx', [styleExports()], {
    resolve: { alias, dedupe: ['react', 'react-native-web'] },
    define: { global: 'globalThis' },
    build: { minify: true },
  })
  return output[0].code
}

/** Each way has a page of its own, as in an app. They take turns, and must show the same. */
async function timeOnNewPages(browser, code, scene) {
  const pages = await Promise.all(WAYS.map(() => browser.newPage()))
  const call = (name, way) => pages[way].evaluate(`${name}(${way}, ${JSON.stringify(scene)})`)
  const looks = []
  for (const way of WAYS) {
    await pages[way].addScriptTag({ content: code, type: 'module' })
    await pages[way].waitForFunction('globalThis.look')
    looks.push(await call('look', way))
    assert.deepEqual(looks[way], looks[0])
  }
  const runs = []
  for (let round = 0; round < WARM_UP + ROUNDS / 7; round++) {
    const times = []
    for (const way of shuffled(WAYS)) times[way] = await call('time', way)
    if (round >= WARM_UP) runs.push(times)
  }
  await Promise.all(pages.map((page) => page.close()))
  return runs
}

/** One page can be a tenth faster than the next for all its life, so there are many. */
async function measure(browser, code, [title, scene]) {
  const runs = []
  for (let set = 0; set < SETS_OF_PAGES; set++) {
    runs.push(...(await timeOnNewPages(browser, code, scene)))
  }
  return ['Mount', 'Change the theme'].map((name, step) => {
    const [plain, ...others] = WAYS.map((way) => median(runs.map((times) => times[way][step])))
    return [title, name, ms(plain), ...others.map((time) => (time / plain).toFixed(2))]
  })
}

export async function components() {
  const code = await bundle()
  const browser = await launchChromium()
  const rows = []
  for (const scene of Object.entries(SCENES)) {
    if (scene[0].includes(process.env.ROW ?? ''))
      rows.push(...(await measure(browser, code, scene)))
  }
  await browser.close()
  printTable(['2,000 components', 'Step', '`StyleSheet`', 'styled-components', 'Ours'], rows)
}
