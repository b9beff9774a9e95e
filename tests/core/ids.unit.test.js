import { expect, test } from 'vitest'
import { fromFacadeId, toFacadeId } from '../../src/core/request/facade-id.js'
import { isExportable, isSheet } from '../../src/core/request/languages.js'
import { parseRequest } from '../../src/core/request/parse-request.js'
import { devUrlOf, isVerbatim } from '../../src/core/request/sheet-ids.js'

test.for([
  ['a.css?export', { path: 'a.css', kind: '', inline: false }],
  ['a.css?inline&export=', { path: 'a.css', kind: '', inline: true }],
  [
    'C:\\app\\a.scss?t=1&export=variables',
    { path: 'C:\\app\\a.scss', kind: 'variables', inline: false },
  ],
  ['a.css?exports', undefined],
  ['a.css?direct&export', undefined],
  ['export/a.css', undefined],
])('parses %s', ([specifier, expected]) => {
  expect(parseRequest(specifier)).toEqual(expected)
})

test.for([
  ['/app', '/app/src/a.module.scss', '/app/src/a.module_scss'],
  ['/app', '/application/a_b.css', '/app/@@up/application/a_b_css'],
  ['/app', '/app/node_modules/ui/a.css', '/app/@@modules/ui/a_css'],
  ['/', '/a.css', '/a_css'],
  ['/app', '/app/my стили (1)/A.svelte', '/app/my стили (1)/A_svelte'],
  ['/app', '\0virtual:a/b.css', '/app/@@virtual/@@nulvirtual:a/b_css'],
  ['C:/Users/me/app', 'C:/Users/me/app/src/a.css', 'C:/Users/me/app/src/a_css'],
  ['C:/me/app', 'C:/me/shared/a.less', 'C:/me/app/@@up/shared/a_less'],
  ['C:/app', 'D:/shared/a.css', 'C:/app/@@up/@@up/D:/shared/a_css'],
  ['C:/', 'C:/a.css', 'C:/a_css'],
  ['//server/share/app', '//server/share/a.css', '//server/share/app/@@up/a_css'],
])('under the root %s, %j has a facade that leads back to it', ([root, path, stem]) => {
  const request = { path, kind: '', inline: true }
  const id = toFacadeId(request, root)
  expect(id).toBe(`${stem}.export-inline.js`)
  expect(fromFacadeId(id, root)).toEqual(request)
  expect([isSheet(id), isExportable(id)]).toEqual([false, false])
})

test('backslashes give the same facade as slashes', () => {
  const idOf = (path, root) => toFacadeId({ path, kind: 'native', inline: false }, root)
  expect(idOf('C:\\app\\src\\a.css', 'C:\\app')).toBe(idOf('C:/app/src/a.css', 'C:/app'))
})

test.for([
  'C:/app/../a',
  'C:/app/a\\..\\..\\b',
  'C:/app/@@up/@@up/@@up/a',
  'C:/app/.env?',
  'C:/app/@@virtual//etc/a',
  'C:/other/a',
])('refuses the made-up facade %s', (stem) => {
  expect(fromFacadeId(`${stem}_css.export.js`, 'C:/app')).toBeUndefined()
})

test.for([
  ['/app/src/a.css', '/app', '/src/a.css'],
  ['/application/a.css', '/app', '/@fs/application/a.css'],
  ['C:/app/a.css?inline', 'C:/app', '/a.css?inline'],
  ['D:/a.css', 'C:/app', '/@fs/D:/a.css'],
  ['\0virtual:a.css', '/app', '\0virtual:a.css'],
])('the dev URL of %j under %s is %j', ([id, root, url]) => {
  expect(devUrlOf(id, root)).toBe(url)
})

test('only the queries that ask for the file itself are left alone', () => {
  const ids = [
    'a.css?raw',
    'a.css?url',
    'a.css?inline',
    'a.css?inline&for-export',
    'a.css?inline&used',
    'i.html?html-proxy&inline-css&index=0.css',
    'a.css?direct',
  ]
  expect(ids.map(isVerbatim)).toEqual([true, true, true, false, false, false, false])
})
