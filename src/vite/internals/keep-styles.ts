import type { HookContext } from '../hook-context.js'
import { unsupported } from './unsupported.js'

/**
 * Vite lets a bundler drop a CSS Module, styles and all, when none of its names is used. A facade
 * uses none, so this changes the flag on the module after it has loaded.
 */
export function keepStyles(id: string, context: HookContext): void {
  Reflect.set(context.getModuleInfo(id) ?? {}, 'moduleSideEffects', 'no-treeshake')
  if (context.getModuleInfo(id)?.moduleSideEffects === 'no-treeshake') return
  throw new Error(
    unsupported(
      'does not let a plugin set "moduleSideEffects" on a loaded module',
      "this CSS Module's styles would be missing from the build",
    ),
  )
}
