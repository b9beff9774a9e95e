import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
  'C:/Program Files (x86)/Google/Chrome/Application/chrome.exe',
]

function findChromium() {
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)))
  const places = [process.env.CHROMIUM, ...onPath, ...USUAL_PLACES, chromium.executablePath()]
  return places.find((place) => place && fs.existsSync(place))
}

function installChromium() {
  const run = (command, ...args) => execFileSync(command, args, { stdio: 'inherit' })
  const release = fs.existsSync('/etc/os-release') ? fs.readFileSync('/etc/os-release', 'utf8') : ''
  // In a container, Debian's package also brings the system libraries that a download would lack.
  if (process.getuid?.() === 0 && /^ID=debian$/m.test(release)) {
    run('apt-get', 'update', '-qq')
    run('apt-get', 'install', '-y', '-qq', 'chromium')
  } else run(process.execPath, 'node_modules/playwright-core/cli.js', 'install', 'chromium')
}

export function ensureChromium() {
  if (!findChromium()) installChromium()
  const found = findChromium()
  if (!found)
    throw new Error('Found no Chrome or Chromium. Install one, or set CHROMIUM to its path.')
  return found
}

export const launchChromium = (...flags) =>
  chromium.launch({
    executablePath: ensureChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      ...flags,
    ],
  })
