import type selectorParser from 'postcss-selector-parser'
import { stringLiteral } from '../../../core/emit/literal.js'
import { ensure } from '../../../core/data/plain-data.js'
import type { StyleRule } from '../read-rules.js'

type Attribute = selectorParser.Attribute

/** A prop matches by its text, so `[size="2"]` takes the number too. */
function typesOf({ operator, value = '', insensitive }: Attribute): string[] {
  if (!operator) return ['boolean']
  if (operator !== '=' || insensitive) return ['(string & {})']
  if (value === 'true' || value === 'false') return ['boolean', stringLiteral(value)]
  const isNumber = Number.isFinite(Number(value)) && String(Number(value)) === value
  return isNumber ? [value, stringLiteral(value)] : [stringLiteral(value)]
}

/** The type of `nativeSheet`: each class, with the props that selectors name beside it. */
export function sheetType(rules: StyleRule[]): string {
  const classes = new Map<string, Map<string, Set<string>>>()
  for (const { classNames, attributes } of rules.flatMap(
    ({ selector }) => selector?.compounds ?? [],
  )) {
    for (const name of classNames) {
      const props = ensure(classes, name, () => new Map<string, Set<string>>())
      for (const attribute of attributes) {
        const types = ensure(props, attribute.attribute, () => new Set<string>())
        for (const type of typesOf(attribute)) types.add(type)
      }
    }
  }
  const members = [...classes].map(([name, props]) => {
    const fields = [...props].map(
      ([prop, types]) => ` ${stringLiteral(prop)}: ${[...types].join(' | ')};`,
    )
    return `\n    ${stringLiteral(name)}: {${fields.join('')}${fields.length > 0 ? ' ' : ''}};`
  })
  return `import("vite-plugin-style-exports/native").NativeSheet<{${members.join('')}\n  }>`
}
