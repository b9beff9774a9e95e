// tsserver ignores a package's `exports`, and requires this path. It needs the function itself.
module.exports = require('../dist/typescript.js').default
