import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { defineConfig, normalizePath } from 'vite'
import type { Plugin, Rolldown } from 'vite'

/** Writes the declarations that the entries lead to, and no others. */
const publicTypes: Plugin = {
  name: 'public-types',
  apply: 'build',
  applyToEnvironment: ({ name }) => name === 'ssr',
  writeBundle() {
    const all = 'node_modules/.cache/declarations'
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
    const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck']
    execFileSync(process.execPath, [tsc, ...flags, '--outDir', all], { stdio: 'inherit' })
    const wanted = new Set([
      'index',
      'node',
      'postcss',
      'runtime',
      'native',
      'react',
      'metro',
      'jest',
    ])
    wanted.add('react-native/components/class-names/entry')
    wanted.add('react-native/components/class-names/ignored-class-name')
    for (const name of wanted) {
      fs.cpSync(`${all}/${name}.d.ts`, `dist/${name}.d.ts`)
      const text = fs.readFileSync(`dist/${name}.d.ts`, 'utf8')
      for (const [, from] of text.matchAll(/from '(\..*)\.js'/g)) {
        wanted.add(new URL(from, `file:///${name}`).pathname.slice(1))
      }
    }
  },
}

/** What every project loads, and what the first `?export` adds. */
const STAGES = {
  start: ['src/index.ts'],
  export: [
    'src/vite/facade/load-facade.ts',
    'src/vite/kinds/sheet.ts',
    'src/vite/sheet/strip-sheet.ts',
  ],
}

/** Each file costs Node a millisecond to load, so a stage is two: with Vite, and without it. */
function chunkOf(id: string, graph: Rolldown.ChunkingContext): string | undefined {
  const reachedFrom = (files: string[]): Set<string> => {
    const reached = new Set(files.map((file) => normalizePath(path.resolve(file))))
    for (const file of reached) {
      for (const next of graph.getModuleInfo(file)?.importedIds ?? []) reached.add(next)
    }
    return reached
  }
  const [stage] = Object.entries(STAGES).find(([, files]) => reachedFrom(files).has(id)) ?? []
  return stage && (reachedFrom([id]).has('vite') ? `${stage}-vite` : stage)
}

export default defineConfig({
  plugins: [publicTypes],
  logLevel: 'warn',
  builder: {},
  environments: {
    // The entries that reach browsers and phones have a size budget.
    client: {
      build: {
        target: 'es2020',
        lib: {
          entry: {
            runtime: 'src/runtime.ts',
            native: 'src/native.ts',
            react: 'src/react.ts',
            'react-web': 'src/react-native/components/entries/web.ts',
            'react-phone': 'src/react-native/components/entries/phone.ts',
            'react-class-names': 'src/react-native/components/class-names/entry.ts',
            'ignored-class-name': 'src/react-native/components/class-names/ignored-class-name.ts',
          },
          formats: ['es'],
        },
        rolldownOptions: {
          external: ['react', 'react/jsx-runtime', 'react-native'],
          output: {
            minify: true,
            chunkFileNames: 'client/[name].js',
            banner: ({ name }) => (name.startsWith('react') ? '"use client";' : ''),
          },
        },
      },
    },
    ssr: {
      build: {
        target: 'node20',
        emptyOutDir: false,
        rolldownOptions: {
          checks: { pluginTimings: false },
          input: {
            index: 'src/index.ts',
            node: 'src/node.ts',
            postcss: 'src/postcss.ts',
            cli: 'src/cli.ts',
            typescript: 'src/typescript.ts',
            jest: 'src/jest.ts',
            'jest-hooks': 'src/hosts/jest/hooks/entry.ts',
            'jest-compiler': 'src/hosts/jest/compiler/entry.ts',
            metro: 'src/metro.ts',
            'metro-transformer': 'src/hosts/metro/transformer.ts',
          },
          output: {
            chunkFileNames: 'chunks/[name].js',
            comments: { jsdoc: false },
            codeSplitting: { groups: [{ name: chunkOf, includeDependenciesRecursively: false }] },
          },
        },
      },
    },
  },
})
