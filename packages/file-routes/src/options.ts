import { isAbsolute, normalize } from 'node:path'
import { fileURLToPath } from 'node:url'
import { bootError } from './errors.js'
import type { ServiceSource } from './services/definition.js'
import { isPlainObject, toList, type Values } from './values.js'

export interface FileRoutesOptions {
  /** The folder of route files: an absolute path or a file URL. Without it, only services load. */
  directory?: string | URL
  /**
   * Goes before every route's URL.
   * @default ''
   */
  prefix?: string
  /**
   * A folder of service files, an object of services and settings, or a list of those.
   * @default {}
   */
  services?: ServiceSource | ServiceSource[]
}

export interface Settings {
  directory: string | undefined
  prefix: string
  /** Folders as paths. */
  services: (string | Values)[]
}

const known = ['directory', 'prefix', 'services', 'logLevel', 'logSerializers']

export function toPath(option: string, value: unknown): string {
  const isUrl = value instanceof URL || (typeof value === 'string' && value.startsWith('file:'))
  let cause: unknown
  try {
    const path = isUrl ? fileURLToPath(value) : value
    // Normalised, because Windows also takes forward slashes.
    if (typeof path === 'string' && isAbsolute(path)) return normalize(path)
  } catch (error) {
    cause = error
  }
  throw bootError(
    'INVALID_OPTION',
    `option "${option}" must be an absolute path or a file URL, such as new URL('./routes', import.meta.url)`,
    cause,
  )
}

export function resolveOptions(options: FileRoutesOptions): Settings {
  const unknown = Object.keys(options).find((name) => !known.includes(name))
  if (unknown) throw bootError('INVALID_OPTION', `unknown option "${unknown}"`)
  const { directory, prefix = '', services } = options
  if (directory === undefined && services === undefined) {
    throw bootError('INVALID_OPTION', 'option "directory" is required')
  }
  if (typeof prefix !== 'string' || (prefix !== '' && !prefix.startsWith('/'))) {
    throw bootError('INVALID_OPTION', 'option "prefix" must start with "/"')
  }
  return {
    directory: directory === undefined ? undefined : toPath('directory', directory),
    prefix: prefix.replace(/\/$/, ''),
    services: toList(services).map((source) =>
      isPlainObject(source) ? source : toPath('services', source),
    ),
  }
}
