import { setTimeout as sleep } from 'node:timers/promises'
import type { FastifyBaseLogger } from 'fastify'
import type { Limits } from '../../model/limits.js'
import type { Store, StoreCall } from '../../store/contract.js'
import { internalError, statusOf, unavailableError } from '../../support/errors.js'
import type { QueryEvent } from './events.js'
import { notify, withinTime } from './notify.js'
import { Occupancy } from './occupancy.js'
import type { Transaction } from './types.js'

export interface OpenTransaction extends Transaction {
  connection: unknown
  ended: boolean
  committed?: boolean
  /** The last call, since a connection or session takes one at a time. */
  latest: Promise<unknown>
  failure?: unknown
  /** Names a record that another writer created first, which a second run would find. */
  lostRace?: string
  /** For each call in it, in place of the resource's own. */
  queryTime?: number
  afterCommit: (() => unknown)[]
}

/** The one way to the store: it bounds each wait, reports it and hides the driver's errors. */
export class Gateway {
  constructor(
    private readonly resource: string,
    readonly store: Store,
    private readonly limits: Limits,
    private readonly log: FastifyBaseLogger,
    private readonly onQuery?: (event: QueryEvent) => unknown,
  ) {}

  async run<Result>(
    operation: QueryEvent['operation'],
    transaction: Transaction | undefined,
    work: (store: Store, call: StoreCall) => Promise<Result>,
    duration = (transaction as OpenTransaction | undefined)?.queryTime ?? this.limits.queryTime,
  ): Promise<Result> {
    const open = transaction as OpenTransaction | undefined
    const occupied = !open && this.untilFree()
    if (occupied) await occupied
    const start = performance.now()
    const call = { deadline: start + duration, transaction: open?.native }
    let error: Error | undefined
    try {
      const pending = open ? this.queue(open, () => work(this.store, call)) : work(this.store, call)
      return await withinTime(pending, duration)
    } catch (cause) {
      error = statusOf(cause) ? (cause as Error) : internalError('The database call failed', cause)
      // PostgreSQL and MongoDB end a transaction at its first error, so it ends on all of them.
      if (open) open.failure ??= error
      throw error
    } finally {
      if (this.onQuery) {
        const durationMs = performance.now() - start
        const event: QueryEvent = { resource: this.resource, operation, durationMs }
        if (error) event.error = error
        notify(this.onQuery, event, this.log)
      }
    }
  }

  /** Nothing unless a bulk write has the database to itself. */
  untilFree(): Promise<void> | undefined {
    const { isSerial, connection } = this.store
    return isSerial ? Occupancy.waitFor(connection, this.limits.queryTime) : undefined
  }

  private queue<Result>(open: OpenTransaction, work: () => Promise<Result>): Promise<Result> {
    if (open.connection !== this.store.connection) {
      throw internalError(`The transaction belongs to another connection than ${this.resource}`)
    }
    const result = open.latest.then(() => {
      if (open.ended) throw internalError('The transaction has already ended')
      if (open.failure) throw open.failure
      return work()
    })
    open.latest = result.catch(() => {})
    return result
  }

  /** With `retry`, the work runs again after a deadlock or a conflict, for as long as its time lasts. */
  async transaction<Result>(
    work: (transaction: Transaction) => Promise<Result>,
    retry = false,
    duration = this.limits.transactionTime,
  ): Promise<Result> {
    const { store } = this
    const occupied = this.untilFree()
    if (occupied) await occupied
    const deadline = performance.now() + duration
    const remaining = () => Math.ceil(deadline - performance.now())
    let last: OpenTransaction | undefined
    const races = new Set<string | undefined>([undefined])

    const attempt = async (native: unknown) => {
      if (remaining() <= 0) throw unavailableError()
      const latest = Promise.resolve()
      const open: OpenTransaction = {
        native,
        connection: store.connection,
        ended: false,
        latest,
        afterCommit: [],
      }
      last = open
      try {
        const result = await withinTime(Promise.resolve(work(open)), remaining())
        await open.latest
        if (open.failure) throw open.failure
        return result
      } finally {
        open.ended = true
      }
    }
    for (let round = 1; ; round++) {
      let result: Result
      try {
        result = await withinTime(store.transaction(attempt, { deadline }), remaining())
      } catch (error) {
        // A record that stops a second run too is a true conflict.
        const raced = !races.has(last?.lostRace)
        races.add(last?.lostRace)
        if (!raced && !store.isConflict?.(error)) throw error
        // The app's own query may have met it, and then the error is still the driver's.
        if (!retry || remaining() <= longestPause)
          throw statusOf(error) ? error : unavailableError(error)
        await pause(round)
        continue
      }
      if (last) last.committed = true
      for (const announce of last?.afterCommit ?? []) await announce()
      return result
    }
  }
}

const longestPause = 50

/** Before another try. It is random, so that those who collided do not do so again. */
export function pause(attempt: number): Promise<void> {
  return sleep(Math.random() * Math.min(2 ** attempt, longestPause))
}
