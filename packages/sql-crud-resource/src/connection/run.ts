import { CompiledQuery, type Kysely, type QueryResult } from 'kysely'

export type Database = Kysely<unknown>

export function runOn(db: Database): Run {
  return (sql, parameters = []) => db.executeQuery<SqlRow>(CompiledQuery.raw(sql, parameters))
}

export type SqlRow = Record<string, unknown>
export type Run = (sql: string, parameters?: unknown[]) => Promise<QueryResult<SqlRow>>
export interface DriverError extends Error {
  code?: string
  errno?: number
  fatal?: boolean
  constraint?: string
  column?: string
}
