import { setTimeout as pause } from 'node:timers/promises'
import { beforeAll, describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { FixtureApp, installFixture, SLOW } from '../support/fixture.js'
import { freePort, PACKAGE } from '../support/folder.js'
import { newerNode } from '../support/node.js'

const open = useBrowser()

const PLUGIN = `import styleExports from '${PACKAGE}'
  const plugin = styleExports({ dts: true, cssModule: { enableExportMerge: true } })`
const SHEETS = {
  'theme.scss': '@use "gap"; .applied { margin-top: gap.$gap } :export { gap: gap.$gap }',
  '_gap.scss': '$gap: 8px;',
  'card.module.scss': '.card { z-index: 4242 } :export { pad: 2px }',
  'plain.css': '.plain { left: 0 } :export { unread: 1 }',
  // The second partial is valid only after the first.
  'tokens.scss': '@import "a"; @import "b"; .unapplied { top: 1px }',
  '_a.scss': '$base: 4px;',
  '_b.scss': '$triple: $base * 3;',
  'phone.css': '.unapplied { top: 5px }',
}
const sheetsIn = (folder) =>
  Object.fromEntries(Object.entries(SHEETS).map(([name, css]) => [`${folder}/${name}`, css]))
const importsFrom = (folder) => `import theme from '${folder}/theme.scss?export'
  import card from '${folder}/card.module.scss?export'
  import tokens from '${folder}/tokens.scss?export=variables'
  import phone from '${folder}/phone.css?export=native'
  import '${folder}/plain.css'
  const classes = 'applied ' + card.card
  const shown = [theme.gap, card.sharedData.pad, tokens.triple, phone.unapplied.top].join('/')`

const APPS = {
  Nuxt: {
    styles: 'app/styles',
    types: 'app/style-exports.d.ts',
    config: 'nuxt.config.ts',
    files: {
      'nuxt.config.ts': `${PLUGIN}\nexport default defineNuxtConfig({ telemetry: false, devtools: { enabled: false }, vite: { plugins: [plugin] } })`,
      'app/app.vue': `<script setup>\n${importsFrom('~/styles')}\n</script>\n<template><p :class="classes">{{ shown }}</p></template>`,
    },
    build: ['nuxt', 'generate'],
    output: '.output/public',
    dev: ['nuxt', 'dev', '--no-fork'],
  },
  Astro: {
    styles: 'src/styles',
    types: 'src/style-exports.d.ts',
    config: 'astro.config.mjs',
    files: {
      'astro.config.mjs': `${PLUGIN}\nexport default { devToolbar: { enabled: false }, vite: { plugins: [plugin] } }`,
      'src/pages/index.astro': `---\n${importsFrom('../styles')}\n---\n<html><head></head><body><p class={classes}>{shown}</p></body></html>`,
    },
    build: ['astro', 'build'],
    output: 'dist',
    dev: ['astro', 'dev'],
    writeTypes: ['astro', 'sync'],
  },
  'React Router': {
    styles: 'app/styles',
    types: 'style-exports.d.ts',
    files: {
      'package.json': JSON.stringify({
        type: 'module',
        dependencies: { '@react-router/node': '*', isbot: '*' },
      }),
      'vite.config.ts': `${PLUGIN}\nimport { reactRouter } from '@react-router/dev/vite'\nexport default { plugins: [reactRouter(), plugin], server: { fs: { allow: ['../..'] } } }`,
      'react-router.config.ts': 'export default { prerender: true }',
      'app/routes.ts': `import { index } from '@react-router/dev/routes'\nexport default [index('home.tsx')]`,
      'app/root.tsx': `import { Links, Outlet, Scripts } from 'react-router'
        export default function Root() { return <html><head><Links /></head><body><Outlet /><Scripts /></body></html> }`,
      'app/home.tsx': `${importsFrom('./styles')}\nexport default function Home() { return <p className={classes}>{shown}</p> }`,
    },
    build: ['react-router', 'build'],
    output: 'build/client',
    dev: ['react-router', 'dev'],
    writeTypes: ['style-exports', 'types'],
  },
  // The page is a server component, so no module in the browser holds the values.
  Waku: {
    // It brings an older Vite, which its plugins must share.
    fixture: 'waku',
    styles: 'src/styles',
    types: 'src/style-exports.d.ts',
    config: 'waku.config.ts',
    files: {
      'waku.config.ts': `${PLUGIN}\nexport default { vite: { plugins: [plugin], server: { fs: { allow: ['../..'] } } } }`,
      'src/pages/index.tsx': `${importsFrom('../styles')}\nexport default function Home() { return <p className={classes}>{shown}</p> }`,
    },
    build: ['waku', 'build'],
    output: 'dist/public',
    dev: ['waku', 'dev'],
  },
}

const ENV = {
  NUXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
}
const LOOK = `(() => {
  const p = document.querySelector('p.applied'), { marginTop, zIndex } = getComputedStyle(p)
  return [p.textContent, marginTop, zIndex]
})()`

/** The CSS that a page holds or links, before any script runs. */
async function cssOf(html, read) {
  const links = [...html.matchAll(/<link\b[^>]*\bstylesheet\b[^>]*>/g)]
  const linked = links.map(([tag]) => read(/href="([^"]+)"/.exec(tag)[1].replaceAll('&amp;', '&')))
  const inline = [...html.matchAll(/<style\b[^>]*>([^]*?)<\/style>/g)].map(([, css]) => css)
  return [...inline, ...(await Promise.all(linked))].join('\n')
}

describe.for(Object.keys(APPS))('%s', { timeout: 240_000 }, (name) => {
  const { styles, types, config, files, build, output, dev, writeTypes } = APPS[name]
  const { fixture = 'frameworks' } = APPS[name]
  let env
  beforeAll(async () => {
    // Waku runs on the oldest Node that the package names.
    env = { ...ENV, ...(fixture === 'frameworks' && (await newerNode())) }
    await installFixture(fixture, env)
  }, SLOW)
  const create = () => new FixtureApp(fixture, { ...sheetsIn(styles), ...files }, env)

  test('builds, with the values and the styles in the page, and with types', async () => {
    const app = create()
    const built = await app.run(...build)
    expect(built.status, built.output).toBe(0)
    expect(built.output).not.toContain('[style-exports]')
    const html = app.read(`${output}/index.html`)
    const css = await cssOf(html, (url) => app.read(output + url))
    expect(html).toContain('8px/2px/12px/5')
    expect(css).toMatch(/\.applied[^]*4242|4242[^]*\.applied/)
    expect(css).not.toMatch(/:export|unapplied/)

    const written = app.read(types)
    expect(written).toMatch(/sharedData[^]*triple|triple[^]*sharedData/)
    if (config) {
      for (const command of [['types'], ['print', `${styles}/theme.scss`]]) {
        expect(await app.run('style-exports', ...command)).toMatchObject({
          status: 1,
          stderr: expect.stringContaining(`set up in ${config}`),
        })
      }
      expect(app.read(types)).toBe(written)
    }
    if (writeTypes) {
      const clone = create()
      expect((await clone.run(...writeTypes)).status).toBe(0)
      expect(clone.read(types)).toBe(written)
    }
  })

  test('serves the styles before scripts run, and follows edits in Chromium', async () => {
    const app = create()
    const origin = `http://127.0.0.1:${await freePort()}`
    const log = app.start(...dev, '--host', '127.0.0.1', '--port', new URL(origin).port)
    const read = async (url) => {
      const accept = url === '/' ? 'text/html' : 'text/css'
      return (await fetch(origin + url, { headers: { accept } })).text()
    }
    const served = () => expect.poll(() => read('/').catch(log), { timeout: 90_000, interval: 500 })
    await served().toContain('8px/2px/12px/5')
    const css = await cssOf(await read('/'), read)
    expect(css).toMatch(/\.applied[^]*4242|4242[^]*\.applied/)
    expect(css).not.toContain('unapplied')

    const page = await open(origin)
    const sees = () => expect.poll(() => page.evaluate(LOOK).catch(log), { timeout: 45_000 })
    await sees().toEqual(['8px/2px/12px/5', '8px', '4242'])
    // An edit is lost on a page that is still loading its scripts, or reloading for them.
    await page.waitForLoadState('networkidle', { timeout: 90_000 })
    await pause(2000)
    await page.waitForLoadState('networkidle', { timeout: 90_000 })
    app.write({ [`${styles}/_gap.scss`]: '$gap: 9px;' })
    await sees().toEqual(['9px/2px/12px/5', '9px', '4242'])
    await pause(1000)
    app.write({ [`${styles}/_a.scss`]: '$base: 5px;' })
    await sees().toEqual(['9px/2px/15px/5', '9px', '4242'])
    await served().toContain('9px/2px/15px/5')
    await expect.poll(() => app.read(types)).toContain('`15px`')
    expect(log()).not.toContain('[style-exports]')
  })
})
