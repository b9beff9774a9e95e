import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { kebabCaseToLowerCamelCase } from '../../src/index.js'
import { Project, viteMajor } from '../support/project.js'

const from = (files) => `./${Object.keys(files)[0]}?export=variables`
const withOptions = (language, options) => ({
  config: { css: { preprocessorOptions: { [language]: options } } },
})

async function variablesOf(files, settings) {
  const project = new Project(files, settings)
  const module = await project.load(from(files))
  expect(project.css).toBe('')
  return module.default
}

test('Sass: every type, to any depth', async () => {
  const source = `@use "sass:map"; @use "sass:meta"; @use "sass:math";
    $on: true; $none: null; $n: 1 + 2; $third: math.div(1, 3); $ms: 250ms * 2; $ink: #336699; $s: "a b"; $digits: "12";
    $word: bold; $sum: calc(1px + 2%); $list: 1, 2px "x", [a]; $empty: (); $no-keys: map.remove((a: 1), a);
    $m: (navy: (fg: #eee), 100: 1, "a b": rgba(9, 9, 9, 0.4), quote: "x\\"y;}*/\\a 😀", (1 2): "", __proto__: 1);
    $-hidden: 1; $_hidden: 1; $n: 4 !default; $fn: meta.get-function("rgb");
    @mixin m { $local: 1 } .x { $inner: 1; top: $inner; $late: 5 !global }`.replace(
    '$on:',
    '$late: 0; $on:',
  )
  const variables = await variablesOf({ 'a.scss': source })
  expect(variables).toEqual({
    late: 5,
    on: true,
    none: null,
    n: 3,
    third: expect.closeTo(1 / 3, 9),
    ms: '500ms',
    ink: '#336699',
    s: 'a b',
    digits: '12',
    word: 'bold',
    sum: 'calc(1px + 2%)',
    list: [1, ['2px', 'x'], ['a']],
    empty: [],
    'no-keys': {},
    m: {
      navy: { fg: '#eee' },
      100: 1,
      'a b': 'rgba(9, 9, 9, 0.4)',
      quote: 'x"y;}*/\n😀',
      '1 2': '',
      ['__proto__']: 1,
    },
  })
})

test('Sass: a slash in a list is not a division', async () => {
  const files = { 'a.scss': '$font: 14px/1.5 Arial; $fonts: (body: 1rem/2 serif);' }
  expect(await variablesOf(files)).toEqual({
    font: ['14px/1.5', 'Arial'],
    fonts: { body: ['1rem/2', 'serif'] },
  })
})

test('Less: !important is not part of a value', async () => {
  const files = { 'a.less': '@a: 1px !important; @b: @a; @m: { c: @a; d: red !important }' }
  expect(await variablesOf(files)).toEqual({ a: '1px', b: '1px', m: { c: '1px', d: 'red' } })
})

test('Sass: @use is private; @forward and @import are public; aliases and packages resolve', async () => {
  const files = {
    '_a.scss':
      '@use "@t/unit"; @forward "@t/color" as color-*; @forward "kit"; @import "near"; $gap: unit.$base * 2;',
    '_near.scss': '$near: 1;',
    't/_unit.scss': '$base: 4px;',
    't/_color.scss': '$ink: teal;',
    'node_modules/kit/package.json': '{ "name": "kit", "sass": "main.scss" }',
    'node_modules/kit/main.scss': '$kit: 2;',
  }
  const config = (root) => ({ resolve: { alias: { '@t': `${root}/t` } } })
  expect(await variablesOf(files, { config })).toEqual({
    gap: '8px',
    'color-ink': 'teal',
    kit: 2,
    near: 1,
  })
})

test.for([
  ['a.scss', '$g: $u * 2;', '$u: 3px;'],
  [
    'a.scss',
    '$g: $u * 2;',
    async (source, file) => `$u: ${file.endsWith('/a.scss') ? 3 : 0}px; ${source}`,
  ],
  ['a.sass', '$g: $u * 2\n', '$u: 3px\n'],
  ['a.less', '@g: (@u * 2);', '@u: 3px;'],
  ['a.styl', 'g = u * 2', 'u = 3px'],
])('%s: additionalData is in scope', async ([name, source, additionalData]) => {
  const settings = withOptions(name.slice(2), { additionalData })
  expect(await variablesOf({ [name]: source }, settings)).toEqual({ u: '3px', g: '6px' })
})

