import fs from 'node:fs'
import { expect, test } from 'vitest'
import { copyPackageTo } from '../support/fixture.js'
import { Folder, PACKAGE } from '../support/folder.js'
import { BOXES, installLikePnpm, PACKAGES } from '../support/native-packages.js'

const STYLED = `import { createElement } from 'react'
  import { View } from 'react-native'
  import { styled } from '${PACKAGE}/react'
  import { nativeSheet } from './a.css?export=native'
  const boxes = [createElement(styled(View, nativeSheet, 'a'))]`

test.for([
  ['styled', {}, STYLED, 1],
  ['className', { native: { classNames: './a.css', packages: PACKAGES } }, BOXES, 4],
])('in Vitest, %s needs only the alias', async ([, options, code, count]) => {
  const folder = new Folder({
    'a.css': '.a { top: 7px }',
    'vite.config.js': `import plugin from '${PACKAGE}'
      export default {
        plugins: [plugin(${JSON.stringify(options)})],
        resolve: { alias: { 'react-native': 'react-native-web' } },
        ssr: { noExternal: ['other-kit', '@react-native/part'] },
      }`,
    'a.test.js': `${code}
      import { renderToString } from 'react-dom/server'
      import { expect, test } from 'vitest'
      test('top', () => expect(renderToString(boxes).match(/r-top-|top:7px/g)).toHaveLength(${count}))`,
  })
  // Vitest treats a linked package as source, which would hide the fault.
  fs.unlinkSync(folder.path(`node_modules/${PACKAGE}`))
  copyPackageTo(folder.root)
  installLikePnpm(folder)
  const { status, output } = await folder.tool('vitest/vitest.mjs', 'run')
  expect(status, output).toBe(0)
})
