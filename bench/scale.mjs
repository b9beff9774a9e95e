import { execFileSync } from 'node:child_process'
import { median, ms, printTable } from './measure.mjs'
import { createProject, WORKLOADS } from './workloads.mjs'

function coldBuilds(sheets) {
  const command = [`${import.meta.dirname}/one-build.mjs`, createProject(sheets)]
  const runs = Array.from({ length: 5 }, () => JSON.parse(execFileSync(process.execPath, command)))
  return {
    time: median(runs.map(({ time }) => time)),
    memory: median(runs.map(({ memory }) => memory)),
  }
}

export function scale() {
  const rows = Object.entries(WORKLOADS)
    .filter(([name]) => !name.endsWith('flat'))
    .map(([name, sheetsAt]) => {
      const [small, large] = [1, 10].map((factor) => coldBuilds(sheetsAt(factor)))
      const growth = (key) => `${(large[key] / small[key]).toFixed(1)}×`
      const megabytes = ({ memory }) => `${memory.toFixed(0)} MB`
      return [
        name,
        `${ms(small.time)} → ${ms(large.time)}`,
        growth('time'),
        `${megabytes(small)} → ${megabytes(large)}`,
        growth('memory'),
      ]
    })
  printTable(['At ten times the size', 'Time', 'Growth', 'Peak memory', 'Growth'], rows)
}