test.for([
  ['scss', '$gap: 1px;', (file) => `@use "${file}" as *;`],
  ['scss', '$gap: 1px;', (file) => `@import "${file}";`],
  ['less', '@gap: 1px;', (file) => `@import "${file}";`],
  ['styl', 'gap = 1px', (file) => `@import "${file}"`],
])(
  '%s: the file that additionalData loads can be imported itself (%#)',
  async ([language, source, load]) => {
    const name = `_tokens.${language}`
    const config = (root) =>
      withOptions(language, { additionalData: load(`${root}/${name}`) }).config
    expect(await variablesOf({ [name]: source }, { config })).toEqual({ gap: '1px' })
  },
)

test("Sass: the project's load paths, importers and functions, in one compile", async () => {
  let calls = 0
  const files = {
    'a.scss': '@use "far"; @use "~own" as own; @use "near"; $all: far.$a own.$a near.$a same(4);',
    '_near.scss': '$a: 3;',
    'lib/_far.scss': '$a: 1;',
    'lib/_own.scss': '$a: 2;',
    'lib/_near.scss': '$a: 0;',
  }
  const config = (root) => {
    const importers = [
      {
        findFileUrl: (url) =>
          /^~own|^near/.test(url) ? pathToFileURL(`${root}/lib/${url.replace('~', '')}`) : null,
      },
    ]
    const functions = { 'same($n)': ([n]) => (calls++, n) }
    const api = viteMajor < 7 ? { api: 'modern-compiler' } : {}
    return {
      css: {
        preprocessorOptions: { scss: { ...api, loadPaths: [`${root}/lib`], importers, functions } },
      },
    }
  }
  expect((await new Project(files, { config }).loadInBuild(from(files))).all).toEqual([1, 2, 3, 4])
  expect(calls).toBe(1)
})

test("Sass: the project's importer in the API that its Vite uses by default", async () => {
  const files = {
    'a.scss': '@use "~own" as own; @use "near"; $all: own.$a near.$a;',
    '_near.scss': '$a: 2;',
    'lib/_own.scss': '$a: 1;',
  }
  const config = (root) => {
    const file = `${root}/lib/_own.scss`
    const legacy = { importer: (url) => (url === '~own' ? { file } : null) }
    const modern = {
      importers: [{ findFileUrl: (url) => (url === '~own' ? pathToFileURL(file) : null) }],
    }
    return { css: { preprocessorOptions: { scss: viteMajor === 5 ? legacy : modern } } }
  }
  expect(await variablesOf(files, { config })).toEqual({ all: [1, 2] })
})

test('Less: every type, and final values', async () => {
  const source = `@import (reference) "b"; @ring: 2px dotted @ink; @gap: (@u * 2); @n: 1; @n: 3; @s: "a \\"b"; @raw: ~"1px";
    @on: true; @fonts: "A B", serif; @dark: darken(#fff, 10%); @sum: calc(1px + 2%); @third: (1 / 3); @type: 12px/1.5;
    @screens: { sm: 480px; @md: (@u * 2); n: 2; @deep: { on: false }; nested { a: 1 } }
    @needs-caller: { top: @given }
    .mixin() { @local: 1 } .a { @inner: 1; top: @inner }`
  const files = { 'a.less': source, 'b.less': '@ink: red; @u: 4px;' }
  const project = new Project(files)
  expect((await project.load(from(files))).default).toEqual({
    ink: 'red',
    u: '4px',
    ring: ['2px', 'dotted', 'red'],
    gap: '8px',
    n: 3,
    s: 'a "b',
    raw: '1px',
    on: true,
    fonts: ['A B', 'serif'],
    dark: '#e6e6e6',
    sum: 'calc(1px + 2%)',
    third: 0.33333333,
    type: expect.stringMatching(/^12px ?\/ ?1.5$/),
    screens: {
      sm: '480px',
      md: '8px',
      n: 2,
      deep: { on: false },
      nested: { a: 1 },
    },
  })
  expect(project.warnings.join()).toMatch(/@needs-caller is left out.*@given is undefined/)
})

