import { nativeModule } from '../../native/compile/native-module.js'
import { compileOwn } from '../compile/own-compile.js'
import type { Kind } from './kind.js'

/** `?export=native`: class rules as React Native styles. */
export const read: Kind = async ({ path }, host) => {
  const { root } = await compileOwn(path, host, { quiet: false, extent: 'whole' })
  return nativeModule(root, host.session.options, host.warn)
}
