import { StyleProvider } from 'vite-plugin-style-exports/react'
import { follows } from './scene.js'

/** A theme that follows the device needs no provider. */
export const Theme = ({ name, children }) =>
  follows ? children : <StyleProvider className={name}>{children}</StyleProvider>
