import type { Sheet } from '../../format.js'

// A rule may name a state, a prop or the position of an element that another sheet styles. An
// ancestor renders first, so what a sheet's selectors need is recorded as soon as it is in use.

export interface SelectorNeeds {
  /** The `besideAncestors` of each sheet. */
  beside: NonNullable<Sheet['beside']>
  /** All the names in those. */
  props: string[]
  positions: NonNullable<Sheet['positions']>
  nths: NonNullable<Sheet['nths']>
}

const noted = new WeakSet<Sheet>()

/** A new object whenever a sheet adds to it. */
export let selectorNeeds: SelectorNeeds = { beside: [], props: [], positions: [], nths: [] }

export function noteSheet(sheet: Sheet): void {
  const { besideAncestors = {}, positions = [], nths = [] } = sheet
  if (noted.has(sheet) || !(sheet.besideAncestors ?? sheet.nths)) return
  noted.add(sheet)
  selectorNeeds = {
    beside: [...selectorNeeds.beside, besideAncestors],
    props: [...new Set([selectorNeeds.props, ...Object.values(besideAncestors)].flat())],
    positions: [...selectorNeeds.positions, ...positions],
    nths: [...selectorNeeds.nths, ...nths],
  }
}
