import { createFilter } from 'vite'

type Pattern = string | RegExp
type Patterns = Pattern | Pattern[]
type Rule = Patterns | { include?: Patterns; exclude?: Patterns }

export interface HookFilter {
  id?: Rule
  code?: Rule
  moduleType?: Rule
}

function passes(rule: Rule | undefined, text: string, has: (pattern: string) => boolean): boolean {
  if (rule === undefined) return true
  const isBare = typeof rule === 'string' || rule instanceof RegExp || Array.isArray(rule)
  const { include = [], exclude = [] } = isBare ? { include: rule, exclude: [] } : rule
  const matches = (pattern: Pattern): boolean =>
    typeof pattern === 'string' ? has(pattern) : text.search(pattern) >= 0
  const wanted = [include].flat()
  return ![exclude].flat().some(matches) && (wanted.length === 0 || wanted.some(matches))
}

/** Whether Vite would call a hook with this filter for a stylesheet. */
export function filterAccepts(filter: HookFilter | undefined, id: string, code: string): boolean {
  return (
    passes(filter?.id, id, (glob) => glob === id || createFilter(glob)(id)) &&
    passes(filter?.code, code, (part) => code.includes(part)) &&
    passes(filter?.moduleType, 'css', (type) => type === 'css')
  )
}
