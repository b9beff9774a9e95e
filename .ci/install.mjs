// Runs before `npm start`, `npm test` and `npm pack`, so that each works on a fresh clone.
import { execSync } from 'node:child_process'
import fs from 'node:fs'

if (!fs.existsSync('node_modules/vite/package.json')) {
  execSync('npm ci --include=dev', { stdio: ['inherit', process.stderr, 'inherit'] })
}
