// Types for the queries of vite-plugin-style-exports, the same for every sheet.
// For each sheet's exact keys, use the option `dts` or run `style-exports types`.

/** What `?export` gives. Declare this interface again in your project to add your keys. */
interface CSSPropertiesExportedData {
  // oxlint-disable-next-line typescript/no-explicit-any -- unknown groups must allow any depth
  readonly [key: string]: any
}

declare namespace StyleExports {
  type Data = { readonly [key: string]: CSSPropertiesExportedData[string] }

  interface Customs {
    readonly customProperties: Data
    readonly scopedProperties: { readonly [scope: string]: Data }
    readonly customMedia: Data
    readonly customSelectors: Data
  }

  type Sheet = CSSPropertiesExportedData & Customs
  type Inline = Sheet & { readonly cssText: string }
  type Native = Data & { readonly nativeSheet: import('./dist/native.js').NativeSheet }
}

// With `export =`, each key that you add to the interface is a named export too.

declare module '*?export' {
  const data: StyleExports.Sheet
  export = data
}

declare module '*?export&inline' {
  const data: StyleExports.Inline
  export = data
}

declare module '*?inline&export' {
  const data: StyleExports.Inline
  export = data
}

declare module '*?export=variables' {
  const data: StyleExports.Data
  export = data
}

declare module '*?export=native' {
  const data: StyleExports.Native
  export = data
}
