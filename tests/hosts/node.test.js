import { expect, test } from 'vitest'
import { Folder, PACKAGE } from '../support/folder.js'

const IMPORTS = `import fs from 'node:fs'\nimport { importSheet } from '${PACKAGE}/node'\n`
const SHEETS = {
  'styles/a.scss': '@use "t"; $own: t.$gap; :root { --ink: rgb(255 0 0) } :export { gap: t.$gap }',
  'styles/_t.scss': '$gap: 1px;',
}

/** What a script logs as JSON. It must end by itself. */
async function outputOf(body, files = SHEETS) {
  const { status, stdout, stderr } = await new Folder({ ...files, 'run.js': IMPORTS + body }).node(
    'run.js',
  )
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  return JSON.parse(stdout)
}

test('gives what each import gives, and leaves the environment as it was', async () => {
  const output = await outputOf(`
    const before = JSON.stringify(process.env)
    console.log(JSON.stringify([
      ...(await Promise.all([
        importSheet('./styles/a.scss'),
        importSheet(new URL('./styles/a.scss?export=variables', import.meta.url)),
        importSheet('./a.scss?export=tokens', { root: 'styles', colors: 'hex' }).then(({ light }) => light),
      ])),
      (await importSheet('./styles/a.scss?export&inline')).cssText.includes('--ink'),
      JSON.stringify(process.env) === before,
    ]))`)
  expect(output).toEqual([
    expect.objectContaining({ gap: '1px', default: { gap: '1px' } }),
    { own: '1px', default: { own: '1px' } },
    { '--ink': '#ff0000' },
    true,
    true,
  ])
})

test('each call sees the edits before it, at once or after Vite has closed', async () => {
  const output = await outputOf(`
    const gaps = []
    const look = async (query = '') => gaps.push(await importSheet('./styles/a.scss?export' + query).then(
      (module) => module.gap ?? module.own, (error) => error.message.split('\\n')[0]))
    await look()
    ;(await importSheet('./styles/a.scss?export')).default.gap = 'mine'
    gaps.push((await importSheet('./styles/a.scss?export')).default.gap)
    for (const gap of ['2px', '3px', '$oops', '4px']) {
      fs.writeFileSync('styles/_t.scss', '$gap: ' + gap + ';')
      await look(gap === '3px' || gap === '$oops' ? '=variables' : '')
    }
    await new Promise((resolve) => setTimeout(resolve, 300))
    fs.rmSync('styles/_t.scss')
    fs.mkdirSync('styles/t')
    fs.writeFileSync('styles/t/_index.scss', '$gap: 5px;')
    await look()
    fs.writeFileSync('styles/t.scss', '$gap: 6px;')
    await look()
    fs.writeFileSync('postcss.config.cjs', 'module.exports = { plugins: [{ postcssPlugin: "a", Declaration: { gap: (node) => void (node.value = "7px") } }] }')
    await look()
    console.log(JSON.stringify(gaps))`)
  const failure = expect.stringMatching(/^styles\/_t\.scss:1:7: .*Undefined variable/)
  expect(output).toEqual(['1px', '1px', '2px', '3px', failure, '4px', '5px', '6px', '7px'])
})

test('calls with equal options share one Vite, and only `config` makes it read a config', async () => {
  const config = `import plugin from '${PACKAGE}'\n${IMPORTS}
    globalThis.loads = (globalThis.loads ?? 0) + 1
    const { gap } = await importSheet('./styles/_t.scss?export=variables')
    export default { plugins: [plugin({ additionalData: { own: gap } })], resolve: { alias: { '@': import.meta.dirname + '/styles' } } }`
  const output = await outputOf(
    `const plain = (await importSheet('./styles/a.scss?export')).default
    const loads = globalThis.loads ?? 0
    const get = (query, more) => importSheet('@/a.scss?export' + query, { config: 'vite.config.js', ...more })
    const [first] = await Promise.all([get(''), get('=tokens')])
    await get('=variables')
    const shared = globalThis.loads
    console.log(JSON.stringify([plain, loads, first.default, shared, (await get('', { additionalData: { own: 2 } })).own]))`,
    { ...SHEETS, 'vite.config.js': config },
  )
  expect(output).toEqual([{ gap: '1px' }, 0, { gap: '1px', own: '1px' }, 1, 2])
})

test('says what is wrong, and where', async () => {
  const output = await outputOf(
    `const calls = [['./bad.css'], ['./absent.css'], ['./bad.css', { color: 'hex' }], ['./bad.css', { root: 'absent' }], ['./bad.css', { config: {} }], ['./bad.css', { config: 'self.config.js' }]]
    const messages = []
    for (const call of calls) await importSheet(...call).catch((error) => messages.push(error.message))
    console.log(JSON.stringify(messages))`,
    {
      'bad.css': ':export {\n  .bad { a: 1 }\n}',
      'self.config.js': `${IMPORTS}await importSheet('./bad.css', { config: 'self.config.js' })\nexport default {}`,
    },
  )
  const patterns = [
    /^bad\.css:2:3: [^]*\^/,
    /Cannot find \.\/absent\.css/,
    /Unknown option "color"/,
    /"root" names/,
    /"config" must be a non-empty string/,
    /would wait for itself/,
  ]
  expect(output).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)))
})

test('a Vite config can call it, and the generated types can type its result', async () => {
  const folder = new Folder({
    ...SHEETS,
    '.env.development': 'NODE_ENV=development',
    'vite.config.js': `import plugin from '${PACKAGE}'\n${IMPORTS}
      const { gap } = await importSheet('./styles/a.scss')
      export default { plugins: [plugin({ dts: true })], define: { GAP: JSON.stringify(gap) } }`,
    'main.js': 'console.log(GAP, import.meta.env.PROD)',
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        noEmit: true,
        module: 'nodenext',
        types: [],
        skipLibCheck: true,
      },
    }),
    'script.ts': `import { importSheet } from '${PACKAGE}/node'
      const sheet = await importSheet<typeof import('./styles/a.scss?export')>('./styles/a.scss?export')
      sheet.gap.length
      // @ts-expect-error
      sheet.gaps
      ;(await importSheet('./styles/a.scss')).default.anything`,
  })
  expect(await folder.tool('vite/bin/vite.js', 'build', '--ssr', 'main.js')).toMatchObject({
    status: 0,
  })
  expect((await folder.node('dist/main.js')).output).toBe('1px true\n')
  expect(await folder.tool('typescript/bin/tsc')).toMatchObject({ status: 0, output: '' })
})
