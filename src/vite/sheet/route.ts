/** What is known of a sheet once Vite has compiled it, if it does. */
export interface SheetFacts {
  /** The import applies the styles or gives their text, so Vite compiles the sheet anyway. */
  isCompiledByVite: boolean
  usesLightningCss: boolean
  isGeneratedByTailwind: boolean
  /** A plugin changes the sheet, and Vite compiled it under an id with a query. */
  isChangedUnderOtherId: boolean
  /** Not if Vitest emptied the sheet, a build skipped it, or the dev server is bundled. */
  wasSeen: boolean
  hasPostcssPlugins: boolean
  /** Vite scopes it as a CSS Module, which consumes `:export`. */
  isScoped: boolean
  /** What the observer got: the tree, or only the text that PostCSS was given. */
  observed: 'tree' | 'input' | undefined
}

/** `own` is a compile of our own. The others are the points at which the page's compile is read. */
export type Source = 'tree' | 'input' | 'output' | 'own'

export interface Route {
  source: Source
  reason: string
}

const own = (reason: string): Route => ({ source: 'own', reason })

export const NOT_COMPILED = own('Vite compiles no CSS for this import')

/** Which compile gives a sheet its CSS, and why. */
export function chooseRoute(facts: SheetFacts): Route {
  if (!facts.isCompiledByVite) return NOT_COMPILED
  if (facts.usesLightningCss) return own('Lightning CSS respells values')
  if (facts.isGeneratedByTailwind) return own('Tailwind generates it, and respells it in a build')
  if (facts.isChangedUnderOtherId)
    return own('a plugin changes it, and may skip an id with a query')

  const source = facts.hasPostcssPlugins ? 'tree' : facts.isScoped ? 'input' : 'output'
  if (!facts.wasSeen || (source !== 'output' && facts.observed !== source)) {
    return own("Vite's compile of it was not read")
  }
  const reasons = {
    tree: 'read around the PostCSS plugins',
    input: 'read before its names are scoped',
    output: 'read from the compiled CSS',
  }
  return { source, reason: reasons[source] }
}
