import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { copyPackageTo, installPackages } from '../tests/support/fixture.js'
import { median, ms, printTable, ROUNDS } from './measure.mjs'

const fixture = path.resolve(import.meta.dirname, '../tests/fixtures/native-current')
const STEPS = ['Mount', 'Change classes']

const FILES = {
  'package.json': '{ "name": "bench" }',
  // As Metro does for a release.
  'babel.config.js': `const inlineDev = ({ types }) => ({ visitor: { ReferencedIdentifier(at) {
      if (at.node.name === '__DEV__') at.replaceWith(types.booleanLiteral(false))
    } } })
    module.exports = { presets: ['module:@react-native/babel-preset'], plugins: [inlineDev] }`,
  'node_modules/plain/index.js': `exports.plain = require('react-native')`,
  // The preset's `View` and `Text` are stand-ins. We want the real ones, as a release has them.
  'release.js': `global.__DEV__ = false
    jest.unmock('react-native/Libraries/Components/View/View')
    jest.unmock('react-native/Libraries/Text/Text')
    // Each of these getters calls require, which is slow in Jest and next to free in Metro.
    const { plain } = require('plain')
    for (const name of ['Appearance', 'Dimensions', 'I18nManager', 'Platform', 'StyleSheet', 'Text', 'View'])
      Object.defineProperty(plain, name, { value: plain[name] })`,
  'jest.config.js': `module.exports = require('vite-plugin-style-exports/jest').withStyleExports({
      preset: '@react-native/jest-preset',
      setupFiles: ['./release.js'],
      testMatch: ['**/*.bench.js'],
      transformIgnorePatterns: ['node_modules/(?!@?react-native|uniwind)'],
      // In Jest's sandbox, each use of a global is otherwise a call into Node.
      sandboxInjectedGlobals: ['Array', 'Boolean', 'Date', 'JSON', 'Map', 'Math', 'Object', 'Set', 'String', 'Symbol', 'TypeError', 'process'],
      watchman: false,
    }, { native: { classNames: './utilities.css' } })`,
}

/** Against Uniwind, which on the web uses real CSS, and so can be compared only here. */
export async function phone() {
  if (parseInt(process.versions.node) < 22)
    return console.log('The table "phone" needs Node 22.13 or later.\n')
  await installPackages('native-current')
  copyPackageTo(fixture)
  const cwd = `${fixture}/apps/bench`
  fs.rmSync(cwd, { recursive: true, force: true })
  fs.cpSync(`${import.meta.dirname}/native-app`, cwd, { recursive: true })
  fs.mkdirSync(`${cwd}/node_modules/plain`, { recursive: true })
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(`${cwd}/${name}`, text)
  const env = { ...process.env, NODE_ENV: 'production', ROUNDS: ROUNDS * 3 }
  const node = (...args) => execFileSync(process.execPath, args, { cwd, env, stdio: 'pipe' })
  node('compile-uniwind.cjs')
  node('--single-threaded-gc', `${fixture}/node_modules/jest/bin/jest.js`, '--runInBand')

  const scenes = fs.readFileSync(`${cwd}/times`, 'utf8').trim().split('\n').map(JSON.parse)
  const rows = scenes.flatMap(([title, rounds]) =>
    STEPS.map((name, step) => {
      const [plain, ...others] = rounds[0].map((_, way) =>
        median(rounds.map((at) => at[way][step])),
      )
      return [title, name, ms(plain), ...others.map((time) => (time / plain).toFixed(2))]
    }),
  )
  printTable(
    ['2,000 components', 'Step', '`StyleSheet`', 'Uniwind', '`styled`', '`className`'],
    rows,
  )
}
