import { tmpdir } from 'node:os'
import { anything, type Check, defined, optionChecks } from '@portcullis/common/checks'
import { type Duration, LONGEST_TIMER } from '@portcullis/common/duration'
import type { FastifyRequest } from 'fastify'
import { optionError } from './errors.js'

export interface TransferRouteOptions {
  /** A policy that holds beside that of the resource's own route. Default: none. */
  access?: string | object
  /** Merged over the `config` of the resource's own route, for a quota and the like. */
  config?: Record<string, unknown>
}

export interface ImportExportLimits {
  /** Records in one import. Default: 500,000. */
  rows?: number
  /** Bytes of one upload. Default: 134,217,728 (128 MiB). */
  fileSize?: number
  /** Characters in one cell. A row may have four times as many bytes. Default: 1,048,576. */
  cellSize?: number
  /** Bytes that a workbook may unpack to. Default: 536,870,912 (512 MiB). */
  unpackedSize?: number
  /** Imports, and apart from them exports, that the whole app has open at once. Default: 16. */
  transfers?: number
  /** How many of those imports, and of those exports, work at once. The rest wait. Default: 2. */
  concurrency?: number
  /** How long a client may neither send nor take a byte. Default: `'30s'`. */
  idleTime?: Duration
  /** For one whole upload. Default: `'10m'`. */
  uploadTime?: Duration
  /** For an import's transaction, and for the wait for a turn. Default: `'5m'`. */
  writeTime?: Duration
}

export interface TransferProgress {
  request: FastifyRequest
  /** An import goes through `check` and then `write`; either may start again. */
  stage: 'export' | 'check' | 'write'
  rows: number
  /** Known in the `write` stage. */
  total?: number
}

export interface ImportExportOptions {
  /** Default: on if the `find` route is. */
  export?: boolean | TransferRouteOptions
  /** Default: on if the `create` route is, and the database has transactions. */
  import?: boolean | TransferRouteOptions
  limits?: ImportExportLimits
  /** Where uploads wait. Default: the system's folder for temporary files. */
  directory?: string
  /** Called after each batch of rows. Its failure is logged. */
  onProgress?: (event: TransferProgress) => unknown
}

export type Limits = Record<keyof ImportExportLimits, number>

export interface Settings extends Omit<ImportExportOptions, 'limits' | 'directory'> {
  limits: Limits
  directory: string
}

const sizes = {
  rows: 500_000,
  fileSize: 2 ** 27,
  cellSize: 2 ** 20,
  unpackedSize: 2 ** 29,
  transfers: 16,
  concurrency: 2,
}
const times = { idleTime: '30s', uploadTime: '10m', writeTime: '5m' }

const { checkOptions, whole, text, callable, object, toMilliseconds } = optionChecks(optionError)

const route: Check = (value, name) =>
  typeof value === 'boolean' ||
  checkOptions(value, { access: anything, config: object }, `${name}.`)

export function resolveOptions(options: ImportExportOptions): Settings {
  const limitChecks = Object.fromEntries([
    ...Object.keys(sizes).map((name) => [name, whole(1)]),
    ...Object.keys(times).map((name) => [name, anything]),
  ])
  checkOptions(options, {
    export: route,
    import: route,
    limits: (value) => checkOptions(value, limitChecks, 'limits.'),
    directory: text,
    onProgress: callable,
  })
  const given = { ...sizes, ...times, ...defined(options.limits ?? {}) }
  const time = (name: keyof typeof times) =>
    toMilliseconds(given[name], `limits.${name}`, 1, LONGEST_TIMER)
  return {
    ...options,
    directory: options.directory ?? tmpdir(),
    limits: {
      ...(given as typeof sizes),
      idleTime: time('idleTime'),
      uploadTime: time('uploadTime'),
      writeTime: time('writeTime'),
    },
  }
}

/** What a route's options add to the `config` that it inherits. */
export function configOf(option: ImportExportOptions['export']): Record<string, unknown> {
  if (typeof option !== 'object') return {}
  return { ...(option.access !== undefined && { access: option.access }), ...option.config }
}
