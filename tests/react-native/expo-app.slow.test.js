// A small app on Expo Router and the libraries that most apps have. None of its components is wrapped.
import fs from 'node:fs'
import tailwind from '@tailwindcss/vite'
import { preview } from 'vite'
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { freePort, repository, run } from '../support/folder.js'
import { NativeApp } from '../support/native-app.js'
import { newerNode } from '../support/node.js'
import { Project } from '../support/project.js'

vi.setConfig({ testTimeout: SLOW })
const open = useBrowser()

let env
beforeAll(async () => {
  env = { ...(await newerNode()), EXPO_OFFLINE: '1', EXPO_NO_TELEMETRY: '1' }
  await installFixture('expo-app', env)
}, SLOW)

function createApp() {
  const app = new FixtureApp('expo-app', {}, env)
  // Metro's cache keeps the path of the routes, so it must be the same in each run.
  fs.rmSync(app.root, { recursive: true })
  app.root = `${repository}/tests/fixtures/expo-app/apps/settings`
  fs.cpSync(`${repository}/tests/fixtures/expo-app/app`, app.root, { recursive: true })
  // With nothing in its cache, Babel needs minutes on a busy machine.
  app.run = (command, ...args) => run(command, args, { cwd: app.root, env: app.env, timeout: SLOW })
  return app
}

async function exported(...platforms) {
  const app = createApp()
  const flags = platforms.flatMap((name) => ['-p', name])
  const { status, output } = await app.run(
    'expo',
    'export',
    '--no-bytecode',
    '--no-minify',
    ...flags,
  )
  expect(status, output).toBe(0)
  expect(output).not.toContain('style-exports')
  return app
}

test.for(['ios', 'android'])('it renders under jest-expo for %s', async (platform) => {
  const app = createApp()
  app.env.PLATFORM = platform
  const { status, output } = await app.run('jest', '--runInBand')
  expect(status, output).toBe(0)
  expect(output).not.toContain('style-exports')
})

test.for(['ios', 'android'])('it bundles for %s, and its types pass', async (platform) => {
  const app = await exported(platform)
  const folder = `dist/_expo/static/js/${platform}`
  const bundle = app.read(`${folder}/${fs.readdirSync(app.path(folder))[0]}`)
  for (const type of ['GestureHandlerRootView', 'SafeAreaProvider']) {
    expect(bundle.includes(`"type": "${type}"`), type).toBe(true)
  }
  expect(bundle.includes('h-6 w-11 rounded-xl'), 'the screen').toBe(true)
  expect(bundle.includes('reached a plain')).toBe(false)
  const sources = ['src/style-exports.d.ts', 'src/app/_layout.tsx', 'src/app/index.tsx']
  expect(await NativeApp.prototype.tsc.apply(app, sources)).toMatchObject({ output: '' })
})

const PROPERTIES = `backgroundColor opacity borderTopWidth borderTopLeftRadius borderTopColor paddingLeft color fontSize fontWeight lineHeight`

/** The box and the paint of each element that has this attribute. */
const looksBy = (page, attribute, ids) =>
  page.evaluate(
    ([name, all, keys]) =>
      all.map((id) => {
        const element = document.querySelector(`[${name}="${id}"]`)
        const { x, y, width, height } = element.getBoundingClientRect()
        const style = getComputedStyle(element)
        const isText =
          element.firstChild?.nodeType === Node.TEXT_NODE && element.children.length === 0
        const paint = keys.slice(0, isText ? undefined : -4).map((key) => style[key])
        return `${id} ${[x, y, width, height].map(Math.round)} ${paint.join(' ')}`
      }),
    [attribute, ids, PROPERTIES.split(' ')],
  )

test('on the web, it looks as the same classes do on plain HTML', async () => {
  const app = await exported('web')
  const sources = Object.fromEntries(
    ['src/app/_layout.tsx', 'src/app/index.tsx', 'global.css'].map((name) => [
      name,
      app.read(name),
    ]),
  )
  const classes = new Map(
    Array.from(
      Object.values(sources)
        .join()
        .matchAll(/testID="(\w+)"\s+className="(.*?)"/g),
      ([, ...pair]) => pair,
    ),
  )
  const html = app
    .read('plain.html')
    .replace(/id="(\w+)"/g, (text, id) => `${text} class="${classes.get(id)}"`)
  const twin = new Project(
    { ...sources, 'index.html': html },
    { config: { plugins: [tailwind()] } },
  )
  const server = await preview({
    root: app.root,
    configFile: false,
    preview: { host: '127.0.0.1', port: await freePort() },
  })
  onTestFinished(() => server.close())
  const viewport = { width: 400, height: 800 }
  const ours = await open(server.resolvedUrls.local[0], { viewport })
  const plain = await open(await twin.listen({ fs: { strict: false } }), { viewport })
  const ids = [...classes.keys()]
  expect(ids).toHaveLength(20)
  await ours.waitForSelector('[data-testid=rect]')
  const agree = async () =>
    expect.poll(() => looksBy(ours, 'data-testid', ids)).toEqual(await looksBy(plain, 'id', ids))

  await agree()
  await ours.getByTestId('switch').click()
  await plain.emulateMedia({ colorScheme: 'dark' })
  await plain.evaluate(() => {
    document.documentElement.className = 'dark'
    document.getElementById('switch').ariaChecked = 'true'
  })
  await agree()
  await Promise.all([ours.getByTestId('field').click(), plain.click('#field')])
  await agree()
  await Promise.all([ours.getByTestId('press').hover(), plain.hover('#press')])
  await Promise.all([ours.mouse.down(), plain.mouse.down()])
  await agree()
})
