import { setTimeout as sleep } from 'node:timers/promises'
import type { Database, Statement } from 'better-sqlite3'
import { type CompiledQuery, type Dialect, type SqliteDatabase, SqliteDialect } from 'kysely'

export async function openSqlite(url: string, timeoutMs: number): Promise<Dialect> {
  const { default: Sqlite } = await import('better-sqlite3')
  // SQLite's own wait for a lock would stop the event loop, and with it every other request.
  const database = new Sqlite(url.replace(/^sqlite:(\/\/)?/, ''), { timeout: 0 })
  try {
    await whenUnlocked(() => database.pragma('journal_mode = wal'), performance.now() + timeoutMs)
  } catch (error) {
    database.close()
    throw error
  }
  return new SqliteDialect({
    database: keepingStatements(database),
    async onCreateConnection(connection) {
      const execute = connection.executeQuery.bind(connection)
      connection.executeQuery = <Row>(query: CompiledQuery & { deadline?: number }) => {
        const deadline = Math.min(performance.now() + timeoutMs, query.deadline ?? Infinity)
        return whenUnlocked(() => execute<Row>(query), deadline)
      }
    },
  })
}

/** A statement that met another connection's lock has done nothing, and can be run again. */
async function whenUnlocked<Result>(attempt: () => Result | Promise<Result>, deadline: number) {
  for (let pause = 1; ; pause = Math.min(pause * 2, 10)) {
    try {
      return await attempt()
    } catch (error) {
      const { code = '' } = error as { code?: string }
      // No wait helps a transaction whose snapshot is out of date.
      if (!code.startsWith('SQLITE_BUSY') || code === 'SQLITE_BUSY_SNAPSHOT') throw error
      await sleep(pause)
      if (performance.now() > deadline) throw error
    }
  }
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
      if (sql.length < 4000 && /^(select|insert|update|delete) /.test(sql)) {
        statements.set(sql, statement)
      }
      return statement
    },
  }
}
