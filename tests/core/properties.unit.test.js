import fc from 'fast-check'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { moduleCode } from '../../src/core/emit/module-code.js'
import { parseSheet } from '../../src/core/extract/css-text.js'
import {
  applyRemovals,
  findRemovals,
  findPlainRemovals,
} from '../../src/core/extract/blocks/removals.js'
import { blankOrdinaryRules } from '../../src/core/extract/blank-ordinary-rules.js'
import { declarationFile } from '../../src/types/output/declarations.js'
import { read } from '../support/read.js'

fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20_240_229),
  numRuns: Number(process.env.RUNS ?? 200),
})

const AWKWARD = [
  '__proto__',
  'default',
  'class',
  'constructor',
  '_default',
  '_0',
  'then',
  'undefined',
  'cssText',
  '100',
  'größe',
]
const PIECES = [
  '*/',
  '/*',
  '"',
  "'",
  '`',
  '${a}',
  '\\',
  '\n',
  '\u2028',
  '</script>',
  '}',
  ';',
  '@deprecated',
  ':export',
  '$&',
  '😀',
]
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.array(fc.constantFrom(...PIECES)).map((parts) => parts.join('')),
)
const key = fc.oneof(fc.constantFrom(...AWKWARD), fc.stringMatching(/^[a-zA-Z_$][\w$]{0,6}$/), text)

const treeOf = (keys, leaf) =>
  fc.letrec((tie) => ({
    tree: fc
      .array(fc.tuple(keys, fc.oneof({ maxDepth: 4 }, leaf, tie('tree'))), { maxLength: 4 })
      .map(Object.fromEntries),
  })).tree

const hex = (character) => `\\${character.codePointAt(0).toString(16)} `
const cssKey = (name) => name.replace(/[^a-z]/giu, hex)
const cssValue = fc.oneof(
  fc.constantFrom('1px solid', 'rgb(0 0 0 / 50%)', 'url(a.png?b;c)', 'a, b'),
  text.map((value) => `"${value.replace(/["\\\n\r\f\0]/g, hex)}"`),
)
const cssTree = treeOf(
  key.filter(
    (name) => name !== '' && !name.includes('\0') && !/^(--|:(export|share)$)/i.test(name),
  ),
  cssValue,
)

const nested = (tree) =>
  Object.entries(tree)
    .map(([name, value]) =>
      typeof value === 'string'
        ? `${cssKey(name)}: ${value};`
        : `${cssKey(name)} { ${nested(value)} }`,
    )
    .join('\n')

const flat = (tree, path) =>
  `${path} {}` +
  Object.entries(tree)
    .map(([name, value]) =>
      typeof value === 'string'
        ? `${path}{${cssKey(name)}:${value}}`
        : flat(value, `${path} ${cssKey(name)}`),
    )
    .join('')

test('any tree that is written as blocks comes back equal', () => {
  fc.assert(
    fc.property(cssTree, (tree) => {
      for (const css of [`:export { ${nested(tree)} }`, flat(tree, ':share')]) {
        expect(JSON.stringify(read(css).data)).toBe(JSON.stringify(tree))
      }
    }),
  )
})

const anyTree = treeOf(
  key,
  fc.oneof(text, fc.double(), fc.boolean(), fc.constant(null), fc.array(text, { maxLength: 2 })),
)

