import type { StoreProvider } from '../store/contract.js'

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
  /** `true` adds the cases for `int64` and `decimal` fields that are kept as numbers. Default: false. */
  exactNumbers?: boolean
  /** `true` adds the cases for composite keys, times as keys and no key. Default: false. */
  anyKey?: boolean
  /** `true` adds the cases for locks, `atomic`, upsert, soft delete, idempotency and batches. Default: false. */
  businessWrites?: boolean
  /** `true` adds the cases for relation queries, enforced relations and search. Default: false. */
  relations?: boolean
  /** `true` adds the cases for aggregates. They need `exactNumbers` and `relations`. Default: false. */
  aggregates?: boolean
  /** For the random queries. Default: 1. */
  seed?: number
}
