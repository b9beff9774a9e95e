import fs from 'node:fs/promises'
import path from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { failureIn, isPending, NOTE_START } from './placeholder-text.js'

// This runs in Metro's workers. The one compiler is in Metro's own process, and writes the placeholders.

/** What Metro's `transformerPath` leads to. */
interface Worker {
  transform(
    config: unknown,
    root: string,
    filename: string,
    data: Buffer,
    ...rest: unknown[]
  ): Promise<unknown>
}

const POLL_MS = 15

async function filled(text: string, file: string): Promise<Buffer> {
  while (isPending(text)) {
    await pause(POLL_MS)
    text = await fs.readFile(file, 'utf8')
  }
  const failure = failureIn(text)
  if (failure) throw Object.assign(new Error(failure.message), failure, { stack: failure.message })
  return Buffer.from(text)
}

/** The project's transform worker, which now waits for a placeholder to be filled. */
export const waitingForPlaceholders = (own: Worker): Worker => ({
  ...own,
  async transform(config, root, filename, data, ...rest) {
    const isNote = data.toString('utf8', 0, NOTE_START.length) === NOTE_START
    const source = isNote ? await filled(data.toString(), path.resolve(root, filename)) : data
    return own.transform(config, root, filename, source, ...rest)
  },
})
