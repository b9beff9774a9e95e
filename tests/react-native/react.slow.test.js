// `./react` with the real `react-native`, which leaves no motion to CSS.
import fs from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { SLOW } from '../support/fixture.js'
import { PACKAGE, repository } from '../support/folder.js'
import { installNative, NativeApp, RELEASES } from '../support/native-app.js'

beforeAll(() => Promise.all(RELEASES.map(installNative)), SLOW)

const fixture = (name) => fs.readFileSync(`${repository}/tests/fixtures/native/app/${name}`, 'utf8')

test.for([
  ['ios', 'oldest'],
  ['android', 'current'],
])(
  'its Jest tests pass on %s, with the %s release',
  { timeout: SLOW },
  async ([platform, release]) => {
    const app = new NativeApp(
      {
        'ui.css': fixture('ui.css'),
        'ui.test.js': fixture('ui.test.js'),
        'tailwind.css': '@import "tailwindcss" source(none); @source "./ui.test.js";',
        'vite.config.mjs': `import tailwind from '@tailwindcss/vite'\nimport plugin from '${PACKAGE}'
      export default { plugins: [tailwind(), plugin()] }`,
      },
      release,
    )
    for (const name of ['ui', 'tailwind']) {
      const words = `print ${name}.css?export=native --format js --out ${name}.generated.js`
      expect(await app.run('style-exports', ...words.split(' '))).toMatchObject({ status: 0 })
    }
    expect(await app.jest(platform)).toEqual([platform])
    expect(app.jestOutput).toMatch(/Tests: +14 passed, 14 total/)
    // In Strict Mode, Animated itself draws this one for the preset's class components.
    expect(app.jestOutput).not.toMatch(/console\.(error|warn)\n(?! +findNodeHandle is deprecated)/)
  },
)

const USES = `import { createRef } from 'react'
  import { Pressable, Text, TextInput, View } from 'react-native'
  import type { StyleProp, ViewStyle } from 'react-native'
  import { resolveStyle } from '${PACKAGE}/native'
  import { styled, StyleProvider, useStyle } from '${PACKAGE}/react'
  import styles, { nativeSheet } from './ui.css?export=native'

  const Button = styled(Pressable, nativeSheet, 'button')
  const Big = styled(Button, nativeSheet, ['fade'], { props: { size: 'large' } })
  const Field = styled(TextInput, nativeSheet, 'field any-other')
  const Named = styled((props: { name: string }) => <Text>{props.name}</Text>, nativeSheet, 'label', { props: { name: 'A' } })
  const Hooked = () => <View style={useStyle(nativeSheet, ['label', false, 'any'])} />
  const Listed = () => <Text style={[useStyle(nativeSheet, 'label'), resolveStyle(nativeSheet, 'label'), { top: 1 }]} />
  const Handled = styled(Pressable, nativeSheet, 'button', { props: { onPress: (event) => event.nativeEvent.pageX } })
  const Chosen = styled(Pressable, nativeSheet, 'button', { props: ({ disabled }) => ({ size: disabled ? 'large' : null }) })
  export const Huge = styled(Button, nativeSheet, 'huge')
  declare const given: StyleProp<ViewStyle>, isOn: boolean

  export const right = (
    <StyleProvider className="dark" variables={{ '--ink': 'teal' }} insets={{ top: 1 }}>
      <Button size="large" className="any" disabled onPress={(event) => event.nativeEvent.pageX} style={{ flex: 1, '--n': 4 }} />
      <Button style={({ pressed }) => ({ opacity: pressed ? 0 : 1 })} />
      <Huge size="large" /><Huge size="huge" style={[given, isOn && { '--n': 4 }, [{ '--m': 1 }]]} />
      <Big open size="large" /><Field ref={createRef<TextInput>()} placeholder="a" /><Named /><Hooked />
    </StyleProvider>
  )
  export const wrong = [
    // @ts-expect-error
    <Button size="lrage" />,
    // @ts-expect-error
    <Big size="lrage" />,
    // @ts-expect-error
    <Button open />,
    // @ts-expect-error
    <Huge size="lrage" />,
    // @ts-expect-error
    styled(View, nativeSheet, 'button', { props: { sizee: 'large', testID: 'a' } }),
    // @ts-expect-error
    <Field placeholder={1} />,
    // @ts-expect-error
    <Button style={{ flex: 'a' }} />,
    // @ts-expect-error
    styled(View, styles, 'button'),
  ]`

test("style props are typed from the sheet, beside the component's own", async () => {
  const app = new NativeApp({ 'ui.css': fixture('ui.css'), 'uses.tsx': USES })
  expect(await app.run('style-exports', 'types')).toMatchObject({ status: 0 })
  expect(await app.tsc('--declaration', 'style-exports.d.ts', 'uses.tsx')).toMatchObject({
    status: 0,
    output: '',
  })
})

test('an editor completes class names', async () => {
  const code = `import { View } from 'react-native'\nimport { styled } from '${PACKAGE}/react'
    import { nativeSheet } from './ui.css?export=native'\nstyled(View, nativeSheet, '')`
  const app = new NativeApp({ 'ui.css': fixture('ui.css'), 'uses.ts': code })
  await app.run('style-exports', 'types')
  const { default: ts } = await import('typescript')
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.Preserve, types: [] }),
    getScriptFileNames: () => [app.path('style-exports.d.ts'), app.path('uses.ts')],
    getScriptVersion: () => '1',
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  const { entries } = service.getCompletionsAtPosition(app.path('uses.ts'), code.length - 2)
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(['button', 'label']))
})
