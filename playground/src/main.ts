import './page.css'
import { blocksPanel } from './panels/blocks'
import { inUsePanel } from './panels/in-use'
import { nativePanel } from './panels/native'
import { tailwindPanel } from './panels/tailwind'
import { themesPanel } from './panels/themes'
import { typesPanel } from './panels/types'
import { variablesPanel } from './panels/variables'

const lifetime = new AbortController()
const panels = [
  blocksPanel,
  inUsePanel,
  themesPanel,
  variablesPanel,
  tailwindPanel,
  typesPanel,
  nativePanel,
]
document.querySelector('main')?.replaceChildren(...panels.map((create) => create(lifetime.signal)))

import.meta.hot?.accept()
import.meta.hot?.dispose(() => lifetime.abort())
