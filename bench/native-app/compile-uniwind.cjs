// Has Uniwind's own Metro transformer compile the same utilities, and makes its result a plain module.
const fs = require('node:fs')
const { getDefaultConfig } = require('@react-native/metro-config')
const { withUniwindConfig } = require('uniwind/metro')

const file = 'uniwind.css'
const css = `${fs.readFileSync('utilities.css', 'utf8')}\n@import 'uniwind';`
fs.writeFileSync(file, css)
const { transformerPath, transformer } = withUniwindConfig(getDefaultConfig(__dirname), {
  cssEntryFile: file,
})
const options = { platform: 'ios', type: 'module', dev: false, minify: false }

void require(transformerPath)
  .transform(transformer, __dirname, file, Buffer.from(css), options)
  .then(({ output, dependencies }) => {
    const names = JSON.stringify(dependencies.map(({ name }) => name))
    const define = `const __d = (run) => run(global, require, null, null, module, exports, ${names});`
    fs.writeFileSync('uniwind-sheet.js', `${define}\n${output[0].data.code}`)
  })
