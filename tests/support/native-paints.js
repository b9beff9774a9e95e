// Random declarations about paint, and the CSS that React Native's parsed values stand for.
import fc from 'fast-check'
import { joined, pick, spaced } from './native-layouts.js'

const listed = (item, most, gap = ', ') =>
  fc.array(item, { minLength: 1, maxLength: most }).map((all) => all.join(gap))
const optional = (item) => fc.oneof(fc.constant(''), item)

const color = pick(
  'teal Tomato #36c #F0A8 currentColor rgba(0,0,0,.5) oklch(75%+0.183+55.934) hsl(200deg+80%+40%) ' +
    'hsl(20,80%,40%,0.7) rgb(10.6%+40%+80%/70%) rgb(40.6,105.7,193.9) ' +
    'hwb(120+10%+20%) color-mix(in+srgb,red+30%,blue)',
)
const length = pick('0 2px -3px 4.5px .25rem -0.5em')
const blur = pick('0 3px 0.5rem')
const offset = pick('0 8px -4px 2.5px 25% 33.3% -10% .5em')
const angle = pick('0 20deg -35deg 0.1turn 0.5rad 30grad')
const factor = pick('1 0.5 1.25 -1 80%')
const [x, y] = [pick('left center right'), pick('top center bottom')]
const point = fc.oneof(
  x,
  y,
  offset,
  joined(fc.oneof(x, offset), ' ', fc.oneof(y, offset)),
  joined(y, ' ', x),
)
const [fromX, fromY] = [
  joined(pick('left right'), ' ', offset),
  joined(pick('top bottom'), ' ', offset),
]
const edges = fc.oneof(joined(fromX, ' ', fromY), joined(fromY, ' ', fromX))
const threeValues = fc.oneof(
  joined(fromX, ' ', y),
  joined(x, ' ', fromY),
  joined(fromY, ' ', x),
  joined(y, ' ', fromX),
)

const flatStep = fc.oneof(
  joined(pick('translateX translateY'), '(', offset, ')'),
  joined('translate(', listed(offset, 2), ')'),
  joined('translate3d(', offset, ', ', offset, ', 0)'),
  joined('scale(', listed(factor, 2), ')'),
  joined(pick('rotate rotateZ rotateX rotateY skewX skewY skew'), '(', angle, ')'),
  pick('translateZ(0) translateZ(0px) scaleZ(1)'),
)
const fixedStep = pick(
  'matrix(1,0.2,-0.3,1,4,5) matrix3d(1,0.1,0,0,0,1,0,0.002,0,0,1,0,3,4,0,1) skew(10deg,20deg) rotate3d(1,2,3,40deg) ' +
    'rotate3d(0,0,-1,20deg) perspective(100px) translateZ(12px) translate3d(2px,3px,9px) rotateY(40deg) scale(1.2) scale3d(1,0.8,2)',
)
const shadow = joined(
  optional(pick('inset+')),
  fc.oneof(
    joined(
      length,
      ' ',
      length,
      optional(joined(' ', blur, optional(joined(' ', length)))),
      optional(joined(' ', color)),
    ),
    joined(color, ' ', length, ' ', length),
  ),
)
const filter = fc.oneof(
  joined(
    pick('brightness contrast grayscale invert opacity saturate sepia'),
    '(',
    pick('0 0.4 60% 1'),
    ')',
  ),
  joined('hue-rotate(', angle, ')'),
  joined('blur(', blur, ')'),
  joined('drop-shadow(', length, ' ', length, optional(joined(' ', color)), ')'),
)
const stop = joined(color, optional(joined(' ', spaced(pick('0 10px 40% 75.5% 1rem'), 2))))
const stops = joined(stop, ', ', listed(stop, 2), ')')
const shape = pick('circle ellipse closest-side circle+farthest-side 15px circle+1rem 20px+40%')
const gradient = fc.oneof(
  joined(
    'linear-gradient(',
    optional(joined(fc.oneof(angle, pick('to+right to+top+left to+bottom+in+srgb')), ', ')),
    stops,
  ),
  joined('radial-gradient(', optional(joined(shape, ', ')), stops),
  joined(
    'radial-gradient(',
    optional(joined(shape, ' ')),
    'at ',
    fc.oneof(point, edges),
    ', ',
    stops,
  ),
)
const size = fc.oneof(pick('cover contain'), spaced(pick('auto 10px 50% 1rem 12.5px'), 2))
const repeat = fc.oneof(pick('repeat-x repeat-y'), spaced(pick('repeat no-repeat space round'), 2))

