import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { makeTemporary, PACKAGE, repository, run } from '../support/folder.js'

const SLOW = 600_000
const scratch = makeTemporary()
const source = `${scratch}/source`
let packed

async function succeed(command, args, cwd) {
  const result = await run(command, args, { cwd, timeout: SLOW })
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
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ]
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    [...identity, 'commit', '-qm', 'Copy'],
  ])
    await run('git', args, { cwd: source })
  fs.symlinkSync(`${repository}/node_modules`, `${source}/node_modules`, 'junction')
  const pack = await run('npm', ['pack', '--json', '--foreground-scripts=false'], {
    cwd: source,
    timeout: SLOW,
  })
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
  expect(packed.size).toBeLessThan(80_000)
  expect(packed.files.map(({ path }) => path).filter((path) => !path.startsWith('dist/'))).toEqual([
    'LICENSE',
    'README.md',
    'client.d.ts',
    'package.json',
  ])
  await succeed('npx', ['publint', '--strict', tarball], repository)
  await succeed('npx', ['attw', '--profile', 'esm-only', tarball], repository)
})

test.for([
  ['runtime', 1000],
  ['native', 3000],
])('./%s stands alone, within %i bytes gzipped', ([name, budget]) => {
  const code = fs.readFileSync(`${source}/dist/${name}.js`, 'utf8')
  expect(code).not.toMatch(/\bimport\b/)
  expect(gzipSync(code).length).toBeLessThan(budget)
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

test('from a git URL, it builds itself and runs', { timeout: SLOW }, async () => {
  const app = await install('from-git', `git+${pathToFileURL(source)}`)
  app.write('a.css', ':export { gap: 8px }')
  expect(await app.print('a.css')).toMatchObject({ status: 0, output: '{\n  "gap": "8px"\n}\n' })
})
