// Each case is a folder of one app. A rename starts at the first «name» of its main.ts, and must
// change every «name» and nothing else. Where it must be refused, `refusal` matches the reason.

const using = (sheet, code = 's.«card»') => `import s from './${sheet}'\nexport default ${code}`
const ofSheet = (sheet, text, more) => ({
  files: { [sheet]: text, 'main.ts': using(sheet), ...more },
})
const refused = (refusal, { files }) => ({ refusal, files })
const ofBlock = (sheet, text, code, more) => ({
  files: { [sheet]: text, 'main.ts': using(`${sheet}?export`, code), ...more },
})
const ofVariables = (sheet, text, code, more) => ({
  files: { [sheet]: text, 'main.ts': using(`${sheet}?export=variables`, code), ...more },
})
const withScript = (code, more) =>
  ofSheet('a.module.css', '.«card» { top: 0 } .small { top: 0 } .large { top: 0 }', {
    'main.ts': `${using('a.module.css')}\n${code}`,
    ...more,
  })

export const CASES = {
  'plain CSS': ofSheet(
    'a.module.css',
    `/* .card */ .«card», a.«card»:not(.«card» > .cards) { content: ".card"; grid-area: card }
    :global .card :local(.«card») .card { top: 0 }
    :global(.card) .«card», [class~='.card'] { background: url(//a.card/b.card) }
    @media print { .«card» { & .«card» { top: 0 } } }
    .b { composes: «card» cards; composes: card from global }`,
  ),
  'a byte-order mark and CRLF': ofSheet(
    'a.module.css',
    '\uFEFF.«card» {\r\n  top: 0;\r\n}\r\n/* é😀 */ .«card»:hover { top: 0 }',
  ),
  SCSS: ofSheet(
    'a.module.scss',
    `@use 'sass:map'; $card: (card: 1px); // .card
    @mixin card { .«card» & { top: map.get($card, card) } }
    .«card» { &:hover, & + &, &.«card» { top: 0 } font: { size: 1px } }
    .b { @extend .«card»; @include card; @at-root .«card» { top: 0 } }
    :global { .card { top: 0 } :local(.«card») { top: 0 } }
    @for $n from 1 through 2 { .card-#{$n} { top: 0 } }`,
  ),
  'indented Sass': ofSheet(
    'a.module.sass',
    `// .card\n  .card\n=wide\n  .«card»\n    left: 0\n.a,\n.«card»\n  top: 0\n  &:not(.«card»)\n    top: 1px\n.b\n  @extend .«card»\n  +wide\n:global\n  .card\n    top: 0\n.c\n  composes: «card»\n`,
  ),
  Less: ofSheet(
    'a.module.less',
    `@card: 1px; .«card» { top: @card } .a { .«card»; } .b { .«card»(); &:extend(.«card» all); }
    .c:extend(.«card») { top: 0 } .m(@x) when (@x > 0) { .«card» { top: 0 } } .«card» when (@card > 0) { left: 0 }`,
  ),
  Stylus: ofSheet(
    'a.module.styl',
    `card = 1px\n.«card»\nli .«card»\nul > li .«card»\na:hover.«card»\n.a\n  top card\n  margin .5em\n  &.«card» { left: 0 }\n.b\n  @extend .«card»\n:global(.card)\n  top 0\nfor n in 1 2\n  .card-{n}\n    top 0\n`,
  ),
  'keyframes and an id of the same name': ofSheet(
    'a.module.css',
    '@keyframes «card» { to { top: 0 } } .a { animation: 1s «card», b 2s; grid-area: card } #«card» { animation-name: «card» }',
  ),
  'a @value': ofSheet(
    'a.module.css',
    '@value «card»: 4px; @value twice: calc(«card» * 2); .a { top: «card» }',
  ),
  'a partial that only this sheet loads': ofSheet(
    'a.module.scss',
    "@use 'own';\n.«card» { top: 0 }",
    {
      '_own.scss': '.«card»:hover { top: 0 }',
    },
  ),
  'named exports, and each way to import the sheet': ofSheet('a.module.css', '.«card» { top: 0 }', {
    'b.ts':
      "import { «card» as c } from './a.module.css'\nimport * as all from './a.module.css'\nexport default [c, all.«card», all.default['«card»']]",
    'c.ts': "import s from '@/FOLDER/a.module.css'\nconst { «card»: own } = s\nexport default own",
    'd.ts': "export { default as s } from './a.module.css'",
    'e.ts': "import { s } from './d'\nexport default s.«card»",
  }),
  localsConvention: ofSheet('a.module.css', '.«card-title» { top: 0 } .card { top: 0 }', {
    'main.ts': using('a.module.css', "[s.«cardTitle», s['«card-title»'], s.card]"),
  }),
  'two sheets behind one expression': ofSheet('a.module.css', '.«card» { top: 0 }', {
    'b.module.css': '.«card» { top: 0 } .b { top: 0 }',
    'main.ts':
      "import a from './a.module.css'\nimport b from './b.module.css'\ndeclare const s: typeof a | typeof b\nexport default [s.«card», b.«card»]",
  }),
  'a computed key that cannot be this one': withScript(
    "export const f = (size: 'small' | 'large', n: number) => [s[size], s[`x-${n}` as keyof typeof s]]",
  ),
  'a key of a block': ofBlock(
    'a.css',
    ':export { «gap»: 1px; menu { gap: 2px } } .a { gap: 0 } :share { «gap»: 3px }',
    '[s.«gap», s.menu.gap]',
    {
      'b.ts': "import { «gap» as g } from './a.css?export&inline'\nexport default g",
    },
  ),
  'a nested key': ofBlock(
    'a.scss',
    ':export { gap: 1px; menu { «gap»: 2px } } :export menu { «gap»: 3px }',
    '[s.menu.«gap», s.gap]',
  ),
  'a group': ofBlock(
    'a.less',
    ':export { «menu» { gap: 2px } a { menu: 1px } } :export «menu» sub { gap: 3px }',
    's.«menu».gap',
  ),
  'a block in indented Sass': ofBlock(
    'a.sass',
    '\\:export\n  menu\n    «gap»: 1px\n  gap: 2px\n',
    's.menu.«gap»',
  ),
  'a block in Stylus': ofBlock('a.styl', ':export\n  «gap» 1px\n  menu\n    gap: 2px\n', 's.«gap»'),
  'a merged module': ofBlock(
    'a.module.css',
    '.a { top: 0 } :export { «gap»: 1px }',
    '[s.sharedData.«gap», s.«gap»]',
    {
      'b.ts': using('a.module.css', 's.«gap»'),
    },
  ),
  'a Sass variable': ofVariables(
    '_a.scss',
    '$«gutter»: 1px; $twice: $«gutter» * 2; $gutters: 0;',
    's.«gutter»',
    {
      'b.scss': "@use 'a'; .b { top: a.$«gutter»; left: calc(#{a.$«gutter»}) }",
      'index.scss': "@forward 'a';",
      'b.ts': using('index.scss?export=variables', 's.«gutter»'),
    },
  ),
  'a Less variable': ofVariables(
    'a.less',
    '@«rhythm»: 1; .a-@{«rhythm»} { top: @«rhythm» }',
    's.«rhythm»',
  ),

  'a suffix': refused(
    /"&-title" at .*a\.module\.scss:2 builds/,
    ofSheet('a.module.scss', '.«card» { top: 0;\n&-title { top: 0 } }'),
  ),
  'a suffix in Stylus': refused(
    /"&__title"/,
    ofSheet('a.module.styl', '.a\n.«card»\n  top 0\n  &__title\n    top 0\n'),
  ),
  'a suffix by way of a variable': refused(
    /builds another/,
    ofSheet('a.module.scss', '.«card» { $self: &; top: 0; a #{$self}__b { top: 0 } }'),
  ),
  'a suffix that a mixin adds': refused(
    /may build "card(__b|B)"/,
    ofSheet(
      'a.module.scss',
      '@mixin e($n) { &__#{$n} { @content } } .«card» { top: 0; @include e(b) { top: 0 } }',
    ),
  ),
  'a name that a suffix makes': refused(
    /builds it from "ca"/,
    ofSheet('a.module.less', '.ca { &rd { top: 0 } }'),
  ),
  'a name that a loop makes': refused(
    /does not spell it out/,
    ofSheet('a.module.scss', '@each $n in card, b { .#{$n} { top: 0 } }'),
  ),
  'a name that a loop makes too': refused(
    /in a value/,
    ofSheet('a.module.scss', '.«card» { top: 0 } @each $n in card, b { .#{$n}:hover { top: 0 } }'),
  ),
  'a name that a loop may make': refused(
    /computes names/,
    ofSheet('a.module.scss', '.«card» { top: 0 } @each $n in rd { .ca#{$n} { top: 0 } }'),
  ),
  'a selector in a variable': refused(
    /in a value/,
    ofSheet('a.module.scss', "$s: '.card'; .«card» { top: 0 } #{$s} { left: 0 }"),
  ),
  'keyframes in a variable': refused(
    /in a value/,
    ofSheet(
      'a.module.scss',
      '$a: card 1s; @keyframes «card» { to { top: 0 } } .a { animation: $a }',
    ),
  ),
  'composes in another sheet': refused(
    /another sheet depends on it, at .*b\.module\.css:1/,
    ofSheet('a.module.css', '.«card» { top: 0 }', {
      'b.module.css': ".b { composes: card from '@/FOLDER/a.module.css' }",
    }),
  ),
  'a @value in a selector': refused(
    /as a selector/,
    ofSheet('a.module.css', '@value card: p; card a { top: 0 }'),
  ),
  'a mixin under :global': refused(
    /inside :global/,
    ofSheet(
      'a.module.scss',
      '@mixin g { :global { @content } } .card { top: 0 } @include g { .card { top: 0 } }',
    ),
  ),
  'a partial under :global': refused(
    /may make it global/,
    ofSheet('a.module.less', ".card { top: 0 } :global { @import 'b'; }", {
      'b.less': '.card { top: 0 }',
    }),
  ),
  'a shared partial': refused(
    /another sheet loads .*_both\.scss, at .*b\.module\.scss:1/,
    ofSheet('a.module.scss', "@use 'both';", {
      '_both.scss': '.card { top: 0 }',
      'b.module.scss': "@use 'both';",
    }),
  ),
  'a partial that a script imports': refused(
    /b\.ts:1 imports/,
    ofSheet('a.module.css', "@import './b.css';", {
      'b.css': '.card { top: 0 }',
      'b.ts': "import './b.css'",
    }),
  ),
  "a package's class": refused(
    /the package @picocss\/pico/,
    ofSheet('a.module.css', "@import '@picocss/pico/css/pico.css'; .grid { top: 0 }", {
      'main.ts': using('a.module.css', 's.«grid»'),
    }),
  ),
  'a computed key': refused(
    /main\.ts:3 computes a key/,
    withScript('export const f = (name: string) => s[name as keyof typeof s]'),
  ),
  'a computed key behind a re-export': refused(
    /c\.ts:2 computes a key/,
    withScript('export { s }', {
      'c.ts': "import { s } from './main'\nexport const f = (name: 'card' | 'small') => s[name]",
    }),
  ),
  'keys that lose their type': refused(
    /main\.ts:4 passes the keys on/,
    withScript(
      "const bind = (map: Record<string, string>) => (name: string) => map[name]\nexport const c = bind(s)('card')",
    ),
  ),
  'a file that TypeScript does not see': refused(
    /B\.svelte:2 may use it/,
    withScript('', {
      'B.svelte': "<script>import s from './a.module.css'</script>\n<p class={s.card}></p>",
    }),
  ),
  'a key that a transformer respells': refused(
    /spells it "old-gap"/,
    ofBlock('a.css', ':export { old-gap: 1px }', 's.«oldGap»'),
  ),
  'a key that a @value takes': refused(
    /another sheet depends/,
    ofBlock('a.module.css', ':export { gap: 1px }', 's.«gap»', {
      'b.module.css': "@value gap from './a.module.css';",
    }),
  ),
  'a block of a component': refused(
    /component's styles/,
    ofBlock('A.svelte', '<style>:export { gap: 1px }</style>', 's.«gap»'),
  ),
  'a custom property': refused(
    /it is global/,
    ofBlock('a.css', ':root { --ink: red }', 's.customProperties.«ink»'),
  ),
  'a native style': refused(/native style/, {
    files: { 'a.css': '.card { top: 0 }', 'main.ts': using('a.css?export=native') },
  }),
  'a key of a map': refused(
    /keys of a map/,
    ofVariables('a.scss', '$screens: (wide: 1px);', 's.screens.«wide»'),
  ),
  'a variable that is set twice': refused(
    /both .* set that name/,
    ofVariables('a.scss', '$edge: 1px; .a { $edge: 2px; top: $edge }', 's.«edge»'),
  ),
  'a variable that configures a package': refused(
    /the package bootstrap/,
    ofVariables(
      'a.scss',
      "$blue: red; @import 'bootstrap/scss/functions', 'bootstrap/scss/variables';",
      's.«blue»',
    ),
  ),
  'a Stylus variable': refused(/in Stylus/, ofVariables('a.styl', 'gap = 1px', 's.«gap»')),
}

export const SETTINGS = {
  options:
    "cssModule: { enableExportMerge: true }, propertyNameTransformer: (name) => name.replace('old-g', 'oldG')",
  config:
    "css: { modules: { localsConvention: 'camelCase' }, preprocessorOptions: { scss: { quietDeps: true, silenceDeprecations: ['import'] } } }",
}

/** The files of a case in the app, with each «name» replaced. */
export function filesOf(index, replacement = '$1') {
  const { files } = Object.values(CASES)[index]
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      `src/case${index}/${name}`,
      text.replace(/«(.*?)»/g, replacement).replace('FOLDER', `case${index}`),
    ]),
  )
}
