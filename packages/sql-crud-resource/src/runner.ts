import { invalidError, type StoreCall, unavailableError } from '@portcullis/crud-resource/store'
import { CompiledQuery, type Kysely } from 'kysely'
import type { Run, SqlRow } from './dialects/dialect.js'
import { translateError } from './errors.js'
import type { Table } from './table.js'

export type Database = Kysely<unknown>

/** SQLite's limit, which is the lowest. */
export const mostParameters = 32_766

export function runOn(db: Database): Run {
  return (sql, parameters = []) => db.executeQuery<SqlRow>(CompiledQuery.raw(sql, parameters))
}

/** Gets connections and transactions, and keeps to each call's deadline. */
export class Runner {
  constructor(
    private readonly db: Database,
    private readonly table: Table,
  ) {}

  // A call may have waited in the pool for longer than its caller did. It must not write then.
  private timed(db: Database, { deadline }: StoreCall): Run {
    const { limitTime } = this.table.dialect
    return (sql, parameters = []) => {
      const remaining = Math.ceil(deadline - performance.now())
      if (remaining <= 0) throw unavailableError()
      if (parameters.length > mostParameters) throw invalidError('where', 'has too many values')
      const text = limitTime ? limitTime(sql, remaining) : sql
      return db.executeQuery<SqlRow>(CompiledQuery.raw(text, parameters))
    }
  }

  /** For work that is whole in one statement, or need not be whole. */
  async single<Result>(call: StoreCall, work: (run: Run) => Promise<Result>): Promise<Result> {
    let connected = call.transaction !== undefined
    try {
      if (connected) return await work(this.timed(call.transaction as Database, call))
      return await this.db.connection().execute((connection) => {
        connected = true
        return work(this.timed(connection, call))
      })
    } catch (error) {
      throw connected ? translateError(this.table, error) : unavailableError(error)
    }
  }

  atomic<Result>(call: StoreCall, work: (run: Run) => Promise<Result>): Promise<Result> {
    if (call.transaction) return this.single(call, work)
    return this.transaction((transaction) => this.single({ ...call, transaction }, work), call)
  }

  async transaction<Result>(work: (db: Database) => Promise<Result>, call: StoreCall) {
    const { dialect, name } = this.table
    let begun = false
    let failure: { error: unknown } | undefined
    try {
      return await this.db.transaction().execute(async (transaction) => {
        // This takes SQLite's write lock now. Taken after a read, it would fail and not wait.
        if (dialect.name === 'sqlite')
          await runOn(transaction)(`delete from ${name.sql} where false`)
        begun = true
        const result = await work(transaction).catch((error: unknown) => {
          failure = { error }
          throw error
        })
        if (performance.now() > call.deadline) throw unavailableError()
        return result
      })
    } catch (error) {
      // What the work threw is the app's own, and matters more than a rollback that failed.
      if (failure) throw failure.error
      throw begun ? translateError(this.table, error) : unavailableError(error)
    }
  }
}
