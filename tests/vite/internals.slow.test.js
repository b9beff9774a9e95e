import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { Folder, PACKAGE, repository, run } from '../support/folder.js'

// Each case changes the real Vite, Rolldown, Vitest or Tailwind where a file of src/vite/internals
// relies on it. The same project must work without that change, and name the cause with it.

const VITE = '/node_modules/vite/dist/'
const script = (body) => ({ 'run.js': `import * as vite from 'vite'\n${body}` })
const BUILD = script("await vite.build({ build: { rollupOptions: { input: 'main.js' } } })")
const serve = (body) =>
  script(`const server = await vite.createServer({ server: { middlewareMode: true, ws: false } })
    try { ${body} } finally { await server.close() }`)
const SERVE = serve(
  "await server.transformRequest('/main.js'); await server.transformRequest((await server.pluginContainer.resolveId('./a.css?export', process.cwd() + '/main.js')).id)",
)
const importing = (specifier) => ({
  'main.js': `import data from '${specifier}'\nconsole.log(data)`,
})
const BLOCK = { 'a.css': ':export { gap: 1px }', ...importing('./a.css?export') }
const MODULE = { 'a.module.css': '.a { top: 0 }', ...importing('./a.module.css?export') }
const postcssConfig = (options = '') => ({
  'postcss.config.js': `export default { ${options} plugins: [{ postcssPlugin: 'idle' }] }`,
})
const VITEST = {
  'a.css': ':export { gap: 1px }',
  'a.test.js': "import { test } from 'vitest'\nimport './a.css?export'\ntest('runs', () => {})",
}
const vitest = (...words) => [`${repository}/node_modules/vitest/vitest.mjs`, ...words]

