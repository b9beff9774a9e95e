import { execSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import { ensureChromium } from './chromium.js'

export default function setup(ofGroup) {
  // Each group of tests names this file, but the work is done once for all of them.
  const project = ofGroup.vitest.getRootProject()
  if (project.getProvidedContext().runFolder) return
  ensureChromium()
  execSync('npm run --silent build', {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  })
  const runFolder = fs.mkdtempSync(`${os.tmpdir()}/style-exports-run-`)
  project.provide('runFolder', runFolder)
  return () => fs.rmSync(runFolder, { recursive: true, force: true })
}
