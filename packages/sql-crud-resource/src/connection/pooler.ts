import { unavailableError } from '@portcullis/crud-resource/store'
import type { Client, QueryResult } from 'pg'
import type { DriverError } from './run.js'
import type { Watchdog } from './watchdog.js'

const opensTransaction = /^\s*(begin|start\s+transaction)\b[^;]*/i
/** From `vacuum`, `create index concurrently`, a procedure that commits, and their like. */
const refusedInTransaction: unknown[] = ['25001', '2D000']
const ignore = () => {}

/**
 * A pooler such as PgBouncer lends a server's session for one transaction, so a setting made for
 * the session would miss our next statement and reach another client. This makes the settings in
 * each transaction, and gives a lone statement a transaction of its own.
 */
export function setInEachTransaction(
  client: Client,
  { settings, readOnly }: { settings: string[]; readOnly: boolean },
  watchdog: Watchdog,
): void {
  const query: (sql: string, values?: unknown[]) => Promise<QueryResult> = client.query.bind(client)
  const setUp = [...settings, ...(readOnly ? ['set transaction read only'] : [])].join('; ')
  let idle = true
  client.connection.prependListener('readyForQuery', ({ status }: { status: string }) => {
    idle = status === 'I'
  })

  const asItIs = (sql: string, values?: unknown[]) =>
    query(sql, values).catch(async (error: unknown) => {
      // An error arrives ahead of the word on whether the transaction is still open.
      await query('').catch(ignore)
      throw error
    })

  async function alone(sql: string, values?: unknown[], deadline = Number.POSITIVE_INFINITY) {
    let result: QueryResult
    try {
      await query(`begin; ${setUp}`)
      // That may have waited in the pooler's queue for longer than the caller did.
      if (performance.now() > deadline) throw unavailableError()
      result = await query(sql, values)
    } catch (error) {
      await query('rollback').catch(ignore)
      if (readOnly || !refusedInTransaction.includes((error as DriverError).code)) throw error
      return query(sql, values)
    }
    const begun = [result].flat().some(({ command }) => command === 'BEGIN' || command === 'START')
    if (!idle && !begun) await asItIs('commit')
    return result
  }

  client.query = ((sql: string, values?: unknown[]) => {
    if (!idle) return asItIs(sql, values)
    if (!opensTransaction.test(sql)) return alone(sql, values, watchdog.deadline)
    return asItIs(sql.replace(opensTransaction, `$&\n; ${setUp}`), values)
  }) as Client['query']
}
