import { expect, test } from 'vitest'
import { toHex } from '../../src/core/color/to-hex.js'
import { useBrowser } from '../support/browser.js'
import { sampleColors } from '../support/color-samples.js'
import { paintDifferences } from '../support/theme-oracle.js'

const open = useBrowser()

const CORNERS = [
  'oklch(100% 0.3 20)',
  'oklch(0% 0.3 140)',
  'lab(100 80 -80)',
  'lch(0 60 20)',
  'oklch(120% 0.1 90)',
  'rgb(300 -5 20)',
  'hsl(20 150% 50%)',
  'hsl(20, 50%, 120%)',
  'hsl(20 -10% 50%)',
  'rgb(none 20 30 / none)',
  'oklch(0.7 0.1 none)',
  'RGB(1 2 3 / 200%)',
  'color-mix(in hsl, white, blue)',
  'color-mix(in hwb, red 20%, blue 20%)',
  'hsl(from teal calc(h + 90) s l)',
  'hsl(20 calc(80% * 1.5) 40%)',
  'hsl(20, calc(80% * 1.5), 40%)',
  'hsl(20 50% calc(120%))',
  'hsl(20 50% -10%)',
  'hsl(20 150% 110%)',
  'hwb(20 -10% 20%)',
  'hwb(20 120% 20%)',
  'hsl(from red h 150 40)',
  'hsl(20 none 40%)',
  'oklch(0.5 0.1 20 / none)',
  'rgb(calc(255 / 2) 0 0)',
  'hsl(0.5turn 50 50)',
  'color-mix(in lch, gray, red)',
]

test("a colour's hex form paints as the colour does", async () => {
  const colors = [...CORNERS, ...sampleColors(Number(process.env.RUNS ?? 3000))]
  const pairs = colors.map((color) => [color, toHex(color)])
  expect(await paintDifferences(await open(), pairs)).toEqual([])
})
