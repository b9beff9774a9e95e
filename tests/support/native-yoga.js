// Lays out styles as React Native does: its keys set on Yoga's nodes, with its configuration.
import Yoga, { Align, BoxSizing, Direction, Display, Edge, Errata } from 'yoga-layout'
import { FlexDirection, Gutter, Justify, PositionType, Wrap } from 'yoga-layout'

const pascal = (text) => text.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase())

const KEYWORDS = {
  alignContent: Align,
  alignItems: Align,
  alignSelf: Align,
  boxSizing: BoxSizing,
  display: Display,
  flexDirection: FlexDirection,
  flexWrap: { ...Wrap, Nowrap: Wrap.NoWrap },
  justifyContent: Justify,
}
const GUTTERS = { gap: Gutter.All, rowGap: Gutter.Row, columnGap: Gutter.Column }
const EDGES = { ...Edge, '': Edge.All, Inline: Edge.Horizontal, Block: Edge.Vertical }
const SETTERS = {
  margin: 'setMargin',
  padding: 'setPadding',
  border: 'setBorder',
  inset: 'setPosition',
}

function set(node, key, value, isRtl) {
  if (/(Color|Style|fontSize)$/.test(key)) return
  const named = key.replace(/^(top|right|bottom|left|start|end)$/, (side) => `inset${pascal(side)}`)
  const [, box, side] = /^(margin|padding|border|inset)(.*?)(?:Width)?$/.exec(named) ?? []
  const edge = EDGES[(isRtl && { Left: 'Start', Right: 'End' }[side]) || side]
  if (box === 'inset' && value === 'auto') node.setPositionAuto(edge)
  else if (box) node[SETTERS[box]](edge, value)
  else if (key in GUTTERS) node.setGap(GUTTERS[key], value)
  else if (key === 'position') node.setPositionType(PositionType[pascal(value)])
  else if (key === 'direction') node.setDirection(Direction[value.toUpperCase()])
  else node[`set${pascal(key)}`](key in KEYWORDS ? KEYWORDS[key][pascal(value)] : value)
}

/** For each node of `{ style, children }`, depth first: its place in its parent, and its size. */
export function layOut(tree, direction) {
  const isRtl = direction === 'rtl'
  const config = Yoga.Config.create()
  config.setErrata(Errata.All)
  config.setPointScaleFactor(0)
  const nodes = []
  function build({ style, children }) {
    const node = Yoga.Node.create(config)
    nodes.push(node)
    // From right to left, a left takes the place of a start.
    const isPhysical = ([key]) => /left|right/i.test(key)
    const entries = Object.entries(style).sort((a, b) => isPhysical(a) - isPhysical(b))
    for (const [key, value] of entries) set(node, key, value, isRtl)
    children.forEach((child, index) => node.insertChild(build(child), index))
    return node
  }
  const root = build(tree)
  root.calculateLayout(undefined, undefined, isRtl ? Direction.RTL : Direction.LTR)
  const boxes = nodes.map((node) => {
    const { left, top, width, height } = node.getComputedLayout()
    return [left, top, width, height]
  })
  root.freeRecursive()
  config.free()
  return boxes
}
