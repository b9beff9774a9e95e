import path from 'node:path'
import type { PluginCreator, Root } from 'postcss'
import { moduleCode } from './core/emit/module-code.js'
import { setOwn } from './core/data/plain-data.js'
import { collectVariables, mergeSheets } from './hosts/postcss/collect.js'
import { checkPostcssOptions } from './hosts/postcss/validate.js'
import type { PostcssOptions } from './hosts/postcss/settings.js'
import { isNode, SheetError } from './core/problems/sheet-error.js'
import type { Warn } from './core/problems/sheet-error.js'
import { withoutQuery } from './core/request/parse-request.js'
import { writeIfChanged } from './core/emit/write-file.js'

export type { PostcssOptions } from './hosts/postcss/settings.js'

function collectOrThrow(root: Root, options: PostcssOptions, warn: Warn): Map<string, unknown> {
  try {
    return collectVariables(root, options, warn)
  } catch (error) {
    // PostCSS shows the place of only its own kind of error.
    throw error instanceof SheetError && isNode(error.at) ? error.at.error(error.message) : error
  }
}

/** Writes a sheet's custom properties, media and selectors to a file, and leaves the CSS as it is. */
const exportCustoms: PluginCreator<PostcssOptions> = (options = {}) => {
  checkPostcssOptions(options)
  const { exporter = 'json' } = options
  const sheets = new Map<string, Map<string, unknown>>()
  let lastWrite: Promise<unknown> = Promise.resolve()
  return {
    postcssPlugin: 'vite-plugin-style-exports/postcss',
    async Once(root, { result }) {
      const id = root.source?.input.file ?? ''
      const warn: Warn = (text, node) => void result.warn(text, { node })
      let collected = collectOrThrow(root, options, warn)
      // Every sheet goes through the plugin, and one must not wipe out what another has written.
      if (options.destination) collected = mergeSheets(sheets.set(id, collected), id, warn)
      const variables = options.variables ?? {}
      for (const [key, value] of collected) setOwn(variables, key, value)
      if (typeof exporter === 'function') return void (await exporter(variables, options, root))

      const destination = options.destination ?? (id && `${withoutQuery(id)}.${exporter}`)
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
      const write = (): Promise<boolean> => writeIfChanged(path.resolve(destination), content)
      await (lastWrite = lastWrite.then(write, write))
    },
  }
}
exportCustoms.postcss = true

export default exportCustoms
