import tailwindPostcss from '@tailwindcss/postcss'
import tailwind from '@tailwindcss/vite'
import autoprefixer from 'autoprefixer'
import { patchCssModules } from 'vite-css-modules'

const painter = (value) =>
  `{ postcssPlugin: 'paint', Declaration(node) { if (node.value === 'PAINT') node.value = ${value} } }`
const configOf = (value) => `{ plugins: [${painter(value)}] }`
const prefixer = () => autoprefixer({ overrideBrowserslist: 'safari 12' })
const inline = (...plugins) => ({ css: { postcss: { plugins } } })

/**
 * The ways in which projects set up CSS. `files` are added to the project, and `config` gives a new
 * Vite config. `PAINT` in a sheet shows which PostCSS config ran, and what it was told.
 */
export const SET_UPS = {
  'no PostCSS': {},
  'a PostCSS file': { files: { 'postcss.config.js': `export default ${configOf('"red"')}` } },
  'a PostCSS function, in another mode': {
    files: {
      'postcss.config.cjs': `module.exports = ({ env }) => (${configOf('env')})`,
      '.env.staging': 'NODE_ENV=development',
    },
    config: () => ({ mode: 'staging' }),
  },
  'a PostCSS file with a parser': {
    files: {
      'postcss.config.cjs': `module.exports = { syntax: require('postcss-scss'), ...${configOf('"tan"')} }`,
    },
  },
  'a PostCSS file in another folder': {
    files: { 'tools/postcss.config.js': `export default ${configOf('"navy"')}` },
    config: (root) => ({ css: { postcss: `${root}/tools` } }),
  },
  'PostCSS in package.json': {
    files: {
      'package.json': '{ "type": "module", "postcss": { "plugins": { "postcss-nested": {} } } }',
    },
  },
  "the workspace's PostCSS file": {
    files: {
      '../package.json': '{ "workspaces": ["app"] }',
      '../postcss.config.cjs': `module.exports = ${configOf('"gold"')}`,
    },
  },
  'inline PostCSS': { config: () => inline(prefixer()) },
  'an empty inline PostCSS over a file': {
    files: { 'postcss.config.js': `export default ${configOf('"red"')}` },
    config: () => inline(),
  },
  'PostCSS from a later plugin': {
    config: () => ({
      plugins: [{ name: 'later', enforce: 'post', config: () => inline(prefixer()) }],
    }),
  },
  'source maps': { config: () => ({ css: { devSourcemap: true } }) },
  'CSS Modules with options': {
    config: () => ({
      css: {
        modules: { localsConvention: 'camelCaseOnly', generateScopedName: '[local]_[hash:5]' },
      },
    }),
  },
  'Lightning CSS': { config: () => ({ css: { transformer: 'lightningcss' } }) },
  'Tailwind for Vite': { usesTailwind: true, config: () => ({ plugins: [tailwind()] }) },
  'Tailwind for PostCSS': {
    usesTailwind: true,
    config: (root) => inline(tailwindPostcss({ base: root, optimize: true })),
  },
  'vite-css-modules': { config: () => ({ plugins: [patchCssModules()] }) },
}
