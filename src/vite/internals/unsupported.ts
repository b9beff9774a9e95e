import { version } from 'vite'

// Each file in this folder relies on something that Vite, or a tool that runs in it, does not
// document. Users upgrade before we test, so each checks its reliance at run time, and says this.

/** `change` says what the tool does now, and `effect` what the user would otherwise get. */
export const unsupported = (change: string, effect: string, tool = `Vite ${version}`): string =>
  `[style-exports] ${tool} ${change}, so ${effect}. Update vite-plugin-style-exports, or go back ` +
  `to an earlier ${tool.split(' ', 1)}, and report it.`
