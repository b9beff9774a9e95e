import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { inject, onTestFinished } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { Folder, PACKAGE, repository, run, start } from './folder.js'

export const SLOW = 600_000

/**
 * Installs `tests/fixtures/NAME`, with a copy of the built package. These hold what is too heavy
 * for devDependencies, which an install from git would fetch.
 */
export async function installFixture(name) {
  const folder = `${repository}/tests/fixtures/${name}`
  // Test files run side by side. Of those in one run, the first installs and the others wait.
  const turn = `${inject('runFolder')}/${name}`
  if (fs.mkdirSync(turn, { recursive: true })) {
    const failure = await install(folder).catch(String)
    fs.writeFileSync(`${turn}/part`, failure ?? '')
    fs.renameSync(`${turn}/part`, `${turn}/failure`)
  }
  while (!fs.existsSync(`${turn}/failure`)) await setTimeout(100)
  const failure = fs.readFileSync(`${turn}/failure`, 'utf8')
  if (failure) throw new Error(failure)
}

async function install(folder) {
  const lock = fs.readFileSync(`${folder}/package-lock.json`, 'utf8')
  const stamp = `${folder}/node_modules/.installed`
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== lock) {
    const flags = ['--legacy-peer-deps', '--prefer-offline', '--no-audit', '--no-fund']
    const { status, output } = await run('npm', ['ci', ...flags], { cwd: folder, timeout: SLOW })
    if (status !== 0) throw new Error(output)
    fs.writeFileSync(stamp, lock)
  }
  // A link would make the package import this repository's Vite and React.
  const copy = `${folder}/node_modules/${PACKAGE}`
  fs.rmSync(copy, { recursive: true, force: true })
  for (const file of ['package.json', ...manifest.files]) {
    fs.cpSync(`${repository}/${file}`, `${copy}/${file}`, { recursive: true })
  }
  for (const dependency of Object.keys(manifest.dependencies)) {
    const link = `${copy}/node_modules/${dependency}`
    fs.mkdirSync(path.dirname(link), { recursive: true })
    fs.symlinkSync(`${repository}/node_modules/${dependency}`, link, 'junction')
  }
}

/** A temporary project inside an installed fixture. */
export class FixtureApp {
  constructor(fixture, files, env = {}) {
    const folder = `${repository}/tests/fixtures/${fixture}`
    fs.mkdirSync(`${folder}/apps`, { recursive: true })
    this.root = fs.mkdtempSync(`${folder}/apps/app-`)
    this.modules = `${folder}/node_modules`
    // With the fixture's own Node first, if it has one.
    this.env = { PATH: `${this.modules}/.bin${path.delimiter}${process.env.PATH}`, ...env }
    this.write({ 'package.json': '{ "name": "app", "type": "module" }', ...files })
    onTestFinished(() => fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 }))
  }

  path = Folder.prototype.path
  write = Folder.prototype.write
  read = Folder.prototype.read

  #commandOf([name, ...args]) {
    if (name !== 'style-exports') return [name, args]
    return ['node', [`${this.modules}/${PACKAGE}/dist/cli.js`, ...args]]
  }

  run(...words) {
    return run(...this.#commandOf(words), { cwd: this.root, env: this.env, timeout: 180_000 })
  }

  start(...words) {
    return start(...this.#commandOf(words), { cwd: this.root, env: this.env })
  }
}
