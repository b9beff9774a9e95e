// `native.packages` and the libraries that need no listing, in each way that Vite loads a package.
import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { BOXES, installLikePnpm, PACKAGES, TAKES } from '../support/native-packages.js'
import { Project } from '../support/project.js'

const open = useBrowser()

function createProject(entry) {
  const project = new Project(
    {
      'a.css': '.a { top: 7px }',
      'entry.js': `${BOXES}\n${entry}`,
      'index.html': '<div id="app"></div><script type="module" src="/entry.js"></script>',
    },
    {
      options: { native: { classNames: './a.css', packages: PACKAGES } },
      config: {
        resolve: { alias: { 'react-native': 'react-native-web' } },
        define: { global: 'globalThis' },
        optimizeDeps: { noDiscovery: false },
        ssr: { noExternal: ['other-kit', '@react-native/part'] },
      },
    },
  )
  installLikePnpm(project)
  return project
}

const IN_BROWSER = `import { createRoot } from 'react-dom/client'\ncreateRoot(app).render(boxes)`

const withTop = (page, top) =>
  page.$$eval(
    '[data-testid]',
    (all, value) =>
      Object.fromEntries(
        all.map((node) => [node.dataset.testid, getComputedStyle(node).top === value]),
      ),
    top,
  )

test('in a build', async () => {
  const project = createProject(IN_BROWSER)
  const codes = []
  project.userConfig.build = { rollupOptions: { onwarn: ({ code }) => codes.push(code) } }
  const { js } = await project.build()
  const page = await open()
  await page.setContent('<div id="app"></div>')
  await page.addScriptTag({ content: js, type: 'module' })
  await expect.poll(() => withTop(page, '7px')).toEqual(TAKES)
  expect(js.includes('reached a plain')).toBe(false)
  expect(codes.filter((code) => /EXPORT|IMPORT/.test(code))).toEqual([])
})

test('pre-bundled in dev, where an edit applies and an unlisted package warns', async () => {
  const project = createProject(
    `${IN_BROWSER}\nwindow.said = []\nconsole.warn = (text) => said.push(text)`,
  )
  const page = await open(await project.listen())
  await expect.poll(() => withTop(page, '7px'), { timeout: 50_000 }).toEqual(TAKES)
  expect(project.read('node_modules/.vite/deps/ui-kit.js')).toBeDefined()
  expect(await page.evaluate('said')).toEqual([
    expect.stringMatching(/className="a unlisted" reached a plain View .* packages: /),
  ])
  project.write({ 'a.css': '.a { top: 8px }' })
  await expect.poll(() => withTop(page, '8px')).toEqual(TAKES)
  expect(project.warnings).toEqual([])
})

test('in SSR', async () => {
  const project = createProject(`import { renderToString } from 'react-dom/server'
    import { StyleSheet } from 'react-native'
    const html = boxes.map((box) => [box.key, renderToString(box)])
    const [, name] = /\\.(r-top-\\w+)\\{top:7px/.exec(StyleSheet.getSheet().textContent)
    export const takes = Object.fromEntries(html.map(([id, text]) => [id, text.includes(name)]))`)
  const { takes } = await (await project.serve()).ssrLoadModule('/entry.js')
  expect(takes).toEqual(TAKES)
})
