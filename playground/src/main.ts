import './page.css'
import { blocksPanel } from './panels/blocks'
import { inUsePanel } from './panels/in-use'
import { nativePanel } from './panels/native'
import { themesPanel } from './panels/themes'
import { typesPanel } from './panels/types'
import { variablesPanel } from './panels/variables'

const lifetime = new AbortController()
const panels = [blocksPanel, inUsePanel, themesPanel, variablesPanel, typesPanel, nativePanel]
document.querySelector('main')?.replaceChildren(...panels.map((create) => create(lifetime.signal)))

import.meta.hot?.accept()
import.meta.hot?.dispose(() => lifetime.abort())
