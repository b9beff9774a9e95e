// What Chromium makes of a theme or a colour, for comparison with ours.

/** Runs in the page. Gives each property that differs, as `[name, ours, Chromium's]`. */
function differences([attributes, ours]) {
  const root = document.documentElement
  for (const name of root.getAttributeNames()) root.removeAttribute(name)
  for (const [name, value] of Object.entries(attributes)) root.setAttribute(name, value)

  // A browser works out `calc()` and `light-dark()` only where a value is used. So it is used.
  const uses = `color scale margin rotate transition-duration border box-shadow background-image
    transition animation`.split(/\s+/)
  const used = (property, value) => {
    const probe = document.body.appendChild(document.createElement('x-probe'))
    probe.style.setProperty('color-scheme', getComputedStyle(root).colorScheme, 'important')
    probe.style.setProperty(property, value, 'important')
    const result = getComputedStyle(probe).getPropertyValue(property)
    probe.remove()
    return result
  }
  const squeeze = (text) => text?.replace(/\s+/g, ' ')
  const isSame = (mine, theirs) => {
    if (/light-dark\(/.test(mine) && !/var\(/.test(mine)) return false
    if (squeeze(mine) === squeeze(theirs)) return true
    // We keep a reference that leads nowhere, where the browser has no value.
    if (theirs === undefined) return mine.includes('var(')
    if (mine === undefined || !/(?:calc|min|max|clamp|light-dark)\(/.test(theirs)) return false
    const property = uses.find((name) => CSS.supports(name, theirs) && CSS.supports(name, mine))
    return property !== undefined && used(property, mine) === used(property, theirs)
  }

  const style = getComputedStyle(root)
  const computed = new Map(
    [...root.computedStyleMap().keys()]
      .filter((name) => name.startsWith('--'))
      .map((name) => [name, style.getPropertyValue(name).trim()]),
  )
  return [...new Set([...computed.keys(), ...Object.keys(ours)])]
    .map((name) => [name, ours[name], computed.get(name)])
    .filter(([, mine, theirs]) => !isSame(mine, theirs))
}

/** `switchOf` gives the root's attributes for a theme other than `light`. */
export async function themeDifferences(page, css, themes, switchOf) {
  await page.evaluate((text) => {
    const style = document.querySelector('style') ?? document.createElement('style')
    document.head.append(Object.assign(style, { textContent: text }))
  }, css)
  const found = []
  for (const [theme, values] of Object.entries(themes)) {
    await page.emulateMedia({ colorScheme: theme === 'dark' ? 'dark' : 'light' })
    const attributes = theme === 'light' ? {} : switchOf(theme)
    const rows = await page.evaluate(differences, [attributes, values])
    found.push(...rows.map((row) => [theme, ...row]))
  }
  return found
}

/** Of pairs of a colour and its hex form, those that a canvas paints more than 1 apart. */
export const paintDifferences = (page, pairs) =>
  page.evaluate((all) => {
    const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true })
    const pixelOf = (color) => {
      context.clearRect(0, 0, 1, 1)
      context.fillStyle = color
      context.fillRect(0, 0, 1, 1)
      return [...context.getImageData(0, 0, 1, 1).data]
    }
    // A translucent pixel is stored premultiplied, so its channels are read from an opaque one.
    const paint = (color) => {
      const pixel = pixelOf(color)
      if (pixel[3] === 255 || pixel[3] === 0) return pixel
      return pixelOf(`color(from ${color} srgb r g b / 1)`).with(3, pixel[3])
    }
    return all
      .map(([color, hex]) => [color, hex, paint(color), paint(hex)])
      .filter(
        ([, hex, wanted, got]) =>
          !/^#(?:[\da-f]{2}){3,4}$/.test(hex) ||
          wanted.some((byte, index) => Math.abs(byte - got[index]) > 1),
      )
      .map(([color, hex, wanted]) => `${color} gave ${hex}, and paints ${wanted}`)
  }, pairs)
