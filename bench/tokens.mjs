import fs from 'node:fs'
import { createRequire } from 'node:module'
import styleExports from 'vite-plugin-style-exports'
import { buildProject, interleave, ms, printTable } from './measure.mjs'
import { createFolder } from './workloads.mjs'

const { resolve } = createRequire(import.meta.url)
const LIBRARIES = { Bootstrap: 'bootstrap/dist/css/bootstrap.css', Bulma: 'bulma/css/bulma.css' }

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')
const manyThemes = (
  count,
) => `:root { ${lines(500, (index) => `--v${index}: calc(var(--gap) * ${index});`)} }
  ${lines(count, (index) => `[data-theme='t${index}'] { --gap: ${index}px }`)}`

/** Each of some brands in both modes, on an element below the root. */
function brandsInEachMode(count) {
  const css = `:root { --ink: black; ${lines(500, (index) => `--v${index}: ${index}px;`)} }
    .dark { --ink: white }
    .app { ${lines(500, (index) => `--w${index}: calc(var(--v${index}) * var(--scale)) var(--ink);`)} }
    ${lines(count / 2, (index) => `[data-brand='b${index}'] { --scale: ${index + 1} }`)}`
  const themes = Array.from({ length: count }, (_, index) => [
    `t${index}`,
    `${index % 2 ? '.dark' : ''}[data-brand=b${index >> 1}] body .app`,
  ])
  return builderOf(css)('export=tokens', { themes: Object.fromEntries(themes) })
}

/** Gives a function for each query, which builds an entry that keeps the default export. */
function builderOf(css) {
  const root = createFolder({ 'a.css': css })
  return (query, options) => {
    const entry = `${query.replace(/\W/g, '-')}.js`
    fs.writeFileSync(
      `${root}/${entry}`,
      `import data from './a.css?${query}'\nglobalThis.data = data`,
    )
    return () => buildProject(root, entry, [styleExports(options)])
  }
}

export async function tokens() {
  const rows = []
  for (const [name, file] of Object.entries(LIBRARIES)) {
    const builder = builderOf(fs.readFileSync(resolve(file), 'utf8'))
    for (const colors of ['css', 'hex']) {
      const [inline, themes] = await interleave(
        ['export&inline', 'export=tokens'].map((query) => builder(query, { colors })),
      )
      rows.push([
        `${name}, \`colors: '${colors}'\``,
        ms(inline),
        ms(themes),
        (themes / inline).toFixed(2),
      ])
    }
  }
  printTable(['Build', '`?export&inline`', '`?export=tokens`', 'Ratio'], rows)

  const [few, many] = await interleave(
    [10, 100].map((count) => builderOf(manyThemes(count))('export=tokens')),
    { rounds: 5, warmUp: 1 },
  )
  printTable(
    ['500 derived tokens', '10 themes', '100 themes', 'Growth'],
    [['Build', ms(few), ms(many), `${(many / few).toFixed(1)}×`]],
  )

  const [twenty, hundred] = await interleave([20, 100].map(brandsInEachMode), {
    rounds: 5,
    warmUp: 1,
  })
  printTable(
    ['1,000 tokens on three elements', '20 declared themes', '100 declared themes', 'Growth'],
    [['Build', ms(twenty), ms(hundred), `${(hundred / twenty).toFixed(1)}×`]],
  )
}
