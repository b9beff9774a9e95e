import fs from 'node:fs'
import tailwind from '@tailwindcss/vite'
import nested from 'postcss-nested'
import { expect, test } from 'vitest'
import { Project, viteMajor } from '../support/project.js'
import { SET_UPS } from '../support/set-ups.js'

const options = { dts: { folder: 'types' } }
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

const RULES = `.card-title { composes: base from "./base.module.css"; animation: spin 1s }
  .Error, .default, .größe, .snake_case, #main, .a\\:b { top: 0 }
  :global(.other) .inner { grid-template-areas: "head" }
  @keyframes spin { to { top: 0 } }`
const FILES = {
  'base.module.css': '.base { top: 0 }',
  'a.module.css': `${RULES} .row { &-end { top: 0 } } :export { gap-size: 1px }`,
  'b.module.scss': `${RULES} @each $n in 1, 2 { .col-#{$n} { top: 0 } }`,
  'c.module.less': '.card { &-title { top: 0 } }',
  'd.module.styl': '.card\n  &-title\n    top 0',
}

function declaredKeys(text) {
  const all = (pattern) =>
    Array.from(text.matchAll(pattern), ([, key]) => key.replace(/^".*/, JSON.parse))
  return {
    keys: all(/^ {2}readonly (.+): string;$/gm).sort(),
    named: all(/^export (?:const|\{ _\d+ as) ([^\s:]+)/gm).sort(),
  }
}

const withModules = (modules) => ({ css: { modules, postcss: { plugins: [nested()] } } })

test.for(
  Object.entries({
    'no options': withModules({}),
    camelCase: withModules({ localsConvention: 'camelCase', exportGlobals: true }),
    'a function': withModules({ localsConvention: (name) => `the_${name.replace(/\W/g, '')}` }),
    'Lightning CSS': SET_UPS['Lightning CSS'].config(),
  }),
)('a plain import is typed with the keys that Vite gives it: %s', async ([name, config]) => {
  // Vite 5 runs no preprocessor under Lightning CSS.
  const sheets = Object.keys(FILES).slice(
    1,
    name === 'Lightning CSS' && viteMajor < 6 ? 2 : undefined,
  )
  const files = {
    ...FILES,
    'all.js': sheets.map((sheet, index) => `export * as s${index} from './${sheet}'`).join('\n'),
  }
  if (name === 'Lightning CSS') files['a.module.css'] = `${RULES} :export { 100: 1px }`
  else files['a.module.css'] += '@value pad: 1px;'
  const project = new Project(files, { options, config })
  const declarations = () => sheets.map((sheet) => project.read(`types/${sheet}.d.ts`))

  const modules = Object.values(await project.loadInBuild('./all.js'))
  const built = declarations()
  expect(built.map(declaredKeys)).toEqual(
    modules.map(({ default: map, ...named }) => ({
      keys: Object.keys(map).sort(),
      named: Object.keys(named).sort(),
    })),
  )
  // A dev server that serves nothing compiles them for their types alone.
  fs.rmSync(project.path('types'), { recursive: true })
  await project.serve()
  await expect.poll(declarations).toEqual(built)
})

test('in dev, an edit compiles only its own sheet, and writing types updates no page', async () => {
  const compiled = []
  const counter = {
    postcssPlugin: 'counter',
    Once: (root) => void compiled.push(root.source.input.file),
  }
  const project = new Project(
    {
      'a.module.css': '.a { top: 0 }',
      'b.module.css': '.b { top: 0 }',
      'c.css': ':export { c: 1 }',
      'main.js': 'import "./a.module.css"\nimport "./b.module.css"\nimport "./c.css?export"',
    },
    { options, config: { css: { postcss: { plugins: [counter] } } } },
  )
  await project.listen()
  const sent = []
  const { send } = project.server.ws
  project.server.ws.send = (message) => (sent.push(message), send(message))
  await expect.poll(() => project.read('style-exports.d.ts.map')).toBeDefined()
  await pause(500)
  compiled.length = 0
  project.write({ 'a.module.css': '.changed { top: 0 }' })
  await expect.poll(() => project.read('types/a.module.css.d.ts')).toContain('changed')
  await pause(500)
  expect([compiled, sent]).toEqual([[project.path('a.module.css')], []])
})

test('a broken CSS Module that the build does not load is only a warning', async () => {
  const project = new Project(
    { 'entry.js': '', 'story.js': 'import "./a.module.scss"', 'a.module.scss': '.a { top: $x }' },
    { options },
  )
  await project.build()
  expect(project.warnings.join()).toMatch(/Types not updated.*a\.module\.scss:1/)
})

test("the types add nothing to Tailwind's CSS", async () => {
  const project = new Project(
    {
      'src/app.css': '@import "tailwindcss" source("../");',
      'src/a.module.css': '.underline { top: 0 }',
      'src/.ignore': 'mine.txt',
      '.gitignore': 'dist',
      'entry.js':
        'import "./src/app.css"\nimport "./src/a.module.css"\nexport { breakpoint } from "./src/app.css?export=theme"',
    },
    { options, config: () => ({ plugins: [tailwind()] }) },
  )
  const [first, second] = [await project.build(), await project.build()]
  expect(project.read('src/style-exports.d.ts')).toContain('blur')
  expect(second.css).toBe(first.css)
  expect(project.read('src/.ignore')).toMatch(/^mine\.txt\n#/)
})

test('under vite-css-modules, a plain import is typed with the keys that it gives', async () => {
  const project = new Project(
    {
      'a.module.css':
        '@value brand from "./c.module.css"; @value own: 1px; .a { composes: b from "./b.module.scss"; color: brand }',
      'b.module.scss': '// Only Sass reads this.\n.b { top: 0 }',
      'c.module.css': '@value brand: teal;',
    },
    { options, config: SET_UPS['vite-css-modules'].config },
  )
  const module = await project.loadInBuild('./a.module.css')
  expect(declaredKeys(project.read('types/a.module.css.d.ts')).keys).toEqual(
    Object.keys(module.default).sort(),
  )
})
