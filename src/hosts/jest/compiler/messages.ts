import type { MessagePort } from 'node:worker_threads'
import type { OptionsSource, Redirects } from '../types.js'

export interface ThreadData {
  source: OptionsSource
  port: MessagePort
  hasReplied: Int32Array
}

/** What the compiler's thread can be asked. */
export interface Answers {
  redirects(): Promise<Redirects>
  shouldTransform(file: string): Promise<boolean>
  /** The CommonJS module of an import, which a file in `folder` makes. */
  code(specifier: string, folder: string): Promise<string>
}

export interface Question {
  name: keyof Answers
  args: string[]
}

export interface Reply {
  answer?: unknown
  failure?: string
  warnings?: string[]
  /** Whether the thread will answer no more. */
  hasEnded?: boolean
}
