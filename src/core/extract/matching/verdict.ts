/** `undefined` where the answer depends on something that is not known. */
export type Verdict = boolean | undefined

export const not = (verdict: Verdict): Verdict => (verdict === undefined ? undefined : !verdict)

export const any = (verdicts: Verdict[]): Verdict =>
  verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false)

export const all = (verdicts: Verdict[]): Verdict => not(any(verdicts.map(not)))
