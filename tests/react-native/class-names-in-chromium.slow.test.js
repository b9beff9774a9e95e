// `native.classNames` in Vite, and positions, with react-native-web in Chromium.
import react from '@vitejs/plugin-react'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { installFixture, SLOW } from '../support/fixture.js'
import { PACKAGE } from '../support/folder.js'
import { Project } from '../support/project.js'
import { reactPages, REACTS } from '../support/react-page.js'

const open = useBrowser()
beforeAll(() => installFixture('native'), SLOW)

const options = { native: { classNames: './a.css' } }

const POSITIONS = `.a:first-child { top: 1px } .a:last-child { left: 1px } .b:nth-child(odd) { top: 2px }
  .b:only-child { left: 2px } .c:nth-last-child(-n + 2) { right: 3px } .c > :not(:last-child) { bottom: 1px }
  .a:nth-child(3n + 2) .b { right: 1px } .b:last-child { --n: 4px } .c { margin-top: var(--n, 0px) }`

const { node } = fc.letrec((tie) => ({
  node: fc.record({
    className: fc.constantFrom('a', 'b', 'c', 'a c', undefined),
    wrap: fc.constantFrom('none', 'none', 'fragment', 'list', 'component', 'provider'),
    tag: fc.constantFrom('View', 'View', 'Pressable'),
    children: fc.oneof(
      { maxDepth: 3 },
      fc.constant([]),
      fc.array(fc.option(tie('node')), { minLength: 1, maxLength: 5 }),
    ),
  }),
}))

/** Each tree once as components, and once as plain elements under the browser's own CSS. */
const TWINS = `import { createElement } from 'react'
  import { flushSync } from 'react-dom'
  const Through = ({ children }) => children
  const WRAPS = { none: (it) => it, fragment: (it) => <>{it}{null}</>, list: (it) => [it],
    component: (it) => <Through>{it}</Through>, provider: (it) => <StyleProvider>{it}</StyleProvider> }
  const draw = (of, tags) => of && WRAPS[of.wrap](createElement(tags[of.tag], { className: of.className, key: of.wrap === 'list' ? 1 : undefined },
    ...of.children.map((child) => draw(child, tags))))
  const valuesIn = (id) => [...document.getElementById(id).querySelectorAll('*')].map((element) =>
    ['top', 'left', 'right', 'bottom', 'margin-top'].map((key) => element.computedStyleMap().get(key)).join(' '))
  window.compare = (children) => {
    const inside = (tags, id) => createElement(tags.View, { id }, ...children.map((child) => draw(child, tags)))
    flushSync(() => show(<>{inside({ View, Pressable }, 'ours')}{inside({ View: 'div', Pressable: 'div' }, 'theirs')}</>))
    return [valuesIn('ours'), valuesIn('theirs')]
  }`

const developmentJsx = { name: 'jsx', config: () => ({ oxc: { jsx: { development: true } } }) }

