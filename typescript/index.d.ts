/** The plugin for tsserver. Name it in a tsconfig's `compilerOptions.plugins`. */
declare function init(modules: { typescript: object }): { create(info: object): object }
export = init
