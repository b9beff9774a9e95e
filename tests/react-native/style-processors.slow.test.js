// What a phone gets, against the real `react-native`: its types, its tables and its own parsers.
import fs from 'node:fs'
import { __unstable__loadDesignSystem as loadDesignSystem } from '@tailwindcss/node'
import tailwind from '@tailwindcss/vite'
import { beforeAll, describe, expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { CHECKS } from '../../src/react-native/compile/phone/checks.js'
import { SLOW } from '../support/fixture.js'
import { repository } from '../support/folder.js'
import { installNative, NativeApp, RELEASES } from '../support/native-app.js'
import { Project } from '../support/project.js'

beforeAll(() => Promise.all(RELEASES.map(installNative)), SLOW)

const STYLE_TYPE = `import type { ImageStyle, TextStyle } from 'react-native'
  type Style = TextStyle & Omit<ImageStyle, 'overflow'>`

/** What the oldest release lacks, and passes over. docs/react-native/phone.md gives the version of each. */
const isNewer = (key, value) =>
  /^(experimental_background(Position|Repeat|Size)|fontVariationSettings)$/.test(key) ||
  /^(wavy|plus-lighter|fit-content|max-content)$/.test(value) ||
  (value === 'stretch' && !key.startsWith('align'))

test("our table has the keys of React Native's types, no more and no fewer", async () => {
  const unused =
    'backgroundImage backgroundPosition backgroundRepeat backgroundSize experimental_textWidthMode'
  const members = [...CHECKS.keys(), ...unused.split(' ')].map((key) => `${key}: 1`).join(',\n')
  const app = new NativeApp(
    { 'check.ts': `${STYLE_TYPE}\nexport const keys: Record<keyof Style, 1> = { ${members} }` },
    'current',
  )
  expect(await app.tsc('check.ts')).toMatchObject({ status: 0, output: '' })
})

test.for(RELEASES)('the %s release passes each of our keys to a view', async (release) => {
  const code = `import attributes from 'react-native/Libraries/Components/View/ReactNativeStyleAttributes'
    test('keys', () => report(Object.keys(attributes)))`
  const [theirs] = await new NativeApp({ 'keys.test.js': code }, release).jest('ios')
  const missing = [...CHECKS.keys()].filter((key) => !theirs.includes(key))
  expect(missing).toEqual([...CHECKS.keys()].filter((key) => release === 'oldest' && isNewer(key)))
})

const USES = `import type { ImageStyle, TextStyle, ViewStyle } from 'react-native'
  import styles, { row } from './a.css?export=native'
  export const views: ViewStyle[] = [styles.row, row, styles.turned, styles['@media ios'].row]
  export const text: TextStyle = styles.title
  export const image: ImageStyle = styles.photo
  // @ts-expect-error
  export const wrong: ViewStyle = styles.web`

test.for(RELEASES)('the default export has the style types of the %s release', async (release) => {
  const css = `.row { flex-direction: row; width: 50%; margin: 0 auto; box-shadow: 0 1px red; transform: translateX(-50%) rotate(5deg) }
    .turned { transform: matrix(1, 0, 0, 1, 2, 3); transform-origin: top left }
    .title { font: italic small-caps 700 12px/18px Inter; text-decoration: underline }
    .photo { object-fit: cover } @media ios { .row { position: absolute } }
    .web { display: block }`
  const app = new NativeApp({ 'a.css': css, 'uses.ts': USES }, release)
  expect(await app.run('style-exports', 'types')).toMatchObject({ status: 0 })
  expect(await app.tsc('style-exports.d.ts', 'uses.ts')).toMatchObject({ status: 0, output: '' })
  expect(app.read('style-exports.d.ts')).toMatch(/`50%` \*\/\s+readonly width: `\$\{number\}%`/)
})

async function tailwindSheet() {
  const system = await loadDesignSystem('@import "tailwindcss";', { base: repository })
  // Every utility, with one colour and a few steps of each scale in place of all.
  const skipped = /-(?!sky-500)[a-z]+-(50|[1-9]00|950)$|-(?!(0|1|2|45|50|1\/2)$)[\d./]+$|^-?mask-/
  const names = system
    .getClassList()
    .map(([name]) => name)
    .filter((name) => !skipped.test(name) || /^(duration|delay|font)-/.test(name))
  const together = [
    'bg-linear-to-r from-sky-500 via-white/50 to-black',
    'bg-radial-[at_25%_25%] from-white to-black to-75% bg-cover bg-top-right bg-no-repeat',
    'transform-gpu rotate-12',
    'ring-2 ring-sky-500/50 shadow-lg inset-shadow-xs',
    'translate-x-1/2 -rotate-45 scale-50 skew-x-2 origin-top-right',
    'blur-sm brightness-50 drop-shadow-md',
    'tabular-nums ordinal slashed-zero',
    'outline-2 outline-dashed outline-sky-500',
  ]
  const lists = [...names, ...together]
  const css = `@import "tailwindcss" source(none); @source "./words.txt";`
  const files = { 'a.css': css, 'words.txt': lists.join('\n') }
  return { lists, project: new Project(files, { config: { plugins: [tailwind()] } }) }
}

function bootstrapSheet() {
  const css = fs.readFileSync(`${repository}/node_modules/bootstrap/dist/css/bootstrap.css`, 'utf8')
  const names = [...new Set(css.match(/(?<=\.)[a-z][\w-]*(?=[^{};]*\{)/g))]
  const lists = [
    ...names,
    ...names.flatMap((name) => (name.startsWith('btn-') ? `btn ${name}` : [])),
  ]
  const files = { 'a.css': '@import "bootstrap/dist/css/bootstrap.css";' }
  return { lists, project: new Project(files) }
}

const PARSERS = `import { processColor } from 'react-native'
  import processBackgroundImage from 'react-native/Libraries/StyleSheet/processBackgroundImage'
  import processBoxShadow from 'react-native/Libraries/StyleSheet/processBoxShadow'
  import processFilter from 'react-native/Libraries/StyleSheet/processFilter'
  import processTransform from 'react-native/Libraries/StyleSheet/processTransform'
  import processTransformOrigin from 'react-native/Libraries/StyleSheet/processTransformOrigin'
  import styles from './styles.json'

  const reads = {
    color: (value) => typeof processColor(value) === 'number',
    transform: (value) => processTransform(value).length === value.length,
    transformOrigin: (value) => processTransformOrigin(value).length === 3,
    boxShadow: (value) => processBoxShadow(value).length > 0,
    filter: (value) => processFilter(value).length > 0,
    experimental_backgroundImage: (value) => processBackgroundImage(value).length > 0,
  }
  test('parsers', () => {
    const tried = new Set()
    const refused = []
    for (const [names, style] of styles) {
      for (const [key, value] of Object.entries(style)) {
        const kind = /[cC]olor$/.test(key) ? 'color' : key
        if (!reads[kind]) continue
        tried.add(kind)
        let isRead = false
        try { isRead = reads[kind](value) } catch {}
        if (!isRead) refused.push([names, key, value])
      }
    }
    report({ tried: [...tried], refused })
  })`

describe.for([
  ["Tailwind's utilities", tailwindSheet, 800, 'color transform boxShadow filter transformOrigin'],
  ["Bootstrap's classes", bootstrapSheet, 500, 'color transform boxShadow'],
])('%s', ([, open, atLeast, parsers]) => {
  test('pass its types and its parsers, with one warning', { timeout: SLOW }, async () => {
    const { lists, project } = await open()
    const { nativeSheet } = await project.loadInDev('./a.css?export=native')
    expect(project.warnings).toHaveLength(1)
    expect(project.warnings[0].length).toBeLessThan(700)

    const distinct = new Map()
    for (const context of [
      { platform: 'ios', width: 390, height: 844 },
      { platform: 'android', width: 1500, height: 900, direction: 'rtl', state: { focus: true } },
    ]) {
      for (const names of lists) {
        const style = resolveStyle(nativeSheet, names, context)
        distinct.set(JSON.stringify(style), [names, style])
      }
    }
    const styles = [...distinct.values()]
    expect(styles.length).toBeGreaterThan(atLeast)

    for (const release of process.env.ALL_RELEASES ? RELEASES : ['current']) {
      const known = ([key, value]) => release === 'current' || !isNewer(key, value)
      const calls = styles.map(
        ([, style]) =>
          `take(${JSON.stringify(Object.fromEntries(Object.entries(style).filter(known)))})`,
      )
      const files = {
        'check.ts': `${calls.join('\n')}\n${STYLE_TYPE}\ndeclare function take(style: Style): void`,
        'styles.json': JSON.stringify(styles),
        'parsers.test.js': PARSERS,
      }
      const app = new NativeApp(files, release)
      const { output } = await app.tsc('check.ts')
      expect(output.replace(/^check\.ts\((\d+)/gm, (_, line) => calls[line - 1])).toBe('')
      expect(await app.jest('android')).toEqual([
        { tried: expect.arrayContaining(parsers.split(' ')), refused: [] },
      ])
    }
  })
})
