import { gzipSync } from 'node:zlib'
import { build } from 'vite'

/** `react:styled` is that one export of the entry. */
async function gzippedSize(folder, ...entries) {
  const code = entries
    .map((entry) => entry.split(':'))
    .map(([name, only]) => `export ${only ? `{ ${only} }` : '*'} from '${folder}/dist/${name}.js'`)
    .join('\n')
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : undefined),
        load: (id) => (id === 'entry' ? code : undefined),
      },
    ],
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: {
        input: 'entry',
        external: ['react', 'react/jsx-runtime', 'react-native'],
        preserveEntrySignatures: 'strict',
      },
    },
  })
  return gzipSync(output[0].code).length
}

/** Bytes, minified and gzipped, that each entry adds to an app. React's are beyond the resolver's. */
export async function shippedSizes(folder) {
  const native = await gzippedSize(folder, 'native')
  const onPhone = await gzippedSize(folder, 'native', 'react-phone')
  return {
    runtime: await gzippedSize(folder, 'runtime'),
    native,
    reactOnWeb: (await gzippedSize(folder, 'native', 'react-web')) - native,
    reactOnPhone: onPhone - native,
    hookAlone: (await gzippedSize(folder, 'native', 'react-phone:useVariable')) - native,
    classNames: (await gzippedSize(folder, 'native', 'react-phone', 'react-class-names')) - onPhone,
  }
}
