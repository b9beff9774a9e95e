import { workerData } from 'node:worker_threads'
import { lazy } from '../../../core/data/lazy.js'
import { describeError } from '../../../core/problems/describe-error.js'
import { redirectsOf } from '../redirects.js'
import { findOptions } from './find-options.js'
import type { Answers, Question, Reply, ThreadData } from './messages.js'
import { warnOnce } from '../../headless/warn-once.js'

// This is the compiler's thread. Jest is blocked while it works, so every way out must reply.

const { source, port, hasReplied } = workerData as ThreadData
const warnings: string[] = []
const warn = warnOnce((message) => warnings.push(message))

const setUp = lazy(() => findOptions(source))
const compiler = lazy(async () => {
  const { SheetCompiler } = await import('./sheet-compiler.js')
  return new SheetCompiler(await setUp(), warn)
})

const answers: Answers = {
  redirects: () => setUp().then(({ options, root }) => redirectsOf(options, root)),
  shouldTransform: async (file) => Boolean((await setUp()).options?.shouldTransform?.(file)),
  code: async (specifier, folder) => (await compiler()).codeOf(specifier, folder),
}

function reply(message: Reply): void {
  port.postMessage({ ...message, warnings: warnings.splice(0) })
  Atomics.store(hasReplied, 0, 1)
  Atomics.notify(hasReplied, 0)
}

port.on('message', ({ name, args }: Question) => {
  const answer: (...texts: string[]) => Promise<unknown> = answers[name]
  answer(...args).then(
    (value) => reply({ answer: value }),
    (error: unknown) => reply({ failure: describeError(error) }),
  )
})

let cause = 'A config or a plugin called process.exit().'
process.on('uncaughtExceptionMonitor', (error) => (cause = describeError(error)))
process.on('exit', () =>
  reply({ failure: `[style-exports] The compiler has ended. ${cause}`, hasEnded: true }),
)
