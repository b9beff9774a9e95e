import fs from 'node:fs'
import { expect, test } from 'vitest'
import styleExports from '../../src/index.js'
import { copyPackageTo } from '../support/fixture.js'
import { PACKAGE } from '../support/folder.js'
import { Project } from '../support/project.js'

const options = { native: { classNames: './a.css' } }
const config = {
  resolve: { alias: { 'react-native': 'react-native-web' } },
  // Rollup remarks on each "use client" in react-native-web.
  build: { rollupOptions: { onwarn() {} } },
  define: { global: 'globalThis' },
}

test('linked packages take className, installed ones do not, and the unused is shaken out', async () => {
  const view = `export { View } from 'react-native'`
  const project = new Project(
    {
      'a.css': '.a { top: 1px }',
      '../linked/package.json': '{ "name": "linked", "type": "module" }',
      '../linked/index.js': view,
      'node_modules/installed/package.json': '{ "name": "installed", "type": "module" }',
      'node_modules/installed/index.js': view,
      'entry.js': `import { View } from 'react-native'
        import * as linked from 'linked'
        import * as installed from 'installed'
        export const same = [linked.View === View, installed.View === View]`,
    },
    { options: { ...options, dts: true }, config },
  )
  fs.symlinkSync(project.path('../linked'), project.path('node_modules/linked'), 'junction')
  const { js, exports } = await project.build()
  expect(await exports()).toEqual({ same: [true, false] })
  expect(js).not.toMatch(/VirtualizedList|AnimatedValue/)
  expect(project.read('style-exports.d.ts')).toContain('className?')
  expect(project.warnings).toEqual([])
})

test('an app that does not set the option ships none of it', async () => {
  const entry = `export { View } from 'react-native'\nexport { styled } from '${PACKAGE}/react'`
  const { js } = await new Project({ 'entry.js': entry }, { config }).build()
  expect(js).toContain('Styled(')
  expect(js).not.toMatch(/ClassName`|contentContainer/)
})

test.for(['./gone.css', './entry.js', './a.css?export=native'])(
  'a wrong path, %s, stops Vite as it starts',
  async (classNames) => {
    const files = { 'a.css': '', 'entry.js': '' }
    const project = new Project(files, { options: { native: { classNames } } })
    await expect(project.serve()).rejects.toThrow(`"native.classNames" names ${classNames}, but`)
  },
)

test.for([
  [
    { classNames: './a.css', packages: ['react', '@types/*', 'gone', '@gone/*'] },
    [/names gone,/, /names @gone\/\*,/],
  ],
  [{ packages: ['react'] }, [/does nothing by itself/]],
])('%j gets its warnings', async ([native, patterns]) => {
  const project = new Project({ 'a.css': '' }, { options: { native }, config })
  await project.serve()
  expect(project.warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)))
})

test.for([{ packages: 'ui-kit' }, { packages: ['ui-kit/button'] }, { packages: [/kit/] }])(
  '%o is refused',
  (native) => {
    expect(() => styleExports({ native })).toThrow('must be an array of package names')
  },
)

test('in SSR, the alias reaches ./react where the package is installed, not linked', async () => {
  const entry = `import { styled } from '${PACKAGE}/react'\nexport const type = typeof styled`
  const project = new Project({ 'entry.js': entry }, { config })
  fs.unlinkSync(project.path(`node_modules/${PACKAGE}`))
  copyPackageTo(project.root)
  expect(await (await project.serve()).ssrLoadModule('/entry.js')).toMatchObject({
    type: 'function',
  })
})
