// Random sheets about layout. They keep clear of the places where Yoga itself departs from CSS,
// which docs/react-native/phone.md lists.
import fc from 'fast-check'

/** A `+` stands for a space within a value. */
export const pick = (words) =>
  fc.constantFrom(...words.split(' ').map((word) => word.replaceAll('+', ' ')))
export const spaced = (item, most) =>
  fc.array(item, { minLength: 1, maxLength: most }).map((all) => all.join(' '))
export const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''))

const pixels = fc.integer({ min: 0, max: 12 }).map((n) => `${n}px`)
const length = fc.oneof({ weight: 3, arbitrary: pixels }, pick('0 0.25rem 0.5em 1vw calc(1px+*+3)'))
const offset = fc.oneof({ weight: 4, arbitrary: length }, pick('-3px'))
const side = pick('top right bottom left inline-start inline-end block-start block-end')
const axis = pick('inline block')
const line = pick('solid solid dashed none')
const lineWidth = fc.oneof(pixels, pick('thin medium thick'))
const border = fc.oneof(joined(lineWidth, ' ', line, ' red'), line, pick('0 2px+red unset'))
const spread = pick('flex-start flex-end start end center space-between space-around space-evenly')
const align = pick('flex-start flex-end center stretch normal')
const reset = pick('initial unset')

/** Each is a property and a value. */
const OF_ANY_BOX = [
  ['padding', spaced(length, 4)],
  [joined('padding-', side), fc.oneof(length, length, reset)],
  [joined('padding-', axis), spaced(length, 2)],
  ['border', border],
  [joined('border-', fc.oneof(side, axis)), border],
  ['border-width', spaced(pixels, 4)],
  ['border-style', spaced(line, 4)],
  [joined('border-', side, '-width'), lineWidth],
  [joined('border-', side, '-style'), line],
  [joined('border-', axis, '-width'), spaced(pixels, 2)],
  [joined('border-', axis, '-style'), spaced(line, 2)],
  ['font-size', pick('8px 20px 1.5rem')],
]
const OF_PARENT = [
  ['direction', pick('ltr rtl')],
  ['flex-direction', pick('row row-reverse column column-reverse initial')],
  ['flex-flow', pick('row column+nowrap row-reverse nowrap')],
  ['justify-content', fc.oneof(spread, pick('normal'))],
  ['align-items', fc.oneof(align, pick('start end'))],
  ['place-content', spaced(spread, 2)],
  ['place-items', spaced(pick('start end center'), 2)],
  ['gap', spaced(length, 2)],
  [pick('row-gap column-gap'), fc.oneof(length, pick('normal'))],
]
const OF_CHILD = [
  ['margin', spaced(offset, 4)],
  [joined('margin-', side), fc.oneof(offset, offset, reset)],
  [joined('margin-', axis), spaced(offset, 2)],
  [
    pick('width height inline-size block-size'),
    pick('60px 70px 4rem auto 20% 25vmin min(90px,10vw)'),
  ],
  [pick('max-width max-block-size'), pick('120px none')],
  ['flex', pick('1 2+1+10% 90px')],
  ['flex', pick('none auto initial 0+0+80px 1+1+auto 0+auto')],
  ['flex-grow', pick('0 1 2')],
  ['align-self', fc.oneof(align, pick('auto start end'))],
  ['place-self', spaced(pick('start end center'), 2)],
  ['box-sizing', pick('border-box content-box initial')],
]
const WRAPPING = [
  ['flex-flow', pick('row+wrap wrap+column row-reverse+wrap')],
  ['align-content', fc.oneof(spread, pick('normal stretch initial'))],
  ['place-content', spaced(spread, 2)],
  ['gap', spaced(length, 2)],
  ['padding', spaced(length, 4)],
]
const OFFSETS = [
  ['inset', spaced(offset, 4)],
  [pick('top right bottom left'), offset],
  [pick('inset-inline-start inset-inline-end inset-block-start inset-block-end'), offset],
  [joined('inset-', axis), spaced(offset, 2)],
]

const declarationOf = (table) =>
  fc.tuple(
    fc.oneof(...table.map(([property, value]) => fc.tuple(joined(property), value))),
    fc.boolean(),
    fc.constantFrom('', '', '', '', ' !important'),
  )

/** Half of the values come through a variable. */
const rulesFor = (name, table) =>
  fc
    .array(declarationOf(table), { minLength: 2, maxLength: 9 })
    .map((all) =>
      all
        .map(([[property, value], isIndirect, priority], n) =>
          isIndirect && !/initial|unset|normal/.test(value)
            ? `.${name} { --${name}${n}: ${value}; ${property}: var(--${name}${n})${priority} }`
            : `.${name} { ${property}: ${value}${priority} }`,
        )
        .join('\n'),
    )

/** What a component's own `style` may hold, and the same in CSS. */
const OWN_STYLES = [
  [{}, ''],
  [{ padding: 1 }, 'padding: 1px'],
  [{ paddingVertical: 0 }, 'padding-block: 0'],
  [{ paddingInline: 2 }, 'padding-inline: 2px'],
  [{ marginHorizontal: 3 }, 'margin-inline: 3px'],
  [{ margin: 4 }, 'margin: 4px'],
  [{ marginStart: 5 }, 'margin-inline-start: 5px'],
  [{ borderWidth: 7 }, 'border: 7px solid'],
]

const FRAME = `.parent { width: 700px; height: 600px } .inner { width: 10px; height: 10px }
  .floater { position: absolute; inset: 0 }`

const sheetOf = (...parts) => joined(FRAME, ...parts.flatMap((part) => ['\n', part]))

/** A `.parent` with the children `.a`, `.b` and `.floater`, each with an `.inner` that shows its edges. */
export const layoutScene = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      css: sheetOf(
        rulesFor('parent', [...OF_ANY_BOX, ...OF_PARENT, ...OF_PARENT]),
        rulesFor('a', [...OF_ANY_BOX, ...OF_CHILD]),
        rulesFor('b', [...OF_ANY_BOX, ...OF_CHILD]),
        rulesFor('floater', OFFSETS),
        rulesFor('inner', OFFSETS),
      ),
      own: fc.constantFrom(...OWN_STYLES),
    }),
  },
  fc.record({
    css: sheetOf(
      '.parent { flex-wrap: wrap } .a, .b { width: 100px; height: 350px }',
      rulesFor('parent', WRAPPING),
    ),
    own: fc.constant(OWN_STYLES[0]),
  }),
)
