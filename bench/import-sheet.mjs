import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { median, ms, printTable, ROUNDS } from './measure.mjs'
import { createProject, scssSheets } from './workloads.mjs'

/** Logs the time of each step. The first includes loading Vite and this package. */
const scriptFor = (first, second) => `import fs from 'node:fs'
  const times = []
  async function time(task) {
    const start = performance.now()
    await task()
    times.push(performance.now() - start)
  }
  let importSheet
  await time(async () => {
    ;({ importSheet } = await import('vite-plugin-style-exports/node'))
    await importSheet('./${first}?export')
  })
  await time(() => importSheet('./${second}?export'))
  await time(() => importSheet('./${first}?export'))
  fs.appendFileSync('${first}', ' ')
  await time(() => importSheet('./${first}?export'))
  console.log(JSON.stringify(times))`

export function importSheet() {
  const rows = ['sass-embedded', 'sass'].map((sass) => {
    const root = createProject(scssSheets().slice(0, 2), { extension: 'scss', sass })
    fs.writeFileSync(`${root}/script.mjs`, scriptFor('s0.scss', 's1.scss'))
    const runs = Array.from({ length: ROUNDS }, () =>
      JSON.parse(execFileSync(process.execPath, ['script.mjs'], { cwd: root })),
    )
    return [sass, ...runs[0].map((_, step) => ms(median(runs.map((times) => times[step]))))]
  })
  printTable(['Sass', 'The first call', 'Another sheet', 'The same sheet', 'After an edit'], rows)
}
