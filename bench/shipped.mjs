import path from 'node:path'
import incumbent from 'vite-plugin-css-export'
import styleExports from 'vite-plugin-style-exports'
import { resolveStyle } from 'vite-plugin-style-exports/native'
import { buildProject, interleave, printTable } from './measure.mjs'
import { shippedSizes } from './shipped-sizes.mjs'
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
  const sizes = await shippedSizes(path.resolve(import.meta.dirname, '..'))
  printTable(
    ['What ships', 'Size'],
    [
      ['A bundle that logs one named import of 20,000, minified', await sizeWith(styleExports())],
      ['The same with vite-plugin-css-export', await sizeWith(incumbent())],
      ['`./runtime`, gzipped', `${sizes.runtime} bytes`],
      ['`./native`, gzipped', `${sizes.native} bytes`],
      ['What `./react` adds to that on the web', `${sizes.reactOnWeb} bytes`],
      ['What `./react` adds to that on a phone', `${sizes.reactOnPhone} bytes`],
      ['The same for an app that imports only `useVariable`', `${sizes.hookAlone} bytes`],
      ['What `native.classNames` adds to `./react`', `${sizes.classNames} bytes`],
    ],
  )
}

const CALLS = 2000

async function sheetOf(count) {
  const rules = Array.from(
    { length: count },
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
  return globalThis.nativeSheet
}

export async function resolver() {
  const sheets = [await sheetOf(500), await sheetOf(5000)]
  let lastWidth = 700
  const rows = []
  for (const [name, step] of Object.entries({ Cached: 0, 'Not cached': 1 })) {
    const [few, many] = await interleave(
      sheets.map((sheet) => () => {
        for (let call = 0; call < CALLS; call++) {
          const context = { width: (lastWidth += step), height: 800, state: { active: true } }
          resolveStyle(sheet, 'c1 c20 c300', context)
        }
      }),
    )
    const each = (time) => `${((time * 1000) / CALLS).toFixed(1)} µs`
    rows.push([name, each(few), each(many), (many / few).toFixed(2)])
  }
  printTable(['`resolveStyle` with 3 classes', '500 rules', '5,000 rules', 'Ratio'], rows)
}
