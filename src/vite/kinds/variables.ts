import path from 'node:path'
import { messageOf, SheetError } from '../../core/problems/sheet-error.js'
import { isVirtual } from '../../core/request/facade-id.js'
import { isComponent, preprocessorOf } from '../../core/request/languages.js'
import { addData } from '../../core/shape/sheet-module.js'
import { unpackFindings } from '../../readers/variables/evaluated.js'
import type { Entries } from '../../readers/variables/evaluated.js'
import { shapeVariables } from '../../readers/variables/shape-variables.js'
import { AdditionalDataLoop } from '../errors/compile-error.js'
import type { Profile } from '../sheet/own/compilers.js'
import { loadSource } from '../sheet/own/other-plugins.js'
import { optionsOf, withAdditionalData } from '../../readers/variables/preprocessor-options.js'
import { readSource } from '../sheet/own/sources.js'
import type { SheetSource } from '../../core/request/sheet-source.js'
import { SASS_PROFILES, sassReaderOf, withCollectors } from '../sheet/own/variable-profiles.js'
import type { ReadJob } from '../read-job.js'
import type { Kind } from './kind.js'
import { sassSources } from './sass-sources.js'

async function compile(profile: Profile, input: SheetSource, sheet: SheetSource, job: ReadJob) {
  const { code, deps = [] } = await job.session.compilers.compile(profile, input, sheet)
  for (const file of deps) job.watch(path.resolve(file))
  return code
}

async function evaluateSass(sheet: SheetSource, language: 'scss' | 'sass', job: ReadJob) {
  const { config } = job.session
  const isIndented = language === 'sass' || optionsOf(config, language).syntax === 'indented'
  const readFrom = (contents: string): Promise<Entries> =>
    sassReaderOf(config).read(
      { file: sheet.id, contents, isIndented },
      async (wrapper) => void (await compile(SASS_PROFILES[language], wrapper, sheet, job)),
    )
  const contents = await withAdditionalData(sheet, config)
  const variables = await readFrom(contents).catch((error: unknown) => {
    // Where `additionalData` loads this very file, the project's sheets get it without that data.
    const isLoop =
      error instanceof AdditionalDataLoop || /already being loaded/.test(messageOf(error))
    return isLoop && contents !== sheet.source ? readFrom(sheet.source) : Promise.reject(error)
  })
  const used = /@use\s+(["'])(?!sass:)(.+?)\1/.exec(contents)?.[2]
  if (variables.length === 0 && used) {
    job.warn(
      'This sheet has no variables of its own, and @use keeps those of a module private. ' +
        `To export them, add @forward "${used}".`,
    )
  }
  return variables
}

async function evaluate(sheet: SheetSource, job: ReadJob): Promise<Entries> {
  const language = preprocessorOf(sheet.id)
  if (language === 'scss' || language === 'sass') return evaluateSass(sheet, language, job)
  const css = await compile(withCollectors, sheet, sheet, job)
  const findings = unpackFindings(css, language === 'less' ? 'Less' : 'Stylus')
  for (const file of findings.files ?? []) job.watch(path.resolve(file))
  for (const warning of findings.warnings ?? []) job.warn(warning)
  return findings.variables
}

/** `?export=variables`: the preprocessor's own globals, evaluated by that preprocessor. */
export const read: Kind = async ({ path: file }, job) => {
  if (!preprocessorOf(file)) {
    throw new SheetError(
      isComponent(file)
        ? 'A component has no one set of variables. Move them to a Sass, Less or Stylus file.'
        : 'Plain CSS has no preprocessor variables. For its custom properties, write ' +
            `import { customProperties } from './${path.basename(file)}?export'.`,
    )
  }
  job.watch(file)
  const { options, compilers } = job.session
  const sheet = isVirtual(file)
    ? { id: file, source: await loadSource(file, job) }
    : await readSource(file)
  const variables = await compilers.inTurn(file, () => evaluate(sheet, job))
  const data = await shapeVariables(variables, options, await sassSources(file, job))
  return { data: addData(data, options.additionalData), extras: {} }
}
