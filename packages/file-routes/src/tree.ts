import { basename } from 'node:path'
import { blame, bootError } from './errors.js'
import { type Entry, importModule, readFolder } from './modules.js'
import { parseSegment } from './segments.js'
import { isPlainObject, type Values } from './values.js'

export interface LoadedFile {
  /** From the routes folder, with forward slashes. */
  file: string
  exports: Values
}

export interface RouteFile extends LoadedFile {
  /** Within its folder's prefix. */
  url: string
  parameters: string[]
  rest: string | undefined
}

export interface Folder {
  prefix: string
  scope: LoadedFile | undefined
  routes: RouteFile[]
  folders: Folder[]
}

interface Position {
  file: string
  parameters: string[]
  rest: string | undefined
  depth: number
}

const maxDepth = 32
const importsAtOnce = 32

/** The exports of a route or scope file. `module.exports = { GET }` counts as named exports. */
export async function loadExports(path: string, file: string): Promise<Values> {
  const exports = await importModule(path).catch((error) => {
    throw blame('INVALID_ROUTE_FILE', `${file} could not be loaded`, error)
  })
  const { default: main, ...named } = exports
  const isBag = isPlainObject(main) && Object.getOwnPropertySymbols(main).length === 0
  return isBag ? { ...named, ...main } : exports
}

function descend(from: Position, entry: Entry): Position & { pattern: string } {
  const file = `${from.file}${basename(entry.path)}${entry.isFolder ? '/' : ''}`
  const { pattern, parameters, rest } = parseSegment(entry.name, entry.isFolder, file)
  const fail = (reason: string) => bootError('INVALID_ROUTE_FILE', `${file}: ${reason}`)
  if (from.rest && pattern) throw fail(`nothing can follow [...${from.rest}]`)
  if (from.depth >= maxDepth) throw fail(`folders nest more than ${maxDepth} deep`)
  const all = [...from.parameters, ...parameters]
  const twice = all.find((name, index) => all.indexOf(name) !== index)
  if (twice) throw fail(`the parameter "${twice}" is in the path twice`)
  return { file, pattern, parameters: all, rest: rest ?? from.rest, depth: from.depth + 1 }
}

/** Reads the routes folder and imports its files. */
export async function loadTree(directory: string): Promise<Folder> {
  const pending: [path: string, target: LoadedFile][] = []

  function scan(path: string, prefix: string, position: Position): Folder {
    const folder: Folder = { prefix, scope: undefined, routes: [], folders: [] }
    for (const entry of readFolder(path)) {
      if (!entry.isFolder && entry.name.toLowerCase() === '_scope') {
        const file = position.file + basename(entry.path)
        if (folder.scope) {
          throw bootError('INVALID_ROUTE_FILE', `${folder.scope.file} and ${file} are both scopes`)
        }
        folder.scope = { file, exports: {} }
        pending.push([entry.path, folder.scope])
      } else if (!entry.name.startsWith('_')) {
        const next = descend(position, entry)
        const { file, pattern, parameters, rest } = next
        if (entry.isFolder) {
          // A wildcard cannot be a prefix, so it goes on the folder's index instead.
          folder.folders.push(scan(entry.path, rest ? '' : pattern, next))
        } else {
          const route = { file, exports: {}, url: rest ? '/*' : pattern || '/', parameters, rest }
          folder.routes.push(route)
          pending.push([entry.path, route])
        }
      }
    }
    return folder
  }

  let root: Folder
  try {
    root = scan(directory, '', { file: '', parameters: [], rest: undefined, depth: 0 })
  } catch (error) {
    throw blame('INVALID_OPTION', 'option "directory"', error)
  }

  const queue = pending.values()
  const work = async () => {
    for (const [path, target] of queue) target.exports = await loadExports(path, target.file)
  }
  await Promise.all(Array.from({ length: importsAtOnce }, work))
  return root
}

export function routesUnder(folder: Folder): RouteFile[] {
  return [...folder.routes, ...folder.folders.flatMap(routesUnder)]
}
