import fs from 'node:fs'
import path from 'node:path'
import type { Declaration, Plugin } from 'postcss'
import valueParser from 'postcss-value-parser'
import { normalizePath, version } from 'vite'
import type { ResolvedConfig } from 'vite'
import { assetPlaceholder } from '../../emit/asset-placeholder.js'
import { unescapeCss } from '../../extract/escapes.js'
import { findBlocks } from '../../extract/blocks/find-blocks.js'
import { withoutQuery } from '../../request/parse-request.js'

type UrlNode = valueParser.WordNode | valueParser.StringNode

const HAS_URL = /url\(|image-set\(/i
const NOT_A_FILE = /^(?:[a-z][\w+.-]*:|\/\/|#|[\w-]+\(|$)/i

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

/** `preprocessCSS` leaves `url()` alone. This marks each exported one for the facade to import. */
export function markAssets(config: ResolvedConfig): Plugin {
  const resolve = config.createResolver({ preferRelative: true, tryIndex: false, extensions: [] })
  const isPublic = (url: string): boolean =>
    url.startsWith('/') &&
    config.publicDir !== '' &&
    fs.existsSync(path.join(config.publicDir, url))

  async function mark(node: UrlNode, importer: string): Promise<void> {
    if (NOT_A_FILE.test(node.value)) return
    const parts = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(unescapeCss(node.value)) ?? []
    const [, written = '', query = '', fragment = ''] = parts
    const url = decode(written)
    const file = isPublic(url) ? url : await resolve(url, importer)
    if (!file) return
    node.value = placeholderOf(normalizePath(file), query, fragment)
    // An inlined SVG has spaces and single quotes in its URL.
    if (/\.svg$|[ ()']/i.test(url)) Object.assign(node, { type: 'string', quote: '"' })
  }

  async function markAll(declaration: Declaration, from: string): Promise<void> {
    const value = valueParser(declaration.value)
    const importer = withoutQuery(declaration.source?.input.file ?? from)
    await Promise.all(urlsIn(value).map((node) => mark(node, importer)))
    declaration.value = value.toString()
  }

  return {
    postcssPlugin: 'style-exports:assets',
    async OnceExit(root, { result }) {
      const exported = new Set<Declaration>()
      const collect = (node: Declaration): void =>
        void (HAS_URL.test(node.value) && exported.add(node))
      root.walkDecls(/^--|^initial-value$/, collect)
      for (const { rule } of findBlocks(root)) rule.walkDecls(collect)
      await Promise.all([...exported].map((node) => markAll(node, result.opts.from ?? '')))
    },
  }
}
