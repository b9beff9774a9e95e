import { describe, expect, test } from 'vitest'
import { openEditor } from '../support/editor.js'
import { typedApp, WITH_FOLDER, writeTypes } from '../support/typed-app.js'

// In each sheet, `/* @name */` or `// @name` marks the line that `// @name` in the script leads to.

const SHEETS = {
  '_mixins.scss': `@mixin shared {
      :export {
        fromMixin: 1; // @mixin
      }
    }
    @mixin badge {
      .badge { top: 0 } // @badge
    }`,
  'theme.scss': `@use "mixins"; // @top
    :root {
      --ink: red;
      --ink: teal; // @ink
    }
    .dark {
      --ink: white; // @dark
    }
    @custom-media --wide (min-width: 60em); // @wide
    @include mixins.shared;
    :export {
      menu { // @menu
        gap: 1px;
      }
      card {
        gap: 2px; // @gap
      }
      @each $name in (a, b) {
        #{$name}: 1; // @loop
      }
      class: 1; // @reserved
    }`,
  '_base.scss': `// $gutter: 0;
    $gutter: 8px !default; // @gutter
    $tint: red !default;
    $sizes: (
      small: (large: 1px, more: 2px),
      large: 2px, // @large
    );
    $größe: 1; // @umlaut
    @function f($gutter: 1) { $tint: 1; @return 1 }`,
  '_more.scss': '$line_height: 1; // @prefixed',
  'all.scss': `@forward "base" with (
      $tint: blue // @tint
    );
    @forward "more" as more-*;`,
  'brand.scss': `$primary: teal; // @primary
    @import "bootstrap/scss/functions"; // @package
    @import "bootstrap/scss/variables";`,
  'part.less': '@pad: 1px;\n@edge: 1px; // @edge',
  'all.less': '@import "part";\n@pad: 2px; // @pad\n.m() { @pad: 3px }',
  'all.styl': 'size = 1px // @size\nsize ?= 2px\n:export\n  wide: 1 // @stylus',
  'app.css': `@import "tailwindcss"; /* @tailwind */
    @import "./colors.css";
    :root {
      --paper: white; /* @paper */
    }
    :root.dark {
      --paper: black; /* @night */
    }`,
  'colors.css': '@theme {\n  --color-brand: teal; /* @brand */\n}',
  'phone.css': '.a { top: 0 }\n.row { top: 0 } /* @row */',
  'Card.vue':
    '<template><p /></template>\n<style lang="scss">\n:export {\n  width: 1px; // @vue\n}\n</style>',
  'card.module.scss': `@use "mixins";
    @value pad: 1px; // @value
    .list .card { top: 0 }
    .card { // @card
      animation: spin 1s;
      &-title { // @title
        color: teal; // The brand's.
        &:hover { top: 0 }
      }
    }
    .first,
    .second { top: 0 } // @second
    @keyframes spin { to { top: 0 } } // @spin
    @include mixins.badge;
    @for $n from 1 through 2 {
      .col-#{$n} { top: $n * 1px } // @column
    }
    :export {
      gap: 1px; // @exported
    }`,
  'box.module.less': `@name: box;
    .m() { left: 0 }
    .outer {
      .m();
      .inner { top: 0 } // @inner
      .in-@{name} { // @interpolated
        top: 0;
      }
    }`,
  'row.module.sass': '.row\n  top: 0\n  &-end // @indented\n    top: 0',
}

const SCRIPT = `import theme, { customProperties, scopedProperties, customMedia, class as reserved } from './theme.scss?export'
  import sass, { gutter } from './all.scss?export=variables'
  import brand from '@/brand.scss?export=variables'
  import less from './all.less?export=variables'
  import stylus from './all.styl?export=variables'
  import stylusBlocks from './all.styl?export'
  import { color } from './app.css?export=theme'
  import { light, dark } from './app.css?export=tokens'
  import phone from './phone.css?export=native'
  import vue from './Card.vue?export'
  import merged from './card.module.scss?export'
  theme // @top
  theme.menu // @menu
  theme.card.gap // @gap
  theme.fromMixin // @mixin
  theme.b // @loop
  reserved // @reserved
  customProperties['--ink'] // @ink
  scopedProperties['.dark']['--ink'] // @dark
  customMedia['--wide'] // @wide
  void gutter // @gutter
  sass.größe // @umlaut
  sass.tint // @tint
  sass.sizes.large // @large
  sass['more-line-height'] // @prefixed
  brand.primary // @primary
  brand.secondary // @package
  less.pad // @pad
  less.edge // @edge
  stylus.size // @size
  stylusBlocks.wide // @stylus
  color.brand // @brand
  color['red-500'] // @tailwind
  light['--paper'] // @paper
  dark['--paper'] // @night
  dark['--color-brand'] // @brand
  phone.row // @row
  phone.row.top // @row
  vue.width // @vue
  merged['card-title'] // @title
  merged.sharedData.gap // @exported`

