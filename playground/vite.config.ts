import { defineConfig } from 'vite'
import styleExports from 'vite-plugin-style-exports'

export default defineConfig({
  plugins: [styleExports({ dts: true, resolveVars: true, cssModule: { enableExportMerge: true } })],
  // react-native-web expects this global.
  define: { global: 'globalThis' },
})
