import tailwind from '@tailwindcss/vite'
import { expect, test } from 'vitest'
import { kebabCaseToLowerCamelCase } from '../../src/index.js'
import { Project } from '../support/project.js'

const IMPORT = './a.css?export=refs'

test('each custom property of any scope has a var(), and no style is applied', async () => {
  const project = new Project({
    'a.css': `@import './b.css'; :root { --fgColor-default: black; --space-15: 1px; --space-1-5: 2px; --w\\.5: 3px }
      @media print { .card { --Card-pad: 1px; top: var(--elsewhere) } } @keyframes turn { to { --class: 1 } }
      :export { --key: 1 }`,
    'b.css': "@property --2xl { syntax: '*'; inherits: true }",
  })
  expect(await project.load(IMPORT)).toEqual({
    default: {
      '--fgColor-default': 'var(--fgColor-default)',
      '--space-15': 'var(--space-15)',
      '--space-1-5': 'var(--space-1-5)',
      '--w.5': 'var(--w\\.5)',
      '--Card-pad': 'var(--Card-pad)',
      '--class': 'var(--class)',
      '--2xl': 'var(--2xl)',
    },
    fgColorDefault: 'var(--fgColor-default)',
    CardPad: 'var(--Card-pad)',
    class: 'var(--class)',
  })
  expect([project.css, project.warnings]).toEqual(['', []])
})

test('a named import ships alone', async () => {
  const project = new Project({
    'a.scss': '@each $name in ink, gap { :root { --#{$name}: 1 } }',
    'entry.js': "export { ink } from './a.scss?export=refs'",
  })
  expect((await project.build()).js.match(/--\w+/g)).toEqual(['--ink'])
})

test('a name transformer renames the keys, and a value transformer leaves the var()', async () => {
  const options = { propertyNameTransformer: kebabCaseToLowerCamelCase, valueTransformer: () => 0 }
  const project = new Project({ 'a.css': ':root { --page-width: 1px }' }, { options })
  const pageWidth = 'var(--page-width)'
  expect(await project.loadInDev(IMPORT)).toEqual({ default: { pageWidth }, pageWidth })
})

test('of a Tailwind theme, it has the variables that are on the page', async () => {
  const project = new Project(
    {
      'a.css': `@import "tailwindcss" source(none); @source "./page.html";
        @theme { --color-used: red; --color-named: red; --color-unused: red } @theme static { --color-kept: red }`,
      'page.html': `<p class="bg-used">{refs['--color-named']}`,
    },
    { config: () => ({ plugins: [tailwind()] }) },
  )
  const names = Object.keys((await project.load(IMPORT)).default)
  expect(names.filter((name) => name.startsWith('--color')).sort()).toEqual([
    '--color-kept',
    '--color-named',
    '--color-used',
  ])
})
