import type { DriverError } from './run.js'
import type { Watchdog } from './watchdog.js'

type Done = (error: DriverError | null, result?: unknown) => void
type Send = (sql: string, values: unknown[], done: Done) => unknown

/** Unknown statement, not preparable, the server's limit on statements, and out of date. */
const refusals: unknown[] = [1243, 1295, 1461, 1615]

/** Prepares the reads that ask for it. mysql2 keeps them, and the server renews them after a migration. */
export function prepareReads(driverConnection: object, watchdog: Watchdog): void {
  const connection = driverConnection as { query: Send; execute: Send }
  const query = connection.query.bind(connection)
  let trusted = true
  connection.query = (sql, values, done) => {
    if (!watchdog.prepares || !trusted) return query(sql, values, done)
    return connection.execute(sql, values, (error, result) => {
      if (!refusals.includes(error?.errno)) return done(error, result)
      trusted = false
      query(sql, values, done)
    })
  }
}
