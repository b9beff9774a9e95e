import { randomUUID } from 'node:crypto'

// A placeholder's file holds a module, or else one of these notes for the transformer.

export const NOTE_START = '// style-exports: '
const PENDING = `${NOTE_START}pending`
const FAILED = `${NOTE_START}failed `

export interface Failure {
  message: string
  filename?: string
  loc?: { line: number; column: number }
}

/** If another transformer replaced ours, nothing fills the placeholder. The bundle then fails on this import, which names the remedy. */
const UNREAD = '\nimport "Call withStyleExports after all that sets transformerPath"\n'

/** Never the same twice, since Metro caches by the text that it first saw. */
export const pendingText = (): string => `${PENDING} ${randomUUID()}${UNREAD}`
export const isPending = (text: string): boolean => text.startsWith(PENDING)

export const failureText = (failure: Failure): string =>
  FAILED + Buffer.from(JSON.stringify(failure)).toString('hex') + UNREAD

export function failureIn(text: string): Failure | undefined {
  if (!text.startsWith(FAILED)) return undefined
  const hex = text.slice(FAILED.length, text.indexOf('\n'))
  return JSON.parse(Buffer.from(hex, 'hex').toString()) as Failure
}
