import { describe, expect, test } from 'vitest'
import { resolveOptions } from '../../src/core/options/resolve.js'
import { readTokens, themesIn } from '../support/read.js'

const valuesOf = (name, { data }) =>
  Object.fromEntries(Object.entries(data).map(([theme, all]) => [theme, all[name]]))

describe('the option themes', () => {
  test('gives a brand in each mode, and ends the guessing of all but light and dark', () => {
    const result = readTokens(
      `:root { --ink: black; --link: var(--brand, var(--ink)) } .dark { --ink: white } [data-theme=old] { --ink: gray }
      [data-brand=acme] { --brand: red } .dark[data-brand=acme] { --brand: pink } .theme-missed { --ink: teal }`,
      { themes: { acme: '[data-brand=acme]', 'acme-dark': ".dark[data-brand='acme']" } },
    )
    expect(valuesOf('--link', result)).toEqual({
      light: 'black',
      dark: 'white',
      acme: 'red',
      'acme-dark': 'pink',
    })
    expect([result.acmeDark['--ink'], result.warnings]).toEqual(['white', []])
  })

  test('an element inherits what was computed above it, but not what is registered not to', () => {
    const { data } = readTokens(
      `@property --own { syntax: '*'; inherits: false; initial-value: first }
      :root { --ink: black; --link: var(--ink); --own: root; --gone: 1; color-scheme: dark }
      body { --edge: light-dark(red, var(--ink)); --gone: initial } body.night { --ink: white }`,
      { themes: { night: 'body.night' } },
    )
    expect(data.night).toEqual({
      '--ink': 'white',
      '--link': 'black',
      '--edge': 'white',
      '--own': 'first',
    })
  })

  test('inherit reaches a property that is registered not to, and unset does not', () => {
    const css = `@property --a { syntax: '*'; inherits: false; initial-value: first }
      :root { --a: root } .inherit { --a: inherit } .unset { --a: unset }`
    const { data } = readTokens(css, { themes: { light: ':root .inherit', dark: ':root .unset' } })
    expect(data).toEqual({ light: { '--a': 'root' }, dark: { '--a': 'first' } })
  })

  test('only the theme named dark prefers dark by default', () => {
    const result = readTokens(
      '@media (prefers-color-scheme: dark) { .a { --a: dark } } .a { --b: 1 }',
      {
        themes: {
          dark: '.a',
          'a-dark': '.a',
          night: { selector: '.a', media: { 'prefers-color-scheme': 'dark' } },
        },
      },
    )
    expect(valuesOf('--a', result)).toEqual({
      light: undefined,
      dark: 'dark',
      'a-dark': undefined,
      night: 'dark',
    })
  })

  test("a function gets the sheet's path, and may leave it to a guess", () => {
    const css = '.sea, [data-theme=sand] { --a: 1 }'
    const namesWith = (themes) => Object.keys(readTokens(css, { themes }).data)
    expect(namesWith((path) => ({ [path]: '.sea' }))).toEqual(['light', 'dark', '/a.css'])
    expect(namesWith(() => undefined)).toEqual(['light', 'dark', 'sand'])
    expect(() => namesWith(() => ({ sea: '.sea:hover' }))).toThrow(/"sea" has the selector/)
    expect(() => namesWith(async () => ({}))).toThrow(/must give a plain object/)
  })

  test.for([
    ['.see', '.see'],
    ['.sea[data-brand=acne]', '[data-brand=acne]'],
    ['body#ap', '#ap'],
    ['.sea[data-brand=acme] #app.a\\:b[lang=de][data-size=large][dir=rtl]', undefined],
  ])('%s has %s, which no rule names', ([sea, unnamed]) => {
    const { warnings } = readTokens(
      `.sea, [data-brand="acme"] { --a: 1 } @media print { #app .a\\:b:lang(de), [data-size^=l]:dir(rtl) { top: 0 } }`,
      { themes: { sea } },
    )
    expect(warnings).toEqual(
      unnamed ? [expect.stringContaining(`"sea" has ${unnamed}, which`)] : [],
    )
  })

  test.for([
    ['', /not valid/],
    ['.a[', /not valid/],
    ['..a', /not valid/],
    ['[a=1]', /not valid/],
    ['.a, .b', /is a list/],
    ['.a + .b', /"\+" does not describe/],
    ['.a:hover', /":hover" does not describe/],
    ['[a^=b]', /does not describe/],
    ['[a=b][a=c]', /no page can match/],
    ['.a :root', /no page can match/],
    ['body html', /no page can match/],
    [1, /must be a selector or/],
    [{ selectors: '.a' }, /unknown key "selectors"/],
    [{ media: '(width > 1px)' }, /needs an object/],
    [{ media: { 'min-width': '1px' } }, /unknown media feature "min-width".*width, height/],
    [{ media: { width: 1200 } }, /with its unit/],
    [{ media: { pointer: 'mouse' } }, /none or coarse or fine for "pointer"/],
  ])('%o is an error at start-up', ([sea, message]) => {
    expect(() => resolveOptions({ themes: { sea } })).toThrow(message)
  })

  test('a thousand themes of one mode stay within the limits', () => {
    const names = Array.from({ length: 1000 }, (_, index) => `b${index}`)
    const css = names.map((name) => `.dark:where([data-brand=${name}]) { --a: ${name} }`).join('\n')
    const themes = Object.fromEntries(
      names.map((name) => [name, `:root.dark[data-brand=${name}] body .dark`]),
    )
    expect(readTokens(css, { themes }).data.b999).toEqual({ '--a': 'b999' })
  })
})

