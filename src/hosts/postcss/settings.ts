import type { AtRule, ChildNode, Declaration, Root } from 'postcss'

/** Gets the name without its leading `--` or `:--`, and returns the keys to add. */
type Assigner<Value, Node> = (name: string, value: Value, node: Node) => object | undefined

export interface PostcssOptions {
  /**
   * The format of the file, or a function that does the exporting.
   * @default 'json'
   */
  exporter?:
    | 'json'
    | 'js'
    | ((variables: Record<string, unknown>, options: PostcssOptions, root: Root) => unknown)
  /** The file to write. By default, the source's path with `.json` or `.js` added. */
  destination?: string
  /** An object to fill. What it holds already is exported too. */
  variables?: Record<string, unknown>
  customPropertyAssigner?: Assigner<string, Declaration>
  customPropertySetAssigner?: Assigner<ChildNode[], Declaration>
  customMediaQueryAssigner?: Assigner<string, AtRule>
  customSelectorAssigner?: Assigner<string, AtRule>
}
