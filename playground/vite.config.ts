import { defineConfig } from 'vite'
import styleExports from 'vite-plugin-style-exports'

export default defineConfig({
  plugins: [
    styleExports({
      dts: true,
      resolveVars: true,
      cssModule: { enableExportMerge: true },
      themes: { fern: '[data-brand=fern]', 'fern-dark': '[data-brand=fern][data-theme=dark]' },
    }),
  ],
  resolve: { alias: { 'react-native': 'react-native-web' } },
  // react-native-web expects this global.
  define: { global: 'globalThis' },
})
