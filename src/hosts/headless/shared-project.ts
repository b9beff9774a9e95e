import { Inputs } from './inputs.js'
import { keepingNodeEnv } from './node-env.js'
import type { HeadlessProject } from './project.js'

/** One Vite server, for as long as nothing that it has read and cached changes. */
export interface Generation {
  readonly project: HeadlessProject
  /** When it could first read a sheet. */
  readonly openedAt: number
  /** Its config files. */
  readonly settings: Inputs
  /** Those, and all that it has read. */
  readonly inputs: Inputs
  /** Set it to give the next task a new server. */
  isSpoiled: boolean
}

interface Lease {
  opening: Promise<Generation>
  opened?: Generation
  users: number
  idleTimer?: NodeJS.Timeout
}

/** Gives tasks one Vite server to share, and opens a new one once that is outdated or was closed. */
export class SharedProject {
  readonly #open: () => Promise<HeadlessProject>
  readonly #idleMs: number
  #current: Lease | undefined

  /** A server closes after `idleMs` with no task, since sass-embedded would hold the process. */
  constructor(open: () => Promise<HeadlessProject>, idleMs: number) {
    this.#open = open
    this.#idleMs = idleMs
  }

  use<Result>(task: (generation: Generation) => Promise<Result>): Promise<Result> {
    return keepingNodeEnv(async () => {
      const known = this.#current?.opened
      if (known && (known.isSpoiled || !known.inputs.areFresh)) this.close()
      const lease = (this.#current ??= { opening: this.#start(), users: 0 })
      clearTimeout(lease.idleTimer)
      lease.users++
      try {
        return await task((lease.opened = await lease.opening))
      } finally {
        lease.users--
        if (lease !== this.#current || !lease.opened) this.#end(lease)
        else if (lease.users === 0 && this.#idleMs < Infinity) {
          lease.idleTimer = setTimeout(() => this.#end(lease), this.#idleMs).unref()
        }
      }
    })
  }

  /** The tasks that are running may finish first. */
  close(): void {
    if (this.#current) this.#end(this.#current)
  }

  async #start(): Promise<Generation> {
    const startedAt = Date.now()
    const project = await this.#open()
    const { root, configFileDependencies } = project.server.config
    const settings = new Inputs().addSettings(root, configFileDependencies, startedAt)
    const inputs = new Inputs().include(settings)
    return { project, openedAt: Date.now(), settings, inputs, isSpoiled: false }
  }

  #end(lease: Lease): void {
    if (lease === this.#current) this.#current = undefined
    clearTimeout(lease.idleTimer)
    // Not awaited: sass-embedded's process does not always exit, and the next task must not wait.
    if (lease.users === 0) lease.opened?.project.server.close().catch(() => {})
  }
}
