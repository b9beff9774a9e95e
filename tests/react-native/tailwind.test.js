// The package's own file for Tailwind, and the utilities that need a position.
import tailwind from '@tailwindcss/vite'
import { expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { useBrowser } from '../support/browser.js'
import { PACKAGE } from '../support/folder.js'
import { Project } from '../support/project.js'

const open = useBrowser()

const PLATFORMS = 'ios:top-1 android:bottom-1 native:left-1 web:right-1 web:float-left'
const SAFE = 'pt-safe pb-safe-or-4 mx-safe-offset-1.5'
const POSITIONS = 'space-y-2 divide-y first:top-1 last:left-1 odd:right-1'

const create = () =>
  new Project(
    {
      'a.css': `@import "tailwindcss/theme.css" layer(theme);
        @import "tailwindcss/utilities.css" layer(utilities) source(none);
        @import "${PACKAGE}/tailwind.css";
        @source inline("${PLATFORMS} ${SAFE} ${POSITIONS}");`,
      'index.html': `<link rel="stylesheet" href="/a.css"><p class="${PLATFORMS} ${SAFE}">`,
    },
    { config: { plugins: [tailwind()] } },
  )

test('platforms, safe areas and positions reach a phone', async () => {
  const project = create()
  const { nativeSheet } = await project.loadInDev('./a.css?export=native')
  expect(project.warnings).toEqual([])
  const resolve = (names, context) => resolveStyle(nativeSheet, names, context)
  expect(['ios', 'android', 'web'].map((platform) => resolve(PLATFORMS, { platform }))).toEqual([
    { top: 4, left: 4 },
    { bottom: 4, left: 4 },
    { right: 4, float: 'left' },
  ])
  expect(resolve(SAFE, { platform: 'ios', insets: { top: 47, bottom: 34, left: 2 } })).toEqual({
    paddingTop: 47,
    paddingBottom: 34,
    marginLeft: 8,
    marginRight: 6,
  })
  const ancestors = [{ classNames: 'space-y-2 divide-y' }]
  const child = (index) =>
    resolve('first:top-1 last:left-1 odd:right-1', { platform: 'ios', ancestors, index, count: 2 })
  expect(child(0)).toMatchObject({ top: 4, right: 4, marginBottom: 8, borderBottomWidth: 1 })
  expect(child(1)).toEqual({ left: 4 })
  expect(nativeSheet.positions).not.toContain('*')
})

test('the same classes are right on a page', async () => {
  const page = await open(await create().listen({ fs: { strict: false } }))
  const names = 'top bottom left right padding margin-left'.split(' ')
  const values = await page.$eval(
    'p',
    (element, all) => all.map((name) => getComputedStyle(element).getPropertyValue(name)),
    names,
  )
  expect(values).toEqual(['auto', 'auto', 'auto', '4px', '0px 0px 16px', '6px'])
})
