import { type Model, type StoreCall, unavailableError } from '@portcullis/crud-resource/store'
import type { ClientSession } from 'mongodb'
import type { Counter } from './counter.js'
import { remainingTime } from './deadline.js'
import { type DriverError, translateError } from './errors.js'
import type { Inserter } from './inserter.js'
import type { Mapping } from './mapping.js'
import type { Connection } from './options.js'

export interface Context extends Connection {
  model: Model
  mapping: Mapping
  inserter: Inserter
  indexes: Map<string, string[]>
  /** Not a view, and not a time series. */
  isCollection: boolean
  /** A standalone server has none. */
  hasTransactions: boolean
  counter?: Counter
}

export async function inTransaction<Result>(
  context: Context,
  work: (session: ClientSession) => Promise<Result>,
  call: StoreCall,
): Promise<Result> {
  let failure: { error: unknown } | undefined
  const attempt = async (session: ClientSession) => {
    failure = undefined
    try {
      remainingTime(call)
      const result = await work(session)
      remainingTime(call)
      return result
    } catch (error) {
      // The driver starts again after a write conflict, but only if it sees its own error.
      const cause = ((error as Error | undefined)?.cause ?? error) as DriverError | undefined
      if (cause?.hasErrorLabel?.('TransientTransactionError')) throw cause
      failure = { error }
      throw error
    }
  }
  try {
    return await context.client.withSession((session) =>
      session.withTransaction(attempt, { readPreference: 'primary' }),
    )
  } catch (error) {
    throw failure ? failure.error : translateError(error, context.mapping, context.indexes)
  }
}

/** In the caller's transaction, else in a new one, else bare on a standalone server. */
export function atomically<Result>(
  context: Context,
  call: StoreCall,
  work: (call: StoreCall) => Promise<Result>,
): Promise<Result> {
  if (call.transaction || !context.hasTransactions) return work(call)
  return inTransaction(context, (transaction) => work({ ...call, transaction }), call)
}

/** Undoing gets time of its own, since running out of time may be why it is needed. */
export async function undo(work: (options: { timeoutMS: number }) => Promise<unknown>) {
  try {
    await work({ timeoutMS: 5000 })
  } catch (cause) {
    const message = 'A write to several records failed and could not be undone; part may be stored'
    throw Object.assign(unavailableError(cause), { message })
  }
}
