import { randomUUID } from 'node:crypto'
import { pathToFileURL } from 'node:url'
import { checkDepth } from '../limits.js'
import type { Entries, Evaluated } from './evaluated.js'

// Only Sass can list a module's variables and spell their values, and only from another module.
// So a wrapper loads the sheet with `@use`, and describes its variables in one string of fields.
// A value is three fields: key, type and text. The members of a list or map follow it, and a
// value of type `end` closes them.

const SCHEME = 'style-exports:'
const GAP = `<${randomUUID().slice(0, 8)}>`

/** Written out in each loop, because a call for each value would double the time. */
const appendValue = (key: string): string => `
    $type: meta.type-of($value);
    @if $type == map { $fields: $fields + "${key}${GAP}map${GAP}${GAP}#{of-map($value)}"; }
    @else if $type == list or $type == arglist {
      $fields: $fields + "${key}${GAP}list${GAP}${GAP}#{of-list($value)}";
    } @else if $type != function and $type != mixin and $type != module {
      $fields: $fields + "${key}${GAP}#{$type}${GAP}#{$value}${GAP}";
    }`

const END = `@return $fields + "${GAP}end${GAP}${GAP}";`

const wrapperOf = (job: string): string => `@use "sass:meta";
@use "${SCHEME}${job}" as sheet;
@function of-list($list) {
  $fields: "";
  @each $value in $list { ${appendValue('')} }
  ${END}
}
@function of-map($map, $are-names: false) {
  $fields: "";
  @each $key, $value in $map {
    @if not $are-names and meta.type-of($key) != string { $key: meta.inspect($key); }
    ${appendValue('#{$key}')}
  }
  ${END}
}
$_: style-exports-collect("${job}${GAP}#{of-map(meta.module-variables("sheet"), true)}");
`

function readEntries(fields: Iterator<string, undefined>, depth: number): Entries {
  checkDepth(depth)
  const entries: Entries = []
  for (;;) {
    const [key = '', type = 'end', text = ''] = [0, 1, 2].map(() => fields.next().value)
    if (type === 'end') return entries
    let value: Evaluated = text
    if (type === 'map') value = { map: readEntries(fields, depth + 1) }
    else if (type === 'list')
      value = { list: readEntries(fields, depth + 1).map(([, item]) => item) }
    else if (type === 'number') value = { number: text }
    else if (type === 'color') value = { color: text }
    else if (type === 'bool') value = text === 'true'
    else if (type === 'null') value = null
    entries.push([key, value])
  }
}

interface Job {
  file: string
  contents: string
  fields?: string[]
}

/** A string, in Sass's modern API and in the legacy one that Vite 5 uses by default. */
type ModernString = { text: string }
type LegacyString = { getValue(): string }

/** The Sass side of `?export=variables` for one project. */
export class SassReader {
  readonly #jobs = new Map<string, Job>()

  /** The project's Sass options, with the importer and the function that the wrapper needs. */
  extend(options: Record<string, unknown>, isLegacy: boolean): Record<string, unknown> {
    const functions = {
      ...(options.functions as object | undefined),
      'style-exports-collect($fields)': (first: [ModernString] | LegacyString) => {
        const text = Array.isArray(first) ? first[0].text : first.getValue()
        const [id = '', ...fields] = text.split(GAP)
        Object.assign(this.#jobs.get(id) ?? {}, { fields })
        return Array.isArray(first) ? first[0] : first
      },
    }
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
      return readEntries((job.fields ?? []).values(), 0)
    } finally {
      this.#jobs.delete(id)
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
