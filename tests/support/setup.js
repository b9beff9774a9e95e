import { execSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import { ensureChromium } from './chromium.js'

export default function setup(project) {
  // Each project inherits this file, but the work is for all of them.
  if (project.name) return
  ensureChromium()
  execSync('npm run --silent build', {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  })
  const runFolder = fs.mkdtempSync(`${os.tmpdir()}/style-exports-run-`)
  project.provide('runFolder', runFolder)
  return () => fs.rmSync(runFolder, { recursive: true, force: true })
}
