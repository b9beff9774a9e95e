import fs from 'node:fs'
import path from 'node:path'
import { installPackages, oncePerRun, SLOW } from './fixture.js'
import { repository, run } from './folder.js'

const HOME = `${repository}/tests/fixtures/node/node_modules`

function isNewEnough() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  return major >= 24 || (major === 22 && minor >= 22)
}

async function fromCondaForge() {
  const prefix = `${HOME}/.conda`
  const folder = process.platform === 'win32' ? prefix : `${prefix}/bin`
  if (fs.existsSync(`${prefix}/.installed`)) return folder
  const args = ['create', '-qy', '-p', prefix, '-c', 'conda-forge', 'nodejs=22']
  const { status, output } = await run('micromamba', args, { timeout: SLOW })
  if (status !== 0) throw new Error(output)
  fs.writeFileSync(`${prefix}/.installed`, '')
  return folder
}

async function findFolder() {
  if (isNewEnough()) return path.dirname(process.execPath)
  if ((await run('micromamba', ['--version'])).status === 0) return fromCondaForge()
  await installPackages('node')
  return `${HOME}/.bin`
}

/**
 * An environment with Node 22.22 or later first on its PATH, for `installFixture` and `FixtureApp`.
 * That is the running Node, else conda-forge's build, else the npm package `node`.
 */
export async function newerNode() {
  return {
    PATH: `${await oncePerRun('newer-node', findFolder)}${path.delimiter}${process.env.PATH}`,
  }
}
