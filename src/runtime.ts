/** Values by name. A property that the element does not have is `undefined`. */
export type PropertyValues = Record<string, string | undefined>

const QUOTED = /^(["'])((?:\\.|(?!\1)[^\\])*)\1$/s

function read(style: CSSStyleDeclaration, name: string): string | undefined {
  const value = style.getPropertyValue(name.replace(/^(--)?/, '--')).trim()
  return (
    QUOTED.exec(value)?.[2]?.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, hex, other) =>
      hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : other,
    ) ??
    (value || undefined)
  )
}

/** An element's live custom property. The dashes are optional, and a string comes unquoted. */
export function readProperty(element: Element, name: string): string | undefined {
  return read(getComputedStyle(element), name)
}

/** Several properties, under the names given; without names, all that the element has. */
export function readProperties(element: Element, names?: readonly string[]): PropertyValues {
  const style = getComputedStyle(element)
  // Chromium leaves custom properties out of the computed style's own list.
  const all = (): string[] => [...(element.computedStyleMap?.().keys() ?? style)]
  names ??= all().filter((name) => name.startsWith('--'))
  return Object.fromEntries(names.map((name) => [name, read(style, name)]))
}

/**
 * Calls back whenever one of the values changes, but not at the start.
 * Returns the function that stops watching.
 */
export function watchProperties(
  element: Element,
  names: readonly string[],
  callback: (values: PropertyValues) => void,
): () => void {
  const stop = new AbortController()
  const listening = { capture: true, signal: stop.signal }
  let last = JSON.stringify(readProperties(element, names))

  const check = (): void => {
    const values = readProperties(element, names)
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
