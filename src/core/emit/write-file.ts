import { randomUUID } from 'node:crypto'
import fs from 'node:fs/promises'
import path from 'node:path'

export async function readIfPresent(file: string): Promise<string | undefined> {
  try {
    return await fs.readFile(file, 'utf8')
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
    throw error
  }
}

/** Writes through a rename, so that no reader sees half a file. Returns whether it wrote. */
export async function writeIfChanged(file: string, content: string): Promise<boolean> {
  if ((await readIfPresent(file)) === content) return false
  // A rename would replace a symbolic link rather than the file behind it.
  const target = await fs.realpath(file).catch(() => file)
  const draft = path.join(path.dirname(target), `.${randomUUID()}.tmp`)
  await fs.mkdir(path.dirname(target), { recursive: true })
  try {
    await fs.writeFile(draft, content)
    await fs.rename(draft, target)
  } catch (error) {
    await fs.rm(draft, { force: true })
    throw error
  }
  return true
}
