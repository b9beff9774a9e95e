import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Folder } from '../support/folder.js'
import { typedApp } from '../support/typed-app.js'

/** Each «mark» in the files is where a finding must start, and there must be no others. */
async function expectFindings(marked, settings) {
  const entries = Object.entries(marked)
  const expected = entries.flatMap(([name, text]) =>
    Array.from(text.matchAll(/«/g), ({ index }) => {
      const lines = text
        .slice(0, index)
        .replace(/[«»\uFEFF]/g, '')
        .split('\n')
      return `${name}:${lines.length}:${lines.at(-1).length + 1}`
    }),
  )
  const files = entries.map(([name, text]) => [name, text.replace(/[«»]/g, '')])
  const result = await typedApp(Object.fromEntries(files), settings).cli('check')
  expect((result.stdout.match(/^\S+/gm) ?? []).sort(), result.output).toEqual(expected.sort())
  expect(result.status).toBe(expected.length > 0 ? 1 : 0)
  return result
}

const TWO = '.a { top: 0 } .b { top: 0 }'
const ONE_UNUSED = '.a { top: 0 } «.b» { top: 0 }'

/** A folder for each source, with a module of its own that the source imports as `s`. */
const eachWith = (sheet, sources) =>
  Object.fromEntries(
    sources.flatMap(([name, text], index) => {
      const folder = `src/${sheet.length}-${index}`
      const source = text.replace('IMPORT', "import s from './a.module.css'")
      return [
        [`${folder}/a.module.css`, sheet],
        [`${folder}/${name}`, source],
      ]
    }),
  )

test('it follows each way to read a key, and is silent where a module gets away', async () => {
  await expectFindings({
    ...eachWith(ONE_UNUSED, [
      ['a.ts', "IMPORT\n// s.b\nexport default [s?.a, 's.b', other.s.b, { s: 1 }]"],
      ['a.ts', "IMPORT\nconst id = <T>(x: T) => x\nconst { a: own = '' } = s"],
      ['a.tsx', "IMPORT\nexport default <p s='1' className={`x ${s['a']}`}>It's s and s.b</p>"],
      ['a.js', "import { a as own } from './a.module.css'"],
      ['a.js', "import * as s from './a.module.css'\nexport default s.default.a"],
      ['a.js', "IMPORT\ns.a\nlint('**/*.css', import.meta.glob('./*.{ts,tsx}'))"],
      ['a.js', "export { a } from './a.module.css'"],
      [
        'A.vue',
        '<script setup>IMPORT</script><template><!-- s.b --><p :class="s.a">It\'s s</p></template>',
      ],
      ['A.svelte', '<script>IMPORT</script><p class="x {s.a}">It\'s s</p>'],
      ['A.astro', "---\nIMPORT\n---\n{[1].map(() => <p class:list={[s.a]} />)}<p>It's s</p>"],
      ['a.md', '<script setup>IMPORT</script>\n\n{{ s.a }} is from `./a.module.css`.'],
      ['a.mdx', 'IMPORT\n\n<p className={s.a} />'],
    ]),
    ...eachWith(TWO, [
      ['a.ts', 'IMPORT\nexport default (key) => [s.a, s[key]]'],
      ['a.ts', 'IMPORT\nexport default { ...s, c: s.a }'],
      ['a.ts', 'IMPORT\nexport default x ? s : s.a'],
      ['a.ts', 'IMPORT\nconst { a, ...rest } = s'],
      ['a.tsx', 'IMPORT\nexport default <A classes={s} id={s.a} />'],
      ['a.tsx', 'IMPORT\ntype F = <T>(x: T) => T\nexport default [s.a, f(s)]'],
      ['a.js', "IMPORT\ns.a\nexport { default } from './a.module.css'"],
      ['a.js', "IMPORT\ns.a\nconst later = await import('./a.module.css')"],
      ['a.js', "IMPORT\ns.a\nconst all = import.meta.glob('./*.css')"],
      ['a.js', 'IMPORT\ns.a\nconst one = (name) => import(`./${name}.module.css`)'],
      ['a.js', "IMPORT\nimport text from './a.module.css?inline'\ns.a"],
      ['a.js', "IMPORT\ns.a\nconst all = import.meta.glob(['./*', '!./a.js'])"],
      ['a.js', "IMPORT\ns.a\nconst one = (name) => import('./' + name + '.module.css')"],
      ['a.js', "IMPORT\ns.a\nexport { s }\nexport { c } from './c'"],
      ['a.js', "import './a.module.css'"],
      ['a.js', ''],
      ['A.vue', '<script setup>IMPORT</script><template><A :id="s.a" v-bind="s" /></template>'],
      ['A.vue', '<script setup>IMPORT</script><template><A :id="s.a" :s /></template>'],
      ['A.vue', '<script setup>IMPORT; s.a</script><style module src="./a.module.css"></style>'],
      [
        'A.vue',
        '<script setup>IMPORT</script><template lang="pug">p(:id="s.a" :class="s[x]")</template>',
      ],
      ['A.svelte', '<script>IMPORT</script><A {s} id={s.a} />'],
      ['A.astro', '---\nIMPORT\n---\n<A {...s} id={s.a} />'],
    ]),
  })
})

