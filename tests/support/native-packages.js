import fs from 'node:fs'
import path from 'node:path'

const BOX = `import { createElement } from 'react'
  import { View } from 'react-native'
  export const Box = (props) => createElement(View, props)`

const SOURCES = {
  'ui-kit': `${BOX}\nexport { SafeAreaView } from 'react-native-safe-area-context'`,
  '@acme/cards': BOX,
  '@rn-primitives/box': BOX,
  'other-kit': BOX,
  '@react-native/part': BOX,
  // It knows nothing of `className`, as a native view does not. It lacks the library's other exports.
  'react-native-safe-area-context': `import { createElement } from 'react'
    import { View } from 'react-native'
    export const SafeAreaView = ({ style, testID }) => createElement(View, { style, testID })`,
}

/** The option that goes with these packages. A pattern that matches React Native's must not reach it. */
export const PACKAGES = ['ui-kit', '@acme/*', '@react-native/*']

/** Installs small packages as pnpm does. Only `ui-kit` can resolve the safe-area library. */
export function installLikePnpm(project) {
  const folderOf = (name) => `node_modules/.pnpm/${name.replace('/', '+')}@1.0.0/node_modules`
  for (const [name, source] of Object.entries(SOURCES)) {
    const real = `${folderOf(name)}/${name}`
    project.write({
      [`${real}/package.json`]: JSON.stringify({
        name,
        version: '1.0.0',
        type: 'module',
        main: 'index.js',
      }),
      [`${real}/index.js`]: source,
    })
    const link = project.path(
      `${name.endsWith('-context') ? folderOf('ui-kit') : 'node_modules'}/${name}`,
    )
    fs.mkdirSync(path.dirname(link), { recursive: true })
    fs.symlinkSync(project.path(real), link, 'junction')
  }
}

/** Defines `boxes`, an element of each package. Their ids are the keys of `TAKES`. */
export const BOXES = `import { createElement } from 'react'
  import { Box as listed, SafeAreaView as wrapped } from 'ui-kit'
  import { Box as byPattern } from '@acme/cards'
  import { Box as byDefault } from '@rn-primitives/box'
  import { Box as unlisted } from 'other-kit'
  import { Box as ofReactNative } from '@react-native/part'
  const boxes = Object.entries({ listed, wrapped, byPattern, byDefault, unlisted, ofReactNative })
    .map(([id, Box]) => createElement(Box, { key: id, testID: id, className: 'a ' + id }))`

export const TAKES = {
  listed: true,
  wrapped: true,
  byPattern: true,
  byDefault: true,
  unlisted: false,
  ofReactNative: false,
}
