import tailwind from '@tailwindcss/vite'
import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { PACKAGE } from '../support/folder.js'
import { Project } from '../support/project.js'

const open = useBrowser()

// Renders each class list twice: as a react-native-web Text with the resolved style, and as a plain
// element with the sheet itself.
const MAIN = `import { createElement } from 'react'
  import { flushSync } from 'react-dom'
  import { createRoot } from 'react-dom/client'
  import { Text } from 'react-native-web'
  import { resolveStyle } from '${PACKAGE}/native'
  import './a.css'
  import { nativeSheet } from './a.css?export=native'

  const root = createRoot(document.querySelector('#native'))
  const plain = document.querySelector('#plain')
  const paint = document.createElement('canvas').getContext('2d', { willReadFrequently: true })
  const pixel = (color) => {
    paint.clearRect(0, 0, 1, 1)
    paint.fillStyle = color
    paint.fillRect(0, 0, 1, 1)
    return [...paint.getImageData(0, 0, 1, 1).data]
  }
  const read = (element, names) => Object.fromEntries(names.map((name) => {
    if (name === 'box') {
      const [box, parent] = [element, element.parentNode].map((node) => node.getBoundingClientRect())
      return [name, [box.x - parent.x, box.y - parent.y, box.width, box.height].map(Math.round)]
    }
    const value = getComputedStyle(element).getPropertyValue(name)
    return [name, name.endsWith('color') ? pixel(value) : value]
  }))
  plain.onpointerdown = () => (window.isPressed = true)
  window.compare = (classNames, names) => {
    plain.className = classNames
    const colorScheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'
    const style = resolveStyle(nativeSheet, classNames, { width: innerWidth, height: innerHeight, colorScheme, state: { active: window.isPressed } })
    flushSync(() => root.render(createElement(Text, { style: [{ display: 'block' }, style] }, 'x')))
    return [read(document.querySelector('#native > *'), names), read(plain, names)]
  }`

async function start(css, plugins = []) {
  const project = new Project(
    {
      'index.html': `<style>@layer page { #plain { box-sizing: border-box; border: 0 solid } }</style><div><div id="plain">x</div></div><div id="native"></div><script type="module" src="/main.js"></script>`,
      'main.js': MAIN,
      'a.css': css,
    },
    {
      config: {
        plugins,
        define: { global: 'globalThis' },
        optimizeDeps: { include: ['react', 'react-dom', 'react-dom/client', 'react-native-web'] },
      },
    },
  )
  const page = await open(await project.listen({ fs: { strict: false } }), {
    viewport: { width: 600, height: 800 },
  })
  await page.waitForFunction(() => window.compare)
  const compare = async (classNames, names) => {
    const [native, plain] = await page.evaluate(
      (args) => window.compare(...args),
      [classNames, names.split(' ')],
    )
    // We map a colour into sRGB, where the canvas clips it. For these colours the two are close.
    for (const [name, value] of Object.entries(plain)) {
      if (name.endsWith('color')) plain[name] = value.map((channel) => expect.closeTo(channel, -1))
    }
    expect(native, classNames).toEqual(plain)
    return native
  }
  return { page, compare, project }
}

const sides = (pattern) =>
  ['top', 'right', 'bottom', 'left'].map((side) => pattern.replace('*', side)).join(' ')
const SPACING = `${sides('margin-*')} ${sides('padding-*')}`
const BORDERS = `${sides('border-*-width')} border-top-style border-top-color border-left-color border-top-left-radius border-bottom-right-radius`
const TYPE =
  'font-size font-weight font-style line-height letter-spacing text-align text-transform text-decoration-line color'

test('react-native-web computes what the same CSS computes', async () => {
  const { page, compare } = await start(`@layer base, parts;
    :root { --ink: #234; --u: 4px; --edge: 2px dashed var(--ink) }
    @media (prefers-color-scheme: dark) { :root { --ink: oklch(80% 0.1 200) } }
    @layer parts { .card { padding: var(--u) calc(var(--u) * 3); margin: 1rem 5vw; border: var(--edge); border-radius: 4px 8px 12px } }
    @layer base { .card.wide { padding: 0; margin-top: 1px !important } }
    .wide { padding-inline: 2rem 1rem; border-top-width: 5px; @media (width >= 700px) { margin-block: 2vh } }
    .even { border-width: 1px }
    .title { font: italic bold 20px/1.5 serif; color: var(--ink); letter-spacing: 0.1em; text-align: center; text-decoration: underline }
    .small { font-size: 0.75rem; text-transform: uppercase }
    .tint { background: color-mix(in srgb, var(--ink) 40%, white); opacity: 80%; box-shadow: 0 1px 2px gray, inset 0 0 0 1px red }
    .moved { width: min(50vw, 320px); height: 40px; transform: translateX(30px) rotate(30deg); scale: 1.5; translate: 10% 5px }`)
  for (const colorScheme of ['light', 'dark']) {
    for (const width of [600, 900]) {
      await page.emulateMedia({ colorScheme })
      await page.setViewportSize({ width, height: 800 })
      for (const names of ['card', 'card wide', 'even wide card'])
        await compare(names, `${SPACING} ${BORDERS}`)
      for (const names of ['title', 'title small']) await compare(names, TYPE)
      await compare('tint', 'background-color opacity box-shadow')
      await compare('moved', 'box')
    }
  }
})

const TAILWIND = [
  ['p-4 px-2 pt-0.5 -mt-2 mx-3 md:mb-8 ms-1', SPACING],
  ['border-2 border-t-4 border-dashed border-slate-400 rounded-lg rounded-br-[7px]', BORDERS],
  [
    'text-lg font-bold italic tracking-wide text-center uppercase underline text-slate-700 dark:text-sky-200',
    TYPE,
  ],
  ['border-2 border-t-4 border-none', sides('border-*-width')],
  ['text-sm leading-6', 'font-size line-height'],
  ['text-2xl/tight font-medium', 'font-size line-height font-weight'],
  ['bg-slate-500/50 dark:bg-[#123456] active:bg-white opacity-75', 'background-color opacity'],
  [
    'flex flex-col md:flex-row flex-wrap items-center justify-between gap-2 gap-x-4 flex-1 shrink-0',
    'display flex-direction flex-wrap align-items justify-content row-gap column-gap flex-grow flex-shrink',
  ],
  [
    'w-1/2 h-[123px] min-w-8 max-w-md relative top-2 z-10 overflow-hidden',
    'width height min-width max-width position top z-index overflow-x',
  ],
  ['size-10 translate-x-2 -translate-y-1/2 rotate-45 scale-95 skew-x-3', 'box'],
]

test("Tailwind's whole output works as a sheet", async () => {
  const extra =
    'rounded-full shadow-md ring-2 font-sans hover:underline rtl:pl-2 aspect-video transition float-left border-none'
  const used = `${TAILWIND.map(([names]) => names).join(' ')} ${extra}`
  const { page, compare, project } = await start(
    `@import "tailwindcss" source(none); @source inline("${used}");`,
    [tailwind()],
  )
  for (const [colorScheme, width] of [
    ['light', 600],
    ['dark', 900],
  ]) {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 800 })
    for (const [classNames, names] of TAILWIND) await compare(classNames, names)
  }
  await compare('bg-slate-500/50 active:bg-white', 'background-color')
  await page.hover('#plain')
  await page.mouse.down()
  expect(await compare('bg-slate-500/50 active:bg-white', 'background-color')).toEqual({
    'background-color': [255, 255, 255, 255],
  })
  expect(project.warnings).toEqual([expect.stringMatching(/on a phone: float-left\./)])
})
