import { expect, test } from 'vitest'
import { openEditor } from '../support/editor.js'
import { typedApp, writeTypes } from '../support/typed-app.js'

test("a sheet's comment stays text in the hover, but for @deprecated", async () => {
  const folder = typedApp({
    'src/a.scss': `/// Ends */ export const oops = 1 /* here.
      /// For @media rules, {@link nowhere}, by a@example.com.
      /// @internal
      /// @deprecated Use \`$pad\`, as @see says.
      /// @ts-expect-error
      $class: 4px;`,
    'src/main.ts':
      "import data, { class as named } from './a.scss?export=variables'\ndata.class\nvoid named",
  })
  await writeTypes(folder)
  expect(await folder.tool('typescript/bin/tsc')).toMatchObject({ status: 0, output: '' })
  const editor = await openEditor('typescript', folder)
  for (const use of ['data.class', 'void named']) {
    const hover = await editor.hover('src/main.ts', use)
    expect(hover.replaceAll('\u2060', '')).toBe(
      'Ends *\\/ export const oops = 1 /* here.\nFor @media rules, {@link nowhere}, by a@example.com.\n' +
        '@internal\n\n@ts-expect-error\n\n`4px`\n(deprecated) Use `$pad`, as @see says.',
    )
  }
})

test('with literals, values have literal types, and class names and URLs do not', async () => {
  const folder = typedApp(
    {
      'src/a.scss': `$variants: primary, danger; $columns: -12; $on: true; $none: null;
        $map: (text: 'a"\\\\b</c>'); $logo: url(./logo.png);`,
      'src/b.module.css': '.card { color: red } :export { position: absolute }',
      'src/x/c.css': ':export { side: left }',
      'src/y/c.css': ':export { side: right }',
      'src/x/use.ts': "export { side } from './c.css?export'",
      'src/y/use.ts': "export { side } from './c.css?export'",
      'src/main.ts': `import a from './a.scss?export=variables'
        import b from './b.module.css?export'
        import native from './b.module.css?export=native'
        import { side } from './x/use'
        type Is<A, B> = [A, B] extends [B, A] ? true : false
        export const all: true[] = [
          true as Is<typeof a.variants, readonly ['primary', 'danger']>,
          true as Is<[typeof a.columns, typeof a.on, typeof a.none], [-12, true, null]>,
          true as Is<typeof a.map.text, 'a"\\\\b</c>'>,
          true as Is<[typeof a.logo, typeof b.card], [string, string]>,
          true as Is<typeof b.sharedData.position, 'absolute'>,
          true as Is<typeof native.card.color, 'red'>,
          true as Is<typeof side, 'left' | 'right'>,
        ]`,
    },
    { dts: '{ literals: true }', options: 'cssModule: { enableExportMerge: true }' },
  )
  await writeTypes(folder)
  expect(await folder.tool('typescript/bin/tsc')).toMatchObject({ status: 0, output: '' })
})
