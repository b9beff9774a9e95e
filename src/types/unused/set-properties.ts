import { canBe, COMPUTED, isComputed, isOpenEnded } from '../written/mention.js'

const COMPUTED_PART =
  /[#@$]\{(?:[^{}]|\{[^{}]*\})*\}|\{\{.*?\}\}|\{[\w$.]+\}|["'`]\s*(?:\+|\.concat\()/
/** Not the modifier of a class, as in `&--large` or `${block}--${size}`. */
const PROPERTY = new RegExp(
  `(?<![\\w&-]|\\}(?=--[$#@{]))(var\\(\\s*)?(--(?:[\\w\\x80-\\uffff-]|\\\\[^\\w\\s"'\`]|${COMPUTED_PART.source})+)`,
  'g',
)

/** A name after `--`, which may be computed in part. */
export interface SetProperty {
  name: string
  offset: number
}

/** Each custom property that a text names other than to read it, since any of those may set it. */
export function propertiesSetIn(text: string): SetProperty[] {
  return [...text.matchAll(PROPERTY)].flatMap(({ 1: read, 2: written = '', index }) => {
    const name = written.replace(new RegExp(COMPUTED_PART, 'g'), COMPUTED).replaceAll('\\', '')
    // What follows a `+` is script, and no longer the name.
    return read
      ? []
      : {
          name: /["'`]\s*[+.]/.test(written) ? name.replace(/\0.*/, COMPUTED) : name,
          offset: index,
        }
  })
}

/** The custom properties that are read, for as long as nothing is known to set them. */
export class UnsetProperties extends Set<string> {
  /** Takes out those that a name can be, unless it can be any. */
  markSet(name: string): void {
    if (!isComputed(name)) this.delete(name)
    else if (!isOpenEnded(name)) for (const each of this) if (canBe(name, each)) this.delete(each)
  }
}
