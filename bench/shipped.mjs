import fs from 'node:fs'
import { gzipSync } from 'node:zlib'
import incumbent from 'vite-plugin-css-export'
import styleExports from 'vite-plugin-style-exports'
import { resolveStyle } from 'vite-plugin-style-exports/native'
import { buildProject, printTable } from './measure.mjs'
import { createFolder, WORKLOADS } from './workloads.mjs'

export async function bytes() {
  const root = createFolder({
    'a.css': WORKLOADS['20,000 keys, flat'](1)[0],
    'one.js': `import { key7 } from './a.css?export'\nconsole.log(key7)`,
  })
  const sizeWith = async (plugin) => {
    const { output } = await buildProject(root, 'one.js', [plugin], {
      build: { minify: true, modulePreload: false },
    })
    return `${Buffer.byteLength(output[0].code)} bytes`
  }
  const gzipped = (name) =>
    `${gzipSync(fs.readFileSync(new URL(`../dist/${name}.js`, import.meta.url))).length} bytes`
  printTable(
    ['What ships', 'Size'],
    [
      ['A bundle that logs one named import of 20,000, minified', await sizeWith(styleExports())],
      ['The same with vite-plugin-css-export', await sizeWith(incumbent())],
      ['`./runtime`, gzipped', gzipped('runtime')],
      ['`./native`, gzipped', gzipped('native')],
    ],
  )
}

function callsPerSecond(call) {
  const start = performance.now()
  let calls = 0
  while (performance.now() - start < 1000) for (let batch = 0; batch < 100; batch++) call(calls++)
  return Number(((calls * 1000) / (performance.now() - start)).toPrecision(2)).toLocaleString(
    'en-US',
  )
}

export async function resolver() {
  const rules = Array.from(
    { length: 500 },
    (_, index) => `.c${index} { margin: calc(var(--u) * ${index}); color: var(--ink) }`,
  )
  const root = createFolder({
    'a.css': `:root { --u: 4px; --ink: black } ${rules.join('\n')} @media (width > 600px) { .c1:active { opacity: 0.5 } }`,
    'entry.js': `import { nativeSheet } from './a.css?export=native'\nglobalThis.nativeSheet = nativeSheet`,
  })
  const { output } = await buildProject(root, 'entry.js', [styleExports()], {
    build: { modulePreload: false },
  })
  await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`)
  const resolveAt = (width) =>
    resolveStyle(globalThis.nativeSheet, 'c1 c20 c300', {
      width,
      height: 800,
      state: { active: true },
    })
  printTable(
    ['`resolveStyle`, 3 classes of 500', 'Calls a second'],
    [
      ['Cached', callsPerSecond(() => resolveAt(700))],
      ['Not cached', callsPerSecond(resolveAt)],
    ],
  )
}
