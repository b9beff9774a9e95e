export { init as default } from './hosts/tsserver/plugin.js'