const maybe = (property, value) => optional(fc.tuple(fc.constant(property), value))
const always = (property, value) => fc.tuple(fc.constant(property), value)

const declarations = fc.oneof(
  fc.tuple(always('background-color', color)),
  fc.tuple(always('box-shadow', listed(shadow, 2))),
  fc.tuple(always('filter', spaced(filter, 2))),
  fc.tuple(
    always('transform', spaced(flatStep, 3)),
    maybe(
      'rotate',
      angle.filter((text) => text !== '0'),
    ),
    maybe('translate', spaced(offset, 2)),
    maybe('scale', spaced(factor, 2)),
    maybe('transform-origin', point),
  ),
  fc.tuple(always('rotate', pick('30deg')), always('transform-origin', point)),
  fc.tuple(always(' transform', spaced(fixedStep, 3))),
  fc.tuple(always('background-image', listed(gradient, 2))),
  fc.tuple(
    always('background-image', pick('linear-gradient(45deg,red,blue)')),
    always('background-size', size),
    maybe('background-position', fc.oneof(point, edges, threeValues)),
    maybe('background-repeat', repeat),
  ),
)

/** A rule's body. Its values come through variables half of the time, but for those marked with a space. */
export const paint = fc
  .tuple(declarations, fc.boolean())
  .map(([all, isIndirect]) =>
    [['color', 'green'], ...all.filter(Boolean)]
      .map(([name, value], n) =>
        isIndirect && name[0] !== ' '
          ? `--v${n}: ${value}; ${name}: var(--v${n})`
          : `${name}: ${value}`,
      )
      .join('; '),
  )

const px = (amount = 0) => (typeof amount === 'number' ? `${amount}px` : amount)
const colorOf = (argb) => {
  const hex = (argb >>> 0).toString(16).padStart(8, '0')
  return `#${hex.slice(2)}${hex.slice(0, 2)}`
}
const pointOf = ({ left, right, top, bottom }) =>
  `${left === undefined ? `right ${px(right)}` : `left ${px(left)}`} ${top === undefined ? `bottom ${px(bottom)}` : `top ${px(top)}`}`

function gradientOf({ type, direction, shape, size, position, colorStops }) {
  const radii =
    size?.x === undefined ? size : shape === 'circle' ? px(size.x) : `${px(size.x)} ${px(size.y)}`
  const head = direction
    ? direction.value + (direction.type === 'angle' ? 'deg' : '')
    : `${shape} ${radii} at ${pointOf(position)}`
  const all = colorStops.map(
    ({ color, position }) => `${colorOf(color)} ${position === null ? '' : px(position)}`,
  )
  return `${type}(${head}, ${all})`
}

function callOf(step) {
  const [[name, amount]] = Object.entries(step)
  if (name === 'matrix') return `matrix3d(${amount})`
  if (name === 'hueRotate') return `hue-rotate(${amount}deg)`
  if (name === 'dropShadow')
    return `drop-shadow(${px(amount.offsetX)} ${px(amount.offsetY)} ${colorOf(amount.color)})`
  return `${name}(${/^(translate|perspective|blur)/.test(name) ? px(amount) : amount})`
}

const shadowOf = ({ inset, offsetX, offsetY, blurRadius, spreadDistance, color }) =>
  `${inset ? 'inset' : ''} ${[offsetX, offsetY, blurRadius, spreadDistance].map(px).join(' ')} ${colorOf(color)}`

const WRITERS = {
  color: colorOf,
  backgroundColor: colorOf,
  boxShadow: (all) => all.map(shadowOf).join(),
  filter: (all) => all.map(callOf).join(' '),
  transform: (all) => all.map(callOf).join(' '),
  transformOrigin: (all) => all.map(px).join(' '),
  backgroundImage: (all) => all.map(gradientOf).join(),
  backgroundPosition: (all) => all.map(pointOf).join(),
  backgroundRepeat: (all) => all.map(({ x, y }) => `${x} ${y}`).join(),
  backgroundSize: (all) => all.map(({ x, y }) => `${px(x)} ${px(y)}`).join(),
}

/** A style after React Native's processors, as a rule's body. */
export const processedToCss = (style) =>
  Object.entries(style)
    .map(([key, value]) => [key.replace('experimental_', ''), value])
    .map(([key, value]) => `${key.replace(/[A-Z]/g, '-$&').toLowerCase()}: ${WRITERS[key](value)}`)
    .join('; ')
