import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { interleave, ms, printTable, ROUNDS } from './measure.mjs'
import { bootstrapWithBlock, createProject, scssSheets, sheetsWithoutBlocks } from './workloads.mjs'

const AUTOPREFIXER = { 'postcss.config.cjs': 'module.exports = { plugins: { autoprefixer: {} } }' }
const PLUGINS = { theirs: 'vite-plugin-css-export', ours: 'vite-plugin-style-exports' }

const ROWS = {
  '100 SCSS sheets': () => [scssSheets(), 'scss'],
  '100 `.module.scss`': () => [scssSheets(), 'module.scss'],
  '100 SCSS sheets with autoprefixer': () => [scssSheets(), 'scss', AUTOPREFIXER],
  "Bootstrap's SCSS and a block, with autoprefixer": () => [
    [bootstrapWithBlock],
    'scss',
    AUTOPREFIXER,
  ],
  '100 SCSS sheets with Lightning CSS': () => [scssSheets(), 'scss', {}, 'lightningcss'],
}

/** Gives a task that runs `vite build` in a new process. */
export function builder(root, name, plugin, entry, { transformer = 'postcss', options = '' } = {}) {
  const scss = { quietDeps: true, silenceDeprecations: ['import'] }
  const css = { transformer, preprocessorOptions: { scss } }
  // The other plugin unwraps Bootstrap's keyframes, which the CSS minifier then refuses.
  const build = { cssMinify: false, rollupOptions: { input: entry } }
  fs.writeFileSync(
    `${root}/${name}.config.mjs`,
    `${plugin ? `import plugin from '${plugin}'` : ''}
    export default { plugins: [${plugin ? `plugin(${options})` : ''}], ...${JSON.stringify({ css, build })} }`,
  )
  const args = [
    `${root}/node_modules/vite/bin/vite.js`,
    'build',
    '-l',
    'error',
    '-c',
    `${name}.config.mjs`,
  ]
  return () => execFileSync(process.execPath, args, { cwd: root })
}

export async function whole() {
  const rows = []
  for (const sass of (process.env.SASS ?? 'sass-embedded,sass').split(',')) {
    for (const [name, create] of Object.entries(ROWS)) {
      if (!name.includes(process.env.ROW ?? '')) continue
      const [sheets, extension, files, transformer] = create()
      const root = createProject(sheets, { extension, files, sass })
      const [none, theirs, ours] = await interleave(
        [
          builder(root, 'none', undefined, 'plain.js', { transformer }),
          builder(root, 'theirs', PLUGINS.theirs, 'export.js', { transformer }),
          builder(root, 'ours', PLUGINS.ours, 'export.js', { transformer }),
        ],
        { rounds: Math.ceil(ROUNDS / 2), warmUp: 1 },
      )
      rows.push([name, sass, ms(none), (theirs / none).toFixed(2), (ours / none).toFixed(2)])
    }
  }
  printTable(['Project', 'Sass', 'No plugin', 'vite-plugin-css-export', 'Ours'], rows)
}

export async function unused() {
  const rows = []
  for (const [name, files] of [
    ['No PostCSS config', {}],
    ['With autoprefixer', AUTOPREFIXER],
  ]) {
    const root = createProject(sheetsWithoutBlocks(), { files })
    const withoutPlugin = builder(root, 'none', undefined, 'plain.js')
    const [none, control, ours] = await interleave(
      [withoutPlugin, withoutPlugin, builder(root, 'ours', PLUGINS.ours, 'plain.js')],
      // The difference is small, so it takes more rounds to rise above the noise.
      { rounds: ROUNDS * 2, warmUp: 1 },
    )
    const cost = (time) => `${((time / none - 1) * 100).toFixed(1)}%`
    rows.push([name, ms(none), cost(ours), cost(control)])
  }
  printTable(['300 sheets, none exported', 'No plugin', 'Our cost', 'Control'], rows)
}