describe.for(Object.keys(REACTS))('React %s', (major) => {
  const { render } = reactPages(open, major)

  test('positions are those that the browser finds, as one tree turns into the next', async () => {
    const { page, complaints } = await render(POSITIONS, TWINS, { options })
    await page.addStyleTag({ content: POSITIONS })
    const trees = fc.sample(fc.array(fc.option(node), { maxLength: 6 }), { seed: 21, numRuns: 60 })
    const distinct = new Set()
    for (const tree of trees) {
      const [ours, theirs] = await page.evaluate((children) => window.compare(children), tree)
      expect(ours, JSON.stringify(tree)).toEqual(theirs)
      for (const values of ours) distinct.add(values)
    }
    expect(distinct.size).toBeGreaterThan(20)
    expect(complaints).toEqual([])
  })

  test('React warns of a missing key, and of no other', async () => {
    const { page, has, complaints } = await render(
      '.a:last-child { top: 1px }',
      `const row = (id, key) => <View id={id} key={key} className="a" />
       show(<View>{row('a')}<>{row('b')}{[row('c', 1), <Fragment key={2}>{row('d')}</Fragment>]}</></View>)
       window.dropKeys = () => show(<View>{[<View className="a" />, <View id="e" className="a" />]}</View>)
       import { Fragment } from 'react'`,
      { options, plugins: [developmentJsx] },
    )
    await has('d', 'top', '1px')
    expect(complaints).toEqual([])
    await page.evaluate('dropKeys()')
    await has('e', 'top', '1px')
    expect(complaints).toEqual([expect.stringContaining('unique "key"')])
  })

  test('the focus is visible where the browser says so, and em follows the prop style', async () => {
    const { page, has } = await render(
      `.a { height: 20px } .a:focus { left: 1px } .a:focus-visible { top: 1px }
       .b { font-size: 10px; line-height: 1.25; letter-spacing: 0.1em }`,
      `show(<View><Pressable id="button" className="a" /><TextInput id="field" className="a" />
         <Text id="large" className="b" style={[{ fontSize: 8 }, [null, { fontSize: 40 }]]} /><Text id="small" className="b" /></View>)`,
      { options },
    )
    await page.click('#button')
    await has('button', 'left', '1px')
    await has('button', 'top', '0px')
    await page.keyboard.press('a')
    await has('button', 'top', '1px')
    await page.click('#field')
    await has('field', 'top', '1px')
    await has('button', 'top', '0px')
    await has('large', 'lineHeight', '50px')
    await has('large', 'letterSpacing', '4px')
    await has('small', 'lineHeight', '12.5px')
  })

  test('setColorScheme switches the media query and the class, but under a provider', async () => {
    const { page, complaints } = await render(
      `:root { --n: 0px } .dark:root { --n: 1px } .a { top: var(--n); left: 0; right: 0 } .a:is(.dark *) { left: 1px }
       @media (prefers-color-scheme: dark) { .a { right: 1px } }`,
      `import { setColorScheme, useColorScheme } from '${PACKAGE}/react'
       window.set = setColorScheme
       const Spy = memo(() => <Text role="note" className="a">{useColorScheme()}</Text>)
       const PROVIDED = [{ className: 'sea' }, { colorScheme: 'light' }, { className: 'light' }, { className: 'dark' }]
       show(<View><Spy />{PROVIDED.map((props, key) => <StyleProvider key={key} {...props}><Spy /></StyleProvider>)}</View>)`,
      { options, before: (opened) => opened.emulateMedia({ colorScheme: 'dark' }) },
    )
    const seen = () =>
      page.$$eval('[role=note]', (all) =>
        all
          .map((node) => {
            const { top, left, right } = getComputedStyle(node)
            return node.textContent + [top, left, right].map(parseFloat).join('')
          })
          .join(' '),
      )
    const DARK = 'dark111 dark111 light000 dark001 dark111'
    const LIGHT = 'light000 light000 light000 light000 light110'
    await expect.poll(seen).toBe('dark001 dark001 light000 dark001 dark111')
    for (const [scheme, expected] of [
      ['light', LIGHT],
      ['dark', DARK],
      ['light', LIGHT],
      ['system', DARK],
    ]) {
      await page.evaluate(`set('${scheme}')`)
      await expect.poll(seen).toBe(expected)
    }
    await page.emulateMedia({ colorScheme: 'light' })
    await expect.poll(seen).toBe(LIGHT)
    await expect(page.evaluate(`set('night')`)).rejects.toThrow("takes 'light', 'dark' or 'system'")
    expect(complaints).toEqual([])
  })

  test('statics, refs, parts and Animated stay, and a mouse makes a view active', async () => {
    const { page, has, complaints } = await render(
      'View { z-index: 3 } .box { height: 20px } .box:active { top: 1px } .two { -webkit-line-clamp: 2 }',
      `import { Animated, FlatList, Image } from 'react-native'
       window.ref = createRef()
       window.got = typeof Image.getSize
       show(<Pressable onPress={() => (window.got += ' pressed')}>
         <View id="view" ref={ref} className="box" /><Text id="text" className="box two" /><View id="bare" />
         <Animated.View id="animated" className="box" style={{ opacity: new Animated.Value(0.5) }} />
         <FlatList id="list" data={[]} contentContainerClassName="box" /></Pressable>)`,
      { options },
    )
    await has('animated', 'opacity', '0.5')
    await has('animated', 'height', '20px')
    await has('list > div', 'height', '20px')
    await has('text', 'webkitLineClamp', '2')
    await has('view', 'zIndex', '3')
    await has('bare', 'zIndex', '0')
    for (const id of ['view', 'text']) {
      await page.hover(`#${id}`)
      await page.mouse.down()
      await has(id, 'top', '1px')
      await page.mouse.up()
      await has(id, 'top', '0px')
    }
    expect(await page.evaluate('[got, ref.current.id]')).toEqual([
      'function pressed pressed',
      'view',
    ])
    expect(complaints).toEqual([])
  })
})

const config = { resolve: { alias: REACTS[19] }, define: { global: 'globalThis' } }

test(
  'in dev, an edit to the sheet or to a component keeps the state',
  { timeout: SLOW },
  async () => {
    const screen = (className) => `import { TextInput, View } from 'react-native'
    export const Screen = () => <View className="list"><TextInput id="field" className="${className}" /><View /></View>`
    const project = new Project(
      {
        'a.css': '.a { top: 1px } .b { top: 3px }',
        'Screen.jsx': screen('a'),
        'main.jsx': `import { createRoot } from 'react-dom/client'
        import { View } from 'react-native'
        import { StyleProvider } from '${PACKAGE}/react'
        import { Screen } from './Screen.jsx'
        createRoot(app).render(<StyleProvider variables={{ n: 2 }}><View><Screen /></View></StyleProvider>)`,
        'index.html': '<div id="app"></div><script type="module" src="/main.jsx"></script>',
      },
      { options, config: { ...config, plugins: [react()], optimizeDeps: { noDiscovery: false } } },
    )
    const page = await open(await project.listen())
    const has = (top) =>
      expect.poll(() => page.evaluate('getComputedStyle(field).top'), { timeout: 60_000 }).toBe(top)
    await has('1px')
    await page.fill('#field', 'typed')
    project.write({ 'a.css': '.list > :first-child { top: var(--n, 0) } .list .b.b { top: 3px }' })
    await has('2px')
    project.write({ 'Screen.jsx': screen('b') })
    await has('3px')
    // Its look stays the same here, and only its handlers have to change.
    project.write({ 'a.css': '.b { top: 3px } .b:hover { top: 4px } .list { top: 1px }' })
    await page.waitForFunction(`getComputedStyle(field.parentElement).top === '1px'`)
    await page.mouse.move(700, 500)
    await page.hover('#field')
    await has('4px')
    expect(await page.inputValue('#field')).toBe('typed')
  },
)
