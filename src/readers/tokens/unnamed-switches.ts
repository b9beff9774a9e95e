import type { Root } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import { unescapeCss } from '../../core/extract/escapes.js'
import { attributeTestOf, passes, testsOf } from '../../core/extract/matching/page.js'
import type { AttributeTest, PageElement } from '../../core/extract/matching/page.js'
import { testText } from '../../core/extract/matching/selector-elements.js'
import { tryParseSelectors } from '../../core/extract/selector-libraries.js'
import type { ThemePage } from '../../core/options/parse-themes.js'
import { excerpt } from '../../core/problems/sheet-error.js'
import type { Warn } from '../../core/problems/sheet-error.js'

/** An attribute selector, or a class or an id. A large sheet is searched far sooner than it is parsed. */
const SIMPLE_SELECTOR =
  /\[(?:\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^\]\\"'])*\]|([.#])((?:\\[\da-f]{1,6}\s?|\\.|[-\w\u0080-\uffff])+)/gi

/** What the selectors of a sheet ask of elements, under any condition. */
class NamedSwitches {
  /** Tests for one whole value, as `testText` writes them. */
  readonly #exact = new Set<string>()
  readonly #byAttribute = new Map<string, AttributeTest[]>()
  readonly #read = new Set<string>()

  constructor(root: Root) {
    root.walk((node) => {
      if (node.type === 'rule') this.#add(node.selector)
      else if (node.type === 'atrule' && /^(?:scope|custom-selector)$/i.test(node.name))
        this.#add(node.params)
    })
  }

  has(test: AttributeTest, element: PageElement): boolean {
    const others = this.#byAttribute.get(test.attribute) ?? []
    return this.#exact.has(testText(test)) || others.some((other) => passes(other, element))
  }

  #add(selector: string): void {
    for (const [text, sign, name = ''] of selector.matchAll(SIMPLE_SELECTOR)) {
      if (this.#read.has(text)) continue
      this.#read.add(text)
      const part = sign ? undefined : tryParseSelectors(text)?.first.first
      const test = sign
        ? {
            attribute: sign === '.' ? 'class' : 'id',
            operator: '=',
            value: unescapeCss(name),
            ignoresCase: false,
          }
        : part && attributeTestOf(part)
      if (!test) continue
      if (test.operator === '=' && !test.ignoresCase) this.#exact.add(testText(test))
      else ensure(this.#byAttribute, test.attribute, () => []).push(test)
    }
    // These pseudo-classes read an attribute without naming it.
    for (const [, attribute = ''] of selector.matchAll(/:(dir|lang)\(/g)) {
      this.#byAttribute.set(attribute, [
        { attribute, operator: undefined, value: '', ignoresCase: false },
      ])
    }
  }
}

/** A mistyped class would give a theme the plain root's values, and nothing else would show it. */
export function warnOfUnnamedSwitches(
  root: Root,
  themes: Map<string, ThemePage>,
  warn: Warn,
): void {
  const named = new NamedSwitches(root)
  for (const [name, { elements }] of themes) {
    const unnamed = elements.flatMap((element) =>
      testsOf(element).filter((test) => !named.has(test, element)),
    )
    if (unnamed.length === 0) continue
    warn(
      `The theme "${excerpt(name)}" has ${excerpt(unnamed.map(testText).join(' and '))}, which no rule ` +
        'of this sheet names. Correct it in the option themes. If the theme is for another sheet, ' +
        "make that option a function of the sheet's path.",
    )
  }
}
