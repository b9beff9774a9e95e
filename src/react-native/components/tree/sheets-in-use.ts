import type { Sheet } from '../../format.js'

// A rule may name a state, a prop or the position of an element that another sheet styles. An
// ancestor renders first, so each sheet says what it asks as soon as it is in use.

export interface Asked {
  /** The `besideAncestors` of each sheet. */
  beside: NonNullable<Sheet['beside']>
  /** All the names in those. */
  props: string[]
  positions: NonNullable<Sheet['positions']>
  nths: NonNullable<Sheet['nths']>
}

const noted = new WeakSet<Sheet>()

/** A new object whenever a sheet adds to it. */
export let asked: Asked = { beside: [], props: [], positions: [], nths: [] }

export function noteSheet(sheet: Sheet): void {
  const { besideAncestors = {}, positions = [], nths = [] } = sheet
  if (noted.has(sheet) || !(sheet.besideAncestors ?? sheet.nths)) return
  noted.add(sheet)
  asked = {
    beside: [...asked.beside, besideAncestors],
    props: [...new Set([asked.props, ...Object.values(besideAncestors)].flat())],
    positions: [...asked.positions, ...positions],
    nths: [...asked.nths, ...nths],
  }
}
