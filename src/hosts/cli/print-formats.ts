import { literal } from '../../core/emit/literal.js'
import { moduleCode } from '../../core/emit/module-code.js'
import type { ExportModule } from '../../core/shape/export-module.js'
import type { HeadlessProject } from '../headless/project.js'
import type { Format } from './arguments.js'

type Writer = (
  values: ExportModule,
  project: HeadlessProject,
  id: string,
) => string | Promise<string>

const typescript: Writer = async (values, { session, context }, id) => {
  const [{ typescriptModule }, { describeSheet }, { ViteReader }] = await Promise.all([
    import('../../core/emit/typescript-module.js'),
    import('../../types/describe-sheet.js'),
    import('../../vite/types/vite-reader.js'),
  ])
  const reader = new ViteReader(session, context, false)
  const sheet = await reader.resolve({
    specifier: id,
    importer: `${session.config.root}/index.html`,
  })
  const reading = session.graph('ssr')?.facades.get(id)
  if (!sheet || !reading) throw new Error(`Cannot find the sheet behind ${id}.`)
  // The reading knows the line of each key. Its `url()` values are not yet those of the module.
  const { module } = await describeSheet(sheet, {
    module: await reading.module,
    files: reading.files,
  })
  return typescriptModule({ ...module, ...values })
}

/** The text of each `--format`, for what a facade exports. */
export const WRITERS: Record<Format, Writer> = {
  json: ({ data }) => `${JSON.stringify(data, undefined, 2)}\n`,
  js: (values) => moduleCode(values),
  cjs: ({ data }) => `module.exports = ${literal(data, [])};\n`,
  ts: typescript,
}
