import fs from 'node:fs'
import fc from 'fast-check'
import less from 'less'
import postcss from 'postcss'
import selectorParser from 'postcss-selector-parser'
import * as sass from 'sass'
import stylus from 'stylus'
import { expect, test } from 'vitest'
import { SheetNames } from '../../src/types/written/sheet-names.js'
import { repository } from '../support/folder.js'

// The oracle is each language's own compiler.

const COMPILERS = {
  scss: (text) => sass.compileString(text).css,
  sass: (text) => sass.compileString(text, { syntax: 'indented' }).css,
  less: async (text) => (await less.render(text)).css,
  stylus: (text) => stylus.render(text),
}

function compiledClasses(css) {
  const names = new Set()
  postcss.parse(css).walkRules(({ selector, parent }) => {
    if (parent.name?.endsWith('keyframes')) return
    selectorParser()
      .astSync(selector)
      .walkClasses((node) => {
        if (node.parent.parent.value !== ':global') names.add(node.value)
      })
  })
  return [...names].sort()
}

const localClasses = ({ mentions }) =>
  mentions.filter(({ role, global }) => role === 'class' && !global)
const namesOf = (mentions) => [...new Set(mentions.map(({ name }) => name))].sort()

const name = fc.constantFrom('a', 'a-b', 'ab', 'b_c', 'B')
const shapes = (...all) =>
  fc
    .tuple(fc.constantFrom(...all), name, name)
    .map(([shape, x, y]) => shape.replace('X', x).replace('Y', y))
const OUTER = shapes(
  '.X',
  'p.X',
  '.X > .Y',
  '.X, .Y',
  '.X:not(.Y) .X2',
  ':global(.X) .Y',
  '[title=".X"] .Y',
)
const INNER = fc.oneof(OUTER, shapes('&-X', '&__X .Y', '&.X', '.X &', '&:hover .X', '&-X, &-Y'))
const DECLARATION = fc.constantFrom(
  'top: .5em',
  'content: ".a { //"',
  'background: url(a.b/c.a)',
  'color: #abc',
)
const ruleOf = (selector, depth) =>
  fc.record({
    selector,
    declaration: DECLARATION,
    comment: fc.constantFrom('', '// .gone {', '/* .gone } */'),
    children: depth > 0 ? fc.array(ruleOf(INNER, depth - 1), { maxLength: 2 }) : fc.constant([]),
  })

function print(rules, isIndented, indent = '') {
  const [open, end, close] = isIndented ? ['', '', ''] : [' {', ';', `${indent}}\n`]
  const texts = rules.map(({ selector, declaration, comment, children }) => {
    const inner = print(children, isIndented, `${indent}  `)
    return `${comment && `${indent}${comment}\n`}${indent}${selector}${open}\n${indent}  ${declaration}${end}\n${inner}${close}`
  })
  return texts.join('')
}

test.for([
  ['scss', false],
  ['sass', true],
  ['less', false],
  ['stylus', true],
  ['stylus', false],
])(
  'the classes read from %s are those that it compiles to (indented: %s)',
  async ([syntax, isIndented]) => {
    const holds = async (rules, lineEnd) => {
      const text = print(rules, isIndented).replaceAll('\n', lineEnd)
      const mentions = localClasses(new SheetNames(text, syntax))
      expect(namesOf(mentions), text).toEqual(compiledClasses(await COMPILERS[syntax](text)))
      for (const { name: own, start, end, base } of mentions) {
        expect(text.slice(start, end).replace('&', base)).toBe(own)
      }
    }
    const sheets = fc.array(ruleOf(OUTER, 2), { minLength: 1, maxLength: 3 })
    await fc.assert(fc.asyncProperty(sheets, fc.constantFrom('\n', '\r\n'), holds), {
      seed: 1,
      numRuns: 40,
    })
  },
)

test.for(['bulma/css/bulma.min.css', 'bootstrap/dist/css/bootstrap.css'])(
  'the classes read from %s are those that PostCSS finds',
  (file) => {
    const css = fs.readFileSync(`${repository}/node_modules/${file}`, 'utf8')
    expect(namesOf(localClasses(new SheetNames(css, 'css')))).toEqual(compiledClasses(css))
  },
)

test.for([
  ['bootstrap/scss', 'scss'],
  ['bulma/sass', 'scss'],
  ['uikit/src/less', 'less'],
  ['stylus/lib/functions', 'stylus'],
])('no source in %s is taken for broken', ([folder, syntax]) => {
  const root = `${repository}/node_modules/${folder}`
  const files = fs
    .readdirSync(root, { recursive: true })
    .filter((file) => /\.(?:scss|less|styl)$/.test(file))
  expect(files).not.toEqual([])
  expect(
    files.filter(
      (file) => new SheetNames(fs.readFileSync(`${root}/${file}`, 'utf8'), syntax).isBroken,
    ),
  ).toEqual([])
})
