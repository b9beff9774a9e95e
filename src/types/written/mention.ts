import { escapeRegExp } from './sheet-text.js'

/** Stands in a name for what a preprocessor or a script computes. */
export const COMPUTED = '\0'

/** A name as it is written, with its escapes. */
export const NAME_CHARACTER = /[\w\x80-\uffff-]|\\[\da-fA-F]{1,6} ?|\\./.source

/** A place where a sheet's text has a name that a script can import. */
export interface Mention {
  /** A `reference` needs a class that is defined elsewhere: `composes`, `@extend`, a call in Less. */
  role: 'class' | 'id' | 'keyframes' | 'value' | 'key' | 'reference'
  name: string
  start: number
  end: number
  /** For a key of a block, the groups around it. */
  groups?: string[]
  /** For `&-title`, the name that `&` stands for. */
  base?: string
  /** It is under `:global`, or under it for `some` of the selectors around it. */
  global?: 'all' | 'some'
  /** It is in a mixin, or is handed to one, so where it ends up is not known. */
  isInMixin?: boolean
}

export const isComputed = (name: string): boolean => name.includes(COMPUTED)

/** Whether a computed name has no letter of its own, and so says nothing of what it will be. */
export const isOpenEnded = (name: string): boolean => isComputed(name) && !/[^\0_-]/.test(name)

/** Whether a name, which may be computed in part, can be this one. */
export function canBe(written: string, name: string): boolean {
  if (!isComputed(written)) return written === name
  return new RegExp(`^${written.split(/\0+/).map(escapeRegExp).join('.*')}$`).test(name)
}
