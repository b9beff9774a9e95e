import { expect } from 'vitest'
import { PACKAGE, repository } from './folder.js'
import { Project } from './project.js'

const OLDER = `${repository}/tests/fixtures/native/node_modules`
export const REACTS = {
  19: { 'react-native': 'react-native-web' },
  18: {
    react: `${OLDER}/react18`,
    'react-dom': `${OLDER}/react-dom18`,
    'react-native': `${OLDER}/react-native-web18`,
  },
}

const PRELUDE = `import { createRef, forwardRef, memo, StrictMode, useState, version } from 'react'
  import { createRoot, hydrateRoot } from 'react-dom/client'
  import { Pressable, ScrollView, Text, TextInput, View } from 'react-native'
  import { styled, StyleProvider, useStyle } from '${PACKAGE}/react'
  import styles, { nativeSheet as sheet } from './a.css?export=native'
  let root
  const show = (element) => (root ??= createRoot(app)).render(<StrictMode>{element}</StrictMode>)
  globalThis.version = version`

/** Builds and shows `a.css` and some JSX with one major of React. It needs the fixture `native`. */
export function reactPages(open, major) {
  const projectOf = (css, code, { files, plugins, options } = {}) =>
    new Project(
      {
        'a.css': css,
        'entry.js': 'import "./main.jsx"',
        'main.jsx': `${PRELUDE}\n${code}`,
        ...files,
      },
      {
        options,
        config: {
          plugins,
          resolve: { alias: REACTS[major] },
          define: { global: 'globalThis', 'process.env.NODE_ENV': '"development"' },
        },
      },
    )

  async function render(css, code, { html = '', before, ...more } = {}) {
    const { js } = await projectOf(css, code, more).build()
    const page = await open(undefined, { viewport: { width: 800, height: 600 } })
    const complaints = []
    page.on('console', (line) => line.type() === 'error' && complaints.push(line.text()))
    page.on('pageerror', (error) => complaints.push(error.message))
    await page.setContent(`<div id="app">${html}</div>`)
    await before?.(page)
    await page.addScriptTag({ content: js, type: 'module' })
    await expect.poll(() => page.evaluate('globalThis.version')).toMatch(RegExp(`^${major}\\.`))
    const read = (id, name, part) =>
      page
        .locator(`#${id}`)
        .evaluate((node, [key, of]) => getComputedStyle(node, of)[key], [name, part])
    const has = (id, name, value, part) => expect.poll(() => read(id, name, part)).toBe(value)
    return { page, has, read, complaints }
  }

  return { projectOf, render }
}
