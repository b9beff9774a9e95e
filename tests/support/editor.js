import { spawn } from 'node:child_process'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { onTestFinished } from 'vitest'
import { repository } from './folder.js'

/** Starts a server whose messages have a `Content-Length` header, and waits for its answers by id. */
function connect(args, cwd, onMessage) {
  const child = spawn(process.execPath, args, {
    cwd,
    stdio: ['pipe', 'pipe', 'ignore'],
    detached: true,
  })
  onTestFinished(() => void process.kill(-child.pid, 'SIGKILL'))
  const waiting = new Map()
  let buffer = Buffer.alloc(0)
  child.stdout.on('data', (chunk) => {
    buffer = Buffer.concat([buffer, chunk])
    for (
      let head;
      (head = /^\s*Content-Length: (\d+)\r\n\r\n/.exec(buffer.toString('latin1', 0, 60)));
    ) {
      const end = head[0].length + Number(head[1])
      if (buffer.length < end) return
      const message = JSON.parse(buffer.toString('utf8', head[0].length, end))
      buffer = buffer.subarray(end)
      if (message.method) onMessage?.(message)
      else waiting.get(message.request_seq ?? message.id)?.(message.body ?? message.result)
    }
  })
  return {
    send: (text) => child.stdin.write(text),
    answerTo: (id) => new Promise((resolve) => waiting.set(id, resolve)),
  }
}

/** VS Code sets `keepsAliases`, and other editors do not. `flags` can add plugins, as an extension does. */
function tsserver(
  { root },
  { home = `${repository}/node_modules/typescript`, flags = [], keepsAliases = true },
) {
  const args = ['--disableAutomaticTypingAcquisition', '--pluginProbeLocations', root, ...flags]
  const { send, answerTo } = connect([`${home}/lib/tsserver.js`, ...args], root)
  let seq = 0
  const ask = (command, args) => {
    send(`${JSON.stringify({ seq: ++seq, type: 'request', command, arguments: args })}\n`)
    return answerTo(seq)
  }
  void ask('configure', {
    preferences: { providePrefixAndSuffixTextForRename: keepsAliases },
  })
  const askAt = (command, { file, line, character }) => {
    void ask('open', { file })
    return ask(command, { file, line: line + 1, offset: character + 1 })
  }
  const positionOf = ({ line, offset }) => ({ line: line - 1, character: offset - 1 })
  return {
    references: async (at) =>
      (await askAt('references', at)).refs.map(({ file, start }) => [file, start.line]),
    async rename(at, name) {
      const { info, locs: groups } = await askAt('rename', at)
      const edits = groups.flatMap(({ file, locs }) =>
        locs.map(({ start, end, prefixText = '', suffixText = '' }) => ({
          file,
          range: { start: positionOf(start), end: positionOf(end) },
          newText: prefixText + name + suffixText,
        })),
      )
      return { refusal: info.localizedErrorMessage, edits }
    },
    definition: async (at) =>
      (await askAt('definitionAndBoundSpan', at)).definitions.map(({ file, start }) => [
        file,
        start.line,
      ]),
    hover: async (at) => {
      const { documentation, tags } = await askAt('quickinfo', at)
      return [documentation, ...tags.map(({ name, text }) => `(${name}) ${text}`)].join('\n')
    },
  }
}

async function languageServer(folder) {
  const script = `${repository}/node_modules/typescript7/bin/tsc`
  const post = (message) => {
    const text = JSON.stringify({ jsonrpc: '2.0', ...message })
    send(`Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`)
  }
  const reply = ({ id }) => id === undefined || post({ id, result: null })
  const { send, answerTo } = connect([script, '--lsp', '--stdio'], folder.root, reply)
  let id = 0
  const ask = (method, params) => {
    post({ id: ++id, method, params })
    return answerTo(id)
  }
  await ask('initialize', {
    processId: null,
    rootUri: pathToFileURL(folder.root).href,
    capabilities: {},
  })
  post({ method: 'initialized', params: {} })
  const askAt = (method, { file, text, line, character }, more) => {
    const uri = pathToFileURL(file).href
    const textDocument = { uri, languageId: 'typescript', version: 1, text }
    post({ method: 'textDocument/didOpen', params: { textDocument } })
    const position = { line, character }
    return ask(`textDocument/${method}`, { textDocument: { uri }, position, ...more })
  }
  const linesOf = (found) =>
    [found].flat().map(({ uri, range }) => [fileURLToPath(uri), range.start.line + 1])
  return {
    definition: async (at) => linesOf(await askAt('definition', at)),
    references: async (at) =>
      linesOf(await askAt('references', at, { context: { includeDeclaration: true } })),
    async rename(at, newName) {
      const { changes = {} } = (await askAt('rename', at, { newName })) ?? {}
      const edits = Object.entries(changes).flatMap(([uri, list]) =>
        list.map((edit) => ({ file: fileURLToPath(uri), ...edit })),
      )
      return { edits }
    },
    hover: async (at) => (await askAt('hover', at)).contents.value,
  }
}

/** The new text of each file. Editors do not count a byte-order mark. */
function edited(folder, edits) {
  const files = {}
  const lastFirst = ({ range: { start: a } }, { range: { start: b } }) =>
    b.line - a.line || b.character - a.character
  for (const { file, range, newText } of edits.toSorted(lastFirst)) {
    const name = path.relative(folder.root, file)
    const [, mark, text] = /^(\uFEFF?)([^]*)/.exec(files[name] ?? folder.read(name))
    const offsetOf = ({ line, character }) =>
      text.split('\n', line).reduce((sum, { length }) => sum + length + 1, character)
    files[name] =
      mark + text.slice(0, offsetOf(range.start)) + newText + text.slice(offsetOf(range.end))
  }
  return files
}

/** TypeScript's own server, asked about the last character of some text in a file. */
export async function openEditor(typescript, folder, settings = {}) {
  const server = await (typescript === 'typescript' ? tsserver : languageServer)(folder, settings)
  const cursorAt = (name, part) => {
    const text = folder.read(name)
    if (!text.includes(part)) throw new Error(`${name} has no ${part}`)
    const lines = text.slice(0, text.lastIndexOf(part) + part.length - 1).split('\n')
    return { file: folder.path(name), text, line: lines.length - 1, character: lines.at(-1).length }
  }
  const placeOf = ([file, line]) => `${path.relative(folder.root, file)}:${line}`
  return {
    definition: async (name, part) =>
      (await server.definition(cursorAt(name, part))).map(placeOf).join(),
    references: async (name, part) =>
      (await server.references(cursorAt(name, part))).map(placeOf).sort(),
    /** Gives the reason for a refusal, or else the files as they would be. It writes none. */
    async rename(name, part, newName) {
      const { refusal, edits } = await server.rename(cursorAt(name, part), newName)
      return refusal ?? edited(folder, edits)
    },
    hover: (name, part) => server.hover(cursorAt(name, part)),
  }
}
