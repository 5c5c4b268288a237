import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { WriteEvent } from './events.js'
import type { Transaction } from './types.js'

/** What a write did to one record. The records are as stored, and must be left as they are. */
export interface RecordChange {
  operation: WriteEvent['operation']
  /** Absent for a new record. */
  before?: Row
  /** Absent after a delete that is not soft. */
  after?: Row
}

/**
 * Runs in the transaction of a write, after its statement. If it throws, nothing is stored. It
 * may run again in a new transaction after a conflict, and several times in one.
 */
export type Journal = (
  changes: readonly RecordChange[],
  call: { request?: FastifyRequest; transaction: Transaction },
) => Promise<unknown>
