// Prints the tables of docs/performance.md. Arguments choose some: `npm run bench -- added unused`.
import os from 'node:os'
import { added, variables } from './build-time.mjs'
import { check } from './check.mjs'
import { components } from './components.mjs'
import { hot } from './hot-update.mjs'
import { importSheet } from './import-sheet.mjs'
import { viteVersion } from './measure.mjs'
import { phone } from './native-components.mjs'
import { scale } from './scale.mjs'
import { bytes, resolver } from './shipped.mjs'
import { tokens } from './tokens.mjs'
import { typedBuild, typedSave, types } from './types.mjs'
import { unused, whole } from './whole-build.mjs'

const TABLES = {
  whole,
  unused,
  added,
  variables,
  tokens,
  types,
  typedBuild,
  check,
  importSheet,
  typedSave,
  scale,
  hot,
  bytes,
  resolver,
  components,
  phone,
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES)
const unknown = names.find((name) => !Object.hasOwn(TABLES, name))
if (unknown) throw new Error(`No table "${unknown}". Use: ${Object.keys(TABLES).join(', ')}.`)

const machine = `${os.cpus()[0].model}, ${os.availableParallelism()} cores`
console.log(`${machine}, Node ${process.versions.node}, Vite ${viteVersion}\n`)
for (const name of names) await TABLES[name]()
