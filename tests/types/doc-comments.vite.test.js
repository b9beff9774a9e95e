import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Project } from '../support/project.js'

// Each comment is `Doc of <key>`, and must be above that key in the types and above no other.
// A comment that says `None` must be nowhere.

const SHEETS = {
  'a.module.scss': `/** None: it is about the file. */

    @use "parts";
    /** Doc of card */
    // stylelint-disable-next-line
    .card {
      top: 0; /** None: it ends a line. */
      .plain { top: 0 }
      /// Doc of card-title
      &-title { top: 0 }
    }
    .twice { top: 0 }
    /** Doc of twice */
    .twice { left: 0 }
    /** Doc of inner */
    .outer .inner { top: 0 }
    /** Doc of first second */
    .first,
    .second { content: "/** None */" }
    /** Doc of spin */
    @keyframes spin { to { top: 0 } }
    @include parts.badge;
    @for $n from 1 through 2 {
      /// Doc of col-1 col-2
      .col-#{$n} { top: 0 }
    }`,
  '_parts.scss': `/// None: it is about the mixin.
    @mixin badge {
      /// Doc of badge
      .badge { top: 0 }
    }
    /// None: it is about the placeholder.
    %base { top: 0 }
    .extending { @extend %base }
    .#{'computed'} { @extend %base }
    /// Doc of list
    .list {
      .item { top: 0 }
    }`,
  'b.module.sass':
    '/** Doc of row\n.row\n  top: 0\n  /// Doc of row-end\n  &-end\n    top: 0\n.bare\n  top: 0\n@each $n in 1\n  /** Doc of n-1 */\n  .n-#{$n}\n    top: 0',
  'c.module.less': `@import "mixins"; @name: box;
    .outer {
      .m();
      /** Doc of inner */
      .inner { top: 0 }
      /** Doc of in-box */
      .in-@{name} { top: 0 }
    }
    /// Doc of box
    .@{name} {
      top: 0;
      /// Doc of box-top
      &-top { top: 0 }
    }`,
  'mixins.less':
    '/** None */\n.m() { left: 0 }\n.far {\n  top: 0;\n  /** Doc of near */\n  .near { top: 0 }\n}',
  'd.module.styl':
    '/** Doc of one two */\n.one\n.two\n  top 0\n.row\n  top 0\n  /// Doc of row-end\n  &-end\n    top 0\n.braced {\n  top: 0\n}\nfor n in 1 2\n  /** Doc of n-1 n-2 */\n  .n-{n}\n    top 0',
  'e.css': `@import "kit/kit.css";
    /** Doc of --wide */
    @custom-media --wide (min-width: 60em);
    :root { /** Doc of --ink */ --ink: teal; --link: http://a; --paper: white }
    .dark { --ink: white; --old: blue }
    :export { /** Doc of gap */ gap: 1px; pad: 2px }`,
  'node_modules/kit/package.json': '{ "name": "kit" }',
  'node_modules/kit/kit.css': ':root {\n  /** Doc of --old */\n  --old: red;\n}',
  'f.scss': `@use "keys";
    :export {
      /// Doc of menu
      menu {
        /// Doc of item
        item {
          /// Doc of gap
          gap: 1px;
        }
      }
      bare {
        /// Doc of deep
        deep { pad: 1px }
      }
      @include keys.more;
    }`,
  '_keys.scss': '@mixin more {\n  /// Doc of mixed\n  mixed: 1;\n}',
  'g.sass':
    '@import indented\n:export\n  /// Doc of group\n  group\n    /** Doc of gap */\n    gap: 1px',
  '_indented.sass': ':export\n  /// Doc of far\n  far: 1px',
  'h.less':
    '.m() { mixed: 1 }\n:export {\n  .m();\n  /** Doc of group */\n  group {\n    /// Doc of gap\n    gap: 1px;\n  }\n}',
  'i.styl':
    ':root\n  /** Doc of --ink */\n  --ink teal\n:export\n  /// Doc of gap\n  gap 1px\n  pad: 2px',
  'J.vue': `<template><p>It's /** None */</p></template>
<style lang="scss">:export { /** Doc of width */ width: 1px }</style>
<style lang="stylus">
  :export
    /// Doc of height
    height 1px
</style>`,
  'K.svelte':
    '<p>Hi</p>\n<style>\n  :root {\n    /** Doc of --ink */\n    --ink: teal;\n  }\n</style>',
  'l.scss': `////
    /// None
    ////
    $bare: 1;
    @forward "defaults" with ($brand: teal);
    /// Doc of sizes
    $sizes: (
      /// Doc of small
      small: 1px,
      large: (/** Doc of most */ most: 2px, least: 1px),
    );`,
  '_defaults.scss': '/// Doc of brand\n$brand: red !default;',
  'm.less': '/** Doc of pad */\n@pad: 1px;\n@bare: 1px;\n@map: {\n  /// Doc of key\n  key: 1;\n}',
  'n.styl': '/// Doc of size\nsize = 1px\nbare = 1\nhash = {\n  /** Doc of key */\n  key: 1\n}',
  'o.css': '@import "tailwindcss";\n@theme {\n  /** Doc of brand */\n  --color-brand: teal;\n}',
  'p.css':
    '/** Doc of row */\n.row { top: 0 }\n.bare { top: 0 }\n:export {\n  /** Doc of gap */\n  gap: 1px;\n}\n/** Doc of menu */\n:export menu { pad: 1px }',
}

