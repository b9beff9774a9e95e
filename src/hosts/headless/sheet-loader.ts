import path from 'node:path'
import { withoutQuery } from '../../core/request/parse-request.js'
import { Inputs } from './inputs.js'
import type { HeadlessProject } from './project.js'
import { SharedProject } from './shared-project.js'
import type { Generation } from './shared-project.js'
import { watchInputs } from './watch-inputs.js'

export interface LoaderSettings<Result> {
  root: string
  open(): Promise<HeadlessProject>
  /** What the host wants of the facade with this id, such as the text of a module. */
  render(project: HeadlessProject, id: string): Promise<Result>
  /** How long Vite stays open with nothing to do. */
  idleMs?: number
}

type Outcome<Result> = { inputs: Inputs } & ({ result: Result } | { error: unknown })

/** Long enough for a script's next call, and too short to notice when it ends. */
const IDLE_MS = 100
/** Lets Metro name the rest of its imports. */
const SETTLE_MS = 20

/** The loop of every host: open Vite, read a sheet, and keep the result for as long as it is fresh. */
export class SheetLoader<Result> {
  readonly project: SharedProject
  readonly #settings: LoaderSettings<Result>
  readonly #outcomes = new Map<string, Outcome<Result>>()

  constructor(settings: LoaderSettings<Result>) {
    this.#settings = settings
    this.project = new SharedProject(settings.open, settings.idleMs ?? IDLE_MS)
  }

  /** What a cold start would give now. With no importer, the specifier is one from the root. */
  async load(specifier: string, importer?: string): Promise<Result> {
    const key = `${importer} ${specifier}`
    let outcome = this.#outcomes.get(key)
    // A failure is never reused: what would end it, such as an install, is not among its inputs.
    if (!outcome || 'error' in outcome || !outcome.inputs.areFresh) {
      outcome = await this.#read(specifier, importer, outcome?.inputs)
      // A file was edited after the server opened, so its cache may have had the earlier text.
      if (!outcome.inputs.areFresh) outcome = await this.#read(specifier, importer, outcome.inputs)
      this.#outcomes.set(key, outcome)
    }
    if ('error' in outcome) throw outcome.error
    return outcome.result
  }

  /**
   * Runs a task that loads sheets again whenever one of them is stale. Gives a function that asks
   * for a run, as for the first. Runs never overlap, and waiting for an edit does not hold the process.
   */
  keepFresh(task: () => Promise<void>, warn: (message: string) => void): () => void {
    let latest = Promise.resolve()
    let timer: NodeJS.Timeout | undefined
    let stopWatching: (() => void) | undefined
    const run = async (): Promise<void> => {
      timer = undefined
      stopWatching?.()
      await task()
      const inputs = new Inputs()
      for (const outcome of this.#outcomes.values()) inputs.include(outcome.inputs)
      stopWatching = watchInputs(inputs, schedule, warn)
    }
    const schedule = (): void => {
      timer ??= setTimeout(() => (latest = latest.then(run)), SETTLE_MS)
    }
    return schedule
  }

  async #read(specifier: string, importer?: string, last?: Inputs): Promise<Outcome<Result>> {
    const { root, render } = this.#settings
    const startedAt = Date.now()
    const files: string[] = []
    let generation: Generation | undefined
    try {
      return await this.project.use(async (opened) => {
        const { project, settings, openedAt } = (generation = opened)
        const id = await project.resolve(specifier, importer)
        const result = await render(project, id).finally(() => files.push(...project.filesOf(id)))
        const inputs = new Inputs().include(settings).addRead(root, files, openedAt)
        opened.inputs.include(inputs)
        return { inputs, result }
      })
    } catch (error) {
      // Vite remembers that a file was missing.
      if (generation) generation.isSpoiled = true
      const since = generation?.openedAt ?? startedAt
      const sheet = path.resolve(importer ? path.dirname(importer) : root, withoutQuery(specifier))
      const inputs = new Inputs()
        .addSettings(root, [], startedAt)
        .addRead(root, [sheet, ...files, ...(last?.files ?? [])], since)
        .addSheetsNearby(since)
      return { inputs: inputs.include(generation?.settings ?? new Inputs()), error }
    }
  }
}