test('it reads each language, and counts what sheets need of each other', async () => {
  const { stdout } = await expectFindings(
    {
      'src/a.module.css': `\uFEFF.used-name { composes: base; composes: far from '@/e.module.css' }\r\n.base, «.lone» :global(.page), #id { top: 0 }\r\n.lone:hover { top: 0 } @keyframes spin { to { top: 0 } }`,
      'src/b.module.scss': `@use 'shared'; @use 'mixed';
        .used { &-name { @extend .base; top: 0 } «&-other» { top: 0 } } .base { top: 0 } // .gone {}
        :global { .page { top: 0 } } @for $n from 1 through 2 { .span-#{$n} { top: 0 } }
        @mixin never { .inner { top: 0 } } @include mixed.global { .page-2 { top: 0 } }`,
      'src/c.module.less':
        '.m() { top: 0 } .base { top: 0 } .ext { top: 0 } .used { .base; .m(); &:extend(.ext); «.lone» { top: 0 } }',
      'src/d.module.styl': '«.lone»\n.used\n  margin .5em\n.used\n  «&-title»\n    top 0\n',
      'src/e.module.css': '.far { top: 0 } .own { top: 0 } «.lone» { top: 0 }',
      'src/f.module.sass':
        "@use 'shared'\n// .gone\n  .inner\n.used\n  top: 0\n  «.lone»\n    top: 0\n",
      'src/_shared.scss': '.of-b { top: 0 } .of-f { top: 0 } «.of-none» { top: 0 }',
      'src/_mixed.scss': '@mixin global { :global { @content } } .everywhere { top: 0 }',
      'src/global.scss': "@use 'mixed'; .page { top: 0 }",
      'src/main.ts': `import a from './a.module.css'; import b from '@/b.module.scss'; import c from './c.module.less'
        import d from './d.module.styl'; import e from './e.module.css'; import f from './f.module.sass'; import './global.scss'
        export default [a.usedName, b.used, b['used-name'], b.ofB, c.used, d.used, e.own, f.used, f.ofF]`,
      'src/g.module.css': `/* style-exports-ignore: for the CMS */\n.one,\n.two { top: 0 }\n«.three» { top: 0 }\n.four { top: 0 } /* style-exports-ignore */\n«.five» { top: 0 }\n.two { top: 0 }`,
      'src/g.ts': "import g from './g.module.css'\ng.other",
      'src/j.module.scss': '$n: base; .used { composes: #{$n}; } .base { top: 0 }',
      'src/k.module.css': '.used { @apply base } .base { top: 0 } «.lone» { top: 0 }',
      'src/offered.module.css': '.used { top: 0 } .other { top: 0 }',
      'src/j.ts': ['j.module.scss', 'k.module.css', 'offered.module.css']
        .map((name) => `export { used } from './${name}'`)
        .join('\n'),
      'package.json':
        '{ "type": "module", "exports": { "./a.css": "./src/offered.module.css", "./b.css": "./dist/b.css" } }',
      'src/keys.scss':
        ':export { page-width: 1px; «pad»: 1px; menu { gap: 1px; «ink»: red } «card» { a: 1; b: 2 } all { a: 1 } }',
      'src/h.module.css':
        '.a { top: 0 } «.b» { top: 0 } :export { gap: 1px; taken: 1px; «pad»: 1px }',
      'src/i.module.css': "@value taken from './h.module.css';",
      'src/keys.ts': `import data, { all, menu } from './keys.scss?export'; import h from './h.module.css?export'
        export default [data.page_width_, menu.gap, Object.keys(all), h.a, h.sharedData.gap]`,
    },
    {
      options:
        "cssModule: { enableExportMerge: true }, propertyNameTransformer: (name) => name.replace('page-width', 'page_width_')",
      config: "css: { modules: { localsConvention: 'camelCase' } }",
    },
  )
  expect(stdout).toContain('src/b.module.scss:2:50 Nothing uses the class "used-other".\n')
  expect(stdout).toContain('Nothing uses the key "menu.ink".\n')
})

test("it follows the classes of Vue's <style module>", async () => {
  const component = (script, template, styles, attribute = 'module') =>
    `<script>${script}</script><template>${template}</template>\n<style>.global { top: 0 }</style><style ${attribute}>${styles}</style>`
  await expectFindings({
    'src/A.vue': component('', '<p :class="$style.a" />', ONE_UNUSED),
    'src/B.vue': component(
      'export default { computed: { c() { return this.own.a } } }',
      '',
      ONE_UNUSED,
      'module="own"',
    ),
    'src/C.vue': component(
      "import { useCssModule } from 'vue'\nconst s = useCssModule()",
      '<p :class="s.a" />',
      ONE_UNUSED,
    ),
    'src/D.vue': component('', '<p :class="[$style.a, $style[size]]" />', TWO),
    'src/E.vue': component('const { a } = useCssModule(), b = useCssModule().b', '', TWO),
    'src/F.vue': component('', '<p :class="mixed.a" />', TWO, 'module="mixed"'),
    'src/mixin.js': 'export default { created() { this.mixed.b } }',
  })
})

