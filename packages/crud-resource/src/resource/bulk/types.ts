import type { Field } from '../../model/field.js'
import type { Row } from '../../model/json.js'

export interface BulkOptions {
  /** The id or the fields of a unique index, by which records are merged. Default: all are new. */
  onConflict?: string
  /** Rolls back at the end. Default: false. */
  dryRun?: boolean
  /** For the whole write, in milliseconds. */
  time: number
}

export interface BulkFault {
  /** Among all records of the write, from 0. */
  position: number
  /** As a route would have thrown it: a 4xx. */
  error: unknown
}

/** With any fault, nothing is stored. */
export interface BulkOutcome {
  created: number
  updated: number
  /** Records whose generated id found nothing to merge into, and which got another. */
  renumbered?: number
  faults: BulkFault[]
}

export interface BulkWrite {
  /** The fields that `onConflict` names. */
  matchedBy: readonly Field[]
  /** Throws for what is wrong with a record by itself. It asks neither the database nor a hook. */
  check(record: Row): void
  /** Writes all in one transaction. `batches` may be called again, and gives up to 2,000 at a time. */
  run(batches: () => AsyncIterable<readonly Row[]>): Promise<BulkOutcome>
}
