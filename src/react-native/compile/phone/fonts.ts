import type { Check } from '../../format.js'
import type { Rewrite } from './patterns.js'

// React Native takes one family, and falls back to the system's sans-serif if it is missing. So the
// list loses the families that only other systems have, and the resolver takes the first of the
// rest. Any name that is not listed here may be a font that the app ships.

const OF_DESKTOPS =
  'BlinkMacSystemFont|SFMono-Regular|SF Mono|Monaco|Segoe UI[\\w ]*|Consolas|Cambria|Calibri|' +
  'Tahoma|Lucida \\w+|Liberation \\w+|DejaVu [\\w ]+|Cantarell'
const OF_APPLE =
  'Menlo|Helvetica(?: Neue)?|Arial|Verdana|Georgia|Palatino|Times(?: New Roman)?|Courier(?: New)?'

const family = (names: string): string => `["']?(?:${names})["']?`
/** The last of a list stays, since nothing better is known. */
const skipping = (names: string): Rewrite => [`^(?:${family(names)} ?, ?)+`, '']
const generic = (names: string, own: string): Rewrite => [`^(?:${names})(?= ?,|$)`, own]

export const FONT_FAMILY: Check = {
  accepts: '',
  keepsCase: 1,
  cases: [
    [
      ['is', 'platform', 'android'],
      {
        rewrites: [
          skipping(`${OF_DESKTOPS}|${OF_APPLE}|-apple-system|ui-rounded`),
          generic('system-ui|ui-sans-serif', 'sans-serif'),
          generic('ui-(serif|monospace)', '$1'),
        ],
      },
    ],
    [
      ['is', 'platform', 'ios'],
      {
        rewrites: [
          skipping(OF_DESKTOPS),
          generic('sans-serif|-apple-system', 'system-ui'),
          generic('(serif|monospace)', 'ui-$1'),
          generic('cursive', 'Snell Roundhand'),
        ],
      },
    ],
  ],
}
