import type { Block } from '../../format.js'
import type { Cascade } from '../../resolver/cascade.js'

/** The `numberOfLines` that `line-clamp` asks for, or one line that ends in an ellipsis. */
export function linesOf({ declaredBy }: Cascade, blocks: Block[]): number | undefined {
  // These properties are no styles on a phone, so a block that has one also has `phone`.
  if (!blocks.some(({ phone }) => phone)) return undefined
  const { WebkitLineClamp, lineClamp = WebkitLineClamp, ...style } = declaredBy(blocks)
  const staysOnLine = [style.whiteSpace, style.textWrap, style.textWrapMode].includes('nowrap')
  if (staysOnLine && style.textOverflow === 'ellipsis') return 1
  return parseInt(lineClamp as string) || undefined
}
