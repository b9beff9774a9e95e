import tailwind from '@tailwindcss/vite'
import vue from '@vitejs/plugin-vue'
import autoprefixer from 'autoprefixer'
import nested from 'postcss-nested'
import presetEnv from 'postcss-preset-env'
import { expect, test } from 'vitest'
import exportCustoms from '../../src/postcss.js'
import { Project } from '../support/project.js'

const withPostcss = (...plugins) => ({ config: { css: { postcss: { plugins } } } })
const customs = `:root { --brand: #FF0000 }
  @custom-media --narrow (width < 30em);
  @custom-selector :--field input, select;`
const customData = {
  customProperties: { '--brand': '#FF0000' },
  customMedia: { '--narrow': '(width < 30em)' },
  customSelectors: { ':--field': 'input, select' },
}

test('Lightning CSS respells nothing and consumes nothing', async () => {
  const lightningcss = { drafts: { customMedia: true }, targets: { safari: 12 << 16 } }
  const project = new Project(
    {
      'a.css': `${customs} @media (--narrow) { .a { top: 0 } } :export { color: #ff0000; user-select: none; g { opacity: 0.5; 100: x } }`,
    },
    { config: { css: { transformer: 'lightningcss', lightningcss } } },
  )
  const module = await project.load()
  expect(module).toMatchObject(customData)
  expect(module.default).toEqual({
    color: '#ff0000',
    'user-select': 'none',
    g: { opacity: '0.5', 100: 'x' },
  })
  expect(project.warnings.join()).not.toContain('export')
  expect(project.css).toMatch(/30em|29\.9+em/)
})

test('under Lightning CSS, ordinary rules hide no export, import or line', async () => {
  const rules = '.a {\n  top: 0;\n}\n'
  const project = new Project(
    {
      'a.scss': `${rules}:export { ink: #FF0000 }\n${rules}:root { --gap: 0.50px }`,
      'b.scss': `@import './c.css';\n${rules}`,
      'c.css': `${rules}:root { --far: 1px }`,
      'd.scss': `${rules}:export a { b: 1 }\n${rules}:export { a: 1 }`,
    },
    { config: { css: { transformer: 'lightningcss' } } },
  )
  const { default: data, customProperties } = await project.load('./a.scss?export')
  expect([data, customProperties]).toEqual([{ ink: '#FF0000' }, { '--gap': '0.50px' }])
  expect((await project.load('./b.scss?export')).customProperties).toEqual({ '--far': '1px' })
  await project.expectError([/d\.scss:8:11: The key "a"/], './d.scss?export')
})

test('prefixers and polyfills add, drop and rename no keys', async () => {
  const block = {
    'user-select': 'none',
    inset: '0',
    gap: '1px',
    '-webkit-border-radius': '1px',
    'border-radius': '1px',
  }
  const body = Object.entries(block).map(([key, value]) => `${key}: ${value};`)
  const project = new Project(
    {
      'a.css': `@layer a, b; @layer b { :export a, :export b { c { ${body.join('')} } } :root { --x: b } } @layer a { :root { --x: a } }`,
    },
    withPostcss(presetEnv({ stage: 0, browsers: 'safari 11' })),
  )
  const module = await project.load()
  expect(module.default).toEqual({ a: { c: block }, b: { c: block } })
  expect([module.customProperties, module.scopedProperties]).toEqual([{ '--x': 'b' }, {}])
})

test.for([
  '.card { &__title { top: 0 } }',
  '@tailwind base;',
  '@page { @top-center { content: "a" } }',
])('%s beside a block leaves its keys as they are', async (rule) => {
  const block = { inset: '0', '-webkit-border-radius': '1px', transition: 'transform 1s' }
  const body = Object.entries(block).map(([key, value]) => `${key}: ${value};`)
  const project = new Project(
    {
      'a.css': `:export { first: 1; ${body.join('')} g { inset: 1px } } ${rule} :export { first: 2 }`,
    },
    withPostcss(nested(), presetEnv({ browsers: 'chrome 60, safari 8' })),
  )
  expect((await project.load()).default).toEqual({ first: '2', ...block, g: { inset: '1px' } })
})

test.for(['', '@tailwind base;'])(
  'custom properties that a plugin renames or derives have the names of the page: %j',
  async (rule) => {
    const rename = {
      postcssPlugin: 'rename',
      Once(root) {
        root.walkDecls((node) => {
          node.prop = node.prop.replace('--bs-', '--my-')
          node.value = node.value.replace('--bs-', '--my-')
          if (node.prop === '--ink') node.cloneAfter({ prop: '--ink-rgb', value: '255 0 0' })
        })
      },
    }
    const project = new Project(
      { 'a.css': `${rule} :root { --bs-a: 1px; --bs-b: var(--bs-a); --ink: red }` },
      withPostcss(rename),
    )
    expect((await project.load()).customProperties).toEqual({
      '--my-a': '1px',
      '--my-b': 'var(--my-a)',
      '--ink': 'red',
      '--ink-rgb': '255 0 0',
    })
  },
)

test('customs survive postcss-preset-env, from imports too', async () => {
  const files = {
    'a.css': '@import "./b.css"; @media (--narrow) { :--field { top: 0 } }',
    'b.css': customs,
  }
  const project = new Project(files, withPostcss(presetEnv({ stage: 0, browsers: 'chrome 120' })))
  expect(await project.load()).toMatchObject(customData)
  expect(project.css).not.toContain('@custom-media')
})

