import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { interleave, ms, printTable, ROUNDS } from './measure.mjs'
import { componentFolders, createFolder } from './workloads.mjs'

const OURS = 'vite-plugin-style-exports'
const CONFIG = `import plugin from '${OURS}'
  export default { plugins: [plugin({ dts: { folder: 'generated' } })] }`

/** A task that runs a command, and makes sure that it has done the work. */
function command(root, name, expected) {
  return () => {
    const args = [`${root}/node_modules/${OURS}/dist/cli.js`, name]
    const { stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' })
    if (!expected.test(stderr)) throw new Error(`style-exports ${name} said: ${stderr}`)
  }
}

/** Each module has one unused class, and one sheet has a `var()` that nothing sets. */
export async function check() {
  const rows = []
  for (const extension of ['css', 'scss']) {
    const files = { ...componentFolders(extension), 'vite.config.mjs': CONFIG }
    files[`src/c0/styles.module.${extension}`] += '\n.root { color: var(--misspelt) }'
    const root = createFolder(files, 'sass-embedded')
    const fromCold = command(root, 'types', /Updated 500 declarations/)
    fromCold.before = () => {
      for (const name of ['generated', 'src/style-exports.d.ts', 'node_modules/.cache']) {
        fs.rmSync(`${root}/${name}`, { recursive: true, force: true })
      }
    }
    fromCold()
    const [cold, current, checked] = await interleave(
      [fromCold, command(root, 'types', /is up to date/), command(root, 'check', /^501 findings/)],
      { rounds: Math.ceil(ROUNDS / 3), warmUp: 1 },
    )
    rows.push([`500 ${extension.toUpperCase()} modules`, ms(cold), ms(current), ms(checked)])
  }
  printTable(['Project', '`types`, from cold', '`types`, up to date', '`check`'], rows)
}
