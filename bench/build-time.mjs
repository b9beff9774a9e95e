import { execFileSync } from 'node:child_process'
import incumbent from 'vite-plugin-css-export'
import styleExports from 'vite-plugin-style-exports'
import { buildProject, interleave, ms, printTable, ROUNDS } from './measure.mjs'
import { createProject, WORKLOADS } from './workloads.mjs'

export async function added() {
  const rows = []
  for (const [name, sheetsAt] of Object.entries(WORKLOADS)) {
    const root = createProject(sheetsAt(1))
    const [none, theirs, ours] = await interleave(
      [
        () => buildProject(root, 'plain.js', []),
        () => buildProject(root, 'export.js', [incumbent()]),
        () => buildProject(root, 'export.js', [styleExports()]),
      ],
      { rounds: ROUNDS * 2 },
    )
    rows.push([name, ms(none), ms(theirs), ms(ours), ((ours - none) / (theirs - none)).toFixed(2)])
  }
  printTable(['Build', 'No plugin', 'vite-plugin-css-export', 'Ours', 'Ratio of added time'], rows)
}

export function variables() {
  const rowsWith = (sass) =>
    JSON.parse(execFileSync(process.execPath, [`${import.meta.dirname}/one-sass.mjs`, sass]))
  printTable(
    ['Build', 'The file alone', '`?export=variables`', 'Ratio'],
    ['sass', 'sass-embedded'].flatMap(rowsWith),
  )
}
