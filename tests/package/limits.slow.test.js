import { expect, test } from 'vitest'
import { Folder, PACKAGE, repository } from '../support/folder.js'

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('')
const chain = (count, step) =>
  `:root { --v0: 1px; ${repeat(count, (index) => `--v${index + 1}: ${step(`var(--v${index})`)};`)} }`
const doubling = chain(40, (reference) => `${reference} ${reference}`)
const themes = (count, size) =>
  `:root { ${repeat(size, (index) => `--v${index}: var(--ink);`)} } ${repeat(count, (index) => `[data-theme=t${index}] { --ink: ${index} }`)}`
const nest = (count, head, body) => `${`${head} {`.repeat(count)}${body}${'}'.repeat(count)}`

/** Prints a sheet in a process whose heap is capped, so that a runaway expansion crashes it. */
function print(css, query = '') {
  const folder = new Folder({
    'a.css': css,
    'vite.config.js': `import plugin from '${PACKAGE}'\nexport default { plugins: [plugin({ resolveVars: ${query === ''} })] }`,
  })
  return folder.node(
    '--max-old-space-size=384',
    `${repository}/dist/cli.js`,
    'print',
    `a.css?export${query}`,
  )
}

test.for([
  ['a deep key', `:export ${'k '.repeat(20_000)}{ a: 1 }`, '', /limit of 256 levels/],
  ['deep rules', nest(20_000, '.a', '--a: 1'), '', /limit of 256 levels/],
  [
    'deep conditions',
    nest(20_000, '@media print', '.a { top: 0 }'),
    '=native',
    /limit of 256 levels/,
  ],
  [
    'deep fallbacks',
    `:root { --a: ${'var(--b,'.repeat(20_000)}1${')'.repeat(20_000)} }`,
    '',
    /limit of 256 levels/,
  ],
  [
    'deep calc()',
    `.a { top: ${'calc('.repeat(20_000)}1px${')'.repeat(20_000)} }`,
    '=native',
    /limit of 256 levels/,
  ],
  ['doubling var()', doubling, '', /--v\d+ expands past the limit of 1,000,000 characters/],
  [
    'doubling var()',
    `${doubling} .a { margin: var(--v40) }`,
    '=native',
    /limit of 1,000,000 characters/,
  ],
  [
    'doubling var() that only a condition uses',
    `${doubling} :root { --w: 1px } @media ios { :root { --w: var(--v40) } } .a { top: var(--w) }`,
    '=native',
    /limit of 1,000,000 characters/,
  ],
  [
    'many long values',
    `${chain(17, (item) => `${item} ${item}`)} :root { ${repeat(500, (index) => `--w${index}: var(--v17);`)} }`,
    '',
    /limit of 50,000,000 characters/,
  ],
  [
    'doubling custom media',
    `@custom-media --m0 (a); ${repeat(40, (index) => `@custom-media --m${index + 1} (--m${index}) and (--m${index});`)}`,
    '',
    /limit of/,
  ],
  [
    'doubling custom selectors',
    `@custom-selector :--s0 a; ${repeat(40, (index) => `@custom-selector :--s${index + 1} :--s${index}, :--s${index};`)}`,
    '',
    /limit of/,
  ],
  [
    'nested lists of keys',
    `:export { ${nest(40, 'a, b', 'c: 1')} }`,
    '',
    /limit of 500,000 copies/,
  ],
  ['doubling var()', doubling, '=tokens', /limit of 1,000,000 characters/],
  [
    'deep calc()',
    `:root { --a: ${'calc('.repeat(20_000)}1px${')'.repeat(20_000)} }`,
    '=tokens',
    /limit of 256 levels/,
  ],
  [
    'a deep selector',
    `${':is('.repeat(20_000)}.dark${')'.repeat(20_000)} { --a: 1 }`,
    '=tokens',
    /limit of 256 levels/,
  ],
  [
    'many themes of many properties',
    themes(3000, 3000),
    '=tokens',
    /limit of 50,000,000 characters/,
  ],
  ['nested lists of selectors', nest(40, '.a, .b', '--c: 1'), '', /limit of/],
  ['a doubling parent', `.a { ${nest(60, '&&', '--c: 1')} }`, '', /limit of/],
])('refuses %s (%#), and names the limit', async ([, css, query, message]) => {
  expect(await print(css, query)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  })
})

test('a chain of 10,000 references resolves, in either order', async () => {
  const backwards = `:root { ${repeat(10_000, (index) => `--b${index}: var(--b${index + 1}, no);`)} --b10000: 2px }`
  const media = `${repeat(10_000, (index) => `@custom-media --m${index} (--m${index + 1});`)} @custom-media --m10000 (hover);`
  const { customProperties, customMedia } = JSON.parse(
    (await print(chain(10_000, (item) => item) + backwards + media)).stdout,
  )
  expect([customProperties['--v10000'], customProperties['--b0'], customMedia['--m0']]).toEqual([
    '1px',
    '2px',
    '(hover)',
  ])
})

test('a chain of 10,000 references resolves for React Native too', async () => {
  const { stdout, stderr } = await print(
    `${chain(10_000, (item) => item)} .a { top: var(--v10000) }`,
    '=native',
  )
  expect([stderr, stdout && JSON.parse(stdout)]).toEqual(['', { a: { top: 1 } }])
})

test('a cycle of 10,000 references is one short warning', async () => {
  const { status, stderr } = await print(
    `${chain(10_000, (item) => item)} :root { --v0: var(--v10000) }`,
  )
  expect([status, stderr.match(/is a cycle/g).length, stderr.length < 2000]).toEqual([0, 1, true])
})

test('10,000 small themes resolve', async () => {
  const { t9999 } = JSON.parse((await print(themes(10_000, 2), '=tokens')).stdout)
  expect(t9999).toEqual({ '--v0': '9999', '--v1': '9999', '--ink': '9999' })
})
