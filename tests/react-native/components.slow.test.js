// `native.classNames` and CSS that becomes props, with the real `react-native` and real libraries.
import fs from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { SLOW } from '../support/fixture.js'
import { PACKAGE, repository } from '../support/folder.js'
import { JestApp } from '../support/jest-app.js'
import { installNative, RELEASES } from '../support/native-app.js'

const OPTIONS = `{ native: { classNames: './app.css' } }`
const SETTINGS = {
  oldest: `preset: 'react-native'`,
  // For phones, the icons come as ES modules, which the preset does not compile.
  current: `preset: '@react-native/jest-preset',
    moduleNameMapper: { '^lucide-react-native$': require.resolve('lucide-react-native') }`,
}
// Only the current release has the icons and tailwind-merge beside it.
const SUITES = {
  oldest: ['class-names.test.js'],
  current: ['class-names.test.js', 'props.test.js'],
}

const fixtures = (...names) =>
  Object.fromEntries(
    names.map((name) => [
      name,
      fs.readFileSync(`${repository}/tests/fixtures/native-current/app/${name}`, 'utf8'),
    ]),
  )

const USES = `import { createRef } from 'react'
  import type { ComponentRef } from 'react'
  import { ActivityIndicator, Animated, FlatList, Image, ImageBackground, InputAccessoryView, KeyboardAvoidingView, Modal, Pressable,
    ScrollView, SectionList, StatusBar, Switch, Text, TextInput, TouchableHighlight, TouchableOpacity, View } from 'react-native'
  import { styled, useVariable } from '${PACKAGE}/react'
  import { nativeSheet } from './ui.css?export=native'

  const Shape = (_: { size: number; color?: string; style?: object }) => null
  const Icon = styled(Shape, nativeSheet, 'icon', { toProps: { size: 'width', color: 'color' }, merge: (own, given) => own.trim() + given })
  const Themed = () => <ActivityIndicator color={useVariable(nativeSheet, '--ink')} size={useVariable<number>(nativeSheet, '--gap')} />
  export const right = (
    <View className="card any" variables={{ '--gap': 1 }}>
      <Text className="card" /><Image className="a" source={1} /><TextInput className="a" ref={createRef<ComponentRef<typeof TextInput>>()} />
      <Pressable className="a">{({ pressed }) => pressed && <Switch className="a" />}</Pressable>
      <TouchableOpacity className="a" /><TouchableHighlight className="a"><Modal className="a" /></TouchableHighlight>
      <Animated.View className="a" /><Animated.ScrollView contentContainerClassName="a" /><InputAccessoryView className="a">{null}</InputAccessoryView>
      <ScrollView className="a" contentContainerClassName="b" /><KeyboardAvoidingView contentContainerClassName="a" />
      <ImageBackground source={1} className="a" imageClassName="b" />
      <FlatList data={[{ id: 1 }]} renderItem={({ item }) => <Text>{item.id.toFixed()}</Text>} className="a" contentContainerClassName="b" columnWrapperClassName="c" />
      <SectionList sections={[{ data: [1] }]} renderItem={({ item }) => <Text>{item.toFixed()}</Text>} ListHeaderComponentClassName="a" />
      <Icon /><Icon size={1} className={['icon']} /><Themed />
    </View>
  )
  export const wrong = [
    // @ts-expect-error
    <View className={1} />,
    // @ts-expect-error
    <View contentContainerClassName="a" />,
    // @ts-expect-error
    <StatusBar className="a" />,
    // @ts-expect-error
    <FlatList data={[1]} renderItem={({ item }) => item.id} />,
    // @ts-expect-error
    styled(Shape, nativeSheet, '', { toProps: { sise: 'width' } }),
    // @ts-expect-error
    styled(Shape, nativeSheet, '', { merge: () => 1 }),
    // @ts-expect-error
    useVariable(nativeSheet, 'ink'),
  ]`

async function suggestions(app, file, after) {
  const { default: ts } = await import('typescript')
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.Preserve,
      jsx: ts.JsxEmit.ReactJSX,
      types: [],
    }),
    getScriptFileNames: () => [app.path('style-exports.d.ts'), app.path(file)],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  const position = app.read(file).indexOf(after) + after.length
  return service.getCompletionsAtPosition(app.path(file), position).entries.map(({ name }) => name)
}

// CI sets this. Each release takes half a minute.
const releases = process.env.ALL_RELEASES ? RELEASES : ['current']

describe.for(releases)('the %s React Native', (release) => {
  beforeAll(() => installNative(release), SLOW)

  test('passes the Jest tests', { timeout: SLOW }, async () => {
    const app = new JestApp(
      {
        ...fixtures('app.css', 'support.js', ...SUITES[release]),
        'report.js': '',
        'node_modules/installed/index.js': `exports.plain = require('react-native')`,
      },
      {
        release,
        options: OPTIONS,
        settings: SETTINGS[release],
      },
    )
    const { status, output } = await app.run('jest', '--runInBand')
    expect(status, output).toBe(0)
    expect(output).toContain(`Test Suites: ${SUITES[release].length} passed`)
    // In Strict Mode, Animated itself draws this one for the preset's class components.
    expect(output).not.toMatch(/console\.(error|warn)\n(?! +findNodeHandle is deprecated)/)
  })

  test(
    "has types for className, which suggest the sheet's classes",
    { timeout: SLOW },
    async () => {
      const app = new JestApp(
        {
          'app.css': '.card { top: 0 } .md\\:wide { top: 0 }',
          'ui.css': '.icon { width: 1px }',
          'uses.tsx': USES,
          'vite.config.mjs': `import plugin from '${PACKAGE}'\nexport default { plugins: [plugin(${OPTIONS})] }`,
        },
        { release },
      )
      expect(await app.run('style-exports', 'types')).toMatchObject({ status: 0 })
      expect(await app.tsc('--declaration', 'style-exports.d.ts', 'uses.tsx')).toMatchObject({
        status: 0,
        output: '',
      })
      expect(await suggestions(app, 'uses.tsx', '<Text className="')).toEqual(['card', 'md:wide'])
    },
  )
})
