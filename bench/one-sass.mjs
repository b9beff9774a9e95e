// Times `?export=variables` with one Sass package. Vite picks that once for a process, so each
// gets its own. Prints the rows as JSON.
import fs from 'node:fs'
import styleExports from 'vite-plugin-style-exports'
import { buildProject, interleave, ms } from './measure.mjs'
import { createFolder } from './workloads.mjs'

const sass = process.argv[2]
const SHEETS = [
  [
    `Bootstrap's variables, ${sass}`,
    'a.scss',
    '@import "bootstrap/scss/functions"; @import "bootstrap/scss/variables";',
  ],
  [`All of Bootstrap, ${sass}`, 'a.scss', '@import "bootstrap/scss/bootstrap";'],
  ...(sass === 'sass'
    ? []
    : [['All of UIkit, less', 'a.less', '@import "uikit/src/less/uikit.less";']]),
]

const root = createFolder({}, sass)

const scss = { quietDeps: true, silenceDeprecations: ['import'] }
// Without workers on either side, so that neither pays for starting one.
const extra = { css: { preprocessorOptions: { scss }, preprocessorMaxWorkers: 0 } }
const rows = []
for (const [name, file, source] of SHEETS) {
  fs.writeFileSync(`${root}/${file}`, source)
  fs.writeFileSync(`${root}/plain.js`, `import './${file}'`)
  fs.writeFileSync(
    `${root}/export.js`,
    `import data from './${file}?export=variables'\nglobalThis.data = data`,
  )
  const [alone, ours] = await interleave([
    () => buildProject(root, 'plain.js', [], extra),
    () => buildProject(root, 'export.js', [styleExports()], extra),
  ])
  rows.push([name, ms(alone), ms(ours), (ours / alone).toFixed(2)])
}
console.log(JSON.stringify(rows))
