import * as inProcess from 'sass'
import * as embedded from 'sass-embedded'
import { expect, test } from 'vitest'
import { SassReader } from '../../src/variables/sass.js'
import { repository } from '../support/folder.js'

function variablesWith(sass, source) {
  const reader = new SassReader()
  const options = { loadPaths: [`${repository}/node_modules`], logger: sass.Logger.silent }
  return reader.read(`${repository}/a.scss`, source, (wrapper) =>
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

test.for([
  ['every type', EVERY_TYPE, 5],
  ['Bootstrap', '@import "bootstrap/scss/functions"; @import "bootstrap/scss/variables";', 950],
  ['Bulma', '@forward "bulma/sass/utilities";', 80],
])('sass and sass-embedded give the same variables: %s', async ([, source, atLeast]) => {
  const variables = await variablesWith(inProcess, source)
  expect(variables).toEqual(await variablesWith(embedded, source))
  expect(variables.length).toBeGreaterThanOrEqual(atLeast)
})
