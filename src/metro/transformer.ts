import fs from 'node:fs/promises'
import path from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { failureIn, isPending } from './slot-text.js'

// This runs in Metro's workers. The one compiler is in Metro's own process, and writes the slots.

interface Input {
  filename: string
  src: string
  options: { projectRoot: string }
}

interface BabelTransformer {
  transform(input: Input): unknown
}

const POLL_MS = 15

/** The project's Babel transformer, which now waits for a slot to be filled. */
export function waitingForSlots(own: BabelTransformer): BabelTransformer {
  async function transformSlot(input: Input): Promise<unknown> {
    let { src } = input
    while (isPending(src)) {
      await pause(POLL_MS)
      src = await fs.readFile(path.resolve(input.options.projectRoot, input.filename), 'utf8')
    }
    const failure = failureIn(src)
    if (failure)
      throw Object.assign(new Error(failure.message), failure, { stack: failure.message })
    return own.transform({ ...input, src })
  }
  return {
    ...own,
    transform: (input) =>
      isPending(input.src) || failureIn(input.src) ? transformSlot(input) : own.transform(input),
  }
}
