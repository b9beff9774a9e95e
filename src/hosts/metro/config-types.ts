// The parts of Metro's config that we touch. Metro is the project's, so its types are not ours to import.

export interface Resolution {
  type: string
  filePath?: string
}

export type Resolver = (
  context: ResolutionContext,
  name: string,
  platform: string | null,
) => Resolution

export interface ResolutionContext {
  originModulePath: string
  dev?: boolean
  customResolverOptions?: { environment?: unknown }
  resolveRequest: Resolver
}

export interface MetroConfig {
  projectRoot?: string
  watchFolders?: readonly string[]
  resolver?: { resolveRequest?: Resolver | null; unstable_enablePackageExports?: boolean }
  transformerPath?: string
  watcher?: { additionalExts?: readonly string[] }
}
