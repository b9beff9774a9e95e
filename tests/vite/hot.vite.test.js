import vue from '@vitejs/plugin-vue'
import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { Project, viteMajor } from '../support/project.js'

const open = useBrowser()
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const SHEET = '@use "t"; p { margin-left: t.$gap; margin-top: t.$top } :export { gap: t.$gap }'

async function start(from, files, settings) {
  const project = new Project(
    {
      'index.html': '<p>x</p><script type="module" src="/main.js"></script>',
      'main.js': `import data from '${from}'
        window.data = data
        window.runs = (window.runs ?? 0) + 1
        import.meta.hot.accept()`,
      '_t.scss': '$gap: 1px; $top: 1px;',
      ...files,
    },
    settings,
  )
  const page = await open(await project.listen())
  const look = (script) => page.evaluate(script).catch(() => undefined)
  return {
    project,
    page,
    sees: (script) => expect.poll(() => look(script)),
    // The file watcher merges changes that follow each other closely.
    edit: (changes) => pause(250).then(() => project.write(changes)),
  }
}

test.for(['a.scss', 'a.module.scss'])(
  '%s: an edited partial updates value and style in place',
  async (name) => {
    const { sees, edit } = await start(`./${name}?export`, { [name]: SHEET })
    await sees('data.gap').toBe('1px')
    for (const gap of ['2px', '3px']) {
      await edit({ '_t.scss': `$gap: ${gap}; $top: 1px;` })
      await sees('[data.gap, getComputedStyle(document.querySelector("p")).marginLeft]').toEqual([
        gap,
        gap,
      ])
    }
    await sees('runs').toBe(3)

    await edit({ '_t.scss': '$gap: 3px; $top: 5px;' })
    await sees('getComputedStyle(document.querySelector("p")).marginTop').toBe('5px')
    await pause(300)
    await sees('runs').toBe(3)
  },
)

test.for([
  ['./a.scss?export&inline', { 'a.scss': SHEET }, 'data.gap'],
  ['./a.scss?export=variables', { 'a.scss': '@forward "t";' }, 'data.gap'],
  ['./a.scss?export=native', { 'a.scss': '@use "t"; .a { top: t.$gap }' }, 'data.a.top + "px"'],
  [
    './a.scss?export=tokens',
    { 'a.scss': '@use "t"; .dark { --gap: #{t.$gap} }' },
    'data.dark["--gap"]',
  ],
  ['./A.vue?export', { 'A.vue': `<style lang="scss">${SHEET}</style>` }, 'data.gap'],
])('%s follows a partial without a reload', async ([from, files, value]) => {
  const { sees, edit } = await start(from, files)
  await sees(value).toBe('1px')
  await edit({ '_t.scss': '$gap: 2px; $top: 1px;' })
  await sees(`[${value}, runs]`).toEqual(['2px', 2])
})

test('follows an imported sheet that the page also imports by itself', async () => {
  const { sees, edit } = await start('./both.js', {
    'both.js': 'import "./a.css"\nimport "./b.css"\nexport { default } from "./a.css?export"',
    'a.css': '@import "./b.css"; .a { top: 0 }',
    'b.css': ':export { gap: 1px }',
  })
  await sees('data.gap').toBe('1px')
  await sees(
    '[...document.querySelectorAll("style")].filter((style) => style.textContent.includes("top: 0")).length',
  ).toBe(1)
  await edit({ 'b.css': ':export { gap: 2px }' })
  await sees('[data.gap, runs]').toEqual(['2px', 2])
  await edit({ 'b.css': '' })
  await sees('[data, runs]').toEqual([{}, 3])
})

test('a Vue component that imports its own blocks follows them', async ({ skip }) => {
  skip(viteMajor === 5, 'The hot updates of @vitejs/plugin-vue 6 fail on Vite 5 by themselves.')
  const component = (gap, top) => `<script setup>import { gap } from './A.vue?export'</script>
    <template><b>{{ gap }}</b></template><style scoped>b { margin-top: ${top} } :export { gap: ${gap} }</style>`
  const files = {
    'A.vue': component('1px', '1px'),
    'app.js':
      'import { createApp } from "vue"\nimport A from "./A.vue"\nexport default createApp(A).mount("p") && 1',
  }
  const { page, sees, edit } = await start('./app.js', files, {
    config: () => ({ plugins: [vue()], server: { fs: { strict: false } } }),
  })
  const shown =
    '[document.querySelector("b").textContent, getComputedStyle(document.querySelector("b")).marginTop, window.samePage]'
  await sees('document.querySelector("b").textContent').toBe('1px')
  await page.evaluate('window.samePage = true')
  for (const [gap, top] of [
    ['2px', '1px'],
    ['2px', '5px'],
    ['3px', '6px'],
  ]) {
    await edit({ 'A.vue': component(gap, top) })
    await sees(shown).toEqual([gap, top, true])
  }
})

test('a merged class map follows its classes', async () => {
  const settings = { options: { cssModule: { enableExportMerge: true } } }
  const { sees, edit } = await start(
    './a.module.css?export',
    { 'a.module.css': '.a { top: 0 }' },
    settings,
  )
  await sees('Object.keys(data)').toEqual(['a', 'sharedData'])
  await edit({ 'a.module.css': '.b { top: 0 }' })
  await sees('[Object.keys(data), runs]').toEqual([['b', 'sharedData'], 2])
})

const OVERLAY = 'document.querySelector("vite-error-overlay")?.shadowRoot.textContent ?? "none"'

