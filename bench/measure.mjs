// `VITE=7 npm run bench` measures on another major.
const { build, version } = await import(
  process.env.VITE && process.env.VITE !== '8' ? `vite${process.env.VITE}` : 'vite'
)

export const viteVersion = version
export const ROUNDS = Number(process.env.ROUNDS ?? 21)

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

export function buildProject(root, entry, plugins, extra = {}) {
  const options = { write: false, minify: false, cssMinify: false, reportCompressedSize: false }
  return build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins,
    ...extra,
    build: { ...options, rollupOptions: { input: `${root}/${entry}` }, ...extra.build },
  })
}

export const shuffled = (items) =>
  [...items]
    .map((item) => ({ item, rank: Math.random() }))
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ item }) => item)

/**
 * Median milliseconds of each task. They take turns in a random order, so that none always inherits
 * the garbage of the same other. A task's `before` is not timed.
 */
export async function interleave(tasks, { rounds = ROUNDS, warmUp = 3 } = {}) {
  const times = tasks.map(() => [])
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const index of shuffled(tasks.keys())) {
      tasks[index].before?.()
      const start = performance.now()
      await tasks[index]()
      if (round >= warmUp) times[index].push(performance.now() - start)
    }
  }
  return times.map(median)
}

export const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`

export function printTable(header, rows) {
  const table = [header, header.map(() => '---'), ...rows]
  console.log(`${table.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`)
}
