import assert from 'node:assert/strict'
import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import styleExports from 'vite-plugin-style-exports'
import { launchChromium } from '../tests/support/chromium.js'
import { buildProject, median, ms, printTable, ROUNDS, shuffled } from './measure.mjs'

const fixture = path.resolve(import.meta.dirname, '../tests/fixtures/native')
const WARM_UP = 3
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
async function measure(browser, code, [title, scene]) {
  const pages = await Promise.all([0, 1, 2].map(() => browser.newPage()))
  const call = (name, way) => pages[way].evaluate(`${name}(${way}, ${JSON.stringify(scene)})`)
  const looks = []
  for (const [way, page] of pages.entries()) {
    await page.addScriptTag({ content: code, type: 'module' })
    await page.waitForFunction('globalThis.look')
    looks.push(await call('look', way))
    assert.deepEqual(looks[way], looks[0])
  }
  const runs = pages.map(() => [])
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const way of shuffled(pages.keys())) runs[way].push(await call('time', way))
  }
  await Promise.all(pages.map((page) => page.close()))
  return ['Mount', 'Change the theme'].map((name, step) => {
    const [plain, ...others] = runs.map((way) => median(way.slice(WARM_UP).map((run) => run[step])))
    return [title, name, ms(plain), ...others.map((time) => (time / plain).toFixed(2))]
  })
}

export async function components() {
  const code = await bundle()
  const browser = await launchChromium()
  const rows = []
  for (const scene of Object.entries(SCENES)) rows.push(...(await measure(browser, code, scene)))
  await browser.close()
  printTable(['2,000 components', 'Step', '`StyleSheet`', 'styled-components', 'Ours'], rows)
}