test('Less: a call of a mixin is an object, and an empty value is empty text', async () => {
  const source =
    '#t() { .light() { bg: white; size { gap: 2px * 2 } } } @theme: #t.light(); @none: ;'
  expect(await variablesOf({ 'a.less': source })).toEqual({
    theme: { bg: 'white', size: { gap: '4px' } },
    none: '',
  })
})

test('Stylus: a loop leaves no index of its own', async () => {
  expect(await variablesOf({ 'a.styl': 'for n in 1 2\n  a\n    top n' })).toEqual({ n: 2 })
})

test('Sass: a file that needs the additionalData which loads it fails at its own line', async () => {
  const project = new Project(
    { '_g.scss': '\n$b: $env;' },
    withOptions('scss', {
      additionalData: '$env: 1; @import "/g";',
      silenceDeprecations: ['import'],
    }),
  )
  await project.expectError([/_g\.scss:2:\d+: .*Undefined variable/], './_g.scss?export=variables')
})

test('Stylus: every type, and no built-ins', async () => {
  const source = [
    '@import "b"',
    '$gap = u * 2',
    'on = true',
    'nothing = null',
    'n = 1',
    'n = 3',
    's = "a b"',
    'word = bold',
    'red = #f11',
    'soft = rgba(0, 0, 0, 0.5)',
    'hue = hsl(120, 100%, 50%)',
    'sum = calc(1px + 2%)',
    'ring = 2px dotted, 3px',
    'empty = ()',
    'screens = { sm: 480px, deep: { md: 768px } }',
    'double(x)',
    '  local = 1',
    '  x * 2',
    '.a',
    '  inner = 1',
    '  top: inner',
    '',
  ].join('\n')
  expect(await variablesOf({ 'a.styl': source, 'b.styl': 'u = 3px\n' })).toEqual({
    u: '3px',
    gap: '6px',
    on: true,
    nothing: null,
    n: 3,
    s: 'a b',
    word: 'bold',
    red: '#f11',
    soft: 'rgba(0,0,0,0.5)',
    hue: '#0f0',
    sum: 'calc(1px + 2%)',
    ring: [['2px', 'dotted'], '3px'],
    empty: [],
    screens: {
      sm: '480px',
      deep: { md: '768px' },
    },
  })
})

test.for([
  [
    'a.scss',
    '$slow-ms: 500ms; $ink: red; $text: "red"; $on-top: (soft-ink: #0000ff80, part: 50%);',
  ],
  [
    'a.less',
    '@slow-ms: 500ms; @ink: red; @text: "red"; @on-top: { soft-ink: #0000ff80; part: 50% }',
  ],
  [
    'a.styl',
    'slow-ms = 500ms\nink = red\ntext = "red"\non-top = { soft-ink: #0000ff80, part: 50% }',
  ],
])('%s: units, colours, names and additionalData', async ([name, source]) => {
  const options = {
    variables: { units: 'strip', colors: 'rgba' },
    propertyNameTransformer: kebabCaseToLowerCamelCase,
    additionalData: { 'as-is': 1 },
  }
  expect(await variablesOf({ [name]: source }, { options })).toEqual({
    slowMs: 500,
    ink: 'rgba(255,0,0,1)',
    text: 'red',
    'as-is': 1,
    onTop: {
      softInk: expect.stringMatching(/^rgba\(0,0,255,0\.50\d*\)$/),
      part: 50,
    },
  })
})

test("all of Bootstrap's variables", async () => {
  const files = {
    'a.scss':
      '@import "bootstrap/scss/functions"; $primary: #6f2cf4; @import "bootstrap/scss/variables";',
  }
  const variables = await variablesOf(files)
  expect(variables['grid-breakpoints']).toEqual({
    xs: 0,
    sm: '576px',
    md: '768px',
    lg: '992px',
    xl: '1200px',
    xxl: '1400px',
  })
  expect([
    variables['theme-colors'].primary,
    variables['enable-rounded'],
    variables.spacers[5],
  ]).toEqual(['#6f2cf4', true, '3rem'])
  expect(Object.keys(variables).length).toBeGreaterThan(950)
})

