import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { shippedSizes } from '../../bench/shipped-sizes.mjs'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { commitAll, makeTemporary, PACKAGE, repository, run } from '../support/folder.js'

const scratch = makeTemporary()
const source = `${scratch}/source`
let packed

async function succeed(command, args, cwd, env) {
  const result = await run(command, args, { cwd, env, timeout: SLOW })
  expect(result.status, result.output).toBe(0)
  return result
}

// The package is made from a copy, because packing rebuilds `dist` and other tests are using it.
beforeAll(async () => {
  const { stdout } = await run('git', ['ls-files', '-coz', '--exclude-standard'], {
    cwd: repository,
  })
  for (const file of stdout
    .split('\0')
    .filter((name) => name && fs.existsSync(`${repository}/${name}`))) {
    fs.cpSync(`${repository}/${file}`, `${source}/${file}`)
  }
  await commitAll(source)
  fs.symlinkSync(`${repository}/node_modules`, `${source}/node_modules`, 'junction')
  const pack = await run('npm', ['pack', '--json', '--foreground-scripts=false'], {
    cwd: source,
    timeout: SLOW,
  })
  await installFixture('tools')
  packed = JSON.parse(pack.stdout)[0]
}, SLOW)
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }))

async function install(name, ...packages) {
  const app = `${scratch}/${name}`
  fs.mkdirSync(app)
  fs.writeFileSync(`${app}/package.json`, '{ "private": true, "type": "module" }')
  await succeed('npm', ['install', '--save-dev', '--prefer-offline', 'vite', ...packages], app)
  return {
    write: (file, text) => fs.writeFileSync(`${app}/${file}`, text),
    node: (...args) => run(process.execPath, args, { cwd: app }),
    print: (file) => run(`${app}/node_modules/.bin/style-exports`, ['print', file], { cwd: app }),
  }
}

test('the package is small, and passes publint and arethetypeswrong', async () => {
  const tarball = `${source}/${packed.filename}`
  expect(packed.size).toBeLessThan(270_000)
  expect(packed.files.map(({ path }) => path).filter((path) => !path.startsWith('dist/'))).toEqual([
    'LICENSE',
    'README.md',
    'client.d.ts',
    'package.json',
    'tailwind.css',
    'typescript/index.d.ts',
    'typescript/index.js',
    'typescript/package.json',
  ])
  await succeed('npx', ['publint', '--strict', tarball], repository)
  await succeed(
    'npx',
    ['attw', tarball, '--profile', 'esm-only', '--exclude-entrypoints', 'tailwind.css'],
    repository,
  )
})

test('the entries that reach browsers and phones keep to their budgets, gzipped', async () => {
  const sizes = await shippedSizes(source)
  expect(sizes.native).toBeLessThan(6000)
  expect(sizes.runtime).toBeLessThan(1200)
  expect(sizes.reactOnWeb).toBeLessThan(5900)
  expect(sizes.reactOnPhone).toBeLessThan(8500)
  expect(sizes.hookAlone).toBeLessThan(1000)
  expect(sizes.classNames).toBeLessThan(700)
})

test(
  'from the tarball, it runs with `sass`, says what else to install, and ends by itself',
  { timeout: SLOW },
  async () => {
    const app = await install('from-tarball', `${source}/${packed.filename}`, 'sass@1')
    app.write('a.scss', '$ink: #336699; $m: (a: 1 2px); .a { top: 1px } :export { ink: $ink }')
    app.write('a.less', '@a: 1;')
    app.write(
      'entry.js',
      `export { ink } from './a.scss?export'\nexport { m } from './a.scss?export=variables'\nexport { a } from './a.scss?export=native'`,
    )
    app.write(
      'build.js',
      `import { build } from 'vite'
    import plugin from '${PACKAGE}'
    import '${PACKAGE}/postcss'
    import '${PACKAGE}/runtime'
    import '${PACKAGE}/native'
    await build({ plugins: [plugin()], logLevel: 'warn', build: { lib: { entry: 'entry.js', formats: ['es'], fileName: 'out' } } })
    console.log(JSON.stringify({ ...(await import('./dist/out.js')) }))`,
    )
    expect(await app.node('build.js')).toMatchObject({
      status: 0,
      output: '{"a":{"top":1},"ink":"#336699","m":{"a":[1,"2px"]}}\n',
    })
    // TypeScript reads a package's `type` only under a real node_modules, so this is checked here.
    app.write(
      'main.ts',
      `/// <reference types="${PACKAGE}/client" />\nimport data from './a.scss?export'\ndata.ink`,
    )
    for (const typescript of ['typescript', 'typescript7']) {
      for (const [module, resolution] of [
        ['esnext', 'bundler'],
        ['nodenext', 'nodenext'],
      ]) {
        const flags = ['--noEmit', '--strict', '--module', module, '--moduleResolution', resolution]
        const result = await app.node(
          `${repository}/node_modules/${typescript}/bin/tsc`,
          ...flags,
          'main.ts',
        )
        expect(result).toMatchObject({ status: 0, output: '' })
      }
    }
    expect(await app.print('a.less?export=variables')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/a\.less: .*npm install -D less/),
    })
  },
)

