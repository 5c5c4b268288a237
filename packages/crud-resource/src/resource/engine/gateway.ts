import type { FastifyBaseLogger } from 'fastify'
import type { Limits } from '../../model/limits.js'
import type { Store, StoreCall } from '../../store/contract.js'
import { internalError, statusOf, unavailableError } from '../../support/errors.js'
import type { QueryEvent } from './events.js'
import { notify, withinTime } from './notify.js'
import type { Transaction } from './types.js'

export interface OpenTransaction extends Transaction {
  connection: unknown
  ended: boolean
  /** The last call, since a connection or session takes one at a time. */
  latest: Promise<unknown>
  failure?: unknown
  afterCommit: (() => unknown)[]
}

/** The one way to the store: it bounds each wait, reports it and hides the driver's errors. */
export class Gateway {
  constructor(
    private readonly resource: string,
    private readonly store: Store,
    private readonly limits: Limits,
    private readonly log: FastifyBaseLogger,
    private readonly onQuery?: (event: QueryEvent) => unknown,
  ) {}

  async run<Result>(
    operation: QueryEvent['operation'],
    transaction: Transaction | undefined,
    work: (store: Store, call: StoreCall) => Promise<Result>,
    duration = this.limits.queryTime,
  ): Promise<Result> {
    const open = transaction as OpenTransaction | undefined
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

  async transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const { transactionTime } = this.limits
    const { connection } = this.store
    const deadline = performance.now() + transactionTime
    let afterCommit: OpenTransaction['afterCommit'] = []

    const attempt = async (native: unknown) => {
      const remaining = Math.ceil(deadline - performance.now())
      if (remaining <= 0) throw unavailableError()
      afterCommit = []
      const latest = Promise.resolve()
      const open: OpenTransaction = { native, connection, ended: false, latest, afterCommit }
      try {
        const result = await withinTime(Promise.resolve(work(open)), remaining)
        await open.latest
        if (open.failure) throw open.failure
        return result
      } finally {
        open.ended = true
      }
    }
    const result = await withinTime(this.store.transaction(attempt, { deadline }), transactionTime)
    for (const announce of afterCommit) await announce()
    return result
  }
}
