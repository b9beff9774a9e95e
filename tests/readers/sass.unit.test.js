import * as inProcess from 'sass'
import * as embedded from 'sass-embedded'
import { expect, test } from 'vitest'
import { SassReader } from '../../src/readers/variables/sass.js'
import { repository } from '../support/folder.js'

function variablesWith(sass, source) {
  const reader = new SassReader(async () => undefined)
  const options = { loadPaths: [`${repository}/node_modules`], logger: sass.Logger.silent }
  const sheet = { file: `${repository}/a~b.scss`, contents: source, isIndented: false }
  return reader.read(sheet, (wrapper) =>
    sass.compileStringAsync(wrapper.source, { ...options, ...reader.extend(options, false) }),
  )
}

const EVERY_TYPE = `@use "sass:color"; @use "sass:list"; @use "sass:map"; @use "sass:math"; @use "sass:meta";
  @function rest($all...) { @return $all } @mixin m {}
  $numbers: 1, -0.5em, math.div(1, 3), math.div(2px, 3), 0.1 + 0.2, 1e21, 1e-7, 1e-12, 1px * 1px, math.div(1, 0), 50%;
  $colors: #FFF, red, #0008, transparent, rgb(1 2 3 / 50%), hsl(10 33% 50%), oklch(60% 0.1 20), color.mix(red, #0f0, 33.3%), color.adjust(#369, $lightness: 7%);
  $texts: "a b", word, "", "1", "\\"\\a\\e9 😀", url(a.png), var(--a), calc(1px + math.div(1%, 3));
  $others: true false null (a: (), 1px: [b], red: 1, (c: d): 2) map.remove((a: 1), a) rest(1, 2) (1,) list.slash(1, 2);
  $slashes: 14px/1.5 Arial, (a: 1/2, b: 1 -3/4, c: "1/2"), url(a/b), [1/2];
  $function: meta.get-function("rest"); $mixed: 1 meta.get-mixin("m") (f: $function);`

const ODD_VALUES = `@use "sass:color"; @use "sass:list"; @use "sass:math";
  $hwb: hwb(120 10% 20%); $clear: hwb(120 10% 20% / 0.5); $over: color.change(red, $red: 300); $clamped: rgb(300 -5 0);
  $wide: color.to-space(oklch(90% 0.4 150), rgb); $none: rgb(none 0 0); $lab: lab(50% 200 -200); $p3: color(display-p3 1 0 0.123456789012);
  $tiny: -1e-12; $zero: -0; $small: -0.00000000004px; $near: 0.99999999999; $huge: 123456789012345678901234; $nan: math.div(0, 0);
  $sum: calc(1% - 0.000000000001px); $keys: ((1 2): a, (1, 2): b, [3]: c, null: d, true: e, hwb(1 2% 3%): f, -1e-12: g, (a: 1): h);
  $lists: ('a"b', "c'd", null, (), [], [a b], list.slash(1, 2), (a, b) c, -1e-12 hwb(1 2% 3%), 0.33333333333333/2);`

test.for([
  ['odd values', ODD_VALUES, 17],
  ['every type', EVERY_TYPE, 5],
  ['Bootstrap', '@import "bootstrap/scss/functions"; @import "bootstrap/scss/variables";', 950],
  ['Bulma', '@forward "bulma/sass/utilities";', 80],
])('sass and sass-embedded give the same variables: %s', async ([, source, atLeast]) => {
  const variables = await variablesWith(inProcess, source)
  expect(variables).toEqual(await variablesWith(embedded, source))
  expect(variables.length).toBeGreaterThanOrEqual(atLeast)
})

test.for([inProcess, embedded])(
  'a value has the text that Sass writes in CSS (%#)',
  async (sass) => {
    const names = [
      'hwb',
      'over',
      'wide',
      'tiny',
      'zero',
      'small',
      'near',
      'sum',
      'fonts',
      'shadows',
    ]
    const source = `${ODD_VALUES} $fonts: 'a"b', "Segoe UI", null, serif; $shadows: (0 1px red, 0 0 [a b]) list.slash(1, 2);`
    const variables = new Map(await variablesWith(sass, source))
    const textOf = (value) => value.css ?? value.color ?? value.number ?? value
    const rule = `a { ${names.map((name) => `${name}: $${name};`).join('')} }`
    const { css } = sass.compileString(source + rule, { logger: sass.Logger.silent })
    expect(names.map((name) => `${name}: ${textOf(variables.get(name))};`)).toEqual(
      css.match(/\w+: .*/g),
    )
  },
)
