import fs from 'node:fs'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import * as vite from 'vite'
import { useBrowser } from '../support/browser.js'
import { installFixture, SLOW } from '../support/fixture.js'
import { Folder, repository } from '../support/folder.js'
import { paintDifferences } from '../support/theme-oracle.js'

const open = useBrowser()

beforeAll(() => installFixture('tokens'), SLOW)

const [common, ...ways] = fs.readFileSync(`${repository}/docs/chart.md`, 'utf8').split('\n## ')

const filesOf = (text) =>
  Array.from(
    text.matchAll(/```\w+\n(?:\/[/*]|<!--) ([\w.]+).*\n([^]*?)```/g),
    ([, ...file]) => file,
  )

const STARTS = {
  dev: async (config) => (await vite.createServer(config)).listen(),
  build: (config) => vite.build(config).then(() => vite.preview(config)),
}

/** Runs in the page. The middle of the second bar, and what Chart.js made of the other colours. */
function look() {
  const canvas = document.querySelector('canvas')
  const chart = window.Chart.getChart(canvas)
  const { x, y } = chart.getDatasetMeta(0).data[1].getCenterPoint()
  const { ticks, grid } = chart.scales.y.options
  const pixel = canvas.getContext('2d').getImageData(x, y, 1, 1).data
  const bytes = Array.from(pixel, (byte) => byte.toString(16).padStart(2, '0'))
  return [`#${bytes.join('')}`, ticks.color, grid.color]
}

const CASES = ways.flatMap((way) =>
  Object.keys(STARTS).map((mode) => [way.split('\n')[0], mode, way]),
)

test.for(CASES)('the chart of "%s" follows dark mode in %s', async ([, mode, way]) => {
  const folder = new Folder(Object.fromEntries(filesOf(common + way)))
  folder.write({ 'chart.js': `${folder.read('chart.js')}\nwindow.Chart = Chart` })
  const chartJs = `${repository}/tests/fixtures/tokens/node_modules/chart.js/auto/auto.js`
  const server = await STARTS[mode]({
    root: folder.root,
    logLevel: 'silent',
    resolve: { alias: { 'chart.js/auto': chartJs } },
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', fs: { strict: false } },
    preview: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => server.close())
  const page = await open(server.resolvedUrls.local[0])
  for (const [colorScheme, brand, ink] of [
    ['light', 'oklch(52% 0.25 281)', '#1f2430'],
    ['dark', 'oklch(82% 0.14 71)', '#eceef5'],
  ]) {
    await page.emulateMedia({ colorScheme })
    const seen = async () => {
      const [bar, ...others] = await page.evaluate(look)
      return [await paintDifferences(page, [[brand, bar]]), ...others]
    }
    await expect.poll(seen).toEqual([[], ink, `${ink}26`])
  }
})
