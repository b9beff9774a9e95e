// Runs before `npm start` and `npm test`, so that each works on a fresh clone.
import { execSync } from 'node:child_process'
import fs from 'node:fs'

if (!fs.existsSync('node_modules/.package-lock.json')) {
  execSync('npm ci --include=dev', { stdio: 'inherit' })
}