test('plugins from a PostCSS config file apply to values', async () => {
  const project = new Project({
    'a.scss': ':root { --ink: brand } :export { g { ink: brand } }',
    'postcss.config.cjs': `module.exports = { plugins: [{ postcssPlugin: 'brand', Declaration(d) { d.value = d.value.replace('brand', 'teal') } }] }`,
  })
  expect(await project.load()).toMatchObject({
    g: { ink: 'teal' },
    customProperties: { '--ink': 'teal' },
  })
})

test('our own PostCSS plugin never exports the emptied copy of a sheet', async () => {
  const seen = new Set()
  const exporter = (variables) => seen.add(JSON.stringify(variables))
  await new Project(
    { 'a.css': ':root { --a: 1 }' },
    withPostcss(exportCustoms({ exporter })),
  ).load()
  expect([...seen]).toEqual(['{"a":"1"}'])
})

test('a PostCSS plugin can write blocks, in their turn', async () => {
  const mixin = {
    postcssPlugin: 'mixin',
    AtRule: {
      defaults: (node) =>
        void node.replaceWith({ prop: 'a', value: '1' }, { prop: 'b', value: '1' }),
    },
  }
  const project = new Project(
    { 'a.css': `${customs} :export { a: 0; @defaults; b: 2; user-select: none }` },
    withPostcss(
      mixin,
      autoprefixer({ overrideBrowserslist: 'safari 12' }),
      presetEnv({ stage: 0, browsers: 'chrome 120' }),
    ),
  )
  const module = await project.load()
  expect(module.default).toEqual({ a: '1', b: '2', 'user-select': 'none' })
  expect(module).toMatchObject(customData)
})

test.for(['a.css', 'a.module.css'])(
  'Tailwind after us in the list: %s is the same in dev and build',
  async (name) => {
    const source = `@import "tailwindcss" source(none);
    @theme static { --color-brand: #FF0000; --breakpoint-pad: 50rem }
    @theme { --color-unused: red }
    @custom-media --narrow (width < 30em);
    :export { color: #FFFFFF; user-select: none; pad: theme(--breakpoint-pad); soft: color-mix(in oklab, var(--color-brand) 50%, transparent) }`
    const module = await new Project(
      { [name]: source },
      { config: () => ({ plugins: [tailwind()] }) },
    ).load()
    expect(module.customProperties).toMatchObject({
      '--color-brand': '#FF0000',
      '--breakpoint-pad': '50rem',
    })
    expect(module.customProperties).not.toHaveProperty('--color-unused')
    expect(module.customMedia).toEqual(customData.customMedia)
    expect(module.default).toEqual({
      color: '#FFFFFF',
      'user-select': 'none',
      pad: '50rem',
      soft: 'color-mix(in oklab, var(--color-brand) 50%, transparent)',
    })
  },
)

const component = `<script>const decoy = '<style>:export { no: 1 }</style>'</script>
<!-- <style>:export { no: 2 }</style> -->
<style lang="scss">
  @use "./unit";
  p { width: unit.$w } :export { width: unit.$w; menu { top: 1px } }
</style>
<style lang="stylus">
  :export
    gap: 2px * 2
</style>`
const componentData = { width: '12rem', menu: { top: '1px' }, gap: '4px' }

test('reads the style blocks of a Vue component, and applies none', async () => {
  const files = {
    'A.vue': `<template><p title="<style>">{{ '<style>' }}</p></template>${component}<style src="./b.css" scoped></style>`,
    '_unit.scss': '$w: 12rem;',
    'b.css': ':root { --a: 1 }',
  }
  const project = new Project(files, { config: () => ({ plugins: [vue()] }) })
  const module = await project.load()
  expect([module.default, module.customProperties, project.css]).toEqual([
    componentData,
    { '--a': '1' },
    '',
  ])
})

test("a Vue component's own CSS ships without its blocks", async () => {
  const files = {
    'A.vue':
      '<template><p/></template><style scoped>p { top: 0 } :export { a: 1 } :share g { b: 2 }</style>',
    'entry.js': 'export { default } from "./A.vue"',
  }
  const { css } = await new Project(files, { config: () => ({ plugins: [vue()] }) }).build()
  expect(css).toMatch(/^\s*p\[data-v-\w+\] \{ top: 0\s*\}\s*$/)
})

test('reads the style blocks of a Svelte component', async () => {
  const files = {
    'A.svelte': `<p>{@html '<style>:export { no: 3 }</style>'}</p>${component}`,
    '_unit.scss': '$w: 12rem;',
  }
  expect((await new Project(files).load()).default).toEqual(componentData)
})

test('extractors see the compiled tree and the exports so far', async () => {
  const extractors = [
    {
      name: 'keyframes',
      extract: ({ root }) => ({
        keyframes: root.nodes
          .filter(({ name }) => name === 'keyframes')
          .map(({ params }) => params),
      }),
    },
    {
      name: 'summary',
      extract: async ({ id, exports }) => ({
        summary: [id.slice(-6), exports.keyframes.length, exports.a],
      }),
    },
  ]
  const project = new Project(
    { 'a.scss': '$n: spin; @keyframes #{$n} { to { top: 0 } } :export { a: 1 }' },
    { options: { extractors } },
  )
  const module = await project.load()
  expect(module).toMatchObject({ keyframes: ['spin'], summary: ['a.scss', 1, '1'] })
  expect(module.default).toEqual({ a: '1' })
})
