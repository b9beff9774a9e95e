import fs from 'node:fs/promises'
import { normalizePath } from 'vite'
import { readComponentBlocks } from '../../../core/extract/component-tags.js'
import type { ComponentBlock } from '../../../core/extract/component-tags.js'
import { SheetError } from '../../../core/problems/sheet-error.js'
import { isComponent, isSheet } from '../../../core/request/languages.js'
import type { SheetSource } from '../../../core/request/sheet-source.js'

interface FileResolver {
  resolveFile(specifier: string, importer: string): Promise<string | undefined>
}

export async function readSource(file: string): Promise<SheetSource> {
  const source = await fs.readFile(file, 'utf8')
  if (source.includes('\0')) throw new SheetError('It holds NUL bytes. Save it as UTF-8.', { file })
  return { id: file, source: source.replace(/^\uFEFF/, '') }
}

async function sourceOfBlock(
  { attributes, content, start }: ComponentBlock,
  component: SheetSource,
  compilers: FileResolver,
): Promise<SheetSource> {
  const linesBefore = component.source.slice(0, start).split('\n').length - 1
  const at = { file: component.id, line: linesBefore + 1 }
  const src = attributes.get('src')
  if (src) {
    const file = await compilers.resolveFile(src, component.id)
    if (!file) throw new SheetError(`Cannot find "${src}". Check the src of this <style>.`, at)
    return readSource(normalizePath(file))
  }
  const language = attributes.get('lang') ?? attributes.get('type')?.replace('text/', '') ?? 'css'
  const id = `${component.id}?lang.${language}`
  if (!isSheet(id)) {
    throw new SheetError(`Vite cannot compile lang="${language}". Use CSS or a preprocessor.`, at)
  }
  // Blank lines keep each line at its number in the component.
  const isIndented = /^(?:sass|styl|stylus|sss)$/.test(language)
  return { id, source: '\n'.repeat(linesBefore) + (isIndented ? dedent(content) : content) }
}

/** Components indent their blocks, which the indented languages would take for nesting. */
function dedent(content: string): string {
  const indent = /^[ \t]*(?=\S)/m.exec(content)?.[0]
  return indent && /^\r?\n/.test(content) ? content.replaceAll(`\n${indent}`, '\n') : content
}

/** A stylesheet, or each `<style>` block of a component, as it is on disk. */
export async function readSources(file: string, compilers: FileResolver): Promise<SheetSource[]> {
  const whole = await readSource(file)
  if (!isComponent(file)) return [whole]
  const styles = readComponentBlocks(whole.source, file).filter(({ tag }) => tag === 'style')
  return Promise.all(styles.map((block) => sourceOfBlock(block, whole, compilers)))
}
