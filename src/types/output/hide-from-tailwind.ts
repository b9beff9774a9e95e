import fs from 'node:fs'
import path from 'node:path'
import { readText } from '../../core/problems/encoding.js'
import type { TypesPaths } from './types-file.js'
import { DECLARATION_NAMES } from './types-folder.js'

// Tailwind takes each word in each file for a class, so a key such as `blur` in our types would add
// to the page's CSS. It skips what an `.ignore` file names, and git does not.

const COMMENT = '# vite-plugin-style-exports: keeps Tailwind from taking keys of types for classes.'

function ignoreIn(folder: string, patterns: string[]): void {
  const file = path.join(folder, '.ignore')
  const text = readText(file) ?? ''
  const present = new Set(text.split(/\r?\n/))
  const missing = [COMMENT, '/.ignore', ...patterns].filter((line) => !present.has(line))
  if (patterns.every((line) => present.has(line))) return
  fs.mkdirSync(folder, { recursive: true })
  fs.appendFileSync(file, `${/[^\n]$/.test(text) ? '\n' : ''}${missing.join('\n')}\n`)
}

export function hideFromTailwind({ file, folder }: TypesPaths): void {
  ignoreIn(path.dirname(file), [`/${path.basename(file).replace(/[\\*?[]/g, '\\$&')}*`])
  if (folder)
    ignoreIn(
      folder,
      DECLARATION_NAMES.map((name) => `${name}*`),
    )
}
