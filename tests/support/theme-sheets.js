// Seeded sheets, for comparison with Chromium.
import fc from 'fast-check'

const listOf = (text) => text.split(/\s+\| /)

const NAMES = ['--a', '--b', '--c', '--d', '--e']
const SELECTORS = listOf(
  `:root | html | * | :where(:root) | html:root | :root:not(.dark) | .dark | :root.dark | html.dark-theme
  | :is(.dark, #id) | :where(.dark, .dark *) | .dark .card | .card | body | :root::before | .card.dark | :not(.card)
  | [data-theme=dark] | [data-theme='sea'] | html[data-theme="sand"] | :root[data-theme] | :root:not([data-theme])
  | :root:not([data-theme=sea], .dark) | :where([data-theme=sea], [data-theme=sand]) | [data-theme^=s] | [data-theme=SEA i]
  | :root:has(.card) | :root:not(:has(.card)) | [data-theme=sea].dark | html:not(:hover) | body.night | #id | div
  | :root > .card | .dark > * | body .card | :has(> body > .card) | .card + .card | :is(.dark, body) .card | .card:last-child
  | [data-brand] | [data-brand=acme] .card | :dir(rtl) | :is(:unknown, .card) | :nth-last-child(odd) | :not(:root)`,
)
/** Alone, `:host` stands for the root, and matches nothing in a document. The others are invalid. */
const SECOND_SELECTORS = listOf(
  `:host | :host(.dark) | :unknown | ::-moz-selection | .1a | [a=1] | a > | :not() | ::before.a | :not(:unknown) | ::-webkit-any-name`,
)
const NESTED = listOf(
  `&.dark | &[data-theme=sea] | .dark & | & | .card | > body | &:not(.dark) | :not(&) | :where(&) | & & | :is(&, #id)
  | &.card, &.dark | body:has(&) | &, :unknown`,
)
const WRAPPERS = listOf(
  `@layer one | @layer two | @layer one.inner | @layer | @media screen | @media print | @media not print
  | @media (prefers-color-scheme: dark) | @media (prefers-color-scheme:light) | @media (width > 9000px)
  | @media not all and (prefers-color-scheme: dark) | @media print, only screen and (prefers-color-scheme: dark)
  | @media (not (prefers-color-scheme: light)) or (width > 9000px) | @supports (color: red) | @container (width > 0)
  | @supports not (color: red) | @supports (-moz-orient: inline) or (not (display: grid)) | @supports selector(:unknown)
  | @media (min-width: 60em) | @media (500px < width <= calc(50em + 1px)) | @media (prefers-contrast) | @media screen and
  | @media (prefers-contrast: more), not and | @media not (prefers-color-scheme: blue) | @media screen (color), screen
  | @media not (width >) | @media screen and (prefers-color-scheme: dark) or (width > 0px) | @media not layer`,
)
const REGISTRATIONS = listOf(
  `syntax: '*'; inherits: true; initial-value: 7px | syntax: '*'; inherits: false; initial-value: 6px | syntax: '*'; inherits: false
  | syntax: '*'; initial-value: 5px | inherits: true; initial-value: 4px | syntax: '<length>'; inherits: true; initial-value: 1rem
  | syntax: '<length>'; inherits: true; initial-value: 3px | syntax: '<length>'; inherits: false; initial-value: 2px
  | syntax: '<length>'; inherits: true | syntax: '<angle>'; inherits: true; initial-value: 9deg
  | syntax: '<color>'; inherits: true; initial-value: 8px | syntax: <length>; inherits: true; initial-value: 1px`,
)

/** Themes of every kind that the option `themes` has. */
export const DECLARED_THEMES = {
  dark: '.dark',
  brand: '.dark[data-brand=acme][data-theme=sea]',
  night: 'body.night',
  card: ':root.dark body .card',
  deep: '[data-brand=acme][dir=rtl] > .card #id.dark',
  wide: { media: { width: '1200px' } },
  strong: {
    selector: ':root .card',
    media: { width: '801px', 'prefers-contrast': 'more', 'prefers-color-scheme': 'dark' },
  },
}

function declarations() {
  const length = fc.nat(99).map((number) => `${number}px`)
  const custom = fc.nat(NAMES.length - 1).chain((index) => {
    // Only to earlier names: a cycle stays as written, and has tests of its own.
    const earlier = fc.constantFrom('--unset', ...NAMES.slice(0, index))
    const value = fc.oneof(
      { arbitrary: length, weight: 3 },
      fc.constantFrom('initial', 'inherit', 'unset', 'revert-layer', 'var(--unset, initial)'),
      earlier.map((other) => `var(${other})`),
      fc.tuple(earlier, length).map(([other, fallback]) => `var(${other}, ${fallback})`),
      earlier.map((other) => `calc(var(${other}, 1px) * 2 + 1px)`),
    )
    return value.map((text) => `${NAMES[index]}: ${text}`)
  })
  const other = fc.constantFrom(
    ...['light', 'dark', 'light dark', 'only dark', 'normal', 'initial', 'var(--scheme)'].map(
      (value) => `color-scheme: ${value}`,
    ),
    '--scheme: dark',
    '--ink: light-dark(rgb(1, 2, 3), light-dark(red, blue))',
    '--ink: green',
    '--edge: 1px solid light-dark(var(--ink, black), white)',
  )
  const declaration = fc
    .tuple(fc.oneof({ arbitrary: custom, weight: 3 }, other), fc.nat(5))
    .map(([text, roll]) => (roll ? text : `${text} !important`))
  return fc.array(declaration, { minLength: 1, maxLength: 4 }).map((all) => all.join('; '))
}

export function themeSheets() {
  const body = declarations()
  const selector = fc.constantFrom(...SELECTORS)
  const list = fc.oneof(
    { arbitrary: fc.array(selector, { minLength: 1, maxLength: 3 }), weight: 5 },
    fc.tuple(selector, fc.constantFrom(...SECOND_SELECTORS)),
  )
  const wrapper = fc.constantFrom(...WRAPPERS)
  const inner = fc.oneof(wrapper, fc.constantFrom(...NESTED), fc.constantFrom(...NESTED))
  const within = (heads, text) => heads.reduce((inside, head) => `${head} { ${inside} }`, text)
  const rule = fc.oneof(
    { arbitrary: fc.tuple(list, body).map(([head, text]) => `${head} { ${text} }`), weight: 3 },
    {
      arbitrary: fc
        .tuple(list, fc.array(inner, { minLength: 1, maxLength: 2 }), body, body)
        .map(([head, heads, first, second]) => `${head} { ${within(heads, first)} ${second} }`),
      weight: 3,
    },
    fc
      .tuple(fc.constantFrom(...NAMES), fc.constantFrom(...REGISTRATIONS))
      .map(([name, descriptors]) => `@property ${name} { ${descriptors} }`),
  )
  const wrapped = fc
    .tuple(fc.array(wrapper, { maxLength: 2 }), rule)
    .map(([heads, text]) => within(heads, text))
  // The first rule makes sure that the sheet has each switch which a guessed dark theme sets.
  const switches = '.dark, .dark-theme, [data-theme=dark] { --dark: 1 }'
  // A reference to an unknown name stays as written, where a property with a type has its initial value.
  const known = `@layer first { :where(:root) { ${['--unset', ...NAMES].map((name) => `${name}: initial;`).join(' ')} } }`
  return fc
    .array(wrapped, { minLength: 8, maxLength: 24, size: 'max' })
    .map((all) => all.join('\n'))
    .map((css) => [switches, /syntax: '</.test(css) ? known : '', css].join('\n'))
}
