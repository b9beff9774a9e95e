import { expect, test } from 'vitest'
import { readNative } from '../support/read.js'

test('a Tailwind sheet that nothing compiled gets one warning', () => {
  const css = '@tailwind base; @tailwind components; @tailwind utilities; .a { @apply p-4; top: 0 }'
  expect(readNative(css).warnings).toEqual([
    expect.stringContaining('plugins: { tailwindcss: {} }'),
  ])
})

test.for([
  [':root { font-size: 14px; --a: 1 }', 'rem: 14 '],
  ['html { font-size: 12px } @media native { html { font-size: 87.5% } }', 'rem: 14 '],
  ['html, :host { font-size: var(--size) }', 'rem: PIXELS '],
])('%s gets one warning, with the option to set', ([css, remedy]) => {
  expect(readNative(css).warnings).toEqual([expect.stringContaining(remedy)])
})

test.for([':root { font-size: 14px }', '@media not native { :root { font-size: 16px } }'])(
  '%s needs none beside rem: 14',
  (css) => expect(readNative(css, { native: { rem: 14 } }).warnings).toEqual([]),
)
