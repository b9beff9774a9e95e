import type { Container, Root } from 'postcss'

const BANNER = /^! tailwindcss v(?![0-3]\.)/

/** Whether Tailwind 4 generated a compiled sheet, or some part of it. */
export const hasBanner = (root: Root): boolean =>
  root.nodes.some((node) => node.type === 'comment' && BANNER.test(node.text))

/** Whether a compiled sheet holds `@theme`, as one does that Tailwind has passed by. */
export const hasThemeRule = ({ nodes = [] }: Container): boolean =>
  nodes.some(
    (node) =>
      node.type === 'atrule' &&
      (node.name === 'theme' || (node.name === 'layer' && hasThemeRule(node))),
  )
