import { createRequire } from 'node:module'
import path from 'node:path'

/** A `require` that finds Metro's own dependencies, which pnpm keeps from the project's root. */
export function requireAsMetro(root: string): NodeJS.Require {
  let from = path.join(root, 'metro.config.js')
  for (const name of ['react-native', '@react-native/community-cli-plugin', 'metro']) {
    try {
      from = createRequire(from).resolve(`${name}/package.json`)
    } catch {
      // A project may run Metro without React Native's command line.
    }
  }
  return createRequire(from)
}
