#!/usr/bin/env node
import { main } from './hosts/cli/main.js'

process.exitCode = await main(process.argv.slice(2))
// A plugin in the project's config may have left a timer or a watcher running.
process.stdout.write('', () => process.stderr.write('', () => process.exit()))
