const NATIVE_SHEET =
  /(?<=as unknown as |^export const nativeSheet: )import\("vite-plugin-style-exports\/native"\)\.NativeSheet\b/m

/**
 * For types that must check where this package is not installed. They name it only for a
 * `nativeSheet`, which is opaque, and which nothing but this package can use.
 */
export function withOptionalPackage(text: string): string {
  const type = NATIVE_SHEET.exec(text)?.[0]
  if (!type) return text
  const alias = `// @ts-ignore Only what uses nativeSheet needs the package.\ntype _NativeSheet<Classes> = ${type}<Classes>;\n`
  return alias + text.replace(NATIVE_SHEET, '_NativeSheet')
}
