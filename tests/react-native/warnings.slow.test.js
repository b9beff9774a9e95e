// What the build says of rules that the user did not write.
import tailwind from '@tailwindcss/vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { PACKAGE } from '../support/folder.js'
import { Project } from '../support/project.js'

const WORKING =
  `leading-none leading-tight w-[calc(100vw-2rem)] flex-1 drop-shadow text-shadow-md bg-red-500/50
  focus-visible:ring-2 bg-linear-to-r outline-hidden outline-none truncate line-clamp-2 line-clamp-none decoration-current transition animate-spin space-y-2
  divide-y web:w-[calc(100%-2rem)] web:max-w-prose web:grid h-(--given) not-md:top-1 dark:shadow-sm select-none
  h-screen min-h-dvh tracking-tight size-4 rounded-full border-dashed placeholder:text-red-500 aria-checked:top-1
  group-active:top-1 data-[state=open]:top-1 -translate-x-1/2 scale-95 rotate-45 aspect-square font-mono tabular-nums
  underline ring-offset-2 pointer-events-none container invisible from-red-500 motion-reduce:top-1 rtl:top-1`.split(
    /\s+/,
  )

const LOST =
  `grid grid-cols-2 block fixed sticky order-1 float-left w-[calc(100%-2rem)] max-w-prose peer-checked:top-1
  has-[a]:top-1 before:top-1 pointer-coarse:top-1 pointer-coarse:left-1 @md:top-1 @md:left-1 starting:top-1
  supports-[display:grid]:top-1 backdrop-blur-sm cursor-text whitespace-pre md:hover:inline`.split(
    /\s+/,
  )

async function load(classes) {
  const css = `@import "tailwindcss" source(none); @import "${PACKAGE}/tailwind.css"; @source inline("${classes.join(' ')}");`
  const project = new Project({ 'a.css': css }, { config: { plugins: [tailwind()] } })
  const { nativeSheet } = await project.loadInDev('./a.css?export=native')
  return { nativeSheet, warnings: project.warnings }
}

test('classes that work, and the reset for browsers, get no warning', async () => {
  const { nativeSheet, warnings } = await load(WORKING)
  expect(warnings).toEqual([])
  const onPhone = (name) =>
    resolveStyle(nativeSheet, name, { platform: 'android', width: 400, height: 800 })
  expect(onPhone('drop-shadow').filter).toMatch(/^drop-shadow\(0 1px 2px .*\) drop-shadow/)
  expect(onPhone('w-[calc(100vw-2rem)]')).toEqual({ width: 368 })
})

test('the summary names the classes that lose something, and offers all with their reasons', async () => {
  const short = await load([...WORKING, ...LOST])
  expect(short.warnings).toEqual([
    expect.stringMatching(/and 2 more\. .* STYLE_EXPORTS_LIST_LOSSES=1/),
  ])
  expect(resolveStyle(short.nativeSheet, 'w-[calc(100%-2rem)]', { platform: 'web' })).toEqual({
    width: 'calc(100% - 32px)',
  })

  vi.stubEnv('STYLE_EXPORTS_LIST_LOSSES', '1')
  onTestFinished(vi.unstubAllEnvs)
  const [whole] = (await load([...WORKING, ...LOST])).warnings
  const named = Array.from(whole.matchAll(/^ {2}([a-z@]\S+): /gm), ([, name]) => name)
  expect([...new Set(named)].sort()).toEqual(LOST.toSorted())
  expect(whole).toContain('fixed: "position: fixed" will not reach a phone')
})

test("a root's font size is not lost in the summary of a package's sheet", async () => {
  const project = new Project({ 'node_modules/kit/a.css': 'html { font-size: 10px }' })
  await project.loadInDev('./node_modules/kit/a.css?export=native')
  expect(project.warnings).toEqual([expect.stringContaining('native: { rem: 10 }')])
})
