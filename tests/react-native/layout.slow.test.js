import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { withoutOverridden } from '../../src/react-native/components/look/without-overridden.js'
import { cascadeOf } from '../../src/react-native/resolver/cascade.js'
import { useBrowser } from '../support/browser.js'
import { layoutScene } from '../support/native-layouts.js'
import { layOut } from '../support/native-yoga.js'
import { readNative } from '../support/read.js'

const open = useBrowser()

const SCENES = Number(process.env.LAYOUT_SCENES ?? 200)
const WINDOW = { width: 800, height: 800 }
const CHILDREN = ['a', 'b', 'floater']

/** What a `View` starts from. Only variables inherit on a phone. */
const VIEW = `@layer view { div {
  display: flex; flex-flow: column nowrap; flex-shrink: 0; align-content: flex-start; position: relative;
  box-sizing: border-box; border: 0 solid; min-width: 0; min-height: 0; font-size: 16px } }`

function measureInPage([scenes, view, children, direction]) {
  const inside = children.map((name) => `<div class="${name}"><div class="inner"></div></div>`)
  document.body.innerHTML = `<style></style><div class="parent" dir="${direction}">${inside.join('')}</div>`
  return scenes.map(({ css, own: [, inline] }) => {
    document.querySelector('style').textContent = view + css
    document.querySelector('.b').style.cssText = inline && `${inline} !important`
    return [...document.querySelectorAll('.parent div')].map((node) => {
      const [box, outer] = [node, node.parentNode].map((each) => each.getBoundingClientRect())
      return [box.x - outer.x, box.y - outer.y, box.width, box.height]
    })
  })
}

test.for(['ltr', 'rtl'])(
  'on random sheets, Yoga lays out as Chromium does, %s',
  async (direction) => {
    const scenes = fc.sample(layoutScene, { numRuns: SCENES, seed: direction === 'ltr' ? 1 : 2 })
    const page = await open(undefined, { viewport: WINDOW })
    const measured = await page.evaluate(measureInPage, [scenes, VIEW, CHILDREN, direction])
    const differences = scenes.flatMap(({ css, own: [own] }, index) => {
      const { nativeSheet } = readNative(css)
      function nodeOf(name, ...outer) {
        const ancestors = outer.map((classNames) => ({ classNames }))
        const context = { ...WINDOW, platform: 'android', direction }
        const style = resolveStyle(nativeSheet, name, { ...context, ancestors })
        const { leftIsEnd } = cascadeOf(
          nativeSheet,
          [{}, ...ancestors, { classNames: name }],
          context,
        )
        const inside = [CHILDREN, ['inner'], []][outer.length]
        return {
          style: name === 'b' ? { ...withoutOverridden(style, own, leftIsEnd), ...own } : style,
          children: inside.map((child) => nodeOf(child, ...outer, name)),
        }
      }
      const tree = nodeOf('parent')
      const [, ...yoga] = layOut(tree, direction)
      const chromium = measured[index]
      const isSame = yoga.flat().every((amount, n) => Math.abs(amount - chromium.flat()[n]) < 0.1)
      return isSame ? [] : [[css, own, tree, yoga, chromium]]
    })
    expect(differences.slice(0, 3)).toEqual([])
  },
)