test("all of UIkit's Less variables", async () => {
  const files = {
    'a.less': '@import "uikit/src/less/uikit.less"; @global-primary-background: #6f2cf4;',
  }
  const project = new Project(files)
  const variables = (await project.loadInDev(from(files))).default
  expect(variables).toMatchObject({
    'breakpoint-small': '640px',
    'breakpoint-xsmall-max': '639px',
    'button-primary-background': '#6f2cf4',
    'global-line-height': 1.5,
  })
  expect([Object.keys(variables).length > 700, project.warnings]).toEqual([true, []])
})

test.for([
  [
    'a.scss',
    '$a: 1;\n$b: $missing;',
    '$x: 1;\n$y: 1;\n',
    /a\.scss:2:5: \[sass\] .*Undefined variable/,
  ],
  [
    'a.less',
    '@a: 1;\n@b: @missing;',
    '@x: 1;\n@y: 1;\n',
    /a\.less:2:5: \[less\] variable @missing is undefined/,
  ],
  ['a.styl', 'a = 1\nerror("mine")', 'x = 1\ny = 1', /a\.styl:2:\d+: \[stylus\] mine/],
])("%s: an error points at the user's line", async ([name, source, additionalData, pattern]) => {
  const files = { [name]: source }
  await new Project(files, withOptions(name.slice(2), { additionalData })).expectError(
    [pattern],
    from(files),
  )
})

test.for([{}, { globalVars: { g: '1' } }, { banner: '/* a\nb */\n' }])(
  "Less: an error's line holds with %j",
  (options) => {
    const files = { 'a.less': '@a: 1;\n@b: @missing;\n@c: 1;\n' }
    return new Project(files, withOptions('less', options)).expectError(
      [/a\.less:2:5: /],
      from(files),
    )
  },
)

test.for([
  [{ 'a.scss': '@use "b";', '_b.scss': '\n\n$b: $missing;' }, /_b\.scss:3:5: /],
  [{ 'a.css': ':root { --a: 1 }' }, /import \{ customProperties \} from '\.\/a\.css\?export'/],
  [{ 'a.styl': 'a = 1\n$a = 2' }, /Two variables or map keys become "a"/],
])('refuses %o', async ([files, pattern]) => {
  await new Project(files).expectError([pattern], from(files))
})

test.for(['com~apple~CloudDocs', 'RUNNER~1', "it's (1) [2]"])(
  'Sass in the folder %s',
  async (folder) => {
    const files = {
      [`${folder}/a.scss`]: '@forward "b"; $g: 1px;',
      [`${folder}/_b.scss`]: '$b: 2;',
    }
    expect((await new Project(files).loadInBuild(from(files))).default).toEqual({ g: '1px', b: 2 })
  },
)

test.for([
  [
    'scss',
    '@forward "sub/p"; @forward "@/q";',
    '$clip: url(#clip); $i: url(./i.png);',
    '$j: url("j.png");',
  ],
  [
    'less',
    '@import "sub/p"; @import "@/q";',
    '@clip: url(#clip); @i: url(./i.png);',
    '@j: url("j.png");',
  ],
])('%s: url() in a partial stays as written', async ([language, sheet, near, aliased]) => {
  const files = {
    [`a.${language}`]: sheet,
    [`sub/p.${language}`]: near,
    [`far/q.${language}`]: aliased,
    'sub/i.png': 'x',
  }
  const config = (root) => ({ resolve: { alias: { '@': `${root}/far` } } })
  expect(await variablesOf(files, { config })).toEqual({
    clip: 'url(#clip)',
    i: 'url(./i.png)',
    j: 'url("j.png")',
  })
})

