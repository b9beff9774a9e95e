import path from 'node:path'
import type { PluginCreator } from 'postcss'
import { moduleCode } from './emit/module-code.js'
import { setOwn } from './plain-data.js'
import { collectVariables } from './postcss/collect.js'
import { checkPostcssOptions } from './postcss/check-options.js'
import type { PostcssOptions } from './postcss/options.js'
import { SheetError } from './problem.js'
import { writeIfChanged } from './write-file.js'

export type { PostcssOptions } from './postcss/options.js'

/** Writes a sheet's custom properties, media and selectors to a file, and leaves the CSS as it is. */
const exportCustoms: PluginCreator<PostcssOptions> = (options = {}) => {
  checkPostcssOptions(options)
  const { exporter = 'json' } = options
  return {
    postcssPlugin: 'vite-plugin-style-exports/postcss',
    async Once(root, { result }) {
      const variables = options.variables ?? {}
      try {
        const collected = collectVariables(root, options, (text, node) =>
          result.warn(text, { node }),
        )
        for (const [key, value] of collected) setOwn(variables, key, value)
      } catch (error) {
        const at = error instanceof SheetError ? error.at : undefined
        throw at && 'type' in at ? at.error((error as Error).message) : error
      }
      if (typeof exporter === 'function') return void (await exporter(variables, options, root))

      const source = root.source?.input.file?.replace(/\?.*$/, '')
      const destination = options.destination ?? (source && `${source}.${exporter}`)
      if (!destination) {
        // Filling `variables` is a use of its own.
        if (options.variables) return
        throw new Error(
          'No file to write to. Give PostCSS "from", or set the option "destination".',
        )
      }
      const content =
        exporter === 'js'
          ? moduleCode({ data: variables, extras: {} })
          : `${JSON.stringify(variables, undefined, 2)}\n`
      await writeIfChanged(path.resolve(destination), content)
    },
  }
}
exportCustoms.postcss = true

export default exportCustoms
