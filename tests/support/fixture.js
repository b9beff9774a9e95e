import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { inject, onTestFinished } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { Folder, PACKAGE, repository, run, start } from './folder.js'

export const SLOW = 600_000

/** Test files run side by side. Of those in one run, the first does the task and the others wait. */
export async function oncePerRun(name, task) {
  const turn = `${inject('runFolder')}/${name}`
  if (fs.mkdirSync(turn, { recursive: true })) {
    const outcome = await task().then(
      (value) => ({ value }),
      (error) => ({ failure: String(error) }),
    )
    fs.writeFileSync(`${turn}/part`, JSON.stringify(outcome))
    fs.renameSync(`${turn}/part`, `${turn}/outcome`)
  }
  while (!fs.existsSync(`${turn}/outcome`)) await setTimeout(100)
  const { value, failure } = JSON.parse(fs.readFileSync(`${turn}/outcome`, 'utf8'))
  if (failure) throw new Error(failure)
  return value
}

export async function installPackages(name, env) {
  const cwd = `${repository}/tests/fixtures/${name}`
  const lock = fs.readFileSync(`${cwd}/package-lock.json`, 'utf8')
  const stamp = `${cwd}/node_modules/.installed`
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lock) return
  const flags = ['--legacy-peer-deps', '--prefer-offline', '--no-audit', '--no-fund']
  const { status, output } = await run('npm', ['ci', ...flags], { cwd, env, timeout: SLOW })
  if (status !== 0) throw new Error(output)
  fs.writeFileSync(stamp, lock)
}

/**
 * Installs `tests/fixtures/NAME`, with a copy of the built package. These hold what is too heavy
 * for devDependencies, which an install from git would fetch.
 */
export const installFixture = (name, env) =>
  oncePerRun(name, async () => {
    await installPackages(name, env)
    copyPackageTo(`${repository}/tests/fixtures/${name}`)
  })

export function copyPackageTo(folder) {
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
    const { PATH = process.env.PATH } = env
    this.env = { ...env, PATH: `${this.modules}/.bin${path.delimiter}${PATH}` }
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
