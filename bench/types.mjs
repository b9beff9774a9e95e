import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import { createServer } from 'vite'
import styleExports from 'vite-plugin-style-exports'
import { interleave, median, ms, printTable, ROUNDS } from './measure.mjs'
import { builder } from './whole-build.mjs'
import { componentFolders, createFolder } from './workloads.mjs'

const TOOLS = `${import.meta.dirname}/type-tools`
const OURS = 'vite-plugin-style-exports'
const OPTIONS = "{ dts: { folder: 'generated' } }"
const PROJECTS = [
  ['500 CSS Modules', 'css', 'sass'],
  ['500 SCSS modules, sass', 'scss', 'sass'],
  ['500 SCSS modules, sass-embedded', 'scss', 'sass-embedded'],
].filter(([name]) => name.includes(process.env.ROW ?? ''))
const SETTINGS = { rounds: Math.ceil(ROUNDS / 3), warmUp: 1 }

function createApp(extension, sass) {
  const compilerOptions = {
    rootDirs: ['.', 'generated'],
    module: 'esnext',
    moduleResolution: 'bundler',
  }
  const tsconfig = {
    compilerOptions,
    include: ['src'],
    cmkOptions: { enabled: true, dtsOutDir: 'generated' },
  }
  return createFolder(
    { ...componentFolders(extension), 'tsconfig.json': JSON.stringify(tsconfig) },
    sass,
  )
}

function removeTypes(root) {
  for (const name of ['generated', 'src/style-exports.d.ts', 'node_modules/.cache']) {
    fs.rmSync(`${root}/${name}`, { recursive: true, force: true })
  }
}

/** A task that runs a generator from cold, and makes sure that it has typed every sheet. */
function generator(root, script, ...args) {
  const task = () => execFileSync(process.execPath, [script, ...args], { cwd: root, stdio: 'pipe' })
  task.before = () => removeTypes(root)
  task.before()
  task()
  const written = fs.readdirSync(`${root}/generated`, { recursive: true })
  if (written.filter((name) => name.endsWith('.d.ts')).length < 500)
    throw new Error(`${script} skipped sheets.`)
  return task
}

export async function types() {
  if (Number.parseInt(process.versions.node) < 22) {
    return console.log('The table "types" needs Node 22.20 or later, for the other tools.\n')
  }
  execFileSync('npm', ['ci', '--legacy-peer-deps', '--silent'], { cwd: TOOLS, stdio: 'inherit' })
  const rows = []
  for (const [name, extension, sass] of PROJECTS) {
    const root = createApp(extension, sass)
    fs.writeFileSync(
      `${root}/vite.config.mjs`,
      `import plugin from '${OURS}'\nexport default { plugins: [plugin(${OPTIONS})] }`,
    )
    const tool = (command, ...args) =>
      generator(root, `${TOOLS}/node_modules/.bin/${command}`, ...args)
    const [ours, happy, other] = await interleave(
      [
        generator(root, `${root}/node_modules/${OURS}/dist/cli.js`, 'types'),
        tool('hcm', `src/**/*.module.${extension}`, '--outDir', 'generated', '--no-cache'),
        extension === 'css'
          ? tool('cmk')
          : tool('typed-scss-modules', 'src/**/*.module.scss', '--outputFolder', 'generated'),
      ],
      SETTINGS,
    )
    const others = extension === 'css' ? [ms(other), ''] : ['', ms(other)]
    rows.push([name, ...others, ms(happy), ms(ours), (ours / happy).toFixed(2)])
  }
  printTable(
    [
      'Project',
      'css-modules-kit',
      'typed-scss-modules',
      'happy-css-modules',
      'Ours',
      'Ours over happy',
    ],
    rows,
  )
}

export async function typedBuild() {
  const rows = []
  for (const [name, extension, sass] of PROJECTS) {
    const root = createApp(extension, sass)
    const typed = () => builder(root, 'ours', OURS, 'src/main.ts', { options: OPTIONS })
    const fromCold = Object.assign(typed(), { before: () => removeTypes(root) })
    const [none, cold, warm] = await interleave(
      [builder(root, 'none', undefined, 'src/main.ts'), fromCold, typed()],
      SETTINGS,
    )
    rows.push([name, ms(none), (cold / none).toFixed(2), (warm / none).toFixed(2)])
  }
  printTable(['Project', 'No plugin', 'With no folder yet', 'With the folder up to date'], rows)
}

function cpuTime() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** The CPU time that this process spends from now until it is idle again. */
async function cpuUntilIdle() {
  const start = cpuTime()
  for (let before = -Infinity; cpuTime() - before > 5; await pause(250)) before = cpuTime()
  return cpuTime() - start
}

/** The median CPU time of a save of a script, and of a sheet, with so many CSS Modules. */
async function costOfSaves(count, hasTypes) {
  const files = {}
  for (let index = 0; index < count; index++) {
    files[`src/c${index}/styles.module.css`] = `.root { top: ${index}px }`
    files[`src/c${index}/index.ts`] = "export { default } from './styles.module.css'"
  }
  const root = createFolder({ ...files, 'src/other.ts': '' })
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    server: { host: '127.0.0.1' },
    plugins: hasTypes ? [styleExports({ dts: { folder: 'generated' } })] : [],
  })
  await server.listen()
  while (hasTypes && !fs.existsSync(`${root}/src/style-exports.d.ts.map`)) await pause(250)
  await cpuUntilIdle()
  const [ofScript, ofSheet] = [[], []]
  for (let round = 0; round < SETTINGS.rounds; round++) {
    fs.writeFileSync(`${root}/src/other.ts`, `export default ${round}`)
    ofScript.push(await cpuUntilIdle())
    fs.writeFileSync(`${root}/src/c0/styles.module.css`, `.round${round} { top: 0 }`)
    ofSheet.push(await cpuUntilIdle())
    const declaration = `${root}/generated/src/c0/styles.module.css.d.ts`
    if (hasTypes && !fs.readFileSync(declaration, 'utf8').includes(`round${round}`))
      throw new Error('The types did not follow the edit.')
  }
  await server.close()
  return [ofScript, ofSheet].map(median)
}

export async function typedSave() {
  const rows = []
  for (const count of [200, 2000]) {
    const [none, ours] = [await costOfSaves(count, false), await costOfSaves(count, true)]
    rows.push([count, ...[none[0], ours[0], none[1], ours[1]].map(ms)])
  }
  printTable(
    ['CSS Modules', 'A script, no plugin', 'With types', 'A sheet, no plugin', 'With types'],
    rows,
  )
}
