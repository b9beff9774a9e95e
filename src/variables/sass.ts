import { randomUUID } from 'node:crypto'
import { pathToFileURL } from 'node:url'
import type { Entries } from './evaluated.js'
import { DESCRIBERS, readFields } from './sass-fields.js'
import { readValues } from './sass-values.js'
import type { SassValue } from './sass-values.js'

// Only Sass can list a module's variables, and only from another module. So a wrapper loads the
// sheet with `@use`, and hands its variables to a function of ours.

const SCHEME = 'style-exports:'
/** It comes back in this spelling only where values can spell themselves. */
const PROBE = '#FfF'

const wrapperOf = (job: string): string => `@use "sass:list";
@use "sass:map";
@use "sass:meta";
@use "sass:string";
@use "${SCHEME}${job}" as sheet;
${DESCRIBERS}
$variables: meta.module-variables("sheet");
@if not style-exports-spells(${PROBE}, true, false) { $variables: of-map($variables, true); }
$_: style-exports-collect("${job}", $variables);
`

interface Job {
  file: string
  contents: string
  /** Put off until the compile is over, so that an error in it is ours and not Sass's. */
  read?: () => Entries
}

/** A value of the legacy API, where each is an argument of its own. */
type LegacyValue = { getValue(): string }

/** The Sass side of `?export=variables` for one project. */
export class SassReader {
  readonly #jobs = new Map<string, Job>()

  /** The project's Sass options, with the importer and the function that the wrapper needs. */
  extend(options: Record<string, unknown>, isLegacy: boolean): Record<string, unknown> {
    const functions = { ...(options.functions as object | undefined), ...this.#functions(isLegacy) }
    // The wrapper gets no `additionalData`: the sheet's contents have it already.
    const shared = { functions, additionalData: undefined }
    if (isLegacy) {
      const importer = (url: string): object | null => {
        const { file, contents } = this.#jobAt(url) ?? {}
        return file ? { file, ...(options.additionalData ? { contents } : {}) } : null
      }
      return { ...shared, importer: [importer, options.importer ?? []].flat() }
    }
    const own = (options.importers ?? []) as unknown[]
    // Beside the sheet comes before the project's importers, as it does for any other entry.
    const siblings = own.length > 0 ? [{ findFileUrl: siblingUrl }] : []
    return { ...shared, importers: [this.#importer(), ...siblings, ...own] }
  }

  /** `compile` gets the wrapper, under a name beside the sheet so that `url()` is not rebased. */
  async read(
    file: string,
    contents: string,
    compile: (wrapper: { id: string; source: string }) => Promise<void>,
  ): Promise<Entries> {
    const id = randomUUID()
    const job: Job = { file, contents }
    this.#jobs.set(id, job)
    try {
      await compile({ id: `${file}.variables.scss`, source: wrapperOf(id) })
      if (!job.read) throw new Error('Sass did not run the function that reads the variables.')
      return job.read()
    } finally {
      this.#jobs.delete(id)
    }
  }

  #functions(isLegacy: boolean): object {
    const collect = (id: string | undefined, read: Job['read']): void =>
      void Object.assign(this.#jobs.get(id ?? '') ?? {}, { read })
    const modern = [
      ([probe, yes, no]: SassValue[]) => (String(probe) === PROBE ? yes : no),
      ([id, variables]: [SassValue, SassValue]) => {
        const { text } = variables
        collect(id.text, () => (text === undefined ? readValues(variables) : readFields(text)))
        return id
      },
    ]
    const legacy = [
      (_probe: LegacyValue, _yes: LegacyValue, no: LegacyValue) => no,
      (id: LegacyValue, fields: LegacyValue) => {
        collect(id.getValue(), () => readFields(fields.getValue()))
        return id
      },
    ]
    const [spells, collects] = isLegacy ? legacy : modern
    return {
      'style-exports-spells($probe, $yes, $no)': spells,
      'style-exports-collect($job, $variables)': collects,
    }
  }

  #jobAt(url: string): Job | undefined {
    return url.startsWith(SCHEME) ? this.#jobs.get(url.slice(SCHEME.length)) : undefined
  }

  #importer(): object {
    return {
      canonicalize: (url: string): URL | null => {
        const job = this.#jobAt(url)
        return job ? pathToFileURL(job.file) : null
      },
      load: (url: URL) => {
        const job = [...this.#jobs.values()].findLast(
          ({ file }) => `${pathToFileURL(file)}` === `${url}`,
        )
        const syntax = job?.file.endsWith('.sass') ? 'indented' : 'scss'
        return job ? { contents: job.contents, syntax } : null
      },
    }
  }
}

function siblingUrl(url: string, { containingUrl }: { containingUrl: URL | null }): URL | null {
  const isRelative = containingUrl?.protocol === 'file:' && !/^[a-z][\w+.-]*:/i.test(url)
  return isRelative ? new URL(url, containingUrl) : null
}
