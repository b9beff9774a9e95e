import fc from 'fast-check'

const upTo = (max, min = 0) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => +(min + ((max - min) * step) / 1000).toFixed(4))
const text = (parts, ...values) =>
  fc.tuple(...values).map((drawn) => String.raw({ raw: parts }, ...drawn))

// Chromium keeps the alpha of `rgb()` in one byte, which shows in a mix of colours that are nearly clear.
const opacity = upTo(1, 0.2)
const alpha = fc.oneof(fc.constant(''), text` / ${opacity}`)
const [byte, percent, hue, unit] = [upTo(255), upTo(100), upTo(400, -40), upTo(1.1, -0.1)]
const space = fc.constantFrom('srgb', 'srgb-linear', 'display-p3', 'a98-rgb', 'prophoto-rgb', 'xyz')

const plain = fc.oneof(
  fc.stringMatching(/^#(?:[\da-fA-F]{3,4}|[\da-f]{6}|[\da-f]{8})$/),
  text`rgb(${byte} ${byte} ${byte}${alpha})`,
  text`rgba(${percent}%, ${percent}%, ${percent}%, ${opacity})`,
  text`hsl(${hue}deg ${percent}% ${percent}%${alpha})`,
  text`hwb(${hue} ${percent}% ${percent}%${alpha})`,
  text`lab(${percent} ${upTo(125, -125)} ${upTo(125, -125)}${alpha})`,
  text`lch(${percent}% ${upTo(150)} ${hue}${alpha})`,
  text`oklab(${upTo(1)} ${upTo(0.4, -0.4)} ${upTo(0.4, -0.4)}${alpha})`,
  text`oklch(${percent}% ${upTo(0.4)} ${hue}${alpha})`,
  text`color(${space} ${unit} ${unit} ${unit}${alpha})`,
)
// Far beyond what a screen shows, the library clamps the lightness of a mix's colours. Chromium does not.
const shown = fc.oneof(
  text`rgb(${byte} ${byte} ${byte}${alpha})`,
  text`hsl(${hue} ${percent}% ${percent}%${alpha})`,
  text`color(display-p3 ${upTo(1)} ${upTo(1)} ${upTo(1)}${alpha})`,
  text`oklch(${upTo(0.9, 0.3)} ${upTo(0.25)} ${hue}${alpha})`,
)
const operand = fc.oneof(
  { arbitrary: shown, weight: 3 },
  fc.constantFrom('white', 'black', 'transparent', 'teal'),
)
const method = fc.constantFrom('srgb', 'srgb-linear', 'oklab', 'oklch', 'lab', 'oklch longer hue')

const any = fc.oneof(
  { arbitrary: plain, weight: 4 },
  text`color-mix(in ${method}, ${operand} ${upTo(99, 1)}%, ${operand})`,
  text`oklch(from ${plain} calc(l * ${upTo(1.2)}) c h${alpha})`,
  text`rgb(from ${operand} b g r / ${upTo(1)})`,
)

/** Colours in every notation, many of them outside sRGB. */
export const sampleColors = (numRuns) =>
  fc.sample(any, { seed: Number(process.env.SEED ?? 7), numRuns })