const PLAIN_SCRIPT = `import s, { card } from './card.module.scss'
  import aliased from '@/card.module.scss'
  import row from './row.module.sass'
  import box from './box.module.less'
  box.inner // @inner
  box['in-box'] // @interpolated
  void card // @card
  s['card-title'] // @title
  s.cardTitle // @title
  aliased.second // @second
  s.spin // @spin
  s.pad // @value
  s.gap // @exported
  s.badge // @badge
  s['col-2'] // @column
  row['row-end'] // @indented`

const placeOf = (mark) =>
  Object.entries(SHEETS).flatMap(([name, text]) => {
    const index = text.split('\n').findIndex((line) => new RegExp(`[/*] ${mark}\\b`).test(line))
    return index < 0 ? [] : `src/${name}:${index + 1}`
  })[0]

async function open(typescript, dts, script) {
  const files = Object.entries({ ...SHEETS, 'main.ts': script })
  const folder = typedApp(Object.fromEntries(files.map(([name, text]) => [`src/${name}`, text])), {
    dts,
    options: 'cssModule: { enableExportMerge: true }',
    config: "css: { modules: { localsConvention: 'camelCase' } }",
  })
  await writeTypes(folder)
  return openEditor(typescript, folder)
}

async function expectEachToLeadToItsLine(editor, script) {
  const found = {}
  const wanted = {}
  for (const [, code, end, mark] of script.matchAll(/^(.*?)('\])? \/\/ (@\w+)$/gm)) {
    const name = code.trim() + (end ?? '')
    found[name] = await editor.definition(
      'src/main.ts',
      `\n${code}`.replace(/^\n  theme$/, 'import theme'),
    )
    wanted[name] = placeOf(mark)
  }
  expect(found).toEqual(wanted)
}

describe.for(['typescript', 'typescript7'])(
  'in the server of %s',
  { timeout: 180_000 },
  (typescript) => {
    test.for(['true', WITH_FOLDER])('each key leads to its line, with dts: %s', async (dts) => {
      await expectEachToLeadToItsLine(await open(typescript, dts, SCRIPT), SCRIPT)
    })

    test('each key of a plain CSS Module leads to its rule, and shows it', async () => {
      const editor = await open(typescript, WITH_FOLDER, PLAIN_SCRIPT)
      await expectEachToLeadToItsLine(editor, PLAIN_SCRIPT)
      expect(await editor.hover('src/main.ts', 's.cardTitle')).toContain(
        '.card-title {\n  color: teal;\n}',
      )
      expect(await editor.hover('src/main.ts', "s['col-2")).toContain('top: 2px;')
      expect(await editor.hover('src/main.ts', 's.badge')).toContain('top: 0;')
      expect(await editor.hover('src/main.ts', 's.pad')).toMatch(/```css\s+.@value pad: 1px\s+```/)
    })
  },
)

test('a build compiles no sheet again for its lines, and keeps those that are still right', async () => {
  const folder = typedApp(
    {
      'src/_mixins.scss': SHEETS['_mixins.scss'],
      'src/theme.scss': SHEETS['theme.scss'],
      'src/main.ts':
        "import theme from './theme.scss?export'\nconsole.log(theme.fromMixin, theme.b)",
    },
    { dts: 'true' },
  )
  const build = async () =>
    expect(await folder.tool('vite/bin/vite.js', 'build', '--ssr', 'src/main.ts')).toMatchObject({
      status: 0,
    })
  const places = async () => {
    const editor = await openEditor('typescript', folder)
    return [
      await editor.definition('src/main.ts', 'theme.fromMixin'),
      await editor.definition('src/main.ts', 'theme.b'),
    ]
  }
  await build()
  expect(await places()).toEqual([placeOf('@mixin'), placeOf('@top')])
  await writeTypes(folder)
  await build()
  expect(await places()).toEqual([placeOf('@mixin'), placeOf('@loop')])
  folder.write({ 'src/_mixins.scss': `\n${SHEETS['_mixins.scss']}` })
  await build()
  expect((await places())[0]).toBe('src/_mixins.scss:4')
})
