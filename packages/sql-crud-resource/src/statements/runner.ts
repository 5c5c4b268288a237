import { invalidError, type StoreCall, unavailableError } from '@portcullis/crud-resource/store'
import { CompiledQuery } from 'kysely'
import type { Table } from '../catalogue/table.js'
import { type Database, type Manner, type Run, runOn, type SqlRow } from '../connection/run.js'
import { translateError } from './errors.js'

/** SQLite's limit, which is the lowest. */
export const mostParameters = 32_766

const raw = CompiledQuery.raw('')

/**
 * A call may wait in the pool for longer than its caller does, and must not write then. A driver
 * reads `sql` once it has a connection, so that is where the deadline is checked.
 */
class TimedQuery implements CompiledQuery<SqlRow> {
  readonly query = raw.query
  readonly queryId = raw.queryId
  reachedDriver = false

  constructor(
    private text: string,
    readonly parameters: unknown[],
    readonly deadline: number,
    private readonly table: Table,
    private readonly manner: Manner,
  ) {}

  get prepares(): boolean {
    const { name, isMaria } = this.table.dialect
    return this.manner === 'prepared' && (name !== 'mysql' || isMaria === true)
  }

  get sql(): string {
    if (this.reachedDriver) return this.text
    this.reachedDriver = true
    const remaining = Math.ceil(this.deadline - performance.now())
    if (remaining <= 0) throw unavailableError()
    const { dialect, info } = this.table
    this.text = dialect.configure?.(this.text, remaining, info, this.manner) ?? this.text
    return this.text
  }
}

/** Gets connections and transactions, and keeps to each call's deadline. */
export class Runner {
  constructor(
    private readonly db: Database,
    private readonly table: Table,
  ) {}

  /** For work that is whole in one statement, or need not be whole. */
  async single<Result>(call: StoreCall, work: (run: Run) => Promise<Result>): Promise<Result> {
    const db = (call.transaction as Database | undefined) ?? this.db
    let latest: TimedQuery | undefined
    let sent: Parameters<typeof translateError>[2]
    try {
      return await work((sql, parameters = [], subjects, manner = 'plain') => {
        sent = { sql, subjects }
        if (parameters.length > mostParameters) throw invalidError('where', 'has too many values')
        latest = new TimedQuery(sql, parameters, call.deadline, this.table, manner)
        return db.executeQuery<SqlRow>(latest)
      })
    } catch (error) {
      const connected = latest === undefined || latest.reachedDriver
      throw connected ? translateError(this.table, error, sent) : unavailableError(error)
    }
  }

  atomic<Result>(call: StoreCall, work: (run: Run) => Promise<Result>): Promise<Result> {
    if (call.transaction) return this.single(call, work)
    return this.transaction((transaction) => this.single({ ...call, transaction }, work), call)
  }

  async transaction<Result>(work: (db: Database) => Promise<Result>, call: StoreCall) {
    const { dialect, name, info, model } = this.table
    let begun = false
    let failure: { error: unknown } | undefined
    try {
      return await this.db.transaction().execute(async (transaction) => {
        // This takes SQLite's write lock now. Taken after a read, it would fail and not wait.
        if (dialect.name === 'sqlite' && !info.isView && !model.readOnly) {
          await runOn(transaction)(`delete from ${name.sql} where false`)
        }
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