describe('a guess', () => {
  const ROOT = ':root { --ink: black; --gap: 1px; --pad: 2px }'
  const many = (value) =>
    Array.from({ length: 40 }, (_, index) => `--x${index}: ${value};`).join(' ')

  test.for([
    ['.ui-dark { --ink: set }', { dark: '.ui-dark' }],
    [':host, .sl-theme-dark { --ink: set }', { dark: '.sl-theme-dark' }],
    ['body.dark { --ink: set }', { dark: 'body.dark' }],
    [':root:has(.dark) { --ink: set }', { dark: ':root .dark' }],
    [':root.compact { --ink: set }', { compact: '.compact' }],
    ["[data-brand='acme'] { --ink: set }", { acme: '[data-brand=acme]' }],
    ['[data-brand="a \'b\\""] { --logo: set }', { 'a-b': '[data-brand="a \'b\\""]' }],
    [
      '[data-theme=sea] { --gap: 0 } .theme-ocean { --ink: set }',
      { sea: '[data-theme=sea]', ocean: '.theme-ocean' },
    ],
    [
      '.dark { --gap: 0 } .dark[data-brand=acme] { --ink: set }',
      { dark: '.dark', 'acme-dark': '.dark[data-brand=acme]' },
    ],
    [
      '[data-mode=dark][data-dark-theme=dim] { --ink: set }',
      { 'dim-dark': '[data-mode=dark][data-dark-theme=dim]' },
    ],
    ['[data-scheme=light] { --paper: set }', { light: '[data-scheme=light]' }],
    [
      '[data-theme=sea] { --gap: 0; @media (prefers-color-scheme: dark) { --ink: set } }',
      {
        sea: '[data-theme=sea]',
        'sea-dark': { selector: '[data-theme=sea]', media: { 'prefers-color-scheme': 'dark' } },
      },
    ],
    [`body { ${many('set')} } .dark { --gap: 0 }`, { light: 'body', dark: '.dark body' }],
    [`.app { ${many('set')} } .dark { --gap: 0 }`, { light: '.app', dark: '.app.dark' }],
    [`.g10 { ${many(1)} } .g90 { ${many('set')} }`, { g10: '.g10', g90: '.g90' }],
  ])('that leaves out %s shows the themes to paste', ([rules, themes]) => {
    const guessed = readTokens(`${ROOT} ${rules}`)
    expect(guessed.warnings.map(themesIn)).toEqual([themes])
    expect(JSON.stringify(guessed.data)).not.toContain('set')
    const pasted = readTokens(`${ROOT} ${rules}`, { themes })
    expect([JSON.stringify(pasted.data).includes('set'), pasted.warnings]).toEqual([true, []])
  })

  test.for([
    '.btn-dark { --btn-ink: white }',
    '.card { --ink: gray }',
    '.badge-dark { --fill: black }',
    ':root { --carousel-ink: black } .carousel-dark { --carousel-ink: white }',
    '.dark .card { --ink: gray }',
    '[aria-busy=true] { --ink: gray }',
    '[data-tooltip] { --ink: gray; position: relative }',
    '.dark { --ink: white } body.dark { --ink: white }',
    `.table { ${many(1).replaceAll('--x', '--table-')} }`,
  ])('says nothing of %s', (rules) => {
    expect(readTokens(`${ROOT} ${rules}`).warnings).toEqual([])
  })

  test("takes Tailwind's utility scheme-dark for no switch, unlike a class of that name with tokens", () => {
    const darkWith = (rule) =>
      readTokens(`:root { --a: light-dark(light, dark) } ${rule}`).data.dark['--a']
    expect(darkWith('.scheme-dark { color-scheme: dark }')).toBe('light')
    expect(darkWith('.scheme-dark { color-scheme: dark; --b: 1 }')).toBe('dark')
    expect(darkWith('.dark { color-scheme: dark }')).toBe('dark')
  })
})

test.for([
  '@media (prefers-color-scheme: dark) { :root { --bg: black } }',
  ':root { color-scheme: light dark; --bg: light-dark(white, black) }',
])("a brand's suggested dark theme is as dark as `dark`, with %s", (rule) => {
  const css = `:root { --a: 1; --bg: white; --b: blue } ${rule} .dark { --a: 2 }
    [data-brand=acme] { --b: red } .dark[data-brand=acme] { --b: pink }`
  const pasted = /themes: \{[^]*\}/.exec(readTokens(css).warnings.join())[0]
  const { data } = readTokens(css, new Function(`return { ${pasted} }`)())
  expect(data['acme-dark']).toEqual({ ...data.dark, '--b': 'pink' })
  expect([data.acme['--bg'], data.dark['--bg']]).toEqual(['white', 'black'])
})
