// Stands in a value for the URL of an asset, until the module imports that asset.

export const ASSET_MARK = '__STYLE_EXPORTS_ASSET_'
const PLACEHOLDER = new RegExp(`${ASSET_MARK}([\\da-f]+)__`, 'g')

export const assetPlaceholder = (specifier: string): string =>
  `${ASSET_MARK}${Buffer.from(specifier).toString('hex')}__`

export const replaceAssets = (text: string, replace: (specifier: string) => string): string =>
  text.replace(PLACEHOLDER, (_, hex: string) => replace(Buffer.from(hex, 'hex').toString()))
