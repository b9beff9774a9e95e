import { nativeModule } from '../../native/compile/native-module.js'
import { compileAsWritten } from '../compile/as-written.js'
import type { Kind } from './index.js'

/** `?export=native`: class rules as React Native styles. */
export const read: Kind = async ({ path }, host) => {
  const { root } = await compileAsWritten(path, host, { quiet: false, extent: 'whole' })
  return nativeModule(root, host.session.options, host.warn)
}
