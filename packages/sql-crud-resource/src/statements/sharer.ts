import {
  type Row,
  type Store,
  type StoreCall,
  unavailableError,
} from '@portcullis/crud-resource/store'
import type { Table } from '../catalogue/table.js'
import type { DriverError, Run } from '../connection/run.js'
import { columnsFor, insertRows, mostCharacters, sizeOf } from './insert.js'
import { mostParameters, type Runner } from './runner.js'
import { type Entry, entryFor, hidesSharing, type SharedInsert } from './shared-insert.js'
import { sharedMariadbInsert } from './shared-mariadb.js'
import { sharedPostgresInsert } from './shared-postgres.js'

interface Writer {
  record: Row
  call: StoreCall
  resolve(stored: Row[] | Promise<Row[]>): void
  reject(error: unknown): void
}

interface Batch<Member = Writer> {
  writers: Member[]
  entries: Entry[]
  characters: number
}

const batchSize = 100
/** How long the database's word holds that the table is fit for sharing, in milliseconds. */
const verdictLife = 5000
/** States of SQL for a refused value, rule or statement, a deadlock, and a lock that was not had. */
const refusedStates = /^(01|0A|2[1-3]|42|44|54|P0|40001|40P01|55P03)/
const mysqlLockWait = 1205

/** SQLite has no round trip to save, and MySQL 8 cannot return the rows that it has stored. */
export function sharerFor(table: Table, runner: Runner): Sharer | undefined {
  const { name, isMaria, returns } = table.dialect
  if (name === 'sqlite' || !returns || !hidesSharing(table)) return undefined
  const shared = isMaria ? sharedMariadbInsert(table) : sharedPostgresInsert(table)
  return shared && new Sharer(table, runner, shared)
}

/** On SQLite a group saves commits, and nobody else can hold a lock. */
export function groupInsert(table: Table, runner: Runner, sharer?: Sharer): Store['insertGroup'] {
  if (sharer) return (records, call) => sharer.insertGroup(records, call)
  if (table.dialect.name !== 'sqlite' || table.info.isView || table.info.hasTriggers)
    return undefined
  return (records, call) => runner.single(call, (run) => insertRows(table, run, records))
}

/**
 * Inserts single records outside transactions. Those that arrive in one turn of the event loop
 * share a statement. If the database refuses it, each is sent alone and gets its own answer.
 */
class Sharer {
  private waiting: Writer[] = []
  private verdict = Promise.resolve(false)
  private verdictEnds = 0

  constructor(
    private readonly table: Table,
    private readonly runner: Runner,
    private readonly shared: SharedInsert,
  ) {}

  insert(record: Row, call: StoreCall): Promise<Row[]> {
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ record, call, resolve, reject }) === 1) setImmediate(this.flush)
    })
  }

  /** In the call's transaction. It throws where the records cannot share statements. */
  async insertGroup(records: Row[], call: StoreCall): Promise<Row[]> {
    const { table, shared } = this
    const { batches, others } = this.divide(records.map((record) => ({ record })))
    if (others.length > 0 || !(await this.isFit(call))) throw new Error('They cannot share')
    const stored = new Map<Row, Row>()
    for (const { entries } of batches) {
      const columns = columnsFor(table, (entries[0] as Entry).record)
      const rows = await this.runner.single(call, (run) => shared.send(run, columns, entries))
      for (const [at, { record }] of entries.entries()) stored.set(record, rows[at] as Row)
    }
    return records.map((record) => stored.get(record) as Row)
  }

  private isFit(call: StoreCall): Promise<boolean> {
    if (performance.now() > this.verdictEnds) {
      this.verdictEnds = performance.now() + verdictLife
      this.verdict = this.runner.single(call, this.shared.isFit).catch(() => false)
    }
    return this.verdict
  }

  private readonly flush = () => {
    const writers = this.waiting
    this.waiting = []
    const first = writers[0] as Writer
    if (writers.length === 1) return this.sendAlone(first)
    void this.isFit(first.call).then((isFit) => {
      const { batches, others } = isFit ? this.divide(writers) : { batches: [], others: writers }
      for (const writer of others) this.sendAlone(writer)
      for (const batch of batches) void this.send(batch)
    })
  }

  /** Records share a statement if they write the same columns, as far as its size allows. */
  private divide<Member extends { record: Row }>(writers: Member[]) {
    const { table } = this
    const most = Math.min(batchSize, Math.floor(mostParameters / table.columns.length))
    const batches: Batch<Member>[] = []
    const others: Member[] = []
    const open = new Map<string, Batch<Member>>()
    for (const writer of writers) {
      const entry = entryFor(table, writer.record)
      if (!entry) {
        others.push(writer)
        continue
      }
      const characters = sizeOf(entry.values)
      let batch = open.get(entry.shape)
      if (
        !batch ||
        batch.writers.length >= most ||
        batch.characters + characters > mostCharacters
      ) {
        batch = { writers: [], entries: [], characters: 0 }
        open.set(entry.shape, batch)
        batches.push(batch)
      }
      batch.writers.push(writer)
      batch.entries.push(entry)
      batch.characters += characters
    }
    return { batches, others }
  }

  private sendAlone({ record, call, resolve }: Writer): void {
    resolve(this.runner.single(call, (run) => insertRows(this.table, run, [record])))
  }

  private async send({ writers, entries }: Batch): Promise<void> {
    // The first has the earliest deadline, so none is sent after its own.
    const first = writers[0] as Writer
    if (writers.length === 1) return this.sendAlone(first)
    const attempt = (run: Run) =>
      this.shared.send(run, columnsFor(this.table, first.record), entries).catch((error) => {
        if (!this.storedNothing(error)) throw error
      })
    try {
      const stored = await this.runner.single(first.call, attempt)
      for (const [at, writer] of writers.entries()) {
        if (stored) writer.resolve([stored[at] as Row])
        else this.sendAlone(writer)
      }
    } catch (error) {
      // The rows may be there, so they are not sent again.
      const { statusCode, cause } = error as Error & { statusCode?: number }
      for (const { reject } of writers) reject(statusCode === 503 ? unavailableError(cause) : error)
    }
  }

  /** Only the server's own refusal says so. A lost connection or a timeout says nothing. */
  private storedNothing(error: DriverError): boolean {
    if (error.fatal || 'statusCode' in error) return false
    if (error.errno === mysqlLockWait || refusedStates.test(error.sqlState ?? error.code ?? ''))
      return true
    const { dialect, info } = this.table
    return (dialect.classify(error, 'insert', info.name)?.kind ?? 'unavailable') !== 'unavailable'
  }
}
