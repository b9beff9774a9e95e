import type { AtRule } from 'postcss'

export const nameOf = (atRule: AtRule): string => atRule.name.toLowerCase()

/**
 * Tailwind moves a written `color-mix()` under this test, and puts a rough fallback in its place.
 * The value inside is the one that the user wrote, so the test counts as absent.
 */
export const isColorMixGuard = (atRule: AtRule): boolean =>
  atRule.name === 'supports' &&
  atRule.params.replaceAll(' ', '') === '(color:color-mix(inlab,red,red))'
