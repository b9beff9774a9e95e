import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import * as vite from 'vite'
import { expect, onTestFinished } from 'vitest'
import styleExports from '../../src/index.js'
import { Folder } from './folder.js'

/** The Vite under test. `vitest.config.ts` aliases the package once for each major. */
export const viteMajor = Number.parseInt(vite.version)

const plain = (module) => JSON.parse(JSON.stringify({ ...module }))

export const textOfError = (error) =>
  stripVTControlCharacters(
    [error, ...(error.errors ?? [])]
      .map((item) => `${item.message}\n${item.frame ?? ''}`)
      .join('\n'),
  )

/** A project that real Vite builds and serves with the plugin's source. */
export class Project extends Folder {
  warnings = []

  /** `config` may be a function of the project's root, and is called anew for each run. */
  constructor(files, { options, config = {} } = {}) {
    super(files)
    this.firstFile = Object.keys(files)[0]
    this.options = options
    this.userConfig = config
  }

  async config(extra = {}) {
    // Rolldown gives this one on a busy machine.
    const warn = (message) =>
      message.includes('PLUGIN_TIMINGS') || this.warnings.push(stripVTControlCharacters(message))
    const quietSass = { silenceDeprecations: ['legacy-js-api', 'import'], quietDeps: true }
    const base = {
      root: this.root,
      configFile: false,
      logLevel: 'silent',
      optimizeDeps: { noDiscovery: true },
      customLogger: { ...vite.createLogger('silent'), warn, warnOnce: warn },
      css: { preprocessorOptions: { scss: quietSass, sass: quietSass } },
      plugins: [styleExports(this.options)],
    }
    const own =
      typeof this.userConfig === 'function' ? await this.userConfig(this.root) : this.userConfig
    return vite.mergeConfig(vite.mergeConfig(base, own), extra)
  }

  /** Builds `entry.js` into `dist`, without minifiers. */
  async build(build = {}, extra = {}) {
    const rollupOptions = { input: this.path('entry.js'), preserveEntrySignatures: 'strict' }
    const defaults = {
      minify: false,
      cssMinify: false,
      modulePreload: false,
      target: 'esnext',
      rollupOptions,
    }
    const result = await vite.build(
      await this.config({ ...extra, build: { ...defaults, ...build } }),
    )
    const { output } = [result].flat()[0]
    const textOf = (extension) =>
      output
        .filter(({ fileName }) => fileName.endsWith(extension))
        .map((file) => file.code ?? file.source)
        .join('\n')
    const entry = this.path(`dist/${output.find(({ isEntry }) => isEntry).fileName}`)
    return {
      css: textOf('.css'),
      js: textOf('.js'),
      files: output.map(({ fileName }) => fileName),
      /** The entry's exports, as Node runs them. */
      exports: async () => {
        const script = `const m = await import(${JSON.stringify(pathToFileURL(entry))}); console.log(JSON.stringify({ ...m }))`
        const { stdout, stderr } = await this.node('--input-type=module', '-e', script)
        return stdout ? JSON.parse(stdout) : Promise.reject(new Error(stderr))
      },
    }
  }

  async serve(server = { middlewareMode: true, ws: false, watch: null }) {
    const started = await vite.createServer(await this.config({ server }))
    onTestFinished(() => started.close())
    return started
  }

  /** Starts a dev server that a browser can open, and returns its URL. */
  async listen(server = {}) {
    this.server = await this.serve({
      host: '127.0.0.1',
      port: 20_000 + Math.floor(Math.random() * 10_000),
      ...server,
    })
    await this.server.listen()
    return this.server.resolvedUrls.local[0]
  }

  #importFrom(from = `./${this.firstFile}?export`) {
    this.write({ 'entry.js': `import * as module from ${JSON.stringify(from)}\nexport { module }` })
  }

  async loadInDev(from) {
    this.#importFrom(from)
    return plain((await (await this.serve()).ssrLoadModule('/entry.js')).module)
  }

  async loadInBuild(from) {
    this.#importFrom(from)
    const built = await this.build()
    this.css = built.css
    this.files = built.files
    return (await built.exports()).module
  }

  /** A module's exports, which must be the same in a build and in dev. Sets `css` to the build's. */
  async load(from) {
    const built = await this.loadInBuild(from)
    expect(await this.loadInDev(from)).toEqual(built)
    expect(this.css).not.toMatch(/:(export|share)\b/i)
    return built
  }

  /** The texts of the errors that a build and the dev server give for an import. */
  async errors(from) {
    const failure = (task) => task.then(() => 'It did not fail.', textOfError)
    return [await failure(this.loadInBuild(from)), await failure(this.loadInDev(from))]
  }

  async expectError(patterns, from) {
    for (const text of await this.errors(from)) {
      for (const pattern of patterns) expect(text).toMatch(pattern)
    }
  }
}
