import type { Customs } from '../extract/customs/read-customs.js'
import { readPropertySet } from '../extract/customs/property-set.js'
import { setOwn } from '../data/plain-data.js'
import type { PlainData } from '../data/plain-data.js'
import { shapeTree } from './shape-tree.js'
import type { Shaping } from './shape-tree.js'

export type ShapedCustoms = Record<
  'customProperties' | 'scopedProperties' | 'customMedia' | 'customSelectors',
  PlainData
>

export const withoutDashes = (name: string): string => name.replace(/^:?--/, '')

/** A name transformer gets a custom name without its dashes. */
export const forCustomNames = ({ rename, ...rest }: Shaping): Shaping => ({
  ...rest,
  rename: rename && ((name) => rename(withoutDashes(name))),
})

export function shapeCustoms(customs: Customs, shaping: Shaping): ShapedCustoms {
  const names = forCustomNames(shaping)
  // In a selector, `#add` is no colour.
  const conditions: Shaping = { ...names, convertColor: undefined }
  const properties: Shaping = {
    ...names,
    unfold: ({ value, node }) => (typeof value === 'string' ? readPropertySet(value, node) : value),
  }
  const customProperties = shapeTree(customs.properties, properties, ['customProperties'])
  const scopedProperties: PlainData = {}
  for (const [name, scope] of customs.scopes) {
    const path = ['scopedProperties', name]
    setOwn(scopedProperties, name, shapeTree(scope.properties, properties, path))
  }
  return {
    customProperties,
    scopedProperties,
    customMedia: shapeTree(customs.media, conditions, ['customMedia']),
    customSelectors: shapeTree(customs.selectors, conditions, ['customSelectors']),
  }
}
