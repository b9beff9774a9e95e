/** Passes each message on only the first time. */
export function warnOnce(say: (message: string) => void): (message: string) => void {
  const said = new Set<string>()
  return (message) => {
    if (!said.has(message)) say(message)
    said.add(message)
  }
}
