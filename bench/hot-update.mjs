import fs from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import { createServer } from 'vite'
import styleExports from 'vite-plugin-style-exports'
import { launchChromium } from '../tests/support/chromium.js'
import { median, ms, printTable, ROUNDS } from './measure.mjs'
import { createFolder } from './workloads.mjs'

async function latency(browser, query) {
  const root = createFolder({
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': `import { gap } from './a.scss?${query}'
      window.seen = { gap, at: Date.now() }
      import.meta.hot.accept()`,
    'a.scss': '@use "tokens"; $gap: tokens.$gap; p { top: $gap } :export { gap: $gap }',
    '_tokens.scss': '$gap: 0px;',
  })
  const config = {
    root,
    cacheDir: `${root}/.vite`,
    configFile: false,
    logLevel: 'silent',
    server: { host: '127.0.0.1' },
  }
  const server = await (await createServer({ ...config, plugins: [styleExports()] })).listen()
  const page = await browser.newPage()
  await page.goto(server.resolvedUrls.local[0])
  const times = []
  for (let round = 1; round <= ROUNDS; round++) {
    await pause(200)
    const start = Date.now()
    fs.writeFileSync(`${root}/_tokens.scss`, `$gap: ${round}px;`)
    await page.waitForFunction((gap) => window.seen?.gap === gap, `${round}px`, { polling: 100 })
    times.push((await page.evaluate(() => window.seen.at)) - start)
  }
  await server.close()
  return median(times)
}

export async function hot() {
  const browser = await launchChromium()
  const rows = []
  for (const query of ['export', 'export=variables'])
    rows.push([`\`?${query}\``, ms(await latency(browser, query))])
  await browser.close()
  printTable(['Edit of a Sass partial', 'Until the importer has run again'], rows)
}
