import styleExports from 'vite-plugin-style-exports'
import { buildProject, interleave, ms, printTable } from './measure.mjs'
import { createFolder } from './workloads.mjs'

const SHEETS = [
  [
    "Bootstrap's variables",
    'a.scss',
    '@import "bootstrap/scss/functions"; @import "bootstrap/scss/variables";',
  ],
  ['All of Bootstrap', 'a.scss', '@import "bootstrap/scss/bootstrap";'],
  ['All of UIkit (Less)', 'a.less', '@import "uikit/src/less/uikit.less";'],
]

export async function variables() {
  const scss = { quietDeps: true, silenceDeprecations: ['import'] }
  // Without workers on either side, so that neither pays for starting one.
  const extra = { css: { preprocessorOptions: { scss }, preprocessorMaxWorkers: 0 } }
  const rows = []
  for (const [name, file, source] of SHEETS) {
    const root = createFolder({
      [file]: source,
      'plain.js': `import './${file}'`,
      'export.js': `import data from './${file}?export=variables'\nglobalThis.data = data`,
    })
    const [alone, ours] = await interleave([
      () => buildProject(root, 'plain.js', [], extra),
      () => buildProject(root, 'export.js', [styleExports()], extra),
    ])
    rows.push([name, ms(alone), ms(ours), (ours / alone).toFixed(2)])
  }
  printTable(['Build', 'The file alone', '`?export=variables`', 'Ratio'], rows)
}
