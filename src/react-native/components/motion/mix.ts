import { processColor } from 'react-native'
import type { Style } from '../../format.js'
import { fail } from '../../resolver/evaluate.js'

/** An array or an object with each member replaced. */
export function mapMembers(group: object, replace: (key: string) => unknown): unknown {
  const members = Object.fromEntries(Object.keys(group).map((key) => [key, replace(key)]))
  return Array.isArray(group) ? Object.values(members) : members
}

/** Red, green and blue come multiplied by alpha, so that a fade does not pass through grey. */
function channelsOf(color: unknown): number[] {
  const packed = processColor(color as string) ?? fail()
  const alpha = (packed >>> 24) / 255
  return [...[16, 8, 0].map((shift) => ((packed >> shift) & 255) * alpha), alpha]
}

function amountOf(value: unknown): [amount: number, unit: string] {
  const amount = parseFloat(value as string)
  const unit = `${value}`.replace(/^[-+.\de]+/, '')
  return unit === 'rad' ? [(amount * 180) / Math.PI, 'deg'] : [amount, unit]
}

/** Interpolates between two values. Throws if that cannot be done. */
export function mix(from: unknown, to: unknown, share: number): unknown {
  const between = (start: number, end: number): number => start + (end - start) * share
  if (typeof from === 'object') {
    return mapMembers(from as object, (key) => mix((from as Style)[key], (to as Style)[key], share))
  }
  if (typeof from === 'boolean') return from === to ? from : fail()
  const [start, startUnit] = amountOf(from)
  const [end, endUnit] = amountOf(to)
  if (isNaN(start + end)) {
    const ends = channelsOf(to)
    const channels = channelsOf(from).map((channel, index) => between(channel, ends[index] ?? 0))
    const alpha = channels.pop() ?? 0
    return `rgba(${channels.map((channel) => Math.round(channel / alpha) || 0)},${alpha.toFixed(3)})`
  }
  // Zero goes with any unit.
  if (startUnit !== endUnit && (startUnit ? end : start)) fail()
  const unit = startUnit || endUnit
  // A list, such as a filter's, only starts with an amount.
  if (/ /.test(startUnit + endUnit)) fail()
  return unit ? between(start, end) + unit : between(start, end)
}

/** Steps by their name, and by how many of that name come before. */
function namedSteps(transform: unknown): Array<[id: string, value: unknown]> {
  const seen: Record<string, number> = {}
  const steps = [transform ?? []].flat().flatMap(Object.entries)
  return steps.map(([name, value]) => [`${name} ${(seen[name] = (seen[name] ?? 0) + 1)}`, value])
}

/** One shadow in the form that `Animated` can move. With no text, it is one that does not show. */
function shadowOf(text = ''): Style {
  const words = text.replace('inset', '').match(/[^\s(]+(\(.*\))?/g) ?? []
  const [offsetX = 0, offsetY = 0, blurRadius = 0, spreadDistance = 0] = words
    .map(parseFloat)
    .filter(isFinite)
  const color = words.find((word) => /^[#a-z]/.test(word)) ?? 'transparent'
  return { offsetX, offsetY, blurRadius, spreadDistance, color, inset: text.includes('inset') }
}

/** What React Native draws where a key is not set. */
const ABSENT: Array<[keys: RegExp, value: unknown]> = [
  [/^opacity/, 1],
  [/^border.*Color/, 'black'],
  [/.Color/, 'transparent'],
  [/^(margin|padding|border)|gap/i, 0],
]

/** Prepares the values of one key for `mix`: defaults replace absent ones, and all lists get the same steps. */
export function comparable(key: string, values: unknown[]): unknown[] {
  if (key === 'boxShadow') {
    const lists = values.map((value = '') => (value as string).split(/,(?![^(]*\))/))
    const length = Math.max(...lists.map((list) => list.length))
    return lists.map((list) => Array.from({ length }, (_, index) => shadowOf(list[index])))
  }
  if (key !== 'transform') {
    const absent = ABSENT.find(([keys]) => keys.test(key))?.[1]
    return values.map((value) => value ?? absent)
  }
  const lists = values.map(namedSteps)
  const ids: string[] = []
  for (const list of lists) {
    let next = 0
    for (const [id] of list) {
      if (!ids.includes(id)) ids.splice(next, 0, id)
      next = ids.indexOf(id) + 1
    }
  }
  return lists.map((list) =>
    ids.map((id) => {
      const [name = ''] = id.split(' ')
      const still = name.startsWith('scale') ? 1 : /^(rotate|skew)/.test(name) ? '0deg' : 0
      return { [name]: new Map(list).get(id) ?? still }
    }),
  )
}
