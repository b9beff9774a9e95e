export interface ComponentBlock {
  tag: string
  attributes: Map<string, string>
  content: string
  /** The offset of the content in the component's text. */
  start: number
}

const TAG = /<(\/?)([a-z][\w:.-]*)((?:"[^"]*"|'[^']*'|[^"'>])*)>/iy
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g
/** Elements whose `<style>` and `<script>` children are markup, not the component's own. */
const MARKUP_PARENTS = /^(?:template|svg|svelte:head)$/

function attributesOf(text: string): Map<string, string> {
  const matches = [...text.matchAll(ATTRIBUTE)]
  return new Map(matches.map(([, name = '', ...values]) => [name, values.find(Boolean) ?? '']))
}

function endOf(source: string, closer: string, from: number): number {
  const index = source.indexOf(closer, from)
  return index < 0 ? source.length : index
}

/** The end of an expression in braces, which may hold markup in a string: `{@html '<style>'}`. */
export function expressionEnd(source: string, start: number): number {
  const token = /[{}]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/gs
  token.lastIndex = start
  let depth = 0
  for (let match = token.exec(source); match; match = token.exec(source)) {
    if (match[0] === '{') depth++
    else if (match[0] === '}' && --depth === 0) return token.lastIndex
  }
  return start + 1
}

/** The top-level `<script>` and `<style>` blocks of a Vue or Svelte component. */
export function readComponentBlocks(source: string, file: string): ComponentBlock[] {
  const isVue = file.endsWith('.vue')
  const blocks: ComponentBlock[] = []
  const landmark = isVue ? /<|\{\{/g : /[<{]/g
  let depth = 0
  for (let match = landmark.exec(source); match; match = landmark.exec(source)) {
    const { index } = match
    TAG.lastIndex = index
    const [whole, closing, tag = '', attributeText = ''] = TAG.exec(source) ?? []
    if (match[0] === '{{') landmark.lastIndex = Math.max(source.indexOf('}}', index), index + 2)
    else if (match[0] === '{') landmark.lastIndex = expressionEnd(source, index)
    else if (source.startsWith('<!--', index)) landmark.lastIndex = endOf(source, '-->', index)
    else if (whole) {
      const start = (landmark.lastIndex = index + whole.length)
      const isEmpty = attributeText.endsWith('/')
      // In Vue, every top-level block but an HTML template holds raw text.
      const isRawInVue = isVue && depth === 0 && (tag !== 'template' || /\blang=/.test(whole))
      if (!closing && (tag === 'style' || tag === 'script' || isRawInVue)) {
        const end = (landmark.lastIndex = isEmpty ? start : endOf(source, `</${tag}`, start))
        const content = source.slice(start, end)
        if (depth === 0)
          blocks.push({ tag, attributes: attributesOf(attributeText), content, start })
      } else if (MARKUP_PARENTS.test(tag) && !isEmpty) {
        depth = Math.max(depth + (closing ? -1 : 1), 0)
      }
    }
  }
  return blocks
}
