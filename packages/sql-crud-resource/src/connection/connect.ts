import type { Socket } from 'node:net'
import { type Duration, optionError, parseDuration } from '@portcullis/crud-resource/store'
import { type Dialect, Kysely, MysqlDialect, PostgresDialect } from 'kysely'
import { openSqlite } from './sqlite.js'
import { Watchdog } from './watchdog.js'

export interface ConnectOptions {
  /** Connections in the pool. Default: 10. */
  poolSize?: number
  /** The wait for a connection, for SQLite's lock, and for a PostgreSQL statement. Default: '5s'. */
  timeout?: Duration
  /** Told when a connection is lost; the pool replaces it. Default: nothing. */
  onError?: (event: { error: Error }) => unknown
}

/**
 * A Kysely instance for `sqlite:<path>`, `postgres://…` or `mysql://…`, with its driver set up to
 * outlast an outage. The driver must be installed. The app closes it with `destroy()`.
 */
export async function connectDatabase<Tables = unknown>(
  url: string,
  options: ConnectOptions = {},
): Promise<Kysely<Tables>> {
  const { poolSize = 10, timeout = '5s', onError, ...unknown } = options
  const refuse = (message: string) => optionError(`sql-crud-resource: ${message}`)
  for (const name of Object.keys(unknown))
    throw refuse(`${name} is not an option of connectDatabase`)
  if (!Number.isSafeInteger(poolSize) || poolSize < 1) {
    throw refuse('poolSize must be a positive whole number')
  }
  const timeoutMs = Math.ceil(parseDuration(timeout, 'sql-crud-resource: timeout'))
  if (onError !== undefined && typeof onError !== 'function')
    throw refuse('onError must be a function')
  const open = openers[/^\w+(?=:)/.exec(url)?.[0] ?? '']
  if (!open) throw refuse('the url must start with sqlite:, postgres:// or mysql://')
  return new Kysely<Tables>({ dialect: await open(url, { poolSize, timeoutMs, onError }) })
}

type Opener = (
  url: string,
  settings: ConnectOptions & { poolSize: number; timeoutMs: number },
) => Promise<Dialect>

const ignore = () => {}

/** A listener for a connection's 'error' event, which ends the process when nothing listens. */
function reporter(onError: ConnectOptions['onError']) {
  const report = async (error: Error) => onError?.({ error })
  return (error: Error) => report(error).catch(ignore)
}

const openPostgres: Opener = async (url, { poolSize, timeoutMs, onError }) => {
  const { default: pg } = await import('pg')
  const pool = new pg.Pool({
    connectionString: url,
    max: poolSize,
    connectionTimeoutMillis: timeoutMs,
    statement_timeout: timeoutMs,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  })
  const watchdog = new Watchdog(timeoutMs)
  // The loss of an idle connection is emitted on the pool as well as on its client.
  pool.on('error', ignore)
  pool.on('connect', (client) => {
    client.on('error', reporter(onError))
    watchdog.adopt(
      client,
      (client as unknown as { connection: { stream: Socket } }).connection.stream,
    )
  })
  return new PostgresDialect({ pool, onCreateConnection: watchdog.onCreateConnection })
}

const openMysql: Opener = async (url, { poolSize, timeoutMs, onError }) => {
  const { default: mysql } = await import('mysql2')
  const pool = mysql.createPool({
    uri: url,
    connectionLimit: poolSize,
    connectTimeout: timeoutMs,
    // The wait for a free connection has no timeout, so its queue gets a bound.
    queueLimit: 10_000,
    keepAliveInitialDelay: 10_000,
    timezone: 'Z',
    // Kysely adds its own stack trace; the driver's costs one for every query.
    trace: false,
  })
  const watchdog = new Watchdog(timeoutMs)
  pool.on('connection', (connection) => {
    // The pool itself listens only for a connection's first error.
    connection.on('error', reporter(onError))
    watchdog.adopt(connection, (connection as unknown as { stream: Socket }).stream)
  })
  return new MysqlDialect({ pool, onCreateConnection: watchdog.onCreateConnection })
}

const openers: Record<string, Opener> = {
  sqlite: (url, { timeoutMs }) => openSqlite(url, timeoutMs),
  postgres: openPostgres,
  postgresql: openPostgres,
  mysql: openMysql,
}
