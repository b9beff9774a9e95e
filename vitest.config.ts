import { defineConfig } from 'vitest/config'
import type { TestProjectInlineConfiguration } from 'vitest/config'

/** Every group but `unit` needs the built package and a browser. */
function group(
  name: string,
  ending: string,
  exclude: string[] = [],
): TestProjectInlineConfiguration {
  const globalSetup = name === 'unit' ? [] : ['tests/support/setup.js']
  return { extends: true, test: { name, include: [`tests/*/*${ending}`], exclude, globalSetup } }
}

function onVite(major: number): TestProjectInlineConfiguration {
  const { test } = group(`vite${major}`, '.vite.test.js')
  return {
    extends: true,
    resolve: { alias: major === 8 ? [] : [{ find: /^vite$/, replacement: `vite${major}` }] },
    test: { ...test, env: { VITE_MAJOR: String(major) } },
  }
}

// A test's folder is the part of `src/` that it covers. The end of its name says when it runs.
export default defineConfig({
  test: {
    // Vitest leaves one core free, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
    projects: [
      group('unit', '.unit.test.js'),
      group('built', '.test.js', ['**/*.{unit,vite,slow}.test.js']),
      group('slow', '.slow.test.js'),
      ...[5, 6, 7, 8].map(onVite),
    ],
  },
})
