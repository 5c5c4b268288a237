import { CompiledQuery, type Kysely, type QueryResult } from 'kysely'

export type Database = Kysely<unknown>

export function runOn(db: Database): Run {
  return (sql, parameters = []) => db.executeQuery<SqlRow>(CompiledQuery.raw(sql, parameters))
}

export type SqlRow = Record<string, unknown>
/** `subjects` names the field behind each parameter, for an error to speak of. */
export type Run = (
  sql: string,
  parameters?: unknown[],
  subjects?: string[],
) => Promise<QueryResult<SqlRow>>
export interface DriverError extends Error {
  code?: string
  errno?: number
  fatal?: boolean
  constraint?: string
  column?: string
  routine?: string
  where?: string
}
