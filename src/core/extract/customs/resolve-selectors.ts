import type selectorParser from 'postcss-selector-parser'
import { unescapeCss } from '../escapes.js'
import type { Definition } from './read-customs.js'
import { splitSelectors } from '../nested-selector.js'
import { parseSelectors } from '../selector-libraries.js'
import { appendWithin } from './reference-graph.js'
import type { Expansion } from './reference-graph.js'

function referencesIn(selector: string): selectorParser.Pseudo[] {
  const references: selectorParser.Pseudo[] = []
  parseSelectors(selector).walkPseudos((pseudo) => {
    if (pseudo.value.startsWith(':--')) references.push(pseudo)
  })
  return references
}

/** With `:--field input, select`, `:--field:focus` is `:is(input, select):focus`. */
export function* expandSelector({ value, node }: Definition, name: string): Expansion {
  if (!value.includes(':--')) return { text: value, state: 'resolved' }
  let text = ''
  for (const selector of splitSelectors(value)) {
    if (text) text += ', '
    let position = 0
    for (const reference of referencesIn(selector)) {
      const outcome = yield unescapeCss(reference.value)
      if (!outcome || outcome.state === 'cyclic') continue
      const leads = reference.sourceIndex === 0
      const fits = selector === reference.value || (leads && !outcome.text.includes(','))
      const before = selector.slice(position, reference.sourceIndex)
      text = appendWithin(text, before + (fits ? outcome.text : `:is(${outcome.text})`), name, node)
      position = reference.sourceIndex + reference.value.length
    }
    text += selector.slice(position)
  }
  return { text, state: 'resolved' }
}
