import { createHash } from 'node:crypto'

/**
 * Makes a dev module absorb updates that leave `content` the same. The callback is the old
 * module's and runs after the new one, so it sees whether the new one left another fingerprint.
 */
export function hotCode(content: string): string {
  const fingerprint = createHash('sha256').update(content).digest('hex').slice(0, 16)
  return `if (import.meta.hot?.data) {
  import.meta.hot.data.fingerprint = "${fingerprint}";
  import.meta.hot.accept(() => {
    if (import.meta.hot.data.fingerprint !== "${fingerprint}") import.meta.hot.invalidate();
  });
}
`
}