const TOOLS = `${repository}/tests/fixtures/tools/node_modules`
const MANAGERS = {
  npm: ['npm'],
  pnpm: [process.execPath, `${TOOLS}/pnpm/bin/pnpm.cjs`],
  yarn: [process.execPath, `${TOOLS}/yarn/bin/yarn.js`],
  yarn4: [process.execPath, `${TOOLS}/yarn4/bin/yarn.js`],
}

/** Runs a package manager in a new project, and then our command through it. */
async function expectInstallWorks(manager, args) {
  const app = fs.mkdtempSync(`${scratch}/${manager}-`)
  fs.writeFileSync(`${app}/package.json`, '{ "private": true, "type": "module" }')
  fs.writeFileSync(`${app}/a.css`, ':export { gap: 8px }')
  const registry = (await run('npm', ['config', 'get', 'registry'])).stdout.trim()
  const env = {
    yarn: { YARN_REGISTRY: registry },
    yarn4: {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
      YARN_ENABLE_TELEMETRY: '0',
      YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
      YARN_NPM_MINIMAL_AGE_GATE: '0',
    },
  }[manager]
  const [command, ...lead] = MANAGERS[manager]
  await succeed(command, [...lead, ...args, 'vite'], app, env)
  const exec = manager.startsWith('yarn') ? ['run'] : ['exec', '--']
  const printed = await succeed(
    command,
    [...lead, ...exec, 'style-exports', 'print', 'a.css'],
    app,
    env,
  )
  expect(printed.stdout).toContain('{\n  "gap": "8px"\n}\n')
}

test.for(Object.keys(MANAGERS))("the README's way works with %s", { timeout: SLOW }, (manager) => {
  const readme = fs.readFileSync(`${repository}/README.md`, 'utf8')
  const [, ...args] = /^npm (add .*\.tgz)/m
    .exec(readme)[0]
    .replace('/path/to/clone', source)
    .split(' ')
  return expectInstallWorks(manager, args)
})

test.for(['npm', 'yarn'])(
  'from a git URL, it builds itself with %s',
  { timeout: SLOW },
  (manager, { skip }) => {
    skip(!process.env.GIT_INSTALLS, 'Each takes over a minute. Set GIT_INSTALLS=1, as CI does.')
    return expectInstallWorks(manager, ['add', '-D', `git+${pathToFileURL(source)}`])
  },
)

test('on Vite 5.0, a build with compiles of our own opens no port', async () => {
  const app = new FixtureApp('tools', {
    'a.less': '@n: 1; .a { top: 1px }',
    'entry.js':
      'export { n } from "./a.less?export=variables"\nexport { a } from "./a.less?export=native"',
    'build.js': `import { build, version } from 'vite'
      import plugin from '${PACKAGE}'
      const servers = () => process.getActiveResourcesInfo().filter((name) => name === 'TCPServerWrap').length
      let most = 0
      const count = { name: 'count', moduleParsed: () => void (most = Math.max(most, servers())) }
      await build({ plugins: [plugin(), count], logLevel: 'error', build: { lib: { entry: 'entry.js', formats: ['es'], fileName: 'out' } } })
      console.log(version.slice(0, 3), most, JSON.stringify({ ...(await import('./dist/out.js')) }))`,
  })
  expect(await app.run('node', 'build.js')).toMatchObject({
    status: 0,
    output: '5.0 0 {"a":{"top":1},"n":1}\n',
  })
})
