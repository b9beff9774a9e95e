import fs from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { installFixture, SLOW } from '../support/fixture.js'
import { repository } from '../support/folder.js'
import { Project } from '../support/project.js'
import { themesIn } from '../support/read.js'
import { blankPage, themeDifferences } from '../support/theme-oracle.js'

const open = useBrowser()
const FIXTURE = `${repository}/tests/fixtures/tokens/node_modules`

beforeAll(() => installFixture('tokens'), SLOW)

/** The sheets of each system in the docs' table, and how many tokens each theme has at least. */
const SYSTEMS = [
  ['Shoelace', '@shoelace-style/shoelace/dist/themes', ['light', 'dark'], 380],
  ['Web Awesome', '@awesome.me/webawesome/dist/styles', ['webawesome'], 400],
  ['Ionic', '@ionic/core/css', ['core', 'palettes/dark.class'], 55],
  [
    'Primer',
    '@primer/primitives/dist/css',
    ['primitives', ...['light', 'dark', 'dark-dimmed'].map((name) => `functional/themes/${name}`)],
    1190,
  ],
  ['Mantine', '@mantine/core', ['styles'], 350],
  ['Radix Themes', '@radix-ui/themes', ['styles'], 1060],
  ['Spectrum', '@spectrum-css/tokens/dist/css', ['index'], 1200],
  ['Polaris', '@shopify/polaris-tokens/dist/css', ['styles'], 450],
  ['Calcite', '@esri/calcite-design-tokens/dist/css', ['index'], 160],
]

function themesInDocs(system) {
  const rows = fs.readFileSync(`${repository}/docs/tokens.md`, 'utf8').split('\n')
  const [, option] = rows.find((row) => row.startsWith(`| ${system} `)).match(/`(\{.*\})`/)
  return new Function(`return ${option}`)()
}

describe.for(SYSTEMS)('%s', ([system, folder, sheets, atLeast]) => {
  const css = sheets.map((sheet) => `@import '${FIXTURE}/${folder}/${sheet}.css';`).join('\n')
  const create = (themes) => new Project({ 'a.css': css }, { options: { themes } })

  async function expectChromiumsValues(themes) {
    const project = create(themes)
    const { default: data } = await project.loadInDev('./a.css?export=tokens')
    const { default: compiled } = await project.loadInDev('./a.css?inline')
    const page = await blankPage(open)
    expect(await themeDifferences(page, compiled, data, (name) => themes[name])).toEqual([])
    expect(project.warnings).toEqual([])
    expect(data.dark).not.toEqual(data.light)
    for (const values of Object.values(data)) {
      expect(Object.keys(values).length).toBeGreaterThan(atLeast)
    }
  }

  test('the themes in the docs are what Chromium computes', () =>
    expectChromiumsValues(themesInDocs(system)))

  test('a guess gets one warning, whose themes are what Chromium computes', async () => {
    const project = create(undefined)
    await project.loadInDev('./a.css?export=tokens')
    expect(project.warnings).toHaveLength(1)
    await expectChromiumsValues(themesIn(project.warnings[0]))
  })
})
