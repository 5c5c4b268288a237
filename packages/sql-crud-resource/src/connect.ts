import type { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { optionError } from '@portcullis/crud-resource/store'
import type { Database, Statement } from 'better-sqlite3'
import {
  type Dialect,
  Kysely,
  MysqlDialect,
  PostgresDialect,
  type SqliteDatabase,
  SqliteDialect,
} from 'kysely'
import { Watchdog } from './watchdog.js'

export interface ConnectOptions {
  /** Connections in the pool. Default: 10. */
  poolSize?: number
  /** The wait for a connection, and on PostgreSQL for a statement, in ms. Default: 5000. */
  timeoutMs?: number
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
  const { poolSize = 10, timeoutMs = 5000, onError, ...unknown } = options
  const refuse = (message: string) => optionError(`sql-crud-resource: ${message}`)
  for (const name of Object.keys(unknown))
    throw refuse(`${name} is not an option of connectDatabase`)
  for (const [name, value] of Object.entries({ poolSize, timeoutMs })) {
    if (!Number.isInteger(value) || value < 1 || value >= 2 ** 31) {
      throw refuse(`${name} must be a positive whole number`)
    }
  }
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

/** Kysely prepares every statement anew, which costs about as much as running it. */
function keepingStatements(database: Database): SqliteDatabase {
  const statements = new Map<string, Statement>()
  return {
    close: () => database.close(),
    get inTransaction() {
      return database.inTransaction
    },
    prepare(sql) {
      const kept = statements.get(sql)
      if (kept && !kept.busy) return kept
      const statement = database.prepare(sql)
      if (statements.size >= 500) statements.clear()
      // A pragma may do its work while it is being prepared.
      if (sql.length < 4000 && /^(select|insert|update|delete) /.test(sql))
        statements.set(sql, statement)
      return statement
    },
  }
}

const openSqlite: Opener = async (url, { timeoutMs }) => {
  const { default: Sqlite } = await import('better-sqlite3')
  const database = new Sqlite(url.replace(/^sqlite:(\/\/)?/, ''), { timeout: timeoutMs })
  const deadline = performance.now() + timeoutMs
  // Changing the journal mode does not wait for another process that is doing the same.
  for (;;) {
    try {
      database.pragma('journal_mode = wal')
      return new SqliteDialect({ database: keepingStatements(database) })
    } catch (error) {
      const busy = (error as { code?: string }).code?.startsWith('SQLITE_BUSY')
      if (!busy || performance.now() > deadline) {
        database.close()
        throw error
      }
      await sleep(20)
    }
  }
}

const openers: Record<string, Opener> = {
  sqlite: openSqlite,
  postgres: openPostgres,
  postgresql: openPostgres,
  mysql: openMysql,
}
