import { createContext, useContext, useState, useSyncExternalStore } from 'react'
import type { ReactElement } from 'react'
import { jsx } from 'react/jsx-runtime'
import type { Context } from '../../resolver/cascade.js'
import { readDevice, SERVER, watchDevice } from './device.js'

// A subscription costs a component a third of its time, and a context almost nothing. So only the
// outermost component that follows the device subscribes, and it tells those inside it.

const DeviceContext = /* @__PURE__ */ createContext<Context | undefined>(undefined)

/** What a component that has the subscription knows. */
export interface Lead {
  device: Context
  tells: boolean
}

/** Renders again when the device changes. Gives nothing where a component further out sees to that. */
export function useLead(): Lead | undefined {
  // This never comes or goes, so the hooks stay the same.
  if (useContext(DeviceContext)) return undefined
  const device = useSyncExternalStore(watchDevice, readDevice, () => SERVER)
  // A context that changed while a page hydrates would make React drop the server's HTML inside it.
  const [tells] = useState(device !== SERVER)
  return { device, tells }
}

export const led = (lead: Lead | undefined, children: ReactElement): ReactElement =>
  lead?.tells ? jsx(DeviceContext.Provider, { value: lead.device, children }) : children
