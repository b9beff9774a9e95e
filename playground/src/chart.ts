import { space } from './sheets/space.styl?export'

export interface ChartColors {
  bar: string
  grid: string
  label: string
}

/** Draws the spacing scale. A canvas cannot use `var()`, so it needs the colours as values. */
export function drawChart(canvas: HTMLCanvasElement, { bar, grid, label }: ChartColors): void {
  const [width, height, margin] = [1080, 220, 32]
  Object.assign(canvas, { width: width * 2, height: height * 2 })
  const context = canvas.getContext('2d')
  if (!context) return
  context.scale(2, 2)
  context.font = '14px system-ui, sans-serif'
  context.textAlign = 'center'

  const floor = height - margin
  context.fillStyle = grid
  for (let line = 0; line <= 4; line++) context.fillRect(0, floor - line * 44, width, 1)

  const steps = Object.entries(space)
  const tallest = Math.max(...steps.map(([, size]) => parseFloat(size)))
  const column = width / steps.length
  steps.forEach(([name, size], index) => {
    const rise = (parseFloat(size) / tallest) * 176
    context.fillStyle = bar
    context.beginPath()
    context.roundRect(column * (index + 0.2), floor - rise, column * 0.6, rise, [6, 6, 0, 0])
    context.fill()
    context.fillStyle = label
    context.fillText(`${name}: ${size}`, column * (index + 0.5), floor + 22)
  })
}
