// Applies each section of the migration page as it is written, and renders a screen with the result.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { PACKAGE, repository, run } from '../support/folder.js'
import { newerNode } from '../support/node.js'

const PAGE = fs.readFileSync(`${repository}/docs/react-native/migration.md`, 'utf8')
const sectionOf = (title) => PAGE.split('\n## ').find((text) => text.startsWith(title))

/** The files of a section once its changes are made. The first line of each block names its file. */
function filesOf(section) {
  const texts = Array.from(section.matchAll(/```(diff|js)\n([^]*?)```/g), ([, kind, text]) =>
    kind === 'js' ? text : text.replace(/^-.*\n/gm, '').replace(/^[+ ] ?/gm, ''),
  )
  return Object.fromEntries(texts.map((text) => [/^\/[/*] ([\w./]+)/.exec(text)[1], text]))
}

const screen = (page) => `import './start'
  import { Text, View } from 'react-native'
  import { SafeAreaView } from 'react-native-safe-area-context'
  export const Screen = () => (
    <SafeAreaView testID="page" className="flex-1 p-4 ${page} ios:mt-1 android:mt-2 web:mt-3 native:mb-1">
      <Text testID="text" className="text-lg font-bold text-black dark:text-white" />
      <View testID="card" className="pt-safe-offset-1 rounded-lg border shadow-md rotate-45 bg-red-500/50" />
    </SafeAreaView>
  )`

const SCREEN_TEST = `import { act, render, screen } from '@testing-library/react-native'
  import { setColorScheme, StyleProvider } from '${PACKAGE}/react'
  import { Screen } from './src/screen'
  test('reports', () => {
    const styles = () => Object.fromEntries(['page', 'text', 'card'].map((id) => [id, screen.getByTestId(id).props.style]))
    const app = (theme) => <StyleProvider className={theme} insets={{ top: 40 }}><Screen /></StyleProvider>
    render(app())
    const light = styles()
    act(() => setColorScheme('dark'))
    const dark = styles()
    screen.rerender(app('ocean'))
    require('fs').writeFileSync('reported', JSON.stringify({ light, dark, ocean: styles() }))
  }, 120000)`

const STARTS = [
  {
    title: 'From NativeWind with Tailwind 3',
    page: 'bg-[--color-page]',
    rem: 14,
    tailwind: 'tailwindcss3',
  },
  { title: 'From NativeWind with Tailwind 4', page: 'bg-(--color-page)', rem: 14 },
  { title: 'From Uniwind', page: 'bg-page', rem: 16, ocean: '#003366' },
]

// One app takes each in turn, so that Jest compiles React Native only once.
test('each section gives a styled screen', { timeout: 2 * SLOW }, async () => {
  const env = await newerNode()
  await installFixture('expo-app', env)
  const app = new FixtureApp('expo-app', {}, env)
  for (const { title, page, rem, tailwind, ocean = '#000000' } of STARTS) {
    const section = sectionOf(title)
    fs.rmSync(app.root, { recursive: true })
    app.write({
      'package.json': '{ "name": "app" }',
      '.gitignore': 'node_modules',
      'babel.config.js': `module.exports = { presets: ['babel-preset-expo'] }`,
      'jest.config.js': `module.exports = require('${PACKAGE}/jest').withStyleExports({ preset: 'jest-expo', watchman: false })`,
      'src/screen.js': screen(page),
      'screen.test.js': SCREEN_TEST,
      ...filesOf(section),
      ...filesOf(sectionOf('Imports')),
      // This hides the repository's copy from a project that does not install it.
      ...(!/npm add .*@tailwindcss\/vite/.test(section) && {
        'node_modules/@tailwindcss/vite/package.json': '{ "exports": {} }',
      }),
    })
    if (tailwind)
      fs.symlinkSync(`${app.modules}/${tailwind}`, app.path('node_modules/tailwindcss'), 'junction')

    const { status, output } = await run('jest', ['--runInBand'], {
      cwd: app.root,
      env: app.env,
      timeout: SLOW,
    })
    expect(status, output).toBe(0)
    expect(output, title).not.toContain('style-exports')
    const step = rem / 4
    expect(JSON.parse(app.read('reported')), title).toMatchObject({
      light: {
        page: {
          flexGrow: 1,
          paddingTop: rem,
          marginTop: step,
          marginBottom: step,
          backgroundColor: '#ffffff',
        },
        text: {
          fontSize: rem * 1.125,
          lineHeight: expect.closeTo(rem * 1.75),
          color: expect.stringMatching(/^#000|\(0, 0, 0/),
        },
        card: {
          paddingTop: 40 + step,
          borderWidth: 1,
          boxShadow: expect.stringContaining('4px 6px -1px'),
          transform: expect.arrayContaining([{ rotate: '45deg' }]),
          backgroundColor: expect.stringMatching(/, 0\.5\)$/),
        },
      },
      dark: {
        page: { backgroundColor: '#000000' },
        text: { color: expect.stringMatching(/^#fff|\(255, 255, 255/) },
      },
      ocean: { page: { backgroundColor: ocean } },
    })
  }
})
