import { pickSide, usesDark } from './core/color/light-dark.js'

/** Values by name. A property that the element does not have is `undefined`. */
export type PropertyValues = Record<string, string | undefined>

interface ReadOptions {
  /**
   * `'hex'` makes a value that is one colour `#rrggbb`, or `#rrggbbaa` if it is translucent.
   * @default 'css'
   */
  colors?: 'css' | 'hex'
}

const QUOTED = /^(["'])((?:\\.|(?!\1)[^\\])*)\1$/s

let canvas: CanvasRenderingContext2D | null | undefined

/** A canvas gives a relative colour back as `color(srgb 1 0.5 0 / 0.2)`, and ignores any other value. */
function toHex(value: string): string {
  // A bare name may be a word, and a canvas knows neither the element's colour nor its scheme.
  if (!/^#|\)$/.test(value) || /currentcolor|canvas/i.test(value)) return value
  if (!(canvas ??= document.createElement('canvas').getContext('2d'))) return value
  canvas.fillStyle = 'red'
  canvas.fillStyle = `color(from ${value} srgb r g b/alpha)`
  const bytes = canvas.fillStyle.match(/ [^/ )]+/g)?.map((channel) =>
    Math.round(Math.min(Math.max(+channel || 0, 0), 1) * 255)
      .toString(16)
      .padStart(2, '0'),
  )
  return bytes ? `#${bytes.join('')}`.replace(/(.{7})ff/, '$1') : value
}

function isDark({ colorScheme }: CSSStyleDeclaration): boolean {
  const meta = document.querySelector<HTMLMetaElement>('meta[name=color-scheme]')
  return usesDark(
    colorScheme === 'normal' && meta ? meta.content : colorScheme,
    matchMedia('(prefers-color-scheme:dark)').matches,
  )
}

function read(style: CSSStyleDeclaration, name: string, options?: ReadOptions): string | undefined {
  let value = style.getPropertyValue(name.replace(/^(--)?/, '--')).trim()
  if (/light-dark\(/i.test(value)) value = pickSide(value, isDark(style))
  if (options?.colors === 'hex') value = toHex(value)
  return (
    QUOTED.exec(value)?.[2]?.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, hex, other) =>
      hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : other,
    ) ??
    (value || undefined)
  )
}

/**
 * An element's live custom property. The dashes are optional, a string comes unquoted, and
 * `light-dark()` gives the side that applies to the element.
 */
export function readProperty(
  element: Element,
  name: string,
  options?: ReadOptions,
): string | undefined {
  return read(getComputedStyle(element), name, options)
}

/** Several properties, under the names given. */
export function readProperties(
  element: Element,
  names?: readonly string[],
  options?: ReadOptions,
): PropertyValues
/** All the properties that the element has. */
export function readProperties(element: Element, options?: ReadOptions): PropertyValues
export function readProperties(
  element: Element,
  names?: readonly string[] | ReadOptions,
  options = names as ReadOptions | undefined,
): PropertyValues {
  const style = getComputedStyle(element)
  const wanted: string[] = Array.isArray(names)
    ? names
    : // Chromium leaves custom properties out of the computed style's own list.
      [...(element.computedStyleMap?.().keys() ?? style)].filter((name) => name.startsWith('--'))
  return Object.fromEntries(wanted.map((name) => [name, read(style, name, options)]))
}

/**
 * Calls back whenever one of the values changes, but not at the start.
 * Returns the function that stops watching.
 */
export function watchProperties(
  element: Element,
  names: readonly string[],
  callback: (values: PropertyValues) => void,
  options?: ReadOptions,
): () => void {
  const stop = new AbortController()
  const listening = { capture: true, signal: stop.signal }
  let last = JSON.stringify(readProperties(element, names, options))

  const check = (): void => {
    const values = readProperties(element, names, options)
    if (last !== (last = JSON.stringify(values))) callback(values)
  }
  const observer = new MutationObserver(check)
  const watch = (node: Node): void => {
    observer.observe(node, {
      attributes: true,
      characterData: true,
      childList: true,
      subtree: true,
    })
    // A linked sheet applies after its element has changed, and so does a transition.
    for (const type of ['load', 'transitionend']) node.addEventListener(type, check, listening)
  }

  watch(element.ownerDocument)
  // An observer does not see into shadow trees, so each one around the element is watched too.
  for (
    let node = element.getRootNode();
    node instanceof ShadowRoot;
    node = node.host.getRootNode()
  ) {
    watch(node)
  }
  addEventListener('resize', check, listening)
  for (const query of ['color-scheme:dark', 'reduced-motion', 'contrast']) {
    matchMedia(`(prefers-${query})`).addEventListener('change', check, listening)
  }
  return () => {
    observer.disconnect()
    stop.abort()
  }
}