test('the module always runs, and exports the data', async () => {
  await fc.assert(
    fc.asyncProperty(anyTree, async (data) => {
      const code = moduleCode({ data, extras: {} })
      const module = await import(
        /* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`
      )
      expect(JSON.stringify(module.default)).toBe(JSON.stringify(data))
      expect(code).not.toContain('</script')
      for (const name of Object.keys(data).filter(
        (item) => /^[a-z]+$/.test(item) && item !== 'default',
      )) {
        expect(module[name]).toBe(module.default[name])
      }
    }),
  )
})

test('the types always parse, as one module with the keys of the data', () => {
  fc.assert(
    fc.property(anyTree, text, (data, sheet) => {
      const types = declarationFile(
        [{ specifier: './a.css?export', sheet, module: { data, extras: {} } }],
        () => {},
      )
      const file = ts.createSourceFile('a.d.ts', types, ts.ScriptTarget.Latest, true)
      expect([file.parseDiagnostics.length, file.statements.length]).toEqual([0, 1])
      const { members } = file.statements[0].body.statements[0].declarationList.declarations[0].type
      expect(members.map(({ name }) => name.text)).toEqual(Object.keys(data))
      expect(members.flatMap((member) => ts.getJSDocTags(member))).toEqual([])
    }),
  )
})

test('blanking ordinary rules hides nothing that would be exported', () => {
  const piece = fc.oneof(
    fc.constantFrom(
      ';',
      ' ',
      '/* } */',
      '/* { */',
      '@import "a{";',
      '@layer b, a;',
      '.a--b{top:var(--a)}',
      '.a{b:url(x})}',
      '.\\}{top:0}',
      '@media print{.a{top:0}}',
    ),
    fc.constantFrom(
      ':root{--a:1}',
      'html{top:0;/**/--a:2}',
      '.a{.b{--c:1}}',
      '@layer a{:root{--a:3}}',
      '@layer b{}',
      '@CUSTOM-MEDIA --m (a);',
      '@custom-selector:--s a;',
      ':exprot{a:1}',
    ),
    cssValue.map((value) => `.a{content:${value}}`),
    cssValue.map((value) => `:share{a:${value}}`),
  )
  fc.assert(
    fc.property(
      fc.constantFrom('', '\uFEFF'),
      fc.array(piece, { size: 'medium' }),
      (mark, pieces) => {
        const css = mark + pieces.join('')
        expect(read(blankOrdinaryRules(css))).toEqual(read(css))
        expect(findRemovals(css, parseSheet(blankOrdinaryRules(css)))).toEqual(
          findRemovals(css, parseSheet(css)),
        )
      },
    ),
  )
})

test('cutting blocks changes nothing else', () => {
  const style = fc.oneof(
    fc.constantFrom(
      '\r\n',
      ' ',
      '/* :export { a: 1 } */',
      '@import "a.css";',
      '@font-face{src:url(a)}',
      '.b\\:share{top:0;&>i{top:1px}}',
    ),
    cssValue.map((value) => `@media print{[a=":export"]{content:${value}}}`),
  )
  const piece = fc.oneof(
    style.map((css) => [css, css]),
    cssTree.map((tree) => [`:export{${nested(tree)}}`, '']),
    cssTree.map((tree) => [`@layer a{${flat(tree, ':SHARE')}}`, '@layer a{}']),
  )
  fc.assert(
    fc.property(fc.constantFrom('', '\uFEFF'), fc.array(piece), (mark, pieces) => {
      const [css, kept] = [0, 1].map((side) => mark + pieces.map((item) => item[side]).join(''))
      expect(applyRemovals(css, findRemovals(css, parseSheet(blankOrdinaryRules(css))))).toBe(kept)
    }),
  )
})

test('the removals with no parse are those that a parse gives, or none', () => {
  const plain = fc.oneof(
    fc.constantFrom(' ', '\r\n', '/* } **/', '.a{b:url(x})}', ':export a b {}', ':SHARE{a{b:1}}'),
    cssTree.map((tree) => `:export{${nested(tree)}}`),
  )
  const odd = fc.constantFrom(
    ';',
    '@layer a;',
    '/* :export { a: 1 } */',
    '/* a */ .a /* b */ :export{a:1}',
    '.a,:export{top:0}',
    ':export,.a{top:0}',
    '@layer a{:export{a:1}}',
    '.a{content:":export{"}',
    '.b\\:share{top:0}',
    ':export-a{top:0}',
    '\u00a0:export{a:1}',
  )
  const sheetOf = (piece) =>
    fc
      .tuple(fc.constantFrom('', '\uFEFF'), fc.array(piece))
      .map(([mark, pieces]) => mark + pieces.join(''))
  const parsedCuts = (css) => findRemovals(css, parseSheet(css))
  fc.assert(
    fc.property(sheetOf(plain), sheetOf(fc.oneof(plain, plain, plain, odd)), (usual, any) => {
      expect(findPlainRemovals(usual)).toEqual(parsedCuts(usual))
      expect([undefined, parsedCuts(any)]).toContainEqual(findPlainRemovals(any))
    }),
  )
})
