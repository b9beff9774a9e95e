// `./react` with react-native-web in Chromium, in React's development build and in Strict Mode.
import tailwind from '@tailwindcss/vite'
import { beforeAll, describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { installFixture, SLOW } from '../support/fixture.js'
import { reactPages, REACTS } from '../support/react-page.js'

const open = useBrowser()
beforeAll(() => installFixture('native'), SLOW)

describe.for(Object.keys(REACTS))('React %s', (major) => {
  const { projectOf, render } = reactPages(open, major)

  test('a rule sees the props and states of an ancestor that another sheet styles', async () => {
    const { page, has } = await render(
      '.card { top: 0 }',
      `import { nativeSheet as other } from './b.css?export=native'
       const [Card, Title] = [styled(Pressable, sheet, 'card'), styled(Text, other, 'title')]
       show(['bad', 'fine'].map((tone) => <Card key={tone} tone={tone}><Title id={tone}>A</Title></Card>))`,
      {
        files: {
          'b.css':
            '.title { top: 1px } .card[tone=bad] .title { top: 2px } .card:active .title { top: 3px }',
        },
      },
    )
    await has('bad', 'top', '2px')
    await has('fine', 'top', '1px')
    await page.hover('#fine')
    await page.mouse.down()
    await has('fine', 'top', '3px')
  })

  test('an inner provider wins in either spelling, and a shorthand can pause', async () => {
    const { has, page, complaints } = await render(
      `.box { top: var(--a, 0); left: var(--b, 0); animation: fade 1s paused } @keyframes fade { to { opacity: 0 } }`,
      `const [Box, Press] = [styled(View, sheet, 'box'), styled(Pressable, sheet, 'box')]
       show(<StyleProvider variables={{ '--a': 1, '--b': 1 }}>
         <StyleProvider variables={{ a: 2, '--b': undefined }}><Box id="a" /></StyleProvider>
       </StyleProvider>)
       window.misuse = () => show(<Press style={() => ({ '--a': 1 })} />)`,
    )
    await has('a', 'top', '2px')
    await has('a', 'left', '1px')
    await has('a', 'animationPlayState', 'paused')
    await page.evaluate('misuse()')
    await expect.poll(() => complaints.join()).toContain('cannot set --a. Use the prop variables.')
  })

  test('variants, defaults, className, style, refs and composition', async () => {
    const { page, has, complaints } = await render(
      `.box { top: 1px; left: 1px; right: 1px; bottom: var(--n, 1px) } .box[size=large] { top: 2px }
       .box[size=large][loud] { opacity: 0.5 } .wide { left: 2px; right: 2px } View { z-index: 4 }`,
      `const Box = styled(View, sheet, 'box', { props: { size: 'large' } })
       const Outer = styled(Box, other, 'outer', { props: ({ id }) => ({ loud: id === 'c' }) })
       const Spy = styled(forwardRef((props, _) => ((window.got = Object.keys(props).sort()), null)), sheet, 'box', { forward: ['loud'] })
       import { nativeSheet as other } from './b.css?export=native'
       window.ref = createRef()
       show(<><Box id="a" loud className="wide" style={{ right: 3, '--n': 4 }} /><Box id="b" size="small" variables={{ '--n': '1rem' }} />
         <Outer id="c" ref={ref} /><Spy size="large" loud title="t" className="wide" /></>)`,
      { files: { 'b.css': '.outer { top: 9px; left: 9px }' } },
    )
    const expected = {
      a: { top: '2px', left: '2px', right: '3px', bottom: '4px', opacity: '0.5', zIndex: '4' },
      b: { top: '1px', bottom: '16px', opacity: '1' },
      c: { top: '2px', left: '9px', opacity: '0.5' },
    }
    for (const [id, style] of Object.entries(expected)) {
      for (const [name, value] of Object.entries(style)) await has(id, name, value)
    }
    expect(await page.evaluate('[got, ref.current.id]')).toEqual([['loud', 'style', 'title'], 'c'])
    expect(complaints).toEqual([])
  })

  test("states follow events and props, and the user's handlers still run", async () => {
    const { page, has, complaints } = await render(
      `.button { height: 40px } .button:hover { top: 1px } .button:active .label { left: 2px } .button:disabled { opacity: 0.5 }
       .field:focus { top: 3px } .field::placeholder { color: rgb(0, 0, 9) } .list::part(content-container) { padding-top: 7px }`,
      `const Button = styled(Pressable, sheet, 'button'), Label = styled(Text, sheet, 'label')
       const Field = styled(TextInput, sheet, 'field'), List = styled(ScrollView, sheet, 'list')
       window.calls = []
       show(<List id="list"><Button id="a" onPressIn={() => calls.push('in')}><Label id="b">Go</Label></Button>
         <Button id="off" disabled /><Field id="c" placeholder="Name" onFocus={() => calls.push('focus')} /></List>)`,
    )
    await has('off', 'opacity', '0.5')
    await has('c', 'color', 'rgb(0, 0, 9)', '::placeholder')
    await has('list > div', 'paddingTop', '7px')
    await page.hover('#a')
    await has('a', 'top', '1px')
    await page.mouse.down()
    await has('b', 'left', '2px')
    await page.mouse.up()
    await has('b', 'left', '0px')
    await page.click('#c')
    await has('c', 'top', '3px')
    await has('a', 'top', '0px')
    expect(await page.evaluate('calls')).toEqual(['in', 'focus'])
    expect(complaints).toEqual([])
  })

  test('providers nest and switch the theme, and only those who read it render again', async () => {
    const { page, has } = await render(
      `:root { --n: 1px } :root.dark { --n: 2px } [data-theme=sea] { --n: 3px } .zone { --n: 4px } .box { top: var(--n) } .still { top: 0 }
       .box { bottom: env(safe-area-inset-bottom) } @media (prefers-color-scheme: dark) { .box { left: 1px } } @media (width < 500px) { .box { right: 1px } }`,
      `const Box = styled(View, sheet, 'box'), Zone = styled(View, sheet, 'zone')
       window.renders = 0
       const Still = styled(forwardRef(() => void renders++), sheet, 'still')
       const Hooked = () => <View id="hook" style={useStyle(sheet, 'box')} />
       const inside = <><Box id="a" /><Still /><Hooked /><Zone><View><Box id="b" /></View></Zone>
         <StyleProvider props={{ 'data-theme': 'sea' }} className="" colorScheme="dark" insets={{ bottom: 34 }}><Box id="c" /></StyleProvider>
         <StyleProvider variables={{ '--n': 5 }}><Box id="d" /></StyleProvider></>
       window.theme = (name) => show(<StyleProvider className={name}>{inside}</StyleProvider>)
       theme('light')`,
    )
    await has('a', 'top', '1px')
    await has('c', 'left', '1px')
    await has('c', 'bottom', '34px')
    const renders = await page.evaluate('renders')
    await page.evaluate('theme("dark")')
    for (const [id, top] of Object.entries({ a: 2, hook: 2, b: 4, c: 3, d: 5 }))
      await has(id, 'top', `${top}px`)
    await page.setViewportSize({ width: 400, height: 600 })
    await page.emulateMedia({ colorScheme: 'dark' })
    await has('hook', 'right', '1px')
    await has('a', 'left', '1px')
    expect(await page.evaluate('renders')).toBe(renders)
  })

  test('a component follows the device from when its rules read it, and keeps its state', async () => {
    const { page, has, complaints } = await render(
      `@media (width < 500px) { .box[on] { top: 1px } .zone[on] { --n: 2px } } .wide { top: 1vw } .zone { --n: 1px }
       .inner { left: var(--n) } .zone > .inner { right: 3px } .scheme { color: light-dark(red, blue) }`,
      `const Field = styled(TextInput, sheet, ''), Box = styled(View, sheet, 'box')
       const Zone = styled(View, sheet, 'zone'), Inner = styled(Text, sheet, 'inner')
       window.turn = (on) => show(<><Box id="a" className={on ? 'scheme' : ''} on={on}><Field id="field" className={on && 'wide'} /></Box>
         <Zone on={on}><Inner id="b" /></Zone><Zone id="zone">{on && <Inner id="c">{1}{2}</Inner>}</Zone></>)
       turn(false)`,
    )
    await page.fill('#field', 'typed')
    await page.evaluate('window.zone0 = zone, turn(true)')
    await has('field', 'top', '8px')
    await has('c', 'right', '3px')
    for (const [width, step] of [
      [400, 1],
      [600, 0],
      [300, 1],
    ]) {
      await page.setViewportSize({ width, height: 600 })
      await has('field', 'top', `${width / 100}px`)
      await has('a', 'top', `${step}px`)
      await has('b', 'left', `${step + 1}px`)
    }
    await page.emulateMedia({ colorScheme: 'dark' })
    await has('a', 'color', 'rgb(0, 0, 255)')
    await page.evaluate('turn(false)')
    await has('b', 'left', '1px')
    expect(await page.evaluate('[field.value, zone === zone0]')).toEqual(['typed', true])
    expect(complaints).toEqual([])
  })

  test("Tailwind's transitions and animations play, unless motion is reduced", async () => {
    const { page, has } = await render(
      '@import "tailwindcss" source(none); @source "./main.jsx"; @source inline("opacity-0");',
      `const Box = styled(View, sheet, 'size-4')
       window.fade = (className) => show(<><Box id="a" className={['transition duration-[60s] delay-75 ease-in', className]} />
         <Box id="spin" className="animate-spin" /><Box id="pulse" className="animate-pulse" /></>)
       window.at = (id, time, key) => {
         const node = document.getElementById(id), [animation] = node.getAnimations()
         if (!animation) return null
         animation.pause()
         animation.currentTime = time
         return getComputedStyle(node)[key]
       }
       fade('opacity-100')`,
      { plugins: [tailwind()] },
    )
    await has('a', 'transitionDelay', '0.075s')
    await page.evaluate('fade("opacity-0")')
    await expect.poll(() => page.evaluate('+at("a", 30075, "opacity")')).toBeCloseTo(0.675, 2)
    expect(await page.evaluate('at("spin", 250, "transform")')).toBe('matrix(0, 1, -1, 0, 0, 0)')
    expect(await page.evaluate('at("pulse", 1000, "opacity")')).toBe('0.5')
    await page.emulateMedia({ reducedMotion: 'reduce' })
    await has('a', 'transitionDuration', '0s')
    await has('spin', 'animationDuration', '0s')
  })

  test('it hydrates what a server rendered, and then follows the window', async () => {
    const css = `.box { top: 1px } @media (width > 500px) and (prefers-color-scheme: dark) { .box { top: 2px } }`
    const app = `import { lazy, Suspense } from 'react'
      const Box = styled(View, sheet, 'box')
      // Its code never arrives, so the server's HTML has to stay.
      const Late = globalThis.document ? lazy(() => new Promise(() => {})) : () => <Box id="late" />
      const late = <Suspense><Late /></Suspense>
      const App = () => <StyleProvider><Box id="a"><Box id="b" />{late}</Box></StyleProvider>`
    const server = projectOf(
      css,
      `${app}\nimport { renderToString } from 'react-dom/server.browser'
       process.stdout.write(renderToString(<App />), () => process.exit())`,
    )
    const entry = server.path('dist/entry.js')
    await server.build({ ssr: true }, { ssr: { noExternal: true } })
    const { stdout: html, stderr } = await server.node(entry)
    expect([html, stderr]).toEqual([expect.stringContaining('id="a"'), ''])
    const { page, has, complaints } = await render(css, `${app}\nhydrateRoot(app, <App />)`, {
      html,
      before: (page) => page.emulateMedia({ colorScheme: 'dark' }),
    })
    await has('a', 'top', '2px')
    await has('b', 'top', '2px')
    expect(await page.locator('#late').count()).toBe(1)
    expect(complaints).toEqual([])
  })

  test('bad use throws with the remedy', async () => {
    const { page } = await render(
      '.box { top: 0 }',
      `window.errors = [() => styled(View, styles, 'box'), () => styled(undefined, sheet), () => styled(View, sheet, { box: true })]
         .map((use) => { try { use() } catch (error) { return error.message } })`,
    )
    expect(await page.evaluate('errors')).toEqual([
      expect.stringContaining('import { nativeSheet }'),
      expect.stringContaining('styled(Component, nativeSheet'),
      expect.stringContaining('styled(Component, nativeSheet'),
    ])
  })
})
