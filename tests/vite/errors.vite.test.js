import { expect, test } from 'vitest'
import { Project } from '../support/project.js'

const LEAD = '$a: 1;\n@mixin m {\n  top: 0;\n}\n\n'

test.for([
  [
    'plain CSS',
    { 'a.css': '.a { top: 0 }\n\n:export .menu { a: 1 }' },
    /a\.css:3:1: ":export \.menu" is not a key/,
  ],
  [
    'an imported sheet',
    { 'a.css': '@import "./b.css";', 'b.css': '\n\n\n:export a > b { a: 1 }' },
    /b\.css:4:1: /,
  ],
  ['Sass', { 'a.scss': `${LEAD}:export {\n  .menu { a: 1 }\n}` }, /a\.scss:[67]:\d+: /],
  [
    'a Sass partial',
    { 'a.scss': '@use "b";', '_b.scss': `${LEAD}:export a { b: 1 }\n:export {\n  a: 1;\n}` },
    /_b\.scss:8:3: The key "a"/,
  ],
  ['Less', { 'a.less': '@a: 1;\n\n\n\n:export .menu { a: @a }' }, /a\.less:5:\d+: /],
  ['Stylus', { 'a.styl': 'a = 1\n\n\n\n:export .menu\n  b: a\n' }, /a\.styl:5:\d+: /],
  [
    'a CSS Module',
    { 'a.module.scss': `${LEAD}.a { top: 0 }\n:share a { b: 1 }\n:share a b { c: 1 }` },
    /a\.module\.scss:8:1: /,
  ],
  [
    'a component',
    {
      'A.vue':
        '<template><p/></template>\n\n<style lang="scss">\n$a: 1;\n:export .menu { a: $a }\n</style>',
    },
    /A\.vue:5:1: /,
  ],
  [
    'a condition',
    { 'a.css': '@media print { a { top: 0 } }\n@media print { :export { a: 1 } }' },
    /a\.css:2:1: A block cannot be under "@media print"/,
  ],
  [
    'a line comment',
    { 'a.css': ':export {\n  // my comment\n  a: 1 }' },
    /a\.css:2:\d+: .*no \/\/ comments/,
  ],
  [
    'a sheet with a source map',
    {
      'a.css': '\n:export .a { a: 1 }\n/*# sourceMappingURL=a.css.map */',
      'a.css.map': '{"version":3,"sources":["a.scss"],"names":[],"mappings":";AAQA"}',
    },
    /a\.css:2:1: /,
  ],
  ['an unclosed block', { 'a.css': '\n:export { a: 1' }, /a\.css:2:1: Unclosed block/],
  ['an unclosed rule', { 'a.css': '\n\n:root { --a: 1' }, /a\.css:3:1: Unclosed block/],
])('names the line that the user wrote: %s', async ([, files, pattern]) => {
  await new Project(files).expectError([pattern, /\^/])
})

test.for([
  ['a string', '$x: 1;\n$y: 2;\n'],
  ['a function', (source) => `$x: 1;\n$y: 2;\n${source}`],
])('lines do not count additionalData as %s', async ([, additionalData]) => {
  const config = { css: { preprocessorOptions: { scss: { additionalData } } } }
  await new Project({ 'a.scss': '\n:export .menu { a: $x }' }, { config }).expectError([
    /a\.scss:2:1: /,
  ])
})

test('quotes the rule when no line of the source made it', async () => {
  const inject = {
    name: 'inject',
    enforce: 'pre',
    transform: (code, id) => (id.includes('a.css') ? `:export .made { a: 1 }\n${code}` : null),
  }
  const project = new Project({ 'a.css': '.a { top: 0 }' }, { config: { plugins: [inject] } })
  for (const text of await project.errors()) {
    expect(text).toMatch(/a\.css: .*\nIn the compiled CSS: :export \.made/)
    expect(text).not.toMatch(/a\.css:\d/)
  }
})

test("a preprocessor's own error comes through", async () => {
  await new Project({ 'a.scss': ':export { a: $missing }' }).expectError([/Undefined variable/])
})

test('an extension in upper case is named as the cause', async () => {
  await new Project({ 'a.CSS': ':export { a: 1 }' }).expectError([/only in lower case/])
})

test('?exports is a warning', async () => {
  const project = new Project({ 'a.css': ':export { a: 1 }' })
  await project.loadInBuild('./a.css?exports')
  expect(project.warnings.join()).toContain('write ?export.')
})

test('an unknown kind lists the known ones', async () => {
  const project = new Project({ 'a.scss': '' })
  await project.expectError(
    [/"varaibles"/, /\?export=variables, \?export=native/],
    './a.scss?export=varaibles',
  )
})

test("an error in an option's function names the sheet", async () => {
  const options = { valueTransformer: () => () => {} }
  await new Project({ 'a.css': ':export g { a: 1 }' }, { options }).expectError([
    /a\.css: Cannot export a function at "g\.a"/,
  ])
})
