import { createHash } from 'node:crypto'
import { stringLiteral } from './literal.js'

/**
 * Makes a dev module absorb updates that leave `content` the same. The callback is the old
 * module's and runs after the new one, so it sees whether the new one left another fingerprint.
 *
 * Up to Vite 7, `invalidate()` names a virtual module by a URL that the server does not know, so
 * the same message is sent again with the id. The server acts on whichever it understands first.
 */
export function hotCode(id: string, content: string): string {
  const fingerprint = createHash('sha256').update(content).digest('hex').slice(0, 16)
  return `if (import.meta.hot?.data) {
  import.meta.hot.data.fingerprint = "${fingerprint}";
  import.meta.hot.accept(() => {
    if (import.meta.hot.data.fingerprint === "${fingerprint}") return;
    import.meta.hot.invalidate();
    import.meta.hot.send("vite:invalidate", { path: ${stringLiteral(id)} });
  });
}
`
}