test('a broken edit shows the overlay, and the next good one recovers', async () => {
  const { sees, edit } = await start('./a.scss?export', { 'a.scss': SHEET })
  await sees('data.gap').toBe('1px')
  await edit({ 'a.scss': '\n:export .bad { gap: 1px }' })
  await sees(OVERLAY).toMatch(/a\.scss:2:1: ":export \.bad" is not a key/)
  await edit({ 'a.scss': SHEET, '_t.scss': '$gap: ;' })
  await sees(OVERLAY).toMatch(/Expected expression/i)
  await edit({ '_t.scss': '$gap: 9px; $top: 1px;' })
  await sees(`[data.gap, ${OVERLAY}]`).toEqual(['9px', 'none'])
})

test.for(['./a.scss?export', './a.scss?export=variables'])(
  '%s recovers from a partial that was broken at the start',
  async (from) => {
    const { sees, edit } = await start(from, {
      'a.scss': `@forward "t"; ${SHEET}`,
      '_t.scss': '$gap: ;',
    })
    await sees(OVERLAY).toMatch(/Expected expression/i)
    await edit({ '_t.scss': '$gap: 2px; $top: 1px;' })
    await sees('data.gap').toBe('2px')
  },
)

test("follows an edit in Vite 8's bundled dev mode, which others ignore", async () => {
  const settings = { config: { experimental: { bundledDev: true } } }
  const { sees, edit } = await start('./a.scss?export', { 'a.scss': SHEET }, settings)
  await sees('data.gap').toBe('1px')
  await edit({ '_t.scss': '$gap: 2px; $top: 1px;' })
  await sees('data.gap').toBe('2px')
})

test.for([true, false])('the SSR loader sees edits, with hot updates %s', async (hmr) => {
  const project = new Project({
    'a.scss': SHEET,
    '_t.scss': '$gap: 1px; $top: 1px;',
    'b.less': '@import "c";',
    'c.less': '@gap: 1px;',
    'd.styl': "name = 'e'\n@import name\njson('f.json')",
    'e.styl': 'gap = 1px',
    'f.json': '{ "top": "1px" }',
    'entry.js': `import a from './a.scss?export'
      import b from './b.less?export=variables'
      import d from './d.styl?export=variables'
      export default [a.gap, b.gap, d.gap, d.top].join()`,
  })
  const server = await project.serve({ middlewareMode: true, ws: false, hmr })
  const gaps = async () => (await server.ssrLoadModule('/entry.js')).default
  expect(await gaps()).toBe('1px,1px,1px,1px')
  await pause(300)
  for (const [files, expected] of [
    [{ '_t.scss': '$gap: 2px; $top: 1px;' }, '2px,1px,1px,1px'],
    [{ 'c.less': '@gap: 3px;' }, '2px,3px,1px,1px'],
    [{ 'e.styl': 'gap = 4px' }, '2px,3px,4px,1px'],
    [{ 'f.json': '{ "top": "5px" }' }, '2px,3px,4px,5px'],
  ]) {
    project.write(files)
    await expect.poll(gaps).toBe(expected)
  }
})

// Vite 5 serves no virtual sheet with `?inline` to a browser.
test.for(['?export', '?export=native', ...(viteMajor > 5 ? ['?export&inline'] : [])])(
  'a virtual sheet that its owner reloads gives new data: %s',
  async (query) => {
    const id = '\0virtual:t.css'
    let top = 1
    const owner = {
      name: 'owner',
      resolveId: (name) => (name === id.slice(1) ? id : null),
      load: (name) => (name === id ? `:export { top: ${top} }` : null),
    }
    const { project, sees } = await start(
      `virtual:t.css${query}`,
      {},
      { config: { plugins: [owner] } },
    )
    await sees('Number(data.top)').toBe(1)
    top = 2
    await project.server.reloadModule(project.server.moduleGraph.getModuleById(id))
    await sees('Number(data.top)').toBe(2)
  },
)

test('a real file that a plugin reloads gives new data, although it was not edited', async () => {
  let gap = '1px'
  const transform = (code, id) => (id.endsWith('a.css') ? code.replace('GAP', gap) : null)
  const { project, sees } = await start(
    './a.css?export',
    { 'a.css': ':export { gap: GAP }' },
    { config: { plugins: [{ name: 'owner', enforce: 'pre', transform }] } },
  )
  await sees('data.gap').toBe('1px')
  gap = '2px'
  await project.server.reloadModule(project.server.moduleGraph.getModuleById(project.path('a.css')))
  await sees('data.gap').toBe('2px')
})

test('a sheet that fails recovers by an edit to a partial whose name it computes', async () => {
  const { sees, edit } = await start('./a.less?export=variables', {
    'a.less': '@name: "b"; @import "@{name}.less"; @gap: @base;',
    'b.less': '@other: 1px;',
  })
  await sees(OVERLAY).toMatch(/@base is undefined/)
  await edit({ 'b.less': '@base: 2px;' })
  await sees('data.gap').toBe('2px')
})

test("on the server, a framework's own hook finds the data's module in an update", async ({
  skip,
}) => {
  skip(viteMajor === 5, 'Vite 5 has no hotUpdate hook.')
  const updated = []
  const framework = {
    name: 'framework',
    hotUpdate({ modules }) {
      if (this.environment.name === 'ssr') updated.push(...modules.map(({ id }) => id))
    },
  }
  const project = new Project(
    {
      'a.scss': '@forward "t";',
      '_t.scss': '$gap: 1px;',
      'entry.js': 'export { gap } from "./a.scss?export=variables"',
    },
    { config: { plugins: [framework] } },
  )
  const server = await project.serve({ middlewareMode: true, ws: false })
  expect((await server.ssrLoadModule('/entry.js')).gap).toBe('1px')
  await pause(300)
  project.write({ '_t.scss': '$gap: 2px;' })
  await expect.poll(() => updated.join()).toMatch(/entry\.js|export-variables/)
})
