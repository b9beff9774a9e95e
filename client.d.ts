// Types for the queries of vite-plugin-style-exports, the same for every sheet.
// For each sheet's exact keys, use the option `dts` or run `style-exports types`.

/** What `?export` gives. Declare this interface again in your project to add your keys. */
interface CSSPropertiesExportedData {
  // oxlint-disable-next-line typescript/no-explicit-any -- unknown groups must allow any depth
  readonly [key: string]: any
}

declare module '*?export=variables' {
  const data: { readonly [key: string]: CSSPropertiesExportedData[string] }
  export default data
}

declare module '*?export=theme' {
  type Namespace = { readonly [name: string]: CSSPropertiesExportedData[string] }

  const theme: { readonly [namespace: string]: Namespace }
  export default theme
  export const animate: Namespace, aspect: Namespace, blur: Namespace, breakpoint: Namespace
  export const color: Namespace, container: Namespace, dropShadow: Namespace, ease: Namespace
  export const font: Namespace, fontWeight: Namespace, insetShadow: Namespace, leading: Namespace
  export const perspective: Namespace, radius: Namespace, shadow: Namespace, spacing: Namespace
  export const text: Namespace, textShadow: Namespace, tracking: Namespace
}

declare module '*?export=tokens' {
  type Theme = { readonly [name: string]: CSSPropertiesExportedData[string] }

  const themes: { readonly light: Theme; readonly dark: Theme; readonly [name: string]: Theme }
  export default themes
  export const light: Theme, dark: Theme
}

declare module '*?export=refs' {
  const refs: { readonly [name: string]: `var(--${string})` }
  export default refs
}

declare module '*?export=native' {
  export { default } from '*?export=variables'
  export const nativeSheet: import('./dist/native.js').NativeSheet
}

declare module '*?export' {
  import type Data from '*?export=variables'

  const data: CSSPropertiesExportedData
  export default data
  export const customProperties: typeof Data
  export const scopedProperties: { readonly [scope: string]: typeof Data }
  export const customMedia: typeof Data
  export const customSelectors: typeof Data
}

declare module '*?export&inline' {
  export * from '*?export'
  export { default } from '*?export'
  export const cssText: string
}

declare module '*?inline&export' {
  export * from '*?export&inline'
  export { default } from '*?export'
}
