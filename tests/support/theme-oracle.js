// What Chromium makes of a theme or a colour, for comparison with ours.

/** `open` is what `useBrowser` gives. */
export async function blankPage(open) {
  const page = await open(undefined, { viewport: { width: 300, height: 300 } })
  await page.setContent('<!doctype html>')
  return page
}

/** Runs in the page. Makes a theme's elements, and gives each property that differs on the last. */
function differences([selector, ours]) {
  const root = document.documentElement
  for (const name of root.getAttributeNames()) root.removeAttribute(name)
  root.replaceChildren(document.head)
  let element = root
  selector.match(/(?:\[.*?\]|[^\s>])+/g).forEach((compound, index) => {
    const type = /^[a-z]+/.exec(compound)?.[0] ?? (index ? 'div' : 'html')
    if (type !== 'html') element = element.appendChild(document.createElement(type))
    for (const [, sign, word, name, value = ''] of compound.matchAll(
      /([.#])([\w-]+)|\[([\w-]+)(?:=["']?(.*?)["']?)?\]/g,
    )) {
      if (sign === '.') element.classList.add(word)
      else element.setAttribute(sign ? 'id' : name, word ?? value)
    }
  })

  // A browser works out `calc()` and `light-dark()` only where a value is used. So it is used.
  const uses = `color scale margin rotate transition-duration border box-shadow background-image
    transition animation`.split(/\s+/)
  const used = (property, value) => {
    const { colorScheme } = style
    const probe = element.appendChild(document.createElement('x-probe'))
    probe.style.setProperty('color-scheme', colorScheme, 'important')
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
    // `env()` is the device's to fill in.
    if (mine?.includes('env(')) return used('--probe', mine) === theirs
    if (mine === undefined || !/(?:calc|min|max|clamp|light-dark)\(/.test(theirs)) return false
    const property = uses.find((name) => CSS.supports(name, theirs) && CSS.supports(name, mine))
    return property !== undefined && used(property, mine) === used(property, theirs)
  }

  const style = getComputedStyle(element)
  const computed = new Map(
    [...element.computedStyleMap().keys()]
      .filter((name) => name.startsWith('--'))
      .map((name) => [name, style.getPropertyValue(name).trim()]),
  )
  return [...new Set([...computed.keys(), ...Object.keys(ours)])]
    .map((name) => [name, ours[name], computed.get(name)])
    .filter(([, mine, theirs]) => !isSame(mine, theirs))
}

/**
 * Gives `[theme, name, ours, Chromium's]` for each difference. `pageOf` gives a theme as the option
 * `themes` does. A width that it leaves out is below every breakpoint.
 */
export async function themeDifferences(page, css, themes, pageOf) {
  await page.evaluate((text) => {
    const style = document.querySelector('style') ?? document.createElement('style')
    document.head.append(Object.assign(style, { textContent: text }))
  }, css)
  const found = []
  for (const [theme, values] of Object.entries(themes)) {
    const given = pageOf(theme) ?? {}
    const { selector = ':root', media = {} } =
      typeof given === 'string' ? { selector: given } : given
    const width = Number.parseFloat(media.width ?? 300)
    if (page.viewportSize().width !== width) await page.setViewportSize({ width, height: 300 })
    await page.emulateMedia({
      colorScheme: media['prefers-color-scheme'] ?? (theme === 'dark' ? 'dark' : 'light'),
      contrast: media['prefers-contrast'] ?? null,
      reducedMotion: media['prefers-reduced-motion'] ?? null,
    })
    const rows = await page.evaluate(differences, [selector, values])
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
