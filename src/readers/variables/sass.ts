import { randomUUID } from 'node:crypto'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Entries } from './evaluated.js'
import { DESCRIBERS, readFields } from './sass-fields.js'
import { importersAround } from './sass-imports.js'
import type { FindImport } from './sass-imports.js'
import { ValueReader } from './sass-values.js'
import type { SassValue } from './sass-values.js'

// Only Sass can list a module's variables, and only from another module. So a wrapper loads the
// sheet with `@use`, and hands its variables to a function of ours.

const SCHEME = 'style-exports:'
/** A colour that keeps its odd capitals only in the `sass` package, whose values we can read directly. */
const PROBE = '#FfF'

const wrapperOf = (job: string): string => `@use "sass:list";
@use "sass:map";
@use "sass:meta";
@use "sass:string";
@use "${SCHEME}${job}" as sheet;
${DESCRIBERS}
$variables: meta.module-variables("sheet");
@if style-exports-is-in-process(${PROBE}, true, false) {
  $role: style-exports-step("${job}", $variables, key, value, null);
  @while $role {
    $text: style-exports-next("${job}");
    @if $role == key { $text: meta.inspect($text); }
    $role: style-exports-step("${job}", "#{$text}", key, value, null);
  }
} @else {
  $_: style-exports-collect("${job}", of-map($variables, true));
}
`

export interface SassSheet {
  file: string
  contents: string
  isIndented: boolean
}

interface Job extends SassSheet {
  values?: ValueReader
  fields?: string
}

/** A value of the legacy API, where each is an argument of its own. */
type LegacyValue = { getValue(): string }

/** The Sass side of `?export=variables` for one project. Two reads of one file must not overlap. */
export class SassReader {
  readonly #jobs = new Map<string, Job>()
  readonly #findImport: FindImport

  constructor(findImport: FindImport) {
    this.#findImport = findImport
  }

  /** The project's Sass options, with the importer and the functions that the wrapper needs. */
  extend(options: Record<string, unknown>, isLegacy: boolean): Record<string, unknown> {
    const own = isLegacy ? this.#legacyFunctions() : this.#functions()
    const functions = { ...(options.functions as object | undefined), ...own }
    // The wrapper is SCSS, and gets no `additionalData`: the sheet's contents have it already.
    const shared = { functions, additionalData: undefined, syntax: 'scss', indentedSyntax: false }
    if (isLegacy) {
      const importer = (url: string): object | null => {
        const { file, contents } = this.#jobAt(url) ?? {}
        return file ? { file, ...(options.additionalData ? { contents } : {}) } : null
      }
      return { ...shared, importer: [importer, options.importer ?? []].flat() }
    }
    const others = importersAround((options.importers ?? []) as unknown[], this.#findImport)
    return { ...shared, importers: [this.#importer(), ...others] }
  }

  /** `compile` gets the wrapper, under a name beside the sheet. */
  async read(
    sheet: SassSheet,
    compile: (wrapper: { id: string; source: string }) => Promise<void>,
  ): Promise<Entries> {
    const id = randomUUID()
    const job: Job = { ...sheet, file: sheet.file.replace('\0', '') }
    this.#jobs.set(id, job)
    try {
      await compile({ id: `${job.file}.variables.scss`, source: wrapperOf(id) })
      const entries = job.fields === undefined ? job.values?.read() : readFields(job.fields)
      if (!entries) throw new Error('Sass did not run the function that reads the variables.')
      return entries
    } finally {
      this.#jobs.delete(id)
    }
  }

  #job(id: string | undefined): Job {
    const job = this.#jobs.get(id ?? '')
    if (!job) throw new Error('This function is not for use in a stylesheet.')
    return job
  }

  /** We do not import Sass and so cannot make its values. Each function gets its answers as arguments. */
  #functions(): Record<string, (args: [SassValue, SassValue, ...SassValue[]]) => unknown> {
    return {
      'style-exports-is-in-process($probe, $yes, $no)': ([probe, yes, no]) =>
        String(probe) === PROBE ? yes : no,
      'style-exports-collect($job, $fields)': ([id, fields]) => {
        this.#job(id.text).fields = fields.text
        return id
      },
      'style-exports-step($job, $input, $key, $value, $done)': ([id, input, ...answers]) => {
        const job = this.#job(id.text)
        if (job.values) job.values.addText(input.text ?? '')
        else job.values = new ValueReader(input)
        const [key, value, done] = answers
        return job.values.next ? { key, value }[job.values.next.role] : done
      },
      'style-exports-next($job)': ([id]) => this.#job(id.text).values?.next?.value,
    }
  }

  #legacyFunctions(): Record<
    string,
    (...args: [LegacyValue, LegacyValue, LegacyValue]) => unknown
  > {
    return {
      'style-exports-is-in-process($probe, $yes, $no)': (_probe, _yes, no) => no,
      'style-exports-collect($job, $fields)': (id, fields) => {
        this.#job(id.getValue()).fields = fields.getValue()
        return id
      },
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
        // Node and Sass escape different characters in a URL, such as `~`.
        const file = fileURLToPath(String(url))
        const job = [...this.#jobs.values()].find((other) => path.relative(other.file, file) === '')
        return job ? { contents: job.contents, syntax: job.isIndented ? 'indented' : 'scss' } : null
      },
    }
  }
}
