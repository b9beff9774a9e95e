// An oxlint plugin that keeps the folders of `src/` in order. It also looks for circles, since
// oxlint's own `import/no-cycle` sees neither `import()` nor circles between subfolders.
import fs from 'node:fs'
import path from 'node:path'

const SOURCE = path.resolve(import.meta.dirname, '../src')
/** A folder imports only from those after it. The entries, at the root, come first. */
const ORDER = ['', 'hosts', 'vite', 'types', 'react-native', 'readers', 'core']
const IMPORT = /(?:\bfrom |\bimport\(?\s*)'(\.[^']*)'/g

const targetOf = (specifier, file) =>
  path.resolve(path.dirname(file), specifier).replace(/\.js$/, '.ts')

const imports = fs
  .readdirSync(SOURCE, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => path.join(SOURCE, name))
  .flatMap((file) =>
    Array.from(fs.readFileSync(file, 'utf8').matchAll(IMPORT), ([, specifier]) => [
      file,
      targetOf(specifier, file),
    ]),
  )

const asFile = (file) => path.relative(SOURCE, file).replaceAll('\\', '/')
const asFolder = (file) => asFile(file).replace(/^((?:core|hosts|readers)\/[^/]+\/).*/, '$1')
const topFolderOf = (file) => /^[^/]+(?=\/)/.exec(asFile(file))?.[0] ?? ''

function breachOfOrder(importer, target) {
  const [from, to] = [importer, target].map(topFolderOf)
  if (!ORDER.includes(to)) return `src/${to} is none of the folders: ${ORDER.slice(1).join(', ')}.`
  const isAbove = ORDER.indexOf(to) < ORDER.indexOf(from)
  if (!isAbove && !(from === 'types' && to === 'react-native')) return undefined
  return `src/${from} may not import from ${to ? `src/${to}` : 'an entry'}. See CONTRIBUTING.md.`
}

/** Gives a function for the shortest way back from an import's target, among files or folders. */
function wayBackAmong(nameOf) {
  const next = new Map()
  for (const [from, to] of imports.map((pair) => pair.map(nameOf))) {
    next.set(from, (next.get(from) ?? new Set()).add(to))
  }
  return (importer, target) => {
    const [from, to] = [importer, target].map(nameOf)
    const ways = new Map(from === to ? [] : [[to, [from, to]]])
    for (const [name, way] of ways) {
      for (const step of next.get(name) ?? []) if (!ways.has(step)) ways.set(step, [...way, step])
    }
    return ways.get(from)
  }
}

const finders = [asFile, asFolder].map(wayBackAmong)

function create(context) {
  function check({ source }) {
    if (!String(source?.value).startsWith('.')) return
    const target = targetOf(source.value, context.filename)
    const circle = finders.map((find) => find(context.filename, target)).find(Boolean)
    const message =
      breachOfOrder(context.filename, target) ??
      (circle && `Imports run in a circle: ${circle.join(' → ')}`)
    if (message) context.report({ node: source, message })
  }
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportNamedDeclaration: check,
    ExportAllDeclaration: check,
  }
}

export default { meta: { name: 'imports' }, rules: { 'one-way': { create } } }