const CASES = {
  'inline-postcss: the list of plugins is copied': {
    files: { ...BUILD, ...BLOCK, ...postcssConfig() },
    change: [
      VITE,
      /plugins: inlineOptions\.plugins \|\| \[\]/,
      'plugins: [...inlineOptions.plugins]',
    ],
    says: 'runs a copy of the list of PostCSS plugins',
  },
  'inline-postcss: the option syntax is dropped': {
    files: { ...BUILD, ...BLOCK, ...postcssConfig("syntax: 'postcss-scss',") },
    change: [VITE, /delete options\.plugins;/, '$& delete options.syntax;'],
    says: 'does not pass the option "syntax"',
  },
  'plugin-hooks: the CSS plugin is renamed': {
    files: { ...BUILD, ...BLOCK, ...importing('./a.css?export=tokens') },
    change: [VITE, /name: "vite:css",/, 'name: "vite:styles",'],
    says: 'has no plugin "vite:css"',
  },
  'helper-resolver: imports are resolved in another way': {
    files: {
      ...BUILD,
      'a.css': '@import "@/b.css";',
      'lib/b.css': ':root { --a: 1 }',
      ...importing('./a.css?export=tokens'),
      'tsconfig.json':
        '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } }, "include": ["**/*", "*.css"] }',
    },
    config: 'resolve: { tsconfigPaths: true }',
    change: [
      VITE,
      /if \(environment\.name === "client" \|\| environment\.name === "ssr"\) return compatResolve.*/,
      '',
    ],
    says: 'does not resolve the imports of stylesheets through "createResolver"',
  },
  'dependency-scan: the flag is renamed': {
    files: { ...SERVE, ...BLOCK },
    change: [VITE, /(isEntry: !!options\?\.isEntry,\s+ssr,\s+)scan\b/, '$1isScan: scan'],
    says: 'no longer passes "scan"',
  },
  'hard-invalidation: the field is renamed': {
    files: { ...SERVE, ...BLOCK },
    change: [VITE, /staticImportedUrls/, 'staticUrls'],
    says: 'has no "staticImportedUrls"',
  },
  'keep-styles: the flag cannot be set': {
    files: { ...BUILD, ...MODULE },
    change: ['/node_modules/rolldown/dist/', /if \(access\.setModuleSideEffects\(.*/, ''],
    says: 'does not let a plugin set "moduleSideEffects"',
  },
  'fs-allow: the list is copied': {
    files: {
      ...serve("await server.transformRequest('/main.js')"),
      '../far/a.css': ':export { gap: 1px }',
      ...importing('../far/a.css?export'),
    },
    config: 'server: { fs: { allow: ["."] } }',
    change: [VITE, /fs\.allow\.some\(/, '(fs.copy ??= [...fs.allow]).some('],
    says: 'ignores later changes to "server.fs.allow"',
  },
  'local-fragments: the placeholder is renamed': {
    files: {
      ...BUILD,
      'a.scss': '@use "parts/b";',
      'parts/_b.scss': ':root { --fill: url(#a) }',
      ...importing('./a.scss?export=tokens'),
    },
    change: [VITE, /__VITE_CSS_LOCAL_FRAGMENT__/, '__VITE_CSS_HASH_URL__'],
    says: 'hides a url() behind the placeholder __VITE_CSS_HASH_URL__',
  },
  'class-map-code: the class map is frozen': {
    files: { ...BUILD, ...MODULE },
    options: '{ cssModule: { enableExportMerge: true } }',
    change: [
      VITE,
      /(const modulesCode = modules && !inlined && )dataToEsm\(modules,/,
      '$1((map) => `export default Object.freeze(${JSON.stringify(map)})`)(modules,',
    ],
    says: "does not write a CSS Module's default export as an object literal",
  },
  'css-without-server: the CSS plugin starts in another hook': {
    files: {
      ...BLOCK,
      ...script(
        `import plugin from '${PACKAGE}'\nawait vite.runnerImport('./a.css?export', { plugins: [plugin()] })`,
      ),
    },
    change: [VITE, /(name: "vite:css",\s+)buildStart\(/, '$1configureEnvironment('],
    says: 'does not start and end its plugin "vite:css"',
  },
  'watcher-events: the server listens in another way': {
    files: {
      '../far/a.css': ':export { gap: 1px }',
      ...importing('../far/a.css?export=tokens'),
      ...serve(`const fs = await import('node:fs'), { setTimeout: pause } = await import('node:timers/promises')
        await server.ssrLoadModule('/main.js')
        await pause(500)
        const old = fs.mkdtempSync('../old-')
        fs.renameSync('../far', old)
        fs.cpSync(old, '../far', { recursive: true })
        await new Promise((resolve) => server.watcher.on('all', resolve))`),
    },
    change: [VITE, /watcher\.on\("change", \(file\) => \{/, 'watcher.on("edit", (file) => {'],
    says: 'does not listen to the events of "server.watcher"',
  },
  "plugin-names: Vitest's blanking is renamed": {
    files: VITEST,
    command: vitest('run'),
    change: ['/node_modules/vitest/dist/', /"vitest:css-disable"/, '"vitest:no-css"'],
    says: 'Vitest has no plugin "vitest:css-disable"',
  },
  'vitest-related: the list of related files is renamed': {
    files: VITEST,
    command: vitest('related', 'a.css', '--run'),
    change: [
      '/node_modules/vitest/dist/',
      /\b(argv|resolved|config)\.related\b/,
      '$1.relatedFiles',
    ],
    says: 'keeps the files of "vitest related"',
  },
  "tailwind-as-in-dev: Tailwind's plugins are renamed": {
    files: {
      ...BUILD,
      'a.css': '@import "tailwindcss" source(none); :export { fade: 300ms }',
      ...importing('./a.css?export'),
    },
    plugins: "(await import('@tailwindcss/vite')).default(),",
    change: ['/@tailwindcss/vite/dist/', /vite:generate:/, 'vite:make:'],
    says: 'Its plugin for dev was not found',
  },
}

test.for(Object.keys(CASES))('%s', { timeout: 120_000 }, async (name) => {
  const {
    files,
    config = '',
    options = '',
    plugins = '',
    command = ['run.js'],
    change,
    says,
  } = CASES[name]
  const folder = new Folder({
    ...files,
    'vite.config.js': `import plugin from '${PACKAGE}'\nexport default { plugins: [${plugins} plugin(${options})], ${config} }`,
  })
  const before = await folder.node(...command)
  expect(before).toMatchObject({ status: 0, output: expect.not.stringContaining(says) })

  const [tool, { source }, replacement] = change
  const hook = pathToFileURL(`${repository}/tests/support/changed-tool.js`).href
  const env = { CHANGE: JSON.stringify([tool, source, replacement]) }
  const { output } = await run(process.execPath, ['--import', hook, ...command], {
    cwd: folder.root,
    env,
  })
  expect(folder.read('changed.txt'), 'The pattern no longer matches the source.').toContain(tool)
  expect(output).toContain(says)
})
