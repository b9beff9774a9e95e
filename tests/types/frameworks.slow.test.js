import { beforeAll, expect, test } from 'vitest'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { Folder, PACKAGE } from '../support/folder.js'
import { newerNode } from '../support/node.js'

// The recipes of docs/frameworks.md.

const PLUGIN = `import styleExports from '${PACKAGE}'`
const sheetsIn = (folder) => ({
  [`${folder}/card.module.scss`]: '.title { top: 0 } :export { gap: 1px }',
  [`${folder}/other/card.module.scss`]: ':export { more: 1px }',
  [`${folder}/other/use.ts`]: 'export { more } from "./card.module.scss?export"',
})
const SCRIPT = `import s from './card.module.scss'
  import data from './card.module.scss?export'
  const shown = [s.title, s.titel, data.gap, data.more].join()`
const missingKeys = ({ output }) =>
  Array.from(output.matchAll(/Property '(\w+)' does not exist/g), ([, key]) => key)

let env
beforeAll(async () => {
  env = { NUXT_TELEMETRY_DISABLED: '1', ...(await newerNode()) }
  await installFixture('frameworks', env)
}, SLOW)

test('Nuxt, with vue-tsc', { timeout: SLOW }, async () => {
  const files = {
    'nuxt.config.ts': `${PLUGIN}
      export default defineNuxtConfig({
        vite: { plugins: [styleExports({ dts: { folder: '../.style-exports' } })] },
        typescript: { tsConfig: { compilerOptions: { rootDirs: ['../app', '../.style-exports'] } } },
      })`,
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./.nuxt/tsconfig.app.json" }] }',
    'app/app.vue': `<script setup lang="ts">\n${SCRIPT}\n</script>\n<template>{{ shown }}</template>`,
  }
  const app = new FixtureApp('frameworks', { ...files, ...sheetsIn('app') }, env)
  const built = await app.run('nuxt', 'build')
  expect(built).toMatchObject({ status: 0, output: expect.not.stringContaining('[style-exports]') })
  expect(missingKeys(await app.run('vue-tsc', '-b', '--noEmit'))).toEqual(['titel', 'more'])
})

test('React Router, with tsc', { timeout: SLOW }, async () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    types: ['vite/client'],
    rootDirs: ['.', './.react-router/types', './.style-exports'],
  }
  const files = {
    'vite.config.js': `${PLUGIN}\nimport { reactRouter } from '@react-router/dev/vite'
      export default { plugins: [reactRouter(), styleExports({ dts: { folder: '.style-exports' } })] }`,
    'package.json':
      '{ "type": "module", "dependencies": { "@react-router/node": "*", "isbot": "*" } }',
    'tsconfig.json': JSON.stringify({
      compilerOptions,
      include: ['**/*', '.react-router/types/**/*'],
    }),
    'app/routes.ts': 'export default []',
    'app/root.ts': `import type { Route } from './+types/root'\n${SCRIPT}
      export default (_: Route.ComponentProps) => shown`,
  }
  const app = new FixtureApp('frameworks', { ...files, ...sheetsIn('app') }, env)
  expect(await app.run('react-router', 'typegen')).toMatchObject({ status: 0 })
  expect((await app.run('style-exports', 'types')).output).not.toContain('warning')
  const checked = await app.run('tsc')
  expect(missingKeys(checked)).toEqual(['titel', 'more'])
  expect(checked.output).not.toContain('+types')
})

test('SvelteKit, with svelte-check', { timeout: SLOW }, async () => {
  const folder = new Folder({
    'svelte.config.js': 'export default {}',
    'vite.config.js': `${PLUGIN}\nimport { sveltekit } from '@sveltejs/kit/vite'
      export default { plugins: [sveltekit(), styleExports({ dts: { folder: '.style-exports' } })] }`,
    'tsconfig.json':
      '{ "extends": "./.svelte-kit/tsconfig.json", "compilerOptions": { "strict": true, "skipLibCheck": true } }',
    'src/app.html': '%sveltekit.head%<div>%sveltekit.body%</div>',
    'src/routes/+page.svelte': `<script lang="ts">\n${SCRIPT}\n</script>\n{shown}`,
    ...sheetsIn('src/routes'),
  })
  expect((await folder.cli('types')).output).toContain(
    '"rootDirs": [".", ".svelte-kit/types", ".style-exports"]',
  )
  folder.write({
    'svelte.config.js': `export default {
      kit: { typescript: { config: (tsconfig) => void tsconfig.compilerOptions.rootDirs.push('../.style-exports') } },
    }`,
  })
  expect((await folder.cli('types')).output).not.toContain('warning')
  expect(
    missingKeys(await folder.tool('svelte-check/bin/svelte-check', '--output', 'machine')),
  ).toEqual(['titel', 'more'])
})
