import { expect, test } from 'vitest'
import { fromFacadeId, toFacadeId } from '../../src/request/facade-id.js'
import { isExportable, isSheet } from '../../src/request/languages.js'
import { parseRequest } from '../../src/request/parse-request.js'
import { devUrlOf, isVerbatim } from '../../src/request/sheet-ids.js'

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
  ['/app', '/app/src/a.module.scss', '0/src/a.module_scss.js'],
  ['/app', '/application/a_b.css', '1/application/a_b_css.js'],
  ['/', '/a.css', '0/a_css.js'],
  ['/app', '/app/my стили (1)/A.svelte', '0/my стили (1)/A_svelte.js'],
  ['/app', '\0virtual:a.css', '2/__nul__virtual:a_css.js'],
  ['C:/Users/me/app', 'C:/Users/me/app/src/a.css', '0/src/a_css.js'],
  ['C:/Users/me/app', 'C:/Users/me/shared/a.less', '1/shared/a_less.js'],
  ['C:/app', 'D:/shared/a.css', '2/D:/shared/a_css.js'],
  ['C:/', 'C:/a.css', '0/a_css.js'],
  ['//server/share/app', '//server/share/a.css', '1/a_css.js'],
])('under the root %s, %j has a facade that leads back to it', ([root, path, tail]) => {
  const request = { path, kind: '', inline: true }
  const id = toFacadeId(request, root)
  expect(id).toBe(`\0style-exports/inline/${tail}`)
  expect(fromFacadeId(id, root)).toEqual(request)
  expect([isSheet(id), isExportable(id)]).toEqual([false, false])
})

test('backslashes give the same facade as slashes', () => {
  const idOf = (path, root) => toFacadeId({ path, kind: 'native', inline: false }, root)
  expect(idOf('C:\\app\\src\\a.css', 'C:\\app')).toBe(idOf('C:/app/src/a.css', 'C:/app'))
})

test.for(['0/../a_css.js', '0/a\\..\\..\\b_css.js', '9/a_css.js', '0/.env?_css.js', 'a_css.js'])(
  'refuses the made-up facade %s',
  (tail) => {
    expect(fromFacadeId(`\0style-exports/export/${tail}`, 'C:/app')).toBeUndefined()
  },
)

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
    'a.css?inline&style-exports',
    'i.html?html-proxy&inline-css&index=0.css',
    'a.css?direct',
  ]
  expect(ids.map(isVerbatim)).toEqual([true, true, true, false, false, false])
})
