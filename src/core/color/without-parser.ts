// For the colours that an app sets while it runs. A phone cannot afford the parser behind `toRgba`,
// so this knows only the usual forms. A test holds the two to the same results.

const FADED = /^color-mix\(in [\w ]+, ?(.+) ([\d.]+)%, ?transparent\)$/
const CALL = /^(rgb|hsl|oklch|oklab)a?\(([-\d.%deg ,/]+)\)$/

function fromOklab(lightness: number, a: number, b: number): number[] {
  const long = (lightness + 0.396338 * a + 0.215804 * b) ** 3
  const medium = (lightness - 0.105561 * a - 0.063854 * b) ** 3
  const short = (lightness - 0.089484 * a - 1.291486 * b) ** 3
  return [
    4.076742 * long - 3.307712 * medium + 0.23097 * short,
    -1.268438 * long + 2.609757 * medium - 0.341319 * short,
    -0.004196 * long - 0.703419 * medium + 1.707615 * short,
  ].map((light) => 255 * (light > 0.00313 ? 1.055 * light ** (1 / 2.4) - 0.055 : 12.92 * light))
}

/** A colour, or one faded by `color-mix()`, as `rgba()` or `hsla()` with commas; other text as it is. */
export function plainColor(text: string, named?: (name: string) => string | undefined): string {
  const [, written = text, percent = 100] = FADED.exec(text.toLowerCase()) ?? []
  const color = named?.(written) ?? written
  const hex = /^#\w+$/.test(color) && color.slice(1).match(color.length > 5 ? /../g : /./g)
  const [, space = 'rgb', inside] = CALL.exec(color) ?? []
  const words = hex
    ? hex.map((digits) => `${parseInt(digits.padEnd(2, digits), 16) / 2.55}%`)
    : inside?.match(/[^ ,/]+/g)
  if (!words?.[2]) return text

  /** `whole` is what 100% stands for. */
  const amount = (position: number, whole: number, word = words[position] ?? '1'): number =>
    parseFloat(word) * (word.endsWith('%') ? whole / 100 : 1)
  const alpha = +((amount(3, 1) * +percent) / 100).toFixed(3)
  if (space === 'hsl')
    return `hsla(${amount(0, 1)}, ${amount(1, 100)}%, ${amount(2, 100)}%, ${alpha})`

  const [lightness, second, third] = [amount(0, 1), amount(1, 0.4), amount(2, 0.4)]
  const hue = (third * Math.PI) / 180
  const channels =
    space === 'rgb'
      ? [0, 1, 2].map((position) => amount(position, 255))
      : space === 'oklab'
        ? fromOklab(lightness, second, third)
        : fromOklab(lightness, second * Math.cos(hue), second * Math.sin(hue))
  const clipped = channels.map((channel) => Math.round(Math.min(Math.max(channel, 0), 255)))
  return `rgba(${clipped.join(', ')}, ${alpha})`
}

/** The same for each colour function in a value. */
export const plainColors = (value: string): string =>
  value.replace(/(rgb|hsl|okl|color-mix)\w*\(([^()]|\([^)]*\))*\)/g, (call) => plainColor(call))
