import type { AtRule, Declaration, Root } from 'postcss'
import { valueOf } from '../../../core/extract/css-text.js'
import { matchRoot } from '../../../core/extract/root-selector.js'
import { excerpt } from '../../../core/problems/sheet-error.js'
import type { Warn } from '../../../core/problems/sheet-error.js'
import { fold } from '../values/fold.js'

const TAILWIND_RULES =
  /^(?:tailwind|theme|apply|config|screen|source|plugin|utility|(?:custom-)?variant)$/
const BROWSER_REM = 16

function uncompiledTailwind(root: Root): AtRule[] {
  const found: AtRule[] = []
  root.walkAtRules(TAILWIND_RULES, (node) => void found.push(node))
  return found.some(({ name }) => name === 'tailwind' || name === 'theme') ? found : []
}

function rootFontSizes(root: Root): Declaration[] {
  const found: Declaration[] = []
  root.walkRules(/:root|html/i, (rule) => {
    if (!rule.selectors.some((text) => matchRoot(text).only)) return
    rule.walkDecls(/^font-size$/i, (node) => {
      // It may be in a nested `@media`, but a nested rule is about another element.
      const owner = node.parent?.type === 'atrule' ? node.parent.parent : node.parent
      if (owner === rule) found.push(node)
    })
  })
  return found
}

const isForPages = ({ parent }: Declaration): boolean =>
  [parent, parent?.parent].some(
    (node) =>
      node?.type === 'atrule' && /^(?:web|print|not native)\b/.test((node as AtRule).params),
  )

function pixelsOf(node: Declaration): number {
  const inRem = valueOf(node).replace(
    /^([\d.]+)(%|em)$/,
    (_, amount: number, unit) => `${amount / (unit === '%' ? 100 : 1)}rem`,
  )
  return Number(fold(inRem, { rem: BROWSER_REM, absoluteUnits: true }).replace(/px$/, ''))
}

/**
 * Gives one warning for each mistake that affects the whole sheet. Returns the sheet without the
 * nodes behind them, which would each get a vaguer warning of their own.
 */
export function withoutSetUpMistakes(root: Root, rem: number, warn: Warn): Root {
  const [directive] = uncompiledTailwind(root)
  const sizes = rootFontSizes(root)
  if (directive) {
    warn(
      'Tailwind has not compiled this sheet, so it has no utilities. For Tailwind 3, write in postcss.config.js: ' +
        'module.exports = { plugins: { tailwindcss: {} } }. For Tailwind 4, install @tailwindcss/vite, ' +
        'and list it in the Vite config if there is one.',
      directive,
    )
  }
  const size = sizes.findLast((node) => !isForPages(node))
  if (size && pixelsOf(size) !== rem) {
    warn(
      `"${excerpt(`font-size: ${valueOf(size)}`)}" on the root does not change rem in React Native, which is ${rem}px. ` +
        `Set the option: native: { rem: ${pixelsOf(size) || 'PIXELS'} }`,
      size,
    )
  }
  if (!directive && sizes.length === 0) return root
  const copy = root.clone()
  for (const node of [...uncompiledTailwind(copy), ...rootFontSizes(copy)]) node.remove()
  return copy
}
