import { setImmediate as yieldToLoop } from 'node:timers/promises'
import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { Key } from '../../query/keys.js'
import { requestError, statusOf } from '../../support/errors.js'
import { identifyWriter } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import type { OpenTransaction } from '../engine/gateway.js'
import { Occupancy } from '../engine/occupancy.js'
import type { CallOptions } from '../engine/types.js'
import { createRecords } from '../writing/create.js'
import { matchFields } from '../writing/upsert.js'
import { recordCheck } from './check.js'
import { Merger } from './merge.js'
import type { BulkFault, BulkOptions, BulkOutcome, BulkWrite } from './types.js'

interface Writer {
  counts: Omit<BulkOutcome, 'faults'>
  write(batch: readonly Row[]): Promise<void>
}

const mostFaults = 100
/** A database that ends a transaction after so long has run out of patience, and would again. */
const longestRetried = 25_000

/** Thrown to roll back. */
class Undo extends Error {
  constructor(readonly reason: BulkOutcome | { failedAt: number }) {
    super('The bulk write was rolled back')
  }
}

/** What one record can be blamed for. A 413 is about them all. */
function isRefusal(error: unknown): boolean {
  const status = statusOf(error) ?? 500
  return status < 500 && status !== 413
}

function creator(engine: Engine, call: CallOptions): Writer {
  const counts = { created: 0, updated: 0 }
  return {
    counts,
    async write(batch) {
      await createRecords(engine, batch, call, false)
      counts.created += batch.length
    },
  }
}

export async function openBulk(
  engine: Engine,
  request: FastifyRequest,
  { onConflict, dryRun, time }: BulkOptions,
  admitMerge: (key: Key) => unknown,
): Promise<BulkWrite> {
  // This also settles the row scope, before a transaction holds a connection.
  const caller = await identifyWriter(engine, { request })
  const matchedBy = onConflict === undefined ? [] : matchFields(engine, caller, onConflict)
  const writerFor = (call: CallOptions) =>
    matchedBy.length > 0 ? new Merger(engine, call, matchedBy, admitMerge) : creator(engine, call)

  return {
    matchedBy,
    check: recordCheck(engine, caller, matchedBy),
    async run(batches) {
      const { gateway } = engine
      // Those who waited for another bulk write go first.
      await gateway.untilFree()?.then(() => yieldToLoop())
      const deadline = performance.now() + time
      let occupancy: Occupancy | undefined
      let unfinished: { since: number; records: number } | undefined
      // A refused batch does not say which record it was, and may have ended its transaction. So
      // the write starts again, and takes that batch one record at a time.
      const singly = new Set<number>()
      // Nor does a refused commit, which is then traced by a dry run.
      let refusedCommit: unknown
      let committing = false
      async function attempt(transaction: OpenTransaction): Promise<BulkOutcome> {
        if (unfinished && performance.now() - unfinished.since > longestRetried) {
          const message = `The database ended the transaction after ${unfinished.records} records, so nothing was stored; send fewer at a time`
          throw requestError(413, 'PAYLOAD_TOO_LARGE', message)
        }
        unfinished = { since: performance.now(), records: 0 }
        transaction.queryTime = time
        if (gateway.store.isSerial) occupancy = new Occupancy(gateway.store.connection as object)
        const isTrial = dryRun || refusedCommit !== undefined
        if (isTrial && gateway.store.checkReferencesEarly) {
          await gateway.run('hold', transaction, async (store, call) =>
            store.checkReferencesEarly?.(call),
          )
        }
        const writer = writerFor({ request, transaction })
        let position = 0
        for await (const batch of batches()) {
          if (batch.length === 1 || singly.has(position)) {
            const faults = await writeSingly(writer, batch, position, transaction)
            if (faults.length > 0) throw new Undo({ created: 0, updated: 0, faults })
          } else {
            await writer.write(batch).catch((error) => {
              throw isRefusal(error) ? new Undo({ failedAt: position }) : error
            })
          }
          position += batch.length
          unfinished.records = position
          occupancy?.advance()
        }
        const outcome = { ...writer.counts, faults: [] }
        if (isTrial) throw refusedCommit ?? new Undo(outcome)
        committing = true
        return outcome
      }
      for (;;) {
        try {
          const left = deadline - performance.now()
          return await gateway.transaction(
            (open) => attempt(open as OpenTransaction).finally(() => occupancy?.end()),
            true,
            left,
          )
        } catch (error) {
          if (error instanceof Undo) {
            if (!('failedAt' in error.reason)) return error.reason
            singly.add(error.reason.failedAt)
          } else if (committing && statusOf(error) === 409) refusedCommit = error
          else throw error
          committing = false
          unfinished = undefined
        }
      }
    },
  }
}

async function writeSingly(
  writer: Writer,
  batch: readonly Row[],
  start: number,
  transaction: OpenTransaction,
): Promise<BulkFault[]> {
  const faults: BulkFault[] = []
  for (const [at, record] of batch.entries()) {
    await writer.write([record]).catch((error) => {
      if (!isRefusal(error)) throw error
      faults.push({ position: start + at, error })
    })
    if (faults.length === mostFaults || (faults.length > 0 && transaction.failure)) break
  }
  return faults
}
