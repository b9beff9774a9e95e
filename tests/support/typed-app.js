import { expect } from 'vitest'
import { Folder, PACKAGE } from './folder.js'

export const WITH_FOLDER = "{ folder: '.style-exports' }"

/** A project with a `tsconfig.json` that knows the folder and the alias `@`. */
export function typedApp(files, { dts = WITH_FOLDER, options = '', config = '' } = {}) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'esnext',
    module: 'esnext',
    moduleResolution: 'bundler',
    types: [],
    verbatimModuleSyntax: true,
    rootDirs: ['.', '.style-exports'],
    paths: { '@/*': ['./src/*'] },
  }
  return new Folder({
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    'src/env.d.ts': `/// <reference types="vite/client" />\n/// <reference types="${PACKAGE}/client" />\n`,
    'vite.config.js': `import plugin, { parseValue } from '${PACKAGE}'
      export default { plugins: [plugin({ dts: ${dts}, ${options} })], resolve: { alias: { '@': import.meta.dirname + '/src' } }, ${config} }`,
    ...files,
  })
}

/** Runs `style-exports types`, which must succeed, and gives what it said. */
export async function writeTypes(folder) {
  const { status, output } = await folder.cli('types')
  expect(status, output).toBe(0)
  return output
}

/** A module that `tsc` accepts only if the import has one key and lacks the other. */
export const uses = (from, has, lacks) =>
  `import s from '${from}'\ns['${has}']\n// @ts-expect-error\ns['${lacks}']\n`
