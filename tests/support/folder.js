import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { onTestFinished } from 'vitest'

export const repository = path.resolve(import.meta.dirname, '../..')
export const PACKAGE = 'vite-plugin-style-exports'

export const makeTemporary = () =>
  fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'style-exports-'))).replaceAll('\\', '/')

/** The environment of a user's shell: without what Vitest and npm put in it. */
function shellEnv(more) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITE|NODE_ENV$|TEST$|MODE$|npm_(package|lifecycle|config_local))/.test(name),
  )
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', ...more }
}

const OF_ANY_TERMINAL =
  /^(PATH|PATHEXT|HOME|USER|LANG|TMPDIR|TMP|TEMP|SystemRoot|ComSpec|USERPROFILE|(LOCAL)?APPDATA)$/i

/** A developer's terminal. Metro watches nothing under CI, which it knows by dozens of variables. */
function terminalEnv(more) {
  const inherited = Object.entries(process.env).filter(([name]) => OF_ANY_TERMINAL.test(name))
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', ...more }
}

export function run(command, args, { cwd, env, timeout = 50_000 } = {}) {
  const options = { cwd, timeout, maxBuffer: 1e8, env: shellEnv(env) }
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      const status = error ? (error.killed ? 'still running' : (error.code ?? error.signal)) : 0
      resolve({ status, stdout, stderr, output: stdout + stderr })
    })
  })
}

/** Starts a program that runs until the test ends. Gives a function for its output so far. */
export function start(command, args, { cwd, env }) {
  const child = spawn(command, args, { cwd, env: terminalEnv(env), detached: true })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid, 'SIGKILL')))
  return () => output
}

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Makes a folder a git repository with one commit. */
export async function commitAll(cwd) {
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false']
  const commit = [...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Copy']
  for (const args of [['init', '-q'], ['add', '-A'], commit]) await run('git', args, { cwd })
}

/** A temporary project that can import this repository's dependencies, and the built package. */
export class Folder {
  constructor(files = {}) {
    this.parent = makeTemporary()
    this.root = `${this.parent}/app`
    const modules = `${this.root}/node_modules`
    fs.mkdirSync(modules, { recursive: true })
    fs.symlinkSync(`${repository}/node_modules`, `${this.parent}/node_modules`, 'junction')
    fs.symlinkSync(repository, `${modules}/${PACKAGE}`, 'junction')
    this.write({ 'package.json': '{ "name": "app", "type": "module" }', ...files })
    onTestFinished(() => fs.rmSync(this.parent, { recursive: true, force: true, maxRetries: 3 }))
  }

  path(name) {
    return path.posix.join(this.root, name)
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true })
      fs.writeFileSync(this.path(name), content)
    }
  }

  read(name) {
    return fs.existsSync(this.path(name)) ? fs.readFileSync(this.path(name), 'utf8') : undefined
  }

  node(...args) {
    return run(process.execPath, args, { cwd: this.root })
  }

  /** Runs a script of one of the repository's dependencies. */
  tool(script, ...args) {
    return this.node(`${repository}/node_modules/${script}`, ...args)
  }

  startCli(...args) {
    return start(process.execPath, [`${repository}/dist/cli.js`, ...args], { cwd: this.root })
  }

  cli(...args) {
    return this.node(`${repository}/dist/cli.js`, ...args)
  }
}
