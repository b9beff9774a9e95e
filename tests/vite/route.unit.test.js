import { expect, test } from 'vitest'
import { chooseRoute } from '../../src/vite/sheet/route.js'

/** A plain sheet that Vite has compiled for the page. */
const PLAIN = {
  isCompiledByVite: true,
  usesLightningCss: false,
  isGeneratedByTailwind: false,
  isChangedUnderOtherId: false,
  wasSeen: true,
  hasPostcssPlugins: false,
  isScoped: false,
  observed: undefined,
}

test.for([
  [{}, 'output', /compiled CSS/],
  [{ observed: 'input' }, 'output', /compiled CSS/],
  [{ isScoped: true, observed: 'input' }, 'input', /before its names are scoped/],
  [{ hasPostcssPlugins: true, observed: 'tree' }, 'tree', /around the PostCSS plugins/],
  [{ hasPostcssPlugins: true, isScoped: true, observed: 'tree' }, 'tree', /PostCSS/],
  [{ isCompiledByVite: false, usesLightningCss: true }, 'own', /compiles no CSS/],
  [{ usesLightningCss: true, isGeneratedByTailwind: true }, 'own', /Lightning CSS/],
  [{ isGeneratedByTailwind: true, isChangedUnderOtherId: true }, 'own', /Tailwind/],
  [{ isChangedUnderOtherId: true }, 'own', /id with a query/],
  [{ wasSeen: false }, 'own', /was not read/],
  [{ isScoped: true }, 'own', /was not read/],
  [{ hasPostcssPlugins: true, observed: 'input' }, 'own', /was not read/],
])('%j is read from %s', ([facts, source, reason]) => {
  expect(chooseRoute({ ...PLAIN, ...facts })).toEqual({
    source,
    reason: expect.stringMatching(reason),
  })
})

test("of all sets of facts, none reads a point of the page's compile that lacks the written values", () => {
  const flags = Object.keys(PLAIN).filter((name) => name !== 'observed')
  for (let bits = 0; bits < 2 ** flags.length; bits++) {
    for (const observed of [undefined, 'tree', 'input']) {
      const facts = Object.fromEntries(flags.map((name, at) => [name, Boolean(bits & (1 << at))]))
      const { source } = chooseRoute({ ...facts, observed })
      if (source === 'own') continue
      expect(facts).toMatchObject({
        isCompiledByVite: true,
        wasSeen: true,
        usesLightningCss: false,
        isGeneratedByTailwind: false,
        isChangedUnderOtherId: false,
      })
      if (source === 'output') expect(facts.hasPostcssPlugins || facts.isScoped).toBe(false)
      else expect(observed).toBe(source)
    }
  }
})
