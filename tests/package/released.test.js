// The fixtures were written by version 0.1.0, in format 1. Users keep such files: never renew them.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import resolved from '../fixtures/released/card-resolved.json' with { type: 'json' }
import * as printed from '../fixtures/released/card.js'
import { Folder, PACKAGE, repository } from '../support/folder.js'
import { readNative } from '../support/read.js'

const fixture = (name) => fs.readFileSync(`${repository}/tests/fixtures/released/${name}`, 'utf8')

test.for(resolved)('a printed sheet resolves "%s" as it did', ([names, context, style]) => {
  expect(resolveStyle(printed.nativeSheet, names, context)).toEqual(style)
})

test('its source still gives the same default export, and the same styles on the web', () => {
  const { data, nativeSheet } = readNative(fixture('card.css'))
  expect(data).toEqual(printed.default)
  for (const [names, context] of resolved) {
    const onWeb = (sheet) => resolveStyle(sheet, names, { ...context, platform: 'web' })
    // The basis of `flex: 1` was wrong, and a stored sheet keeps it.
    const stored = onWeb(printed.nativeSheet)
    expect(onWeb(nativeSheet)).toEqual({
      ...stored,
      ...(stored.flexBasis === 0 && { flexBasis: '0%' }),
    })
  }
})

test('a sheet of a newer format is refused by name', () => {
  const { nativeSheet } = readNative('.a { top: 0 }')
  expect(nativeSheet.version).toBe(3)
  expect(() => resolveStyle({ ...nativeSheet, version: 4 }, 'a')).toThrow(/format 4.*Upgrade/)
})

test('a committed types file is known as ours, and keeps the types of a broken sheet', async () => {
  const folder = new Folder({
    'src/style-exports.d.ts': fixture('style-exports.d.ts.txt'),
    'src/card.css': '.broken {',
    'src/new.css': ':export { added: 1 }',
    'src/main.js': 'import "./card.css?export"; import "./new.css?export"',
    'vite.config.js': `import plugin from '${PACKAGE}'\nexport default { plugins: [plugin({ dts: true })] }`,
    'serve.js': `import { createServer } from 'vite'
      import fs from 'node:fs'
      const server = await createServer({ logLevel: 'silent', server: { middlewareMode: true, ws: false } })
      while (!fs.readFileSync('src/style-exports.d.ts', 'utf8').includes('added')) await new Promise((done) => setTimeout(done, 50))
      await server.close()`,
  })
  expect(await folder.node('serve.js')).toMatchObject({ status: 0 })
  expect(folder.read('src/style-exports.d.ts')).toContain('readonly name: string')
})

test.for([
  [
    '',
    'default kebabCaseToLowerCamelCase kebabCaseToPascalCase kebabCaseToUpperCamelCase parseValue',
  ],
  ['/postcss', 'default'],
  ['/runtime', 'readProperties readProperty watchProperties'],
  ['/native', 'resolveStyle'],
  ['/metro', 'withStyleExports'],
  ['/jest', 'withStyleExports'],
])('the entry "%s" has exactly its names', async ([entry, names]) => {
  const script = `console.log(Object.keys(await import('${PACKAGE}${entry}')).join(' '))`
  const { stdout } = await new Folder().node('--input-type=module', '-e', script)
  expect(stdout.trim()).toBe(names)
})

test.for([
  ['browser', 'react-web'],
  ['react-native', 'react-phone'],
  // Apps add `browser` on phones, and Metro for the web may assert `react-native`.
  ['browser react-native', 'react'],
])('with the conditions "%s", ./react is %s.js', async ([conditions, file]) => {
  const flags = conditions.split(' ').map((name) => `--conditions=${name}`)
  const script = `console.log(import.meta.resolve('${PACKAGE}/react'))`
  const { stdout } = await new Folder().node(...flags, '--input-type=module', '-e', script)
  expect(stdout.trim().split('/').at(-1)).toBe(`${file}.js`)
})