const DOCUMENTED = {
  'a.module.scss': 'badge card card-title col-1 col-2 first inner list second spin twice',
  'a.module.scss?export': 'badge card card-title col-1 col-2 first inner list second spin twice',
  'b.module.sass': 'n-1 row row-end',
  'c.module.less': 'box box-top in-box inner near',
  'd.module.styl': 'n-1 n-2 one row-end two',
  'e.css?export': '--ink --old --wide gap',
  'e.css?export=tokens': '--ink --old',
  'e.css?export=refs': '--ink --old',
  'f.scss?export': 'deep gap item menu mixed',
  'g.sass?export': 'far gap group',
  'h.less?export': 'gap group',
  'i.styl?export': '--ink gap',
  'J.vue?export': 'height width',
  'K.svelte?export': '--ink',
  'l.scss?export=variables': 'brand most sizes small',
  'm.less?export=variables': 'key pad',
  'n.styl?export=variables': 'key size',
  'o.css?export=theme': 'brand',
  'p.css?export=native': 'gap menu row',
}

/** The keys that have a comment. One that has another's, or lacks its own in some group, is marked. */
function documentedIn(text) {
  const members = [...text.matchAll(/(\/\*\*(?:(?!\*\/)[^])*\*\/\s*)?readonly "?([\w-]+)"?:/g)]
  const found = members.map(([, comment = '', key]) => [
    key,
    /(?:Doc of|None).*/.exec(comment)?.[0],
  ])
  const documented = new Set(found.filter(([, doc]) => doc).map(([key]) => key))
  const marked = found
    .filter(([key]) => documented.has(key))
    .map(([key, doc]) => (doc?.split(' ').includes(key) ? key : `${key} has ${doc}`))
  return [...new Set(marked)].sort().join(' ')
}

test('each language and kind has its doc comments, the same in a build and in dev', async () => {
  const imports = Object.keys(DOCUMENTED)
  const project = new Project(
    { ...SHEETS, 'entry.js': imports.map((from) => `import './${from}'`).join('\n') },
    { options: { dts: { folder: 'types' }, cssModule: { enableExportMerge: true } } },
  )
  const declarations = () => imports.map((from) => project.read(`types/${from}.d.ts`))
  await project.build()
  const built = declarations()
  expect(Object.fromEntries(built.map((text, at) => [imports[at], documentedIn(text)]))).toEqual(
    DOCUMENTED,
  )

  expect(project.read('types/e.css?export=refs.d.ts')).toMatch(
    /Doc of --ink[^/]*\/\nexport const ink:/,
  )

  fs.rmSync(project.path('types'), { recursive: true })
  await project.serve()
  await expect.poll(declarations, { timeout: 40_000 }).toEqual(built)
})

test('in dev, an edit to a comment in a partial reaches the types', async () => {
  const project = new Project(
    {
      'a.scss': '@use "b";',
      '_b.scss': ':export { gap: 1px }',
      'a.js': 'import "./a.scss?export"',
    },
    { options: { dts: true } },
  )
  await project.listen()
  await expect.poll(() => project.read('style-exports.d.ts')).toContain('gap')
  project.write({ '_b.scss': ':export {\r\n  /// Between\r\n  /// cards.\r\n  gap: 1px }' })
  await expect.poll(() => project.read('style-exports.d.ts')).toMatch(/Between\n +\* cards\.\n/)
})
