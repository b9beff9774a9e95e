// `node --import` this to run a tool with some of its source changed, as a later release might be.
// CHANGE holds JSON: a part of the path of the tool's files, a pattern, and its replacement.
import fs from 'node:fs'
import { register } from 'node:module'
import { isMainThread } from 'node:worker_threads'

if (isMainThread) register(import.meta.url)

export async function load(url, context, nextLoad) {
  const loaded = await nextLoad(url, context)
  const [folder, pattern, replacement] = JSON.parse(process.env.CHANGE)
  if (!url.includes(folder) || loaded.format !== 'module') return loaded
  const source = String(loaded.source).replace(new RegExp(pattern, 'g'), replacement)
  if (source !== String(loaded.source)) fs.writeFileSync('changed.txt', url)
  return { ...loaded, source }
}
