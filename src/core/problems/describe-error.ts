import { stripVTControlCharacters } from 'node:util'
import { withoutQuery } from '../request/parse-request.js'
import { messageOf } from './sheet-error.js'

/** A message, the code frame that Vite or we gave it, and never a stack. */
export function describeError(error: unknown): string {
  const {
    frame = '',
    id = '',
    loc,
  } = (error ?? {}) as { frame?: string; id?: string; loc?: { line?: number } }
  const message = stripVTControlCharacters(messageOf(error))
    .replace(/\n\s+at .*/g, '')
    .trimEnd()
  const file = withoutQuery(id)
  const isNamed = !file || file.startsWith('\0') || message.includes(file.replace(/.*[\\/]/, ''))
  const place = isNamed ? '' : `${file}${loc?.line ? `:${loc.line}` : ''}: `
  const shownFrame = stripVTControlCharacters(frame).trimEnd()
  return place + (message.includes(shownFrame) ? message : `${message}\n${shownFrame}`)
}
