// One build in a process of its own, for its peak memory. Prints the time and that memory as JSON.
import styleExports from 'vite-plugin-style-exports'
import { buildProject } from './measure.mjs'

const start = performance.now()
await buildProject(process.argv[2], 'export.js', [styleExports()])
console.log(
  JSON.stringify({
    time: performance.now() - start,
    memory: process.resourceUsage().maxRSS / 1024,
  }),
)
