import { expect, test } from 'vitest'
import { openEditor } from '../support/editor.js'
import { typedApp, writeTypes } from '../support/typed-app.js'

test('declared themes and refs have exact types, and lead to their lines', async () => {
  const folder = typedApp(
    {
      'src/a.css': `:root {
          /** The colour of text. */
          --fg-ink: black;
        }
        .dark[data-brand='acme'] {
          --fg-ink: pink;
        }`,
      'src/main.ts': `import refs, { fgInk } from './a.css?export=refs'
        import themes, { acmeDark } from './a.css?export=tokens'
        export const literal: 'var(--fg-ink)' = fgInk
        export const values: string[] = [refs['--fg-ink'], acmeDark['--fg-ink']]
        // @ts-expect-error
        refs['--fg-inc']
        // @ts-expect-error
        themes.acme`,
    },
    { options: "themes: { 'acme-dark': '.dark[data-brand=acme]' }" },
  )
  await writeTypes(folder)
  expect(await folder.tool('typescript/bin/tsc')).toMatchObject({ status: 0 })
  const editor = await openEditor('typescript', folder)
  const places = []
  for (const code of ['= fgInk', "refs['--fg-ink", "acmeDark['--fg-ink"]) {
    places.push(await editor.definition('src/main.ts', code))
  }
  expect(places).toEqual(['src/a.css:3', 'src/a.css:3', 'src/a.css:6'])
  expect(await editor.hover('src/main.ts', '= fgInk')).toMatch(
    /The colour of text[^]*black[^]*pink/,
  )
}, 180_000)
