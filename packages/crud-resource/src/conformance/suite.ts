import type { StoreProvider } from '../store/contract.js'
import { accessCases } from './access.js'
import { concurrencyCases, transactionCases } from './concurrency.js'
import { Harness } from './harness.js'
import { propertyCases } from './property.js'
import { readCases } from './reads.js'
import { sharingCases, sharingTransactionCases } from './sharing.js'
import { writeCases } from './writes.js'

export interface ConformanceOptions {
  /**
   * A store on the table of this name, which it must create if missing. All must share one
   * connection, to a database that starts empty. A name given twice means the same table.
   */
  store(table: string): StoreProvider
  /** `false` leaves out the cases that need transactions. Default: true. */
  transactions?: boolean
  /** `false` leaves out the cases in which two apps open one table. Default: true. */
  shared?: boolean
  /** For the random queries. Default: 1. */
  seed?: number
}

export interface ConformanceCase {
  name: string
  /** Rejects with an `AssertionError` if the store answers wrongly. */
  run(): Promise<void>
}

/** What every store must do, as cases for any test runner. */
export function conformanceCases(options: ConformanceOptions): ConformanceCase[] {
  const cases = {
    ...readCases,
    ...writeCases,
    ...accessCases,
    ...propertyCases,
    ...concurrencyCases,
    ...sharingCases,
    ...(options.transactions !== false && { ...transactionCases, ...sharingTransactionCases }),
  }
  return Object.entries(cases).map(([name, check], position) => ({
    name,
    async run() {
      const harness = new Harness(options, `case${position}`)
      await check(harness).finally(() => harness.close())
    },
  }))
}
