import path from 'node:path'
import type { ExportModule } from '../../core/shape/export-module.js'
import { COMPONENTS } from './components.js'

/** The props of the other components build on these. */
const WITH_CLASS_NAME = [
  'ViewProps',
  'TextProps',
  'ImagePropsBase',
  'InputAccessoryViewProps',
  'TouchableWithoutFeedbackProps',
]

/** `VirtualizedListProps` is no interface in a current React Native, so it has a scroll view's only. */
const WITH_PARTS = {
  FlatList: '<ItemT>',
  ImageBackground: '',
  KeyboardAvoidingView: '',
  ScrollView: '',
  SectionList: '<ItemT, SectionT>',
}

/**
 * The body of a `declare module` that adds the props to React Native's types. Only from inside
 * another can a file with no import add to a module; by itself it would replace that module.
 * Gesture-handler's buttons do not build on React Native's props. TypeScript skips that part where
 * the library is not installed.
 */
function classNameTypes({ declaredTypes }: ExportModule): string {
  const typed = (props: string[]): string =>
    props.map((name) => `${name}?: ClassName | undefined;`).join(' ')
  const interfaces = [
    ...WITH_CLASS_NAME.map((name) => `${name} { ${typed(['className'])} variables?: Variables; }`),
    ...Object.entries(WITH_PARTS).map(([name, parameters]) => {
      const props = (COMPONENTS[name]?.parts ?? []).map((part) => `${part}ClassName`)
      return `${name}Props${parameters} { ${typed(props)} }`
    }),
  ]
  return `  import type { NativeSheet, StyleContext } from "vite-plugin-style-exports/native";
  type Sheet = ${declaredTypes?.get('nativeSheet') ?? 'NativeSheet'};
  type ClassName = (Sheet extends NativeSheet<infer Classes> ? keyof Classes : never) | (string & {});
  type Variables = StyleContext["variables"];
  module "react-native" {
${interfaces.map((text) => `    interface ${text}\n`).join('')}  }
  module "react-native-gesture-handler" {
    interface RawButtonProps { ${typed(['className'])} }
  }
`
}

/** What the option `native.classNames` adds to the types file. */
export function classNamesAugmentation(option: string, root: string) {
  const importer = path.resolve(root, option).replaceAll('\\', '/')
  return {
    name: 'style-exports:class-names',
    source: { specifier: `./${path.basename(importer)}?export=native`, importer },
    writeBody: classNameTypes,
  }
}
