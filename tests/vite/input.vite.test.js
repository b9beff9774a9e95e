import { expect, test } from 'vitest'
import { Project } from '../support/project.js'

const SHEET = ':root { --a: 1 }\n:export { label: "café"; stack: a,\n  b }\n'
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')
const latin1 = (text) => Buffer.from(text, 'latin1')

test.for([
  ['a byte-order mark and CRLF', 'a.css', `\uFEFF${SHEET.replaceAll('\n', '\r\n')}`],
  ['a byte-order mark in a CSS Module', 'a.module.css', `\uFEFF${SHEET}`],
  ['@charset', 'a.css', `@charset "utf-8";\n${SHEET}`],
  ['spaces and other scripts in the path', 'my стили (1)/a b.css', SHEET],
  ['stray semicolons', 'a.css', `;${SHEET.replaceAll('}', ';;};')}`],
])('reads %s like a clean file', async ([, name, source]) => {
  const module = await new Project({ [name]: source }).load()
  expect([module.default, module.customProperties]).toEqual([
    { label: '"café"', stack: 'a,\n  b' },
    { '--a': '1' },
  ])
})

test.for(['scss', 'less', 'styl'])(
  'reads variables from a %s file with a mark, CRLF and an odd path',
  async (extension) => {
    const name = `my стили (1)/a b.${extension}`
    const source = { scss: '$a: "café";', less: '@a: "café";', styl: 'a = "café"' }[extension]
    const project = new Project({ [name]: `\uFEFF${source}\r\n` })
    expect((await project.load(`./${name}?export=variables`)).default).toEqual({ a: 'café' })
  },
)

test.for([
  ['', { 'a.css': utf16(SHEET) }, /a\.css: This file's encoding is UTF-16/],
  ['', { 'a.css': utf16(SHEET).swap16() }, /a\.css: This file's encoding is UTF-16/],
  ['', { 'a.scss': utf16(SHEET) }, /a\.scss: This file's encoding is UTF-16/],
  [
    '',
    { 'a.css': '@import "./b.css";', 'b.css': utf16(SHEET) },
    /b\.css: This file's encoding is UTF-16/,
  ],
  [
    '',
    { 'a.less': '@import "b";', 'b.less': utf16(SHEET) },
    /b\.less: This file's encoding is UTF-16/,
  ],
  ['', { 'A.vue': utf16(`<style>${SHEET}</style>`) }, /A\.vue: This file's encoding is UTF-16/],
  [
    '',
    { 'a.css': latin1(`@charset "windows-1252";\n${SHEET}`) },
    /a\.css:3:1: This file's encoding is not UTF-8|valid UTF-8/,
  ],
  [
    '',
    { 'a.scss': '@use "b";', '_b.scss': latin1(SHEET) },
    /_b\.scss:2:1: This file's encoding is not UTF-8|UTF-8/,
  ],
  ['=variables', { 'a.styl': utf16('a = 1') }, /a\.styl: This file's encoding is UTF-16/],
  [
    '=variables',
    { 'a.less': latin1('\n@a: "café";') },
    /a\.less:2:1: This file's encoding is not UTF-8/,
  ],
  ['=native', { 'a.css': utf16('.a { top: 0 }') }, /a\.css: This file's encoding is UTF-16/],
])('names the encoding as the cause (%#)', async ([kind, files, pattern]) => {
  await new Project(files).expectError([pattern], `./${Object.keys(files)[0]}?export${kind}`)
})

test('a legacy byte in a comment does no harm, and a written U+FFFD is a value', async () => {
  const files = {
    'a.css': '@import "./b.css"; :export { a: 1 }',
    'b.css': latin1('/* © */'),
    'c.css': ':export { c: "\uFFFD" }',
  }
  const project = new Project(files)
  expect((await project.load()).a).toBe('1')
  expect((await project.load('./c.css?export')).c).toBe('"\uFFFD"')
})

test('an empty sheet is an empty object', async () => {
  const project = new Project({ 'a.scss': '' })
  for (const kind of ['', '=variables', '=native'])
    expect((await project.load(`./a.scss?export${kind}`)).default).toEqual({})
})

test('a tree at the limit of depth loads, and one level more is refused', async () => {
  const project = new Project({
    'a.css': `:export ${'k '.repeat(256)}{ a: 1 }`,
    'b.css': `:export {${'k {'.repeat(5000)}${'}'.repeat(5001)}`,
  })
  expect(JSON.stringify((await project.load()).default)).toBe(
    `${'{"k":'.repeat(256)}{"a":"1"}${'}'.repeat(256)}`,
  )
  await project.expectError([/b\.css.*limit of 256 levels/], './b.css?export')
})
