import { isSheet } from '../../core/request/languages.js'
import { blank } from '../places/comments.js'
import { SheetNames } from './sheet-names.js'
import { syntaxOf } from './sheet-text.js'

const STYLE_TAG = /<!--[^]*?-->|(<style\b(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)([^]*?)<\/style/g

/** The names of a sheet, or of each `<style>` in markup. Offsets are those of the whole file. */
export function readStyles(text: string, file: string): SheetNames[] {
  if (isSheet(file)) return [new SheetNames(text, syntaxOf(file))]
  if (/\.[cm]?[jt]sx?$/.test(file)) return []
  return [...text.matchAll(STYLE_TAG)].flatMap(({ 1: tag, 2: content = '', index }) => {
    if (!tag) return []
    const language = /\slang=["']?(\w+)/.exec(tag)?.[1] ?? 'css'
    const module = file.endsWith('.vue') ? /\smodule(?![\w-])(?:=["']?([\w$]+))?/.exec(tag) : null
    const moduleName = module ? (module[1] ?? '$style') : undefined
    const own = blank(text.slice(0, index + tag.length)) + content
    return new SheetNames(own, syntaxOf(`.${language}`), moduleName)
  })
}
