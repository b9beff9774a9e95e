import type ts from 'typescript'
import { DeclaredKeys } from './declared-keys.js'
import type { DeclaredKey } from './declared-keys.js'
import { scriptObstacles } from './script-obstacles.js'
import { targetOf } from './targets.js'
import type { Target } from './targets.js'
import { Workspace } from './workspace.js'
import type { TypeScript } from './workspace.js'

/** TypeScript's own search from a position, for a rename or for references. */
export type Search<Span> = (file: string, position: number) => readonly Span[] | undefined

const unique = <Span extends ts.DocumentSpan>(spans: Span[]): Span[] => [
  ...new Map(spans.map((span) => [`${span.fileName}:${span.textSpan.start}`, span])).values(),
]

/**
 * Carries a search that has reached a generated declaration on to the sheet, and to the other
 * declarations of that key, which TypeScript takes for unrelated.
 */
export class KeySearch<Span extends ts.DocumentSpan> {
  readonly #ts: TypeScript
  readonly #info: ts.server.PluginCreateInfo
  readonly #program: ts.Program
  readonly #declared: DeclaredKeys
  readonly #workspace: Workspace
  readonly #targets: Target[] = []
  /** For each declaration that was searched from, what was found in scripts. */
  readonly #found = new Map<DeclaredKey, Span[]>()

  /** `undefined` if what TypeScript has found is no key of a sheet. */
  static from<Span extends ts.DocumentSpan>(
    ts: TypeScript,
    info: ts.server.PluginCreateInfo,
    spans: readonly Span[],
    search: Search<Span>,
  ): KeySearch<Span> | undefined {
    const program = info.languageService.getProgram()
    const declared = program && new DeclaredKeys(ts, program)
    const keys = spans.flatMap((span) => declared?.at(span) ?? [])
    if (!program || !declared || keys.length === 0) return undefined
    return new KeySearch({ ts, info, program, declared }, keys, search)
  }

  private constructor(
    {
      ts,
      info,
      program,
      declared,
    }: {
      ts: TypeScript
      info: ts.server.PluginCreateInfo
      program: ts.Program
      declared: DeclaredKeys
    },
    keys: DeclaredKey[],
    search: Search<Span>,
  ) {
    this.#ts = ts
    this.#info = info
    this.#program = program
    this.#declared = declared
    this.#workspace = new Workspace(
      info.project,
      keys.flatMap(({ declaration }) => declaration.sheet ?? []),
    )
    // `(dark ? a : b).card` ties the keys of two sheets together, so a search can lead to more.
    const pending = new Set(keys)
    for (const key of pending) {
      if (this.#found.has(key)) continue
      const target = targetOf(key, declared, this.#workspace)
      this.#targets.push(target)
      for (const each of new Set([key, ...target.keys])) {
        const spans = search(each.declaration.source.fileName, each.start) ?? []
        this.#found.set(
          each,
          spans.filter((span) => !declared.isInGeneratedFile(span)),
        )
        for (const next of spans.flatMap((span) => declared.at(span) ?? [])) pending.add(next)
      }
    }
  }

  /** With those that the search began with, and without any in generated files. */
  inScripts(first: readonly Span[]): Span[] {
    const own = first.filter((span) => !this.#declared.isInGeneratedFile(span))
    return unique([...[...this.#found.values()].flat(), ...own])
  }

  inSheets(): ts.DocumentSpan[] {
    const places = this.#targets.flatMap((target) => target.places)
    // Vue's plugin would take a place in a component for one in the script that it generates.
    const plain = places.filter(({ file }) => !this.#program.getSourceFile(file))
    return unique(plain.map((place) => this.#workspace.spanOf(place)))
  }

  /** The reasons why a rename would not be whole. */
  *obstacles(): Generator<string> {
    for (const [{ declaration }, spans] of this.#found) {
      if (declaration.sharedBy.length === 0 || spans.length === 0) continue
      yield `one type stands for ${declaration.sharedBy.join(' and ')}. Set dts: { folder }, or import them by an alias.`
    }
    for (const target of this.#targets) yield* target.obstacles()
    const subject = {
      ts: this.#ts,
      service: this.#info.languageService,
      program: this.#program,
      workspace: this.#workspace,
      renamed: this.inScripts([]),
    }
    for (const target of this.#targets) yield* scriptObstacles({ ...subject, target })
  }
}
