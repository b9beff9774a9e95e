import { createContext, useContext, useState, useSyncExternalStore } from 'react'
import type { ReactElement } from 'react'
import { jsx } from 'react/jsx-runtime'
import type { Context } from '../../resolver/cascade.js'
import { readDevice, SERVER, watchDevice } from './device.js'

// A subscription costs a component a third of its time, and a context almost nothing. So only the
// outermost component that follows the device subscribes, and passes it down by context.

const DeviceContext = /* @__PURE__ */ createContext<Context | undefined>(undefined)

/** Held by the one component that subscribes. */
export interface DeviceSubscription {
  device: Context
  providesContext: boolean
}

/** Renders again when the device changes. `undefined` where an outer component has subscribed. */
export function useDeviceSubscription(): DeviceSubscription | undefined {
  // The context never appears or vanishes above a mounted component, so the order of hooks is stable.
  if (useContext(DeviceContext)) return undefined
  const device = useSyncExternalStore(watchDevice, readDevice, () => SERVER)
  // A context that changed while a page hydrates would make React drop the server's HTML inside it.
  const [providesContext] = useState(device !== SERVER)
  return { device, providesContext }
}

export const provideDevice = (
  subscription: DeviceSubscription | undefined,
  children: ReactElement,
): ReactElement =>
  subscription?.providesContext
    ? jsx(DeviceContext.Provider, { value: subscription.device, children })
    : children
