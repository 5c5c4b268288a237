import { optionError } from '@portcullis/crud-resource/store'
import { sql } from 'kysely'
import { type Database, ownInstances, runOn } from '../connection/run.js'
import type { Dialect } from '../dialects/dialect.js'
import type { TableName } from '../dialects/info.js'
import { mysqlDialectFor } from '../dialects/mysql/dialect.js'
import { postgres } from '../dialects/postgres/dialect.js'
import { sqlite } from '../dialects/sqlite/dialect.js'
import type { SqlStoreOptions } from '../options.js'

const ownSqlite: Dialect = { ...sqlite, tellsCounter: true }

const opened = new WeakMap<Database, Dialect>()

/** How a query is compiled tells the dialect, whichever copy of Kysely or driver is in use. */
export async function dialectOf(db: Database): Promise<Dialect> {
  const sample = sql`${sql.id('a')}${1}`.compile(db).sql
  if (sample === '"a"$1') return postgres
  if (sample === '"a"?') return ownInstances.has(db) ? ownSqlite : sqlite
  if (sample !== '`a`?')
    throw optionError('db must be a Kysely instance for SQLite, PostgreSQL or MySQL')
  if (!opened.has(db)) opened.set(db, await mysqlDialectFor(runOn(db)))
  return opened.get(db) as Dialect
}

export function nameTable(dialect: Dialect, table: SqlStoreOptions['table']): TableName {
  const parts =
    typeof table === 'string' ? table.split('.') : [table.schema ?? [], table.name].flat()
  for (const part of parts) checkIdentifier(dialect, part, 'table')
  return {
    name: parts.at(-1) as string,
    schema: parts.at(-2),
    sql: parts.map(dialect.quote).join('.'),
  }
}

export function checkIdentifier(dialect: Dialect, name: unknown, option: string): void {
  // PostgreSQL would cut a longer name, and so perhaps make two of them one.
  const most = dialect.name === 'postgres' ? 63 : 1000
  if (typeof name !== 'string' || !/^[^\0]+$/.test(name) || Buffer.byteLength(name) > most) {
    throw optionError(`${option} must be a name of at most ${most} bytes`)
  }
  const reason = dialect.refuseName?.(name)
  if (reason) throw optionError(`${option} cannot be used: ${reason}`)
}

/** A column's name as the database compares it. */
export function foldName(dialect: Dialect, name: string): string {
  if (dialect.name === 'postgres') return name
  return dialect.name === 'mysql'
    ? name.toLowerCase()
    : name.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
}
