import fs from 'node:fs'
import { repository } from './folder.js'

/** The files and the commands under one heading of a page, with the files from the top of the page. */
export function recipeOf(page, heading) {
  const [lead, ...sections] = fs.readFileSync(`${repository}/docs/${page}`, 'utf8').split('\n## ')
  const text = lead + sections.find((section) => section.startsWith(heading))
  const files = [...text.matchAll(/```\w+\n\/[/*] ([\w./-]+).*\n([^]*?)```/g)]
  return {
    files: Object.fromEntries(files.map(([, name, code]) => [name, code])),
    commands: [...text.matchAll(/```sh\n([^]*?)```/g)].flatMap(([, code]) =>
      code.trim().split('\n'),
    ),
  }
}

/** A command's words, as a shell and `npx` would pass them on. */
export const wordsOf = (command) =>
  Array.from(
    command.replace(/^npx /, '').matchAll(/'([^']*)'|\S+/g),
    ([word, quoted]) => quoted ?? word,
  )
