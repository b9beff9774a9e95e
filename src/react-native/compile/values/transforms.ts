import { toTokens } from './fold.js'

// React Native has flat steps, rotations about an axis, and a matrix that has to stand alone. Any
// other list becomes one matrix, if its values are fixed.

/** Column by column, as `matrix3d()` takes it. */
type Matrix = number[]
type Step = [name: string, ...amounts: string[]]

const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
const AXES = ['x', 'y', 'z']

const identityWith = (cells: Record<number, number>): Matrix => Object.assign([...IDENTITY], cells)

function multiply(left: Matrix, right: Matrix): Matrix {
  const cell = (row: number, column: number): number =>
    [0, 1, 2, 3].reduce(
      (sum, k) => sum + (left[k * 4 + row] ?? 0) * (right[column * 4 + k] ?? 0),
      0,
    )
  return IDENTITY.map((_, index) => cell(index % 4, index >> 2))
}

function rotation(axis: number[], angle: number): Matrix {
  const [x = 0, y = 0, z = 0] = axis.map((part) => part / Math.hypot(...axis))
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const turn = 1 - cos
  return [
    [cos + x * x * turn, x * y * turn + z * sin, x * z * turn - y * sin, 0],
    [x * y * turn - z * sin, cos + y * y * turn, y * z * turn + x * sin, 0],
    [x * z * turn + y * sin, y * z * turn - x * sin, cos + z * z * turn, 0],
    [0, 0, 0, 1],
  ].flat()
}

/** Pixels or radians. What depends on the element is `NaN`. */
const amountOf = (text: string): number =>
  text.endsWith('deg')
    ? (Number(text.slice(0, -3)) * Math.PI) / 180
    : Number(text.replace(/(?:px|rad)$/, ''))

function matrixOf([name, ...texts]: Step): Matrix {
  const amounts = texts.map(amountOf)
  const [first = NaN, second, third, angle = NaN, e = NaN, f = NaN] = amounts
  const [, kind, suffix = ''] = /^([a-z]+?)([xyz]|3d)?$/.exec(name.toLowerCase()) ?? []
  /** `translateY(1px)` is `translate3d(0, 1px, 0)`. */
  const along = (still: number): [number, number, number] => {
    const on = (axis: string): number => (suffix === axis ? first : still)
    if (AXES.includes(suffix)) return [on('x'), on('y'), on('z')]
    return [first, second ?? (kind === 'scale' ? first : still), third ?? still]
  }
  const [x, y, z] = along(kind === 'scale' ? 1 : 0)
  if (name === 'matrix3d' && amounts.length === 16) return amounts
  if (name === 'matrix')
    return identityWith({ 0: first, 1: second ?? NaN, 4: third ?? NaN, 5: angle, 12: e, 13: f })
  if (kind === 'translate') return identityWith({ 12: x, 13: y, 14: z })
  if (kind === 'scale') return identityWith({ 0: x, 5: y, 10: z })
  if (kind === 'skew') return identityWith({ 4: Math.tan(x), 1: Math.tan(y) })
  if (kind === 'perspective') return identityWith({ 11: -1 / Math.max(first, 1) })
  if (kind !== 'rotate') return IDENTITY.map(() => NaN)
  if (suffix === '3d') return rotation([x, y, z], angle)
  return rotation(
    AXES.map((axis) => Number(axis === (suffix || 'z'))),
    first,
  )
}

/** `rotate3d(0, -1, 0, 5deg)` is `rotateY(-5deg)`, which a transition can play. */
function aboutAxis(step: Step): Step {
  const [name, x, y, z, angle = ''] = step
  const axis = [x, y, z].map(Number)
  const index = axis.findIndex(Boolean)
  if (name !== 'rotate3d' || index < 0 || axis.findLastIndex(Boolean) !== index) return step
  const signed = (axis[index] ?? 0) > 0 ? angle : `-${angle}`.replace('--', '')
  return [`rotate${'XYZ'.charAt(index)}`, signed]
}

const usesDepth = ([name, first = '', , z = '']: Step): boolean =>
  /^(?:translate|scale)(?:Z|3d)$/.test(name) &&
  Number.parseFloat(name.endsWith('Z') ? first : z) !== Number(name.startsWith('scale'))

const showsDepth = ([name]: Step): boolean =>
  /^(?:perspective|rotate[XY]|rotate3d|matrix3d)$/.test(name)

/** Two angles at once are not one after the other: a scale between them makes up the difference. */
function withoutDoubleSkew(step: Step): Step[] {
  const [name, x = '0', y = '0'] = step
  const overlap = name === 'skew' ? Math.tan(amountOf(x)) * Math.tan(amountOf(y)) : 0
  if (!overlap) return [step]
  return [
    ['skewY', y],
    ['scaleY', (1 - overlap).toFixed(6)],
    ['skewX', x],
  ]
}

/** A folded `transform` in steps that React Native has. The default export leaves `skew()` alone. */
export function drawableTransform(value: string, isExact = false): string {
  const calls = toTokens(value)
  if (!calls.every((call) => typeof call === 'string' && call.endsWith(')'))) return value
  const steps = calls.map((call) =>
    aboutAxis(
      String(call)
        .split(/[(),\s]+/)
        .filter(Boolean) as Step,
    ),
  )
  const hasDepth = steps.some(usesDepth) && steps.some(showsDepth)
  const needsMatrix =
    hasDepth ||
    steps.some(([name]) => name === 'rotate3d' || (name.startsWith('matrix') && steps.length > 1))
  const matrix = needsMatrix ? steps.map(matrixOf).reduce(multiply, IDENTITY) : [NaN]
  // Enough digits for a perspective, which is one over a distance.
  if (matrix.every(Number.isFinite))
    return `matrix3d(${matrix.map((cell) => Number(cell.toFixed(8)) + 0).join(', ')})`
  const flat = (isExact ? steps.flatMap(withoutDoubleSkew) : steps).map(([name, ...amounts]) =>
    !hasDepth && /^(?:translate|scale)Z$/.test(name)
      ? 'translateZ(0)'
      : `${name}(${amounts.join(', ')})`,
  )
  return flat.join(' ')
}
