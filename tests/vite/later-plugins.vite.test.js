import fc from 'fast-check'
import { expect, test } from 'vitest'
import styleExports from '../../src/index.js'
import { Project } from '../support/project.js'

// Plugins that are listed before ours with no `enforce`, and so get a sheet after Vite's compile.

const POSTCSS = { postcss: { plugins: [{ postcssPlugin: 'idle' }] } }
const anyCss = (id) => /\.s?css($|\?)/.test(id)

function projectWith(change, files, { css, takes = anyCss, options } = {}) {
  const project = new Project(files)
  const ordinary = project.config.bind(project)
  const later = { name: 'later', transform: (code, id) => (takes(id) ? change(code, id) : null) }
  project.config = async (extra) => {
    const config = await ordinary({ ...extra, css })
    return { ...config, plugins: [later, styleExports(options)] }
  }
  return project
}

const replaceNth = (nth, from, to) => (code) => {
  let seen = 0
  return code.replaceAll(from, (text) => (seen++ === nth ? to : text))
}

test.for([
  ['a.css', POSTCSS],
  ['a.module.css', undefined],
  ['a.module.scss', POSTCSS],
])('%s: a change to one of three equal values reaches that one', async ([name, css]) => {
  const files = {
    [name]: ':root { --ink: black } html { top: 0 } [a] { --ink: black } [b] { --ink: black }',
  }
  for (const nth of [0, 1, 2]) {
    const project = projectWith(replaceNth(nth, 'black', 'white'), files, { css })
    const { customProperties, scopedProperties: scoped } = await project.load()
    const inks = [customProperties, scoped['[a]'], scoped['[b]']].map((scope) => scope['--ink'])
    expect(inks).toEqual(['black', 'black', 'black'].with(nth, 'white'))
  }
})

test.for([
  ['no PostCSS', undefined],
  ['PostCSS', POSTCSS],
  ['Lightning CSS', { transformer: 'lightningcss' }],
])('with %s, each kind and the types have what the page has', async ([, css]) => {
  const change = (code) => code.replaceAll('BRAND', 'teal').replace(/--mix: ?wide;?/, 'width: 9px;')
  const project = projectWith(
    change,
    {
      'a.scss': ':root { --ink: BRAND } .a { --mix: wide; color: BRAND }',
      'unused.js': 'import "./b.css?export"',
      'b.css': ':root { --typed: BRAND }',
    },
    { css, options: { dts: true } },
  )
  const { customProperties, scopedProperties } = await project.load()
  expect([customProperties, scopedProperties]).toEqual([{ '--ink': 'teal' }, {}])
  expect((await project.load('./a.scss?export=tokens')).light).toEqual({ '--ink': 'teal' })
  expect((await project.load('./a.scss?export=native')).a).toEqual({ width: 9, color: 'teal' })
  expect(project.read('style-exports.d.ts')).toMatch(/`teal`.*\n.*--typed/)
  expect(project.read('style-exports.d.ts')).not.toContain('BRAND')
})

test.for(['a.css', 'a.module.css'])('%s: a plugin that goes by the end of the id', async (name) => {
  const project = projectWith(
    (code) => code.replace('BRAND', 'teal'),
    { [name]: ':root { --ink: BRAND; --icon: url(#a) }' },
    { takes: (id) => id.endsWith(name) },
  )
  expect((await project.loadInDev(`./${name}?export&inline`)).customProperties['--ink']).toBe(
    'teal',
  )
  expect((await project.load(`./${name}?export=tokens`)).light['--ink']).toBe('teal')
})

test("a plugin that keeps a module's CSS by its id keeps the page's", async () => {
  const kept = new Map()
  const project = projectWith((code, id) => void kept.set(id, code), {
    'a.module.css': '.card { top: 0 }',
    'both.js':
      'import "./a.module.css"\nexport const late = await import("./a.module.css?export=native")',
  })
  await project.loadInDev('./both.js')
  expect(kept.get(project.path('a.module.css'))).toMatch(/\._card_/)
})

test('a custom property that is added under a scoped class gets a warning', async () => {
  const project = projectWith((code) => code.replace('top: 0', '--added: 1'), {
    'a.module.css': '.card { top: 0 }',
  })
  expect((await project.load()).scopedProperties).toEqual({})
  expect(project.warnings.join()).toMatch(/adds --added to a class.*enforce: 'pre'/)
})

test('seeded edits give, by each route, the data of a sheet that was written so', async () => {
  const declaration = fc.tuple(
    fc.constantFrom('--a', '--b', '--c'),
    fc.constantFrom('x', 'y', 'OLD', 'DROP', 'MORE'),
  )
  const rule = fc
    .tuple(
      fc.constantFrom(':root', '.dark', '.OLD', ':export'),
      fc.array(declaration, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('', '', '@layer base', '@media (width > 1px)'),
    )
    .map(([selector, pairs, around]) => {
      const text = `${selector} { ${pairs.map((pair) => `${pair.join(': ')};`).join(' ')} }`
      return around && selector !== ':export' ? `${around} { ${text} :root { --c: z; } }` : text
    })
  const sheets = fc.sample(fc.array(rule, { minLength: 2, maxLength: 6 }), {
    seed: Number(process.env.SEED ?? 7),
    numRuns: Number(process.env.RUNS ?? 60),
  })
  const change = (code) =>
    code
      .replace('OLD', 'y')
      .replaceAll(/--\w: DROP;/g, '')
      .replaceAll('MORE;', 'x; --a: new; --d: new;')
      .replace('.dark {', ':root { --b: first; } .dark { --b: second; } $&')
  const filesOf = (write) => ({
    ...Object.fromEntries(sheets.map((rules, at) => [`s${at}.css`, write(rules.join('\n'))])),
    'all.js': sheets
      .flatMap((_, at) => [
        `s${at} from './s${at}.css?export'`,
        `t${at} from './s${at}.css?export=tokens'`,
      ])
      .map((line) => `export * as ${line}`)
      .join('\n'),
  })
  const expected = await new Project(filesOf(change)).loadInDev('./all.js')
  const project = projectWith(change, filesOf(String), { css: POSTCSS })
  expect(await project.loadInDev('./all.js')).toEqual(expected)
})
