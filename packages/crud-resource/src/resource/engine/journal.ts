import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { WriteEvent } from './events.js'
import type { Scope } from './scopes.js'
import type { CallOptions, Transaction } from './types.js'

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

/** Keeps the enforced relations from and to one resource true. Both steps run in the write's transaction. */
export interface Integrity {
  /** Whether these changes need the steps at all. */
  concerns(changes: readonly RecordChange[]): boolean
  /** Whether a delete does. */
  isReferred: boolean
  /** The row scopes that the steps will ask for. */
  scopes: Scope[]
  /** With the records as they are about to be written. `blame` is given an error and its change's position. */
  before(
    changes: readonly RecordChange[],
    call: WriteCall & { transaction: Transaction },
    blame?: (error: Error, position: number) => unknown,
  ): Promise<void>
  /** With those, and with the records as they were stored. A delete that is not soft skips it. */
  after(
    planned: readonly RecordChange[],
    made: readonly RecordChange[],
    call: WriteCall & { transaction: Transaction },
  ): Promise<void>
}

export interface WriteCall extends CallOptions {
  /** Of a write on the app's behalf: the request that led to it, which events name. */
  origin?: FastifyRequest
}
