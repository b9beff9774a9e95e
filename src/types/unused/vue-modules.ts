import { ensure } from '../../core/data/plain-data.js'
import { blank } from '../places/comments.js'
import { scriptTextOf } from '../written/script-text.js'
import { usesOf } from '../written/script-uses.js'
import { escapeRegExp } from '../written/sheet-text.js'
import type { ProjectFiles } from './project-files.js'

const COMPOSABLE =
  /(?:\b(?:const|let|var)\s+([\w$]+)\s*=\s*)?\buseCssModule\s*(?:<[^()]*>)?\([^()]*\)(?![.[?])/g

/** Whether a mixin, a composable or another component can read a module of this name. */
function isReadElsewhere(name: string, files: ProjectFiles): boolean {
  const member = `\\.${escapeRegExp(name)}\\b`
  const [inComponent, inScript] = [
    new RegExp(`(?<!\\bthis)${member}`),
    new RegExp(`${member}|useCssModule`),
  ]
  return files.sources.some((file) =>
    (file.endsWith('.vue') ? inComponent : inScript).test(files.textOf(file)),
  )
}

/** For each Vue component with a `<style module>`, the paths that it reads. `[[]]` stands for all. */
export function vueModuleUses(files: ProjectFiles): Map<string, string[][]> {
  const uses = new Map<string, string[][]>()
  const readElsewhere = new Map<string, boolean>()
  for (const file of files.sources.filter((each) => each.endsWith('.vue'))) {
    const names = files.sheets.stylesOf(file).flatMap(({ moduleName }) => moduleName ?? [])
    if (names.length === 0) continue
    const script = scriptTextOf(files.textOf(file), file)
    const calls = [...script.code.matchAll(COMPOSABLE)]
    const body = { ...script, code: script.code.replace(COMPOSABLE, blank) }
    const isInDoubt =
      calls.some(([, variable]) => !variable) ||
      /\buseCssModule\b(?!\s*[,}])/.test(body.code) ||
      names.some((name) => ensure(readElsewhere, name, () => isReadElsewhere(name, files)))
    const variables = [
      ...names.flatMap((name) => [name, `this.${name}`]),
      ...calls.map(([, variable = '']) => variable),
    ]
    uses.set(
      file,
      isInDoubt
        ? [[]]
        : variables.flatMap((variable) => usesOf(variable, body)).map(({ keys }) => keys),
    )
  }
  return uses
}
