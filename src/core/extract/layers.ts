import { ensure } from '../data/plain-data.js'

/** A cascade layer. The root layer holds what is in no layer. */
export class Layer {
  /** The place of each level among its siblings. */
  readonly #place: number[]
  readonly #children = new Map<string | symbol, Layer>()

  constructor(place: number[] = []) {
    this.#place = place
  }

  get isRoot(): boolean {
    return this.#place.length === 0
  }

  /** Declares `a.b` below this layer if it is new. An empty name makes an anonymous layer. */
  child(name: string): Layer {
    const parts = name ? name.split('.') : [Symbol()]
    return parts.reduce<Layer>(
      (parent, part) =>
        ensure(parent.#children, part, () => new Layer([...parent.#place, parent.#children.size])),
      this,
    )
  }

  /** Positive if this layer wins among normal declarations. A layer beats those inside it. */
  compare(other: Layer): number {
    for (let level = 0; this !== other; level++) {
      const [mine, theirs] = [this.#place[level] ?? Infinity, other.#place[level] ?? Infinity]
      if (mine !== theirs) return mine > theirs ? 1 : -1
    }
    return 0
  }
}

export interface Weight {
  important: boolean
  layer: Layer
  specificity: number
}

/** Sorts declarations from the weakest to the winner; a stable sort keeps their order for ties. */
export function byCascade(first: Weight, second: Weight): number {
  return (
    Number(first.important) - Number(second.important) ||
    first.layer.compare(second.layer) * (first.important ? -1 : 1) ||
    first.specificity - second.specificity
  )
}

/** The declaration that wins, among one or more of a property in the order of the sheet. */
export function winnerOf<Candidate extends Weight & { value: string }>(
  candidates: Candidate[],
): Candidate {
  const ranked = candidates.toSorted(byCascade)
  // `revert-layer` leaves the layers before its own, even where it is important.
  let reverted: Layer | undefined
  const winner = ranked.findLast(({ value, layer }) => {
    if (reverted && layer.compare(reverted) >= 0) return false
    if (!/^revert-layer$/i.test(value)) return true
    reverted = layer
    return false
  })
  // If every layer is reverted, the strongest `revert-layer` stays, and is later resolved as `unset`.
  return winner ?? (ranked.at(-1) as Candidate)
}
