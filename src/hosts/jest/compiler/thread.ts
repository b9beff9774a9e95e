import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { ensure } from '../../../core/data/plain-data.js'
import type { OptionsSource } from '../types.js'
import type { Answers, Question, Reply, ThreadData } from './messages.js'

const TIMEOUT_SECONDS = 300

/** Jest's `require` cannot wait for Vite. So Vite runs on a thread, and this blocks until it answers. */
class CompilerThread {
  readonly #channel = new MessageChannel()
  readonly #hasReplied = new Int32Array(new SharedArrayBuffer(4))

  constructor(source: OptionsSource) {
    const port = this.#channel.port2
    const workerData: ThreadData = { source, port, hasReplied: this.#hasReplied }
    const file = new URL('jest-compiler.js', import.meta.resolve('vite-plugin-style-exports/jest'))
    new Worker(file, { workerData, transferList: [port] }).unref()
  }

  ask<Name extends keyof Answers>(
    name: Name,
    ...args: Parameters<Answers[Name]>
  ): Awaited<ReturnType<Answers[Name]>> {
    const { port1: port } = this.#channel
    Atomics.store(this.#hasReplied, 0, 0)
    port.postMessage({ name, args } satisfies Question)
    Atomics.wait(this.#hasReplied, 0, 0, TIMEOUT_SECONDS * 1000)
    const reply: Reply = receiveMessageOnPort(port)?.message ?? {
      failure: `[style-exports] The compiler gave no answer in ${TIMEOUT_SECONDS} seconds.`,
      hasEnded: true,
    }
    if (reply.hasEnded) threads.clear()
    for (const warning of reply.warnings ?? []) console.warn(warning)
    if (reply.failure !== undefined) throw new Error(reply.failure)
    return reply.answer as Awaited<ReturnType<Answers[Name]>>
  }
}

const threads = new Map<string, CompilerThread>()

/** Started on first use. It serves all of this process's tests, and does not hold the process. */
export const compilerFor = (source: OptionsSource): CompilerThread =>
  ensure(threads, JSON.stringify(source), () => new CompilerThread(source))
