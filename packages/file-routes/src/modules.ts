import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Values } from './values.js'

export interface Entry {
  path: string
  /** Without a file's extension. */
  name: string
  isFolder: boolean
}

export const extension = /\.[cm]?[jt]sx?$/
const notCode = /\.(d|test|spec)$/

/** A folder's modules and folders, in an order that no file system changes. */
export function readFolder(folder: string): Entry[] {
  const entries: Entry[] = []
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue
    const path = join(folder, entry.name)
    const isFolder = (entry.isSymbolicLink() ? statSync(path) : entry).isDirectory()
    const name = isFolder ? entry.name : entry.name.replace(extension, '')
    if (isFolder || (name !== entry.name && !notCode.test(name))) {
      entries.push({ path, name, isFolder })
    }
  }
  return entries.sort((left, right) => (left.path < right.path ? -1 : 1))
}

/** vitest compiles only what its own modules import, and leaves an installed package to Node. */
function explain(error: NodeJS.ErrnoException): never {
  const isNodes = /^ERR_(MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_TYPESCRIPT)/
  if (process.env.VITEST && isNodes.test(String(error?.code))) {
    error.message += `. Under vitest, add '@portcullis/file-routes' to test.server.deps.inline`
  }
  throw error
}

/** A module's exports, the same for ESM and for CommonJS that was compiled from it. */
export async function importModule(path: string): Promise<Values> {
  // A URL, because import() reads "C:" as a scheme and "#" as a fragment.
  const namespace = await import(pathToFileURL(path).href).catch(explain)
  const exports = { ...(namespace.default?.__esModule ? namespace.default : namespace) }
  delete exports.__esModule
  delete exports['module.exports']
  return exports
}

/** A misspelt export would be ignored, and with it a handler or a guard. */
export function checkExports(exports: Values, allowed: string[]): void {
  const stray = Object.keys(exports).find((key) => !allowed.includes(key) && !key.startsWith('_'))
  if (!stray) return
  throw new Error(`unknown export "${stray}"; use ${allowed.join(', ')} or a name starting with _`)
}
