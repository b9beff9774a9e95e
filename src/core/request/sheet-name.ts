import { isExportable } from './languages.js'
import { splitQuery } from './parse-request.js'

/** A name for a file that is made from a request: `a/_sizes.scss?export=variables` gives `sizes.variables`. */
export function stemOfSheet(request: string): string {
  const [name, query] = splitQuery(request)
  const base = name.replace(/^.*[\\/:]/, '').replace(/^_(?!\.)/, '')
  const stem = isExportable(base) ? base.replace(/\.\w+$/, '') : base
  return query.get('export') ? `${stem}.${query.get('export')}` : stem
}
