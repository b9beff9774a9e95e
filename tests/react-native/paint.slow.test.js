// React Native's processors read each style. Chromium then paints what they made of it beside the
// CSS that it came from, and the two have to look the same.
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { useBrowser } from '../support/browser.js'
import { SLOW } from '../support/fixture.js'
import { installNative, NativeApp, RELEASES } from '../support/native-app.js'
import { paint, processedToCss } from '../support/native-paints.js'
import { readNative } from '../support/read.js'

const open = useBrowser()

const SCENES = Number(process.env.PAINT_SCENES ?? 250)

const PROCESS = `import attributes from 'react-native/Libraries/Components/View/ReactNativeStyleAttributes'
  import styles from './styles.json'
  const processed = (style) => Object.fromEntries(
    Object.entries(style).flatMap(([key, value]) => key in attributes ? [[key, attributes[key].process(value)]] : []),
  )
  test('process', () => report(styles.map(processed)))`

/** For each pair of rule bodies, how many channels of their pixels clearly differ. */
async function compareInPage(pairs) {
  const canvas = new OffscreenCanvas(80, 80).getContext('2d', { willReadFrequently: true })
  async function pixelsOf(body) {
    const box = `margin: 20px; width: 40px; height: 32px; background-color: gold; ${body}`
    const image = new Image()
    image.src = `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="80" height="80">
      <foreignObject width="80" height="80"><div xmlns="http://www.w3.org/1999/xhtml" style="${box}"/></foreignObject></svg>`)}`
    await image.decode()
    canvas.fillStyle = 'white'
    canvas.fillRect(0, 0, 80, 80)
    canvas.drawImage(image, 0, 0)
    return canvas.getImageData(0, 0, 80, 80).data
  }
  const counts = []
  for (const [first, second] of pairs) {
    const [expected, actual] = [await pixelsOf(first), await pixelsOf(second)]
    counts.push(expected.filter((channel, index) => Math.abs(channel - actual[index]) > 6).length)
  }
  return counts
}

describe.for(RELEASES)('the %s React Native', (release) => {
  beforeAll(() => installNative(release), SLOW)

  test('reads random paint as a browser does', { timeout: SLOW }, async () => {
    const bodies = fc
      .sample(paint, { numRuns: SCENES, seed: 1 })
      .filter((body) => release === 'current' || !body.includes('background-size'))
    const styles = bodies.map((body) =>
      resolveStyle(readNative(`.a { ${body} }`).nativeSheet, 'a', { platform: 'ios' }),
    )
    const app = new NativeApp(
      { 'styles.json': JSON.stringify(styles), 'process.test.js': PROCESS },
      release,
    )
    const [processed] = await app.jest('ios')
    expect(app.jestOutput).not.toContain('console.error')

    // React Native blends a gradient in sRGB. A browser does so only if all its colours are old ones.
    const inSrgb = (body) =>
      body.replace(
        /(-gradient\()((?:to |at |circle|ellipse|closest|[-\d.])[^,]*)?/g,
        (_, start, head) =>
          head ? `${start}${head.replace(' in srgb', '')} in srgb` : `${start}in srgb, `,
      )
    const pairs = bodies.map((body, n) => [inSrgb(body), processedToCss(processed[n])])
    const counts = await (await open()).evaluate(compareInPage, pairs)
    // A few pixels on a slanted edge may differ.
    expect(pairs.filter((_, n) => counts[n] > 12).slice(0, 5)).toEqual([])
  })
})