test('a var() counts as set by a sheet, a loop, a source or a package', async () => {
  await expectFindings({
    'src/a.scss': `@use 'sass:map'; @import url('https://fonts.example.com/?w=0,400;1,700') screen, print;
      @property --typed { syntax: '*'; inherits: false }
      :root { --ink: red; @each $name in small, large { --#{$name}: 1px } } // --gone: 1
      .a { top: var(--ink) var(--typed) var(--small) «var(--medium)» «var( --gone )» var(--open, 0) var(--open, «var(--inner)») }
      .b { top: var(--script) var(--size-3) var(--joined-a) var(--svelte) var(--astro) var(--page) var(--#{ink}) «var(--read)» }
      .c { top: var(--of-sheet) var(--of-dependency) var(--kit-made-up) «var(--of-unrelated)» }
      .d {
        // style-exports-ignore
        top: var(--host),
          var(--host-2);
        left: «var(--host)»;
      }`,
    'src/A.vue': '<template><p /></template>\n<style lang="less">\np { top: «var(--vue)» }</style>',
    'src/A.svelte': '<p style:--svelte={1} />',
    'src/A.astro': '<style define:vars={{ astro: 1 }}>p { top: var(--astro) }</style>',
    'src/unused.css': '.a { top: var(--anything) }',
    'public/page.css': ':root { --page: var(--anything) }',
    'src/main.ts': `import './a.scss'; import '@kit/ui'
      const modified = \`\${block}--\${size}\`
      style.setProperty('--script', 'var(--read)'); style.setProperty(\`--size-\${n}\`, 1); style.setProperty('--joined-' + n, 1)`,
    'node_modules/@kit/ui/package.json': '{ "dependencies": { "inner": "1" } }',
    'node_modules/@kit/ui/a.css': ':root { --of-sheet: 1 }',
    'node_modules/inner/index.js': "set('--of-dependency'); set(`--${any}`)",
    'node_modules/unrelated/a.css': ':root { --of-unrelated: 1 }',
  })
})

test.for([
  [{ 'src/b.ts': 'style.setProperty(`--${key}`, 1)' }, /note: src\/b\.ts:1:20 .* computed name/],
  [
    { 'index.html': '<link rel="stylesheet" href="https://example.com/a.css">' },
    /note: index\.html:1:1 .* remote sheet/,
  ],
  [
    { 'package.json': '{ "type": "module", "dependencies": { "absent": "1" } }' },
    /absent may set them, and is not installed/,
  ],
  [{ 'src/b.ts': "import 'virtual:theme.css'" }, /note: src\/b\.ts:1:9 .* no file here/],
  [
    { 'src/a.css': "@import './built.css'; a { top: var(--a) }" },
    /note: src\/a\.css:1:1 .* no file here/,
  ],
])('where anything may be set, it says why it lists no var() (%#)', async ([files, note]) => {
  const app = { 'src/a.css': 'a { top: var(--a) }', 'src/a.ts': "import './a.css'", ...files }
  expect((await expectFindings(app)).stderr).toMatch(note)
})

test('classes with no hash are left alone, and a broken sheet gets a note', async () => {
  const files = {
    ...eachWith(TWO, [['a.ts', 'IMPORT\ns.a']]),
    'src/b.css': '.a {',
    'src/b.ts': "import './b.css'",
  }
  const config = "css: { modules: { generateScopedName: 'ui-[local]' } }"
  expect((await expectFindings(files, { config })).stderr).toMatch(
    'note: src/b.css:1:1 Its brackets',
  )
})

test("a linked package's own modules are checked, but not those that it offers", async () => {
  const folder = new Folder({
    'main.js': "import 'ui'\nimport s from 'ui/theme'\ns.a",
    '../ui/package.json': '{ "exports": { ".": "./index.js", "./theme": "./theme.module.css" } }',
    '../ui/index.js':
      "import s from './own.module.css'\nimport t from './theme.module.css'\ns.a, t.a",
    '../ui/own.module.css': TWO,
    '../ui/theme.module.css': TWO,
  })
  fs.symlinkSync(folder.path('../ui'), folder.path('node_modules/ui'), 'junction')
  expect((await folder.cli('check')).stdout).toBe(
    '../ui/own.module.css:1:15 Nothing uses the class "b".\n',
  )
  expect(await folder.cli('check', 'a.css')).toMatchObject({ status: 2 })
})

test('with --watch, it checks again after an edit', async () => {
  const folder = new Folder({ 'a.module.css': TWO, 'a.js': "import s from './a.module.css'\ns.a" })
  const output = folder.startCli('check', '--watch')
  await expect.poll(output).toMatch('1 finding in 1 sheet')
  await expect
    .poll(() => (folder.write({ 'b.js': "import { b } from './a.module.css'" }), output()), {
      interval: 300,
    })
    .toMatch('0 findings')
})
