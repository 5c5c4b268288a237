import { CompiledQuery, type Kysely, type QueryResult } from 'kysely'

export type Database = Kysely<unknown>

export function runOn(db: Database): Run {
  return (sql, parameters = []) => db.executeQuery<SqlRow>(CompiledQuery.raw(sql, parameters))
}

/** The instances that `connectDatabase` has made. */
export const ownInstances = new WeakSet<object>()

export type SqlRow = Record<string, unknown>

/**
 * `prepared` is for a statement that will come again, where the connection can prepare it safely.
 * `impatient` is for one that should fail and not wait for a lock. `joined` is a plain one
 * that may read other tables too.
 */
export type Manner = 'plain' | 'prepared' | 'impatient' | 'joined'

/** Prepared statements on one connection. */
export const mostPrepared = 100

/** `subjects` names the field behind each parameter, for an error to speak of. */
export type Run = (
  sql: string,
  parameters?: unknown[],
  subjects?: string[],
  manner?: Manner,
) => Promise<QueryResult<SqlRow>>
export interface DriverError extends Error {
  code?: string
  errno?: number
  sqlState?: string
  fatal?: boolean
  constraint?: string
  column?: string
  routine?: string
  where?: string
}
