import fs from 'node:fs'
import path from 'node:path'
import type { Container, Declaration, Root } from 'postcss'
import valueParser from 'postcss-value-parser'
import { normalizePath, version } from 'vite'
import { assetPlaceholder } from '../../core/emit/asset-placeholder.js'
import { findBlocks } from '../../core/extract/blocks/find-blocks.js'
import { unescapeCss } from '../../core/extract/escapes.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { ReadJob } from '../read-job.js'
import { restoreFragments } from '../internals/local-fragments.js'

type UrlNode = valueParser.WordNode | valueParser.StringNode

const HAS_URL = /url\(|image-set\(/i
const NOT_A_FILE = /^(?:[a-z][\w+.-]*:|\/\/|#|[\w-]+\(|$)/i

/** The declarations whose values can become the data of `?export`. */
export function exportedDeclarations(root: Root): Set<Declaration> {
  const exported = new Set<Declaration>()
  root.walkDecls(/^--|^initial-value$/, (node) => void exported.add(node))
  for (const { rule } of findBlocks(root)) rule.walkDecls((node) => void exported.add(node))
  return exported
}

/** Gives back each `url(#id)` as it was written, and returns all that hold a URL. */
export function restoreFragmentsIn(container: Container): Declaration[] {
  const found: Declaration[] = []
  // Not `walkDecls`, whose bookkeeping would cost every sheet more than this work does.
  const pending = [container]
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const node of next.nodes ?? []) {
      if (node.type === 'rule' || node.type === 'atrule') pending.push(node)
      else if (node.type === 'decl' && HAS_URL.test(node.value)) found.push(node)
    }
  }
  for (const node of found) node.value = restoreFragments(node.value)
  return found
}

function urlsIn(value: valueParser.ParsedValue): UrlNode[] {
  const urls: UrlNode[] = []
  value.walk((call) => {
    if (call.type !== 'function' || !/^(?:url|(?:-webkit-)?image-set)$/i.test(call.value)) return
    const isUrl = call.value.toLowerCase() === 'url'
    for (const node of call.nodes) {
      if (node.type === 'string' || (isUrl && node.type === 'word')) urls.push(node)
    }
  })
  return urls
}

function decode(url: string): string {
  try {
    return decodeURI(url)
  } catch {
    return url
  }
}

/** Vite reads `?inline` and `?no-inline`. Any other query, or a fragment, needs a real file. */
function placeholderOf(file: string, query: string, fragment: string): string {
  // Vite 5 cannot be told not to inline, and a query would spoil a data URL.
  if (version.startsWith('5.')) return assetPlaceholder(`${file}?url`) + fragment
  if (/^\?(?:no-)?inline$/.test(query)) return assetPlaceholder(`${file}${query}&url`) + fragment
  return assetPlaceholder(`${file}?url${query || fragment ? '&no-inline' : ''}`) + query + fragment
}

/** As an import, `/logo.png` would look like a file at the top of the disk to `preserveModules`. */
async function builtUrlOf(publicUrl: string, job: ReadJob): Promise<string | undefined> {
  if (job.session.config.command !== 'build' || job.isForTypes) return undefined
  const { code } = await job.context.load({ id: `${publicUrl}?url` })
  return /^export default "([^"\\]*)";?\s*$/.exec(code ?? '')?.[1]
}

async function mark(node: UrlNode, importer: string, job: ReadJob): Promise<void> {
  if (NOT_A_FILE.test(node.value)) return
  const { publicDir } = job.session.config
  const parts = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(unescapeCss(node.value)) ?? []
  const [, written = '', query = '', fragment = ''] = parts
  const url = decode(written)
  const isPublic = url.startsWith('/') && publicDir && fs.existsSync(path.join(publicDir, url))
  const file = isPublic ? url : await job.session.compilers.resolveFile(url, importer)
  if (!file) return
  const built = isPublic && (await builtUrlOf(url, job))
  node.value = built
    ? built + query + fragment
    : placeholderOf(normalizePath(file), query, fragment)
  // An inlined SVG has spaces and single quotes in its URL.
  if (/\.svg$|[ ()']/i.test(url)) Object.assign(node, { type: 'string', quote: '"' })
}

/** For a tree whose `url()` Vite has not resolved: marks each exported one for the facade to import. */
export async function markAssets(root: Root, sheet: string, job: ReadJob): Promise<void> {
  const withUrls = restoreFragmentsIn(root)
  if (withUrls.length === 0) return
  const exported = exportedDeclarations(root)
  const markAll = async (declaration: Declaration): Promise<void> => {
    const value = valueParser(declaration.value)
    const importer = withoutQuery(declaration.source?.input.file ?? sheet)
    await Promise.all(urlsIn(value).map((node) => mark(node, importer, job)))
    declaration.value = value.toString()
  }
  await Promise.all(withUrls.filter((node) => exported.has(node)).map(markAll))
}
