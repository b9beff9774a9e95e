import fs from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { SLOW } from '../support/fixture.js'
import { PACKAGE, repository } from '../support/folder.js'
import { JestApp, reporting } from '../support/jest-app.js'
import { installNative, RELEASES } from '../support/native-app.js'

beforeAll(() => Promise.all(RELEASES.map(installNative)), SLOW)

const [lead] = fs.readFileSync(`${repository}/docs/jest.md`, 'utf8').split('\n## ')
const DOCS = Object.fromEntries(
  Array.from(lead.matchAll(/```\w+\n\/\/ ([\w.]+)\n([^]*?)```/g), ([, ...file]) => file),
)

const SCREEN = `import { render, screen } from '@testing-library/react-native'
  import { StyleSheet, Text, View } from 'react-native'
  import { dark } from './app.css?export=tokens'
  test('className', () => {
    render(<View className="mt-2"><Text className="text-ink">x</Text></View>)
    const view = screen.toJSON()
    expect([view, view.children[0]].map(({ props }) => StyleSheet.flatten(props.style)))
      .toEqual([{ marginTop: 5 }, { color: '#123' }])
    // Some test renderers make a string of each element's type.
    expect(() => String(View)).not.toThrow()
    expect(dark['--color-ink']).toBe('<#123>')
  })`

test.for([
  ['react-native', 'oldest', '@react-native/metro-config'],
  ['@react-native/jest-preset', 'current', '@react-native/metro-config'],
  ['jest-expo', 'current', 'expo/metro-config'],
])(
  "with the preset %s, the docs' example passes, and Metro's options apply",
  { timeout: SLOW },
  async ([preset, release, metro]) => {
    const babel = preset === 'jest-expo' ? 'babel-preset-expo' : 'module:@react-native/babel-preset'
    const files = {
      ...DOCS,
      'jest.config.js': DOCS['jest.config.js'].replace('jest-expo', preset),
      'babel.config.js': `module.exports = { presets: ['${babel}'] }`,
      'metro.config.js': `module.exports = require('${PACKAGE}/metro').withStyleExports(
        require('${metro}').getDefaultConfig(__dirname),
        { native: { classNames: './app.css', rem: 10 }, valueTransformer: (value) => '<' + value + '>' })`,
      'app.css':
        '@import "tailwindcss" source(none); @source "./*.js"; @theme { --color-ink: #123 }',
      'screen.test.js': SCREEN,
    }
    const app = new JestApp(files, { release })
    const { status, output } = await app.run(
      'jest',
      '--runInBand',
      '--no-watchman',
      '--testTimeout=120000',
    )
    expect([status, output], output).toEqual([0, expect.stringMatching(/Tests: +2 passed/)])
  },
)

test("each of a preset's projects is set up", { timeout: SLOW }, async () => {
  const project = `{ setupFilesAfterEnv: ['<rootDir>/report.js'], displayName: name }`
  const app = new JestApp(
    {
      'both.js': `module.exports = { projects: ['one', 'two'].map((name) => (${project})) }`,
      'a.css': ':export { gap: 1px }',
      'a.test.js': reporting(`import { gap } from './a.css?export'`, 'gap'),
    },
    { settings: `preset: './both.js'` },
  )
  expect(await app.passes('--runInBand')).toEqual(['1px', '1px'])
})
