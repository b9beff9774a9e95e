import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Folder, PACKAGE, repository } from '../support/folder.js'

const DOCS = fs.readdirSync(`${repository}/docs`, { recursive: true })
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...DOCS.map((name) => `docs/${name.replaceAll('\\', '/')}`),
]
const TEXTS = new Map(
  PAGES.filter((page) => page.endsWith('.md')).map((page) => [
    page,
    fs.readFileSync(`${repository}/${page}`, 'utf8'),
  ]),
)

test.for([
  'README.md',
  ...['reference', 'customs', 'variables', 'theme', 'tokens', 'react-native/styles'].map(
    (name) => `docs/${name}.md`,
  ),
])('the first example of %s prints what it says', async (page) => {
  const [lead] = TEXTS.get(page).split('\n## ')
  const examples = [...lead.matchAll(/```\w+\n\/[/*] ([\w.]+).*\n([^]*?)```/g)]
  const folder = new Folder({
    'vite.config.js': `import plugin from '${PACKAGE}'\nexport default { plugins: [plugin({ dts: true })] }`,
    ...Object.fromEntries(examples.map(([, name, code]) => [name, code])),
  })
  const built = await folder.tool('vite/bin/vite.js', 'build', '--ssr', 'main.js')
  // On a busy machine, Rolldown lists the plugins that took long.
  const [warnings] = built.stderr.split('[PLUGIN_TIMINGS]')
  expect([built.status, warnings]).toEqual([0, expect.not.stringContaining('style-exports')])
  const promised = /console\.log.* \/\/ (.*)/.exec(lead)[1]
  expect((await folder.node('dist/main.js')).output).toBe(`${promised}\n`)
  expect(folder.read('style-exports.d.ts')).toContain('readonly ')
})

test('each link leads to a file, and to a heading in it', () => {
  const anchorsOf = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(
      ([, title]) =>
        `#${title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-')}`,
    )
  const broken = [...TEXTS].flatMap(([page, text]) =>
    [...text.matchAll(/\]\(((?!https?:)[^)\s]+)\)/g)].flatMap(([, link]) => {
      const { pathname, hash } = new URL(link, `file:///${page}`)
      const target = pathname.slice(1)
      const leads = hash
        ? anchorsOf(TEXTS.get(target) ?? '').includes(hash)
        : fs.existsSync(`${repository}/${target}`)
      return leads ? [] : `${page}: ${link}`
    }),
  )
  expect(broken).toEqual([])
})
