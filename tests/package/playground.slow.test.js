import fs from 'node:fs'
import * as vite from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { Folder, repository } from '../support/folder.js'

const open = useBrowser()

/** A copy, so that a test can edit a sheet. */
function copyPlayground() {
  const folder = new Folder()
  const filter = (file) => !/playground[\\/](?:node_modules|dist)/.test(file)
  fs.cpSync(`${repository}/playground`, folder.root, { recursive: true, filter })
  return folder
}

async function expectWorking(page) {
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  const shown = async () => JSON.parse(await page.textContent('#blocks .data'))
  for (const [label, expected] of [
    ['CSS', { screens: { tablet: '48rem' } }],
    ['Sass', { duration: { calm: '360ms' } }],
    ['Less', { size: { lead: '1.25rem' } }],
    ['Stylus', { space: { s3: '36px' } }],
    ['CSS Module', { badge: expect.stringContaining('badge'), sharedData: { label: 'New' } }],
    ['Vue', { width: '18rem' }],
    ['Untidy file', { größe: '1px solid', '1/2': '50%', '2xl': { default: '96rem' } }],
    ['SCSS', { brand: 'hsl(250, 90%, 60%)' }],
  ]) {
    await page.getByRole('button', { name: label, exact: true }).click()
    expect(await shown()).toMatchObject(expected)
  }

  const matching = () => page.locator('.screen[data-matches=true]').count()
  expect([await page.locator('.swatch').count(), await matching()]).toEqual([40, 3])
  await page.setViewportSize({ width: 500, height: 800 })
  await expect.poll(matching).toBe(1)

  const barSwatch = (theme) =>
    page.$eval(
      `#theme-${theme} .swatch:last-child i`,
      (patch) => getComputedStyle(patch).backgroundColor,
    )
  expect(
    await Promise.all(['light', 'dark', 'fern', 'fern-dark', 'reference'].map(barSwatch)),
  ).toEqual([
    'rgb(91, 61, 245)',
    'rgb(255, 180, 84)',
    'rgb(19, 121, 91)',
    'rgb(95, 224, 176)',
    'rgb(91, 61, 245)',
  ])

  const bar = () =>
    page.$eval('canvas', (canvas) => [
      ...canvas.getContext('2d').getImageData(1980, 300, 1, 1).data,
    ])
  expect(await bar()).toEqual([0x5b, 0x3d, 0xf5, 255])
  await page.getByRole('button', { name: 'Dark theme' }).click()
  await expect.poll(bar).toEqual([0xff, 0xb4, 0x54, 255])
  await page.getByRole('button', { name: 'Fern brand' }).click()
  await expect.poll(bar).toEqual([0x5f, 0xe0, 0xb0, 255])
  expect(await barSwatch('reference')).toBe('rgb(95, 224, 176)')

  expect(JSON.parse(await page.textContent('#variables .data'))).toMatchObject({
    columns: 12,
    rounded: true,
  })
  expect(JSON.parse(await page.textContent('#tailwind .data')).breakpoint).toEqual({ pad: '50rem' })
  expect(await page.textContent('#types')).toContain('readonly tablet: string')
  const computed = (id, name) => () =>
    page.getByTestId(id).evaluate((node, key) => getComputedStyle(node)[key], name)
  const tint = await computed('native-button', 'backgroundColor')()
  for (const name of ['warm', 'busy']) await page.getByRole('button', { name }).click()
  await expect.poll(computed('native-button', 'backgroundColor')).not.toBe(tint)
  await expect.poll(computed('native-dot', 'animationDuration')).toBe('1s')
  await page.getByTestId('native-button').hover()
  await page.mouse.down()
  await expect.poll(computed('native-button', 'transform')).toBe('matrix(0.9, 0, 0, 0.9, 0, 0)')
  await page.mouse.up()
  expect(errors).toEqual([])
}

test('works in dev, and follows an edit without a reload', async () => {
  const folder = copyPlayground()
  const server = await vite.createServer({
    root: folder.root,
    logLevel: 'silent',
    server: { host: '127.0.0.1', fs: { strict: false } },
  })
  onTestFinished(() => server.close())
  const page = await open((await server.listen()).resolvedUrls.local[0])
  await expectWorking(page)
  await page.evaluate(() => (window.samePage = true))
  folder.write({
    'src/sheets/palette.scss': folder.read('src/sheets/palette.scss').replace('250', '10'),
  })
  await expect.poll(() => page.textContent('#blocks .data')).toContain('hsl(10, 90%, 60%)')
  await expect.poll(() => folder.read('src/style-exports.d.ts')).toContain('hsl(10, 90%, 60%)')
  await page.waitForTimeout(500)
  expect(await page.evaluate(() => window.samePage)).toBe(true)
})

test('works when built, and its committed types are current', async () => {
  const folder = copyPlayground()
  expect(await folder.cli('types', '--check')).toMatchObject({ status: 0 })
  const types = folder.read('src/style-exports.d.ts')
  expect(await folder.tool('vite/bin/vite.js', 'build')).toMatchObject({ status: 0 })
  expect(folder.read('src/style-exports.d.ts')).toBe(types)
  const server = await vite.preview({
    root: folder.root,
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => server.close())
  await expectWorking(await open(server.resolvedUrls.local[0]))
})
