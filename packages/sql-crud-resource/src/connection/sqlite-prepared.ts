import type { Database, Statement } from 'better-sqlite3'
import type { SqliteDatabase, SqliteStatement } from 'kysely'
import { keepBounded } from './bounded.js'
import type { SqlRow } from './run.js'

const mostStatements = 500

/** The driver makes a list much faster than an object. Only for a read whose columns cannot change. */
function readingLists(statement: Statement): SqliteStatement {
  const members = statement
    .columns()
    .map(({ name }, at) => `${JSON.stringify(name)}: values[${at}]`)
  const build = new Function('values', `return { ${members.join(', ')} }`) as (
    values: unknown,
  ) => SqlRow
  statement.raw()
  return {
    reader: true,
    all: (parameters) => statement.all(parameters).map(build),
    run: (parameters) => statement.run(parameters),
    iterate: (parameters) => statement.all(parameters).map(build).values(),
  }
}

/**
 * Kysely prepares every statement anew, which costs about as much as running it. `next` says
 * whether the statement that is asked for is a resource's read that will come again.
 */
export function keepingStatements(database: Database, next: { prepares: boolean }): SqliteDatabase {
  const statements = new Map<string, Statement>()
  const reads = new Map<string, SqliteStatement>()

  function prepareRead(sql: string): SqliteStatement {
    const read = readingLists(database.prepare(sql))
    keepBounded(reads, sql, read, mostStatements)
    return read
  }

  return {
    close: () => database.close(),
    get inTransaction() {
      return database.inTransaction
    },
    prepare(sql) {
      if (next.prepares) return reads.get(sql) ?? prepareRead(sql)
      const kept = statements.get(sql)
      if (kept && !kept.busy) return kept
      const statement = database.prepare(sql)
      // Otherwise the driver rounds the id of a new row beyond 2^53.
      if (!statement.reader) statement.safeIntegers()
      // A pragma may do its work while it is being prepared.
      if (sql.length < 4000 && /^(select|insert|update|delete) /.test(sql)) {
        keepBounded(statements, sql, statement, mostStatements)
      }
      return statement
    },
  }
}
