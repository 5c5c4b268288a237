import { type Duration, parseDuration } from '@portcullis/crud-resource/store'
import { type Dialect, Kysely } from 'kysely'
import { openMysql } from './mysql.js'
import { openPostgres } from './postgres.js'
import { ownInstances } from './run.js'
import { refusal, type Settings } from './settings.js'
import { openSqlite } from './sqlite.js'

export interface ConnectOptions {
  /** Connections in the pool. Default: 10. */
  poolSize?: number
  /** The wait for a connection, for SQLite's lock, and for a PostgreSQL statement. Default: '5s'. */
  timeout?: Duration
  /** The database refuses writes on these connections. Implies `existing`. Default: false. */
  readOnly?: boolean
  /** A SQLite file must exist already, and keeps its journal mode. Default: false. */
  existing?: boolean
  /** Told when a connection is lost; the pool replaces it. Default: nothing. */
  onError?: (event: { error: Error }) => unknown
}

const openers = new Map<string, (url: string, settings: Settings) => Promise<Dialect>>([
  ['sqlite', openSqlite],
  ['postgres', openPostgres],
  ['postgresql', openPostgres],
  ['mysql', openMysql],
  ['mariadb', openMysql],
])

/**
 * A Kysely instance for `sqlite:<path>`, `postgres://…`, `mysql://…` or `mariadb://…`, with its
 * driver set up to outlast an outage. The driver must be installed. The app closes it with
 * `destroy()`.
 */
export async function connectDatabase<Tables = unknown>(
  url: string,
  options: ConnectOptions = {},
): Promise<Kysely<Tables>> {
  const settings = resolveSettings(options)
  const open = openers.get(/^\w+(?=:)/.exec(url)?.[0] ?? '')
  if (!open) throw refusal('the url must start with sqlite:, postgres://, mysql:// or mariadb://')
  const db = new Kysely<Tables>({ dialect: await open(url, settings) })
  ownInstances.add(db)
  return db
}

function resolveSettings(options: ConnectOptions): Settings {
  const {
    poolSize = 10,
    timeout = '5s',
    readOnly = false,
    existing = false,
    onError,
    ...unknown
  } = options
  for (const name of Object.keys(unknown)) {
    throw refusal(`${name} is not an option of connectDatabase`)
  }
  if (!Number.isSafeInteger(poolSize) || poolSize < 1) {
    throw refusal('poolSize must be a positive whole number')
  }
  const timeoutMs = Math.ceil(parseDuration(timeout, 'sql-crud-resource: timeout'))
  for (const [name, value] of Object.entries({ readOnly, existing })) {
    if (typeof value !== 'boolean') throw refusal(`${name} must be true or false`)
  }
  if (onError !== undefined && typeof onError !== 'function') {
    throw refusal('onError must be a function')
  }
  const tell = async (error: Error) => onError?.({ error })
  return { poolSize, timeoutMs, readOnly, existing, report: (error) => tell(error).catch(() => {}) }
}
