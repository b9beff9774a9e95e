import type { Node } from 'postcss'

/** A place in a file as the user wrote it. Lines and columns start at 1. */
export interface Position {
  file: string
  line?: number
  column?: number
}

/** A user's mistake. `at` is a node of the compiled sheet, or a place that is already known. */
export class SheetError extends Error {
  readonly at: Node | Position | undefined

  constructor(message: string, at?: Node | Position) {
    super(message)
    this.at = at
  }
}

export const isNode = (at: Node | Position | undefined): at is Node =>
  at !== undefined && 'type' in at

export type Warn = (message: string, at?: Node) => void

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error)

/** A user's text, cut to a length that suits a message. */
export function excerpt(text: string, length = 100): string {
  const line = text.slice(0, length * 4).replace(/\s+/g, ' ')
  return line.length > length ? `${line.slice(0, length)}…` : line
}
