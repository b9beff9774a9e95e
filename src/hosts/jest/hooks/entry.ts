// The files that the config generates load this, in each of Jest's processes.

export { createExtractor } from './related-files.js'
export { createResolver } from './resolver.js'
