import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { minify } from 'vite'
import type { Plugin } from 'vite'
import { defineConfig } from 'vitest/config'

const ENTRIES = ['index', 'postcss', 'runtime', 'native', 'cli']
const VITE_MAJORS = (process.env.VITE_MAJORS ?? '5,6,7,8').split(',')

/** The two entries that reach browsers have a size budget. The rest stays readable. */
const minifyBrowserEntries: Plugin = {
  name: 'minify-browser-entries',
  apply: 'build',
  async generateBundle(_, bundle) {
    for (const chunk of [bundle['runtime.js'], bundle['native.js']]) {
      if (chunk?.type === 'chunk')
        chunk.code = (await minify('entry.js', chunk.code, { module: true })).code
    }
  },
}

/** Writes the declarations that the entries lead to, and no others. */
const publicTypes: Plugin = {
  name: 'public-types',
  apply: 'build',
  writeBundle() {
    const all = 'node_modules/.cache/declarations'
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
    const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck']
    execFileSync(process.execPath, [tsc, ...flags, '--outDir', all], { stdio: 'inherit' })
    const wanted = new Set(ENTRIES.filter((name) => name !== 'cli'))
    for (const name of wanted) {
      fs.cpSync(`${all}/${name}.d.ts`, `dist/${name}.d.ts`)
      const text = fs.readFileSync(`dist/${name}.d.ts`, 'utf8')
      for (const [, from] of text.matchAll(/from '(\..*)\.js'/g)) {
        wanted.add(new URL(from, `file:///${name}`).pathname.slice(1))
      }
    }
  },
}

export default defineConfig({
  plugins: [minifyBrowserEntries, publicTypes],
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    rolldownOptions: {
      input: ENTRIES.map((name) => `src/${name}.ts`),
      output: { chunkFileNames: 'chunks/[name].js', comments: { jsdoc: false } },
      external: /^(?![./]|[a-z]:[\\/]|src\/)/i,
    },
  },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
    globalSetup: 'tests/support/setup.js',
    projects: [
      { extends: true, test: { name: 'unit', include: ['tests/unit/*.test.js'] } },
      { extends: true, test: { name: 'package', include: ['tests/package/*.test.js'] } },
      ...VITE_MAJORS.map((major) => ({
        extends: true as const,
        resolve: {
          alias: [{ find: /^vite$/, replacement: major === '8' ? 'vite' : `vite${major}` }],
        },
        test: {
          name: `vite${major}`,
          include: ['tests/integration/*.test.js'],
          env: { VITE_MAJOR: major },
        },
      })),
    ],
  },
})