test('the client and SSR may ask at once for the file that additionalData loads', async () => {
  const config = (root) =>
    withOptions('scss', { additionalData: `@use "${root}/a.scss" as *;` }).config
  const server = await new Project({ 'a.scss': '$g: 1px;' }, { config }).serve()
  for (let delay = 0; delay < 20; delay++) {
    for (const { moduleGraph } of Object.values(server.environments ?? [server]))
      moduleGraph.invalidateAll()
    const ask = (ssr) => server.transformRequest('/a.scss?export=variables', { ssr })
    const later = new Promise((resolve) => setTimeout(resolve, delay)).then(() => ask(true))
    for (const { code } of await Promise.all([ask(false), later])) expect(code).toContain('1px')
  }
})

test('Sass: the option syntax does not reach our wrapper', async () => {
  const settings = withOptions('sass', { syntax: 'indented' })
  expect(await variablesOf({ 'a.sass': '$g: 1px\n' }, settings)).toEqual({ g: '1px' })
})

test('Sass: a sheet that only uses its variables points to @forward', async () => {
  const project = new Project({
    'a.scss': '@use "sass:math"; @use "t" as *;',
    '_t.scss': '$g: 1px;',
  })
  expect((await project.load('./a.scss?export=variables')).default).toEqual({})
  expect(project.warnings.join()).toMatch(/a\.scss: .*@forward "t"/)
})

test.for([
  [
    'a.scss',
    '$font: "Segoe UI", Arial; $m: (lift: (0 1px gray, 0 0 red), n: 3); $mixed: 1px 2px, (a: 1 2); $line: 14px/1.5 serif;',
  ],
  [
    'a.less',
    '@font: "Segoe UI", Arial; @m: { lift: 0 1px gray, 0 0 red; n: 3 }; @line: 14px/1.5 serif;',
  ],
  [
    'a.styl',
    `font = "Segoe UI", Arial\nlift = 0 1px gray, 0 0 red\nm = { lift: lift, n: 3 }\nmixed = (1px 2px) { a: 1 2 }\nline = 14px/1.5 serif`,
  ],
])("%s: lists: 'css' gives text, and keeps a list that holds a map", async ([name, source]) => {
  const variables = await variablesOf(
    { [name]: source },
    { options: { variables: { lists: 'css', units: 'strip' } } },
  )
  // Stylus respells the names of colours, and divides outside a property.
  const isStylus = name === 'a.styl'
  expect(variables).toMatchObject({
    font: '"Segoe UI", Arial',
    m: { lift: isStylus ? '0 1px #808080, 0 0 #f00' : '0 1px gray, 0 0 red', n: 3 },
    ...(!isStylus && { line: '14px/1.5 serif' }),
    ...(name !== 'a.less' && { mixed: ['1px 2px', { a: '1 2' }] }),
  })
})

test('Less and Stylus: an internal that has gone is an error, never an empty result', async () => {
  const withoutFrames = {
    install(less, plugins) {
      plugins.addVisitor({
        isPreEvalVisitor: true,
        run: (root) => void (root.rules.push = () => 0),
      })
    },
  }
  const less = new Project(
    { 'a.less': '@a: 1;' },
    withOptions('less', { plugins: [withoutFrames] }),
  )
  await less.expectError(
    [/Cannot read the variables from this version of Less/],
    './a.less?export=variables',
  )

  const withoutEvents = (renderer) => void (renderer.on = () => {})
  const stylus = new Project({ 'a.styl': 'a = 1' }, withOptions('styl', { use: [withoutEvents] }))
  await stylus.expectError(
    [/Cannot read the variables from this version of Stylus/],
    './a.styl?export=variables',
  )
})

test.for([
  ['a.styl', "json('../outside/t.json')"],
  ['a.less', '@gap: data-uri("text/plain", "../outside/t.json");'],
])('a file outside the root that a function in %s reads is watched', async ([name, source]) => {
  const project = new Project({ [name]: source, '../outside/t.json': '{ "gap": "1px" }' })
  const server = await project.serve({ middlewareMode: true, ws: false })
  const gap = async () => (await server.ssrLoadModule(`/${name}?export=variables`)).gap
  expect(await gap()).toContain('1px')
  await new Promise((resolve) => setTimeout(resolve, 300))
  project.write({ '../outside/t.json': '{ "gap": "2px" }' })
  await expect.poll(gap).toContain('2px')
})
