/** Vite sets these for the whole process. A script, Babel or an outer Vite build would act on them. */
const NAMES = ['NODE_ENV', 'VITE_USER_NODE_ENV']

let running = 0
let unset: string[] = []

/** Runs a task that uses Vite, and leaves the environment's variables as they were. */
export async function keepingNodeEnv<Result>(task: () => Promise<Result>): Promise<Result> {
  if (running++ === 0) unset = NAMES.filter((name) => !(name in process.env))
  // As Vite would. A server that is open already does not set it again.
  process.env.NODE_ENV ??= 'development'
  try {
    return await task()
  } finally {
    if (--running === 0) {
      for (const name of unset) if (process.env[name] === 'development') delete process.env[name]
    }
  }
}
