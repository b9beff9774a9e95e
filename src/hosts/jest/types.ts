// The parts of Jest that we touch. Jest is the project's, so its types are not ours to import.

export interface JestConfig {
  rootDir?: string
  preset?: string | null
  projects?: Array<string | JestConfig>
  resolver?: string | null
  dependencyExtractor?: string | null
  moduleFileExtensions?: string[]
  transformIgnorePatterns?: string[]
  coveragePathIgnorePatterns?: string[]
  testPathIgnorePatterns?: string[]
}

export interface ResolverOptions {
  basedir: string
  extensions?: string[]
  defaultResolver: Resolve
}

export type Resolve = (specifier: string, options: ResolverOptions) => string

export interface Resolver {
  sync?: Resolve
  async?(specifier: string, options: ResolverOptions): Promise<string>
}

export interface DependencyExtractor {
  extract(code: string, file: string, byDefault: (code: string) => Set<string>): Iterable<string>
  getCacheKey?(): string
}

/** Where the compiler finds the options. They may hold functions, so it runs their file again. */
export interface OptionsSource {
  /** The folder of the project's `package.json`, where its other configs are. */
  root: string
  /** The config of Jest, and which of its calls of `withStyleExports` has them. */
  call?: { file: string; index: number }
}

/** What the resolver must know of the options, before any sheet is compiled. */
export interface Redirects {
  classNames: string | undefined
  packages: readonly string[] | undefined
  hasShouldTransform: boolean
}

/** What each of Jest's processes is told. It goes through a file, as JSON. */
export interface Settings extends Redirects {
  source: OptionsSource
  /** Those that Jest tracks only for our sake. */
  addedExtensions: string[]
}
