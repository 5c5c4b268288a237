import type { Store, StoreCall } from '../../store/contract.js'
import { inTransaction } from '../engine/atomic.js'
import type { Caller } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import type { RecordChange } from '../engine/journal.js'
import type { CallOptions, Transaction } from '../engine/types.js'
import { checkScope } from './records.js'

/** Runs `work` in the call's transaction, or else in one of its own, which runs again after a conflict. */
export function together<Result>(
  engine: Engine,
  call: CallOptions,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  const { transaction } = call
  return transaction
    ? inTransaction(engine, call, () => work(transaction))
    : engine.gateway.transaction(work, true)
}

export async function journal(
  { journals }: Engine,
  { request }: CallOptions,
  transaction: Transaction,
  changes: readonly RecordChange[],
): Promise<void> {
  if (changes.length === 0) return
  for (const each of journals) await each(changes, { request, transaction })
}

interface Commit<Result> {
  operation: 'insert' | 'update'
  write(store: Store, call: StoreCall): Promise<Result>
  changes(result: Result): RecordChange[]
  /** The scope is about a value that the database gives, so what it stores is held to the scope. */
  unsettled: boolean
}

/** Runs a write, with whatever must share its transaction. Most have nothing, and open none. */
export function commit<Result>(
  engine: Engine,
  caller: Caller,
  { operation, write, changes, unsettled }: Commit<Result>,
): Promise<Result> {
  const { gateway } = engine
  if (!unsettled && engine.journals.length === 0) {
    return gateway.run(operation, caller.transaction, write)
  }
  return together(engine, caller, async (transaction) => {
    const result = await gateway.run(operation, transaction, write)
    const made = changes(result)
    for (const { after } of unsettled ? made : []) if (after) checkScope(caller, after)
    await journal(engine, caller, transaction, made)
    return result
  })
}
