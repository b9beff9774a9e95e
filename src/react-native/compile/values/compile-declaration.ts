import type { Declaration, OpenDeclaration } from '../../format.js'
import { convert, isReset } from './convert.js'
import { fold, mathIn, RELATIVE, toTokens } from './fold.js'
import { motionDeclaration } from './motion.js'
import { phoneDeclaration } from '../phone/for-declaration.js'
import { equivalentOf, shapeOf, withLineWidth } from './properties.js'
import {
  declarationBy,
  hasOwnShape,
  keysOutdatedBy,
  resolverShapeOf,
  resolverValueOf,
} from './resolver-shapes.js'
import { drawableTransform } from './transforms.js'

export interface CompiledDeclaration {
  web: Declaration
  phone?: Declaration
  motion?: OpenDeclaration
}

/** These depend on the element or the platform, or on an order that css-to-react-native reverses. */
const needsResolver = (property: string, value: string): boolean =>
  RELATIVE.test(value) ||
  mathIn(toTokens(value)) !== undefined ||
  shapeOf(property)[0] === 'transform' ||
  (/^(?:font|font-size|line-height)$/.test(property) && !/^[\d.]+px$/.test(value))

function webDeclaration(property: string, value: string, rem: number): Declaration {
  const replaced = keysOutdatedBy(property)
  if (isReset(property, value)) return [replaced, {}]
  const style = needsResolver(property, value)
    ? undefined
    : convert(...equivalentOf(property, value), rem)
  if (hasOwnShape(property))
    return declarationBy(resolverShapeOf(property), replaced, [property, value])
  // A shorthand without a colour takes the element's, where css-to-react-native puts black.
  const mayLackColor =
    shapeOf(property)[0] === 'slots' && Object.values(style ?? {}).includes('black')
  if (!style || mayLackColor) return [replaced, shapeOf(property), toTokens(value)]
  return [replaced.filter((key) => !Object.hasOwn(style, key)), style]
}

/** A declaration as the resolver reads it. Throws `Unconvertible` for a value that has no form. */
export function compileDeclaration(
  name: string,
  text: string,
  rem: number,
  needsCheck: (key: string) => void,
): CompiledDeclaration {
  const folded = resolverValueOf(name, fold(text, { rem, absoluteUnits: true }))
  const value = name === 'transform' ? drawableTransform(folded, true) : withLineWidth(name, folded)
  const declared: [string, string] = [name, value]
  const web = webDeclaration(...declared, rem)
  return {
    web,
    phone: phoneDeclaration(declared, web, needsCheck),
    motion: motionDeclaration(...declared),
  }
}
