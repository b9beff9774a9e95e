import fs from 'node:fs'
import { SourceMap } from 'node:module'
import { expect, test } from 'vitest'
import { Project } from '../support/project.js'

const SECRET = '$a: hunter2; .a { top: 1px; content: $a } :export { a: $a }'
const get = async (url, accept = '*/*') => (await fetch(url, { headers: { accept } })).text()

test('gives out nothing that server.fs denies', async () => {
  const project = new Project({
    'main.js': 'import "./private/a.scss?export"',
    '../outside/a.scss': SECRET,
    '../outside/A.vue': `<style lang="scss">${SECRET}</style>`,
    'private/a.scss': SECRET,
    'open.scss': SECRET,
    '.env': 'a { b: hunter2 }',
  })
  const url = await project.listen({
    fs: { allow: [project.root], deny: ['**/private/**', '.env'] },
  })
  fs.symlinkSync(project.path('../outside'), project.path('link'), 'junction')
  const facade = (stem, kind) => `${url}${stem}.export${kind}.js`
  expect(await get(facade('open_scss', '-variables'))).toContain('hunter2')
  await get(`${url}main.js`)

  const outside = `${url}@fs/${project.parent.replace(/^\//, '')}/outside`
  const queries = [
    'export',
    'export&inline',
    'export=variables',
    'export=native',
    'inline&for-export',
    'for-export',
  ]
  const attempts = [
    ...queries.flatMap((query) => [
      `${outside}/a.scss?${query}`,
      `${outside}/A.vue?${query}`,
      `${url}private/a.scss?${query}`,
    ]),
    ...['', '-inline', '-variables', '-native'].flatMap((kind) =>
      [
        '@@up/outside/a_scss',
        '@@up/outside/A_vue',
        `@@virtual/${project.parent}/outside/a_scss`,
        'link/a_scss',
        'link/A_vue',
        'private/a_scss',
        '..%2Foutside/a_scss',
        './private//a_scss',
        '_env',
        '.env%3F_css',
      ].map((stem) => facade(stem, kind)),
    ),
  ]
  for (const attempt of attempts) expect(await get(attempt), attempt).not.toContain('hunter2')
})

test('serves a sheet outside server.fs.allow once the project imports it, as Vite does', async () => {
  const project = new Project({
    'main.js':
      'import "../outside/a.module.scss?export"\nimport "../outside/b.scss?export=variables"',
    '../outside/a.module.scss': SECRET,
    '../outside/b.scss': SECRET,
  })
  const url = await project.listen({ fs: { allow: [project.root] } })
  const facades = [...(await get(`${url}main.js`)).matchAll(/import "\/(.*)"/g)]
  expect(facades).toHaveLength(2)
  for (const [, path] of facades) expect(await get(url + path)).toContain('hunter2')
})

test('a linked sheet and a style tag lose their blocks too', async () => {
  const project = new Project(
    {
      'index.html':
        '<style>p { top: 0 } :export { a: 1 }</style><link rel="stylesheet" href="/a.css">',
      'a.css': 'p { left: 0 }:export { a: 1 }',
    },
    { options: { shouldTransform: () => true } },
  )
  const url = await project.listen()
  expect(await get(`${url}a.css`, 'text/css')).toBe('p { left: 0 }')
  expect(await get(url, 'text/html')).not.toContain(':export')
})

test('the source map still points at the lines after a block', async () => {
  const project = new Project(
    { 'a.scss': ':export {\n  a: 1;\n  b: 2;\n}\n\n.after {\n  top: 0;\n}\n' },
    { config: { css: { devSourcemap: true } } },
  )
  const { code } = await (await project.serve()).transformRequest('/a.scss')
  const css = JSON.parse(/const __vite__css = (".*")/.exec(code)[1])
  const map = new SourceMap(JSON.parse(atob(/base64,(\S+)/.exec(css)[1])))
  const line = css.split('\n').findIndex((text) => text.startsWith('.after'))
  expect(map.findEntry(line, 0)).toMatchObject({
    originalLine: 5,
    originalSource: expect.stringContaining('a.scss'),
  })
})
