/** The media features that take a keyword, each with its keywords. */
export const KEYWORD_FEATURES: ReadonlyMap<string, string[]> = new Map(
  Object.entries({
    'any-hover': 'none hover',
    'any-pointer': 'none coarse fine',
    'color-gamut': 'srgb p3 rec2020',
    'display-mode':
      'browser fullscreen minimal-ui picture-in-picture standalone tabbed window-controls-overlay',
    'dynamic-range': 'standard high',
    'forced-colors': 'none active',
    hover: 'none hover',
    'inverted-colors': 'none inverted',
    orientation: 'portrait landscape',
    'overflow-block': 'none scroll paged',
    'overflow-inline': 'none scroll',
    pointer: 'none coarse fine',
    'prefers-color-scheme': 'light dark',
    'prefers-contrast': 'no-preference less more custom',
    'prefers-reduced-data': 'no-preference reduce',
    'prefers-reduced-motion': 'no-preference reduce',
    'prefers-reduced-transparency': 'no-preference reduce',
    scripting: 'none initial-only enabled',
    update: 'none slow fast',
    'video-dynamic-range': 'standard high',
  }).map(([name, keywords]) => [name, keywords.split(' ')]),
)

/** Each unit as a multiple of the first. In a media query, `em` is the browser's default font size. */
const LENGTH = { px: 1, em: 16, rem: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 4 / 3, pc: 16 }
const RESOLUTION = { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }
const NUMBER = { '': 1 }

/** The media features that take an amount, each with its units. */
export const RANGE_FEATURES: ReadonlyMap<string, Record<string, number>> = new Map(
  Object.entries({
    width: LENGTH,
    height: LENGTH,
    'device-width': LENGTH,
    'device-height': LENGTH,
    'aspect-ratio': NUMBER,
    'device-aspect-ratio': NUMBER,
    resolution: RESOLUTION,
    color: NUMBER,
    'color-index': NUMBER,
    monochrome: NUMBER,
  }),
)

/** A feature's value as its keyword, or as a number in its first unit; `undefined` if it is invalid. */
export function featureValue(name: string, written: string): string | number | undefined {
  const text = written.trim().toLowerCase()
  const units = RANGE_FEATURES.get(name)
  if (!units) return KEYWORD_FEATURES.get(name)?.includes(text) ? text : undefined
  const [, number, unit = '', divisor] =
    /^([+-]?[\d.]+)([a-z]*)(?:\s*\/\s*([\d.]+))?$/.exec(text) ?? []
  if (Number.isNaN(Number(number)) || (divisor && !name.endsWith('ratio'))) return undefined
  if (text === '0') return 0
  const factor = Object.hasOwn(units, unit) ? units[unit] : undefined
  return factor && (Number(number) * factor) / Number(divisor ?? 1)
}
