import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Folder, repository } from '../support/folder.js'

test("the README's first example prints what it says", async () => {
  const readme = fs.readFileSync(`${repository}/README.md`, 'utf8')
  const examples = [...readme.matchAll(/```\w+\n\/\/ ([\w.]+).*\n([^]*?)```/g)]
  const folder = new Folder(Object.fromEntries(examples.map(([, name, code]) => [name, code])))
  expect(await folder.tool('vite/bin/vite.js', 'build', '--ssr', 'main.js')).toMatchObject({
    status: 0,
  })
  const promised = /console\.log.* \/\/ (.*)/.exec(readme)[1]
  expect((await folder.node('dist/main.js')).output).toBe(`${promised}\n`)
  expect(folder.read('style-exports.d.ts')).toContain('readonly tablet: string')
})
