import type { Row } from '../../model/json.js'
import type { Store, StoreCall } from '../../store/contract.js'
import { inTransaction, settleScopes } from '../engine/atomic.js'
import type { Caller } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import type { RecordChange, WriteCall } from '../engine/journal.js'
import type { CallOptions, Transaction } from '../engine/types.js'
import { insertInGroup } from './group.js'
import { checkScope } from './records.js'

/** Runs `work` in the call's transaction, or else in one of its own, which runs again after a conflict. */
export async function together<Result>(
  engine: Engine,
  call: CallOptions,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  const { transaction } = call
  if (transaction) return inTransaction(engine, call, () => work(transaction))
  await settleScopes(engine, call.request)
  return engine.gateway.transaction(work, true)
}

export async function journal(
  { journals }: Engine,
  { origin, request = origin }: WriteCall,
  transaction: Transaction,
  changes: readonly RecordChange[],
): Promise<void> {
  if (changes.length === 0) return
  for (const each of journals) await each(changes, { request, transaction })
}

const none: RecordChange[] = []

interface Commit<Result> {
  operation: 'insert' | 'update'
  write(store: Store, call: StoreCall): Promise<Result>
  /** What is about to be written, and then what was. */
  planned(): RecordChange[]
  changes(result: Result): RecordChange[]
  /** Says in an error which of several records it is about. */
  blame?: (error: Error, position: number) => unknown
  /** The scope is about a value that the database gives, so what it stores is held to the scope. */
  unsettled: boolean
  /** The record, if all that `write` does is insert this one. */
  lone?: Row
}

/** Runs a write, with whatever must share its transaction. Most have nothing, and open none. */
export function commit<Result>(
  engine: Engine,
  caller: Caller,
  given: Commit<Result>,
): Promise<Result> {
  const { operation, write, planned, changes, unsettled, blame, lone } = given
  const { gateway } = engine
  const plan = engine.integrity ? planned() : none
  const integrity = engine.integrity?.concerns(plan) ? engine.integrity : undefined
  if (!unsettled && !integrity && engine.journals.length === 0) {
    return gateway.run(operation, caller.transaction, write)
  }
  if (lone && !unsettled && !integrity && !caller.transaction && gateway.store.insertGroup) {
    return insertInGroup(engine, {
      record: lone,
      journal: (after, transaction) =>
        journal(engine, caller, transaction, changes([after] as Result)),
      alone: () => commit(engine, caller, { ...given, lone: undefined }) as Promise<Row[]>,
    }) as Promise<Result>
  }
  return together(engine, caller, async (transaction) => {
    const call = { request: caller.request, origin: caller.origin, transaction }
    await integrity?.before(plan, call, blame)
    const result = await gateway.run(operation, transaction, write)
    const made = changes(result)
    for (const { after } of unsettled ? made : []) if (after) checkScope(caller, after)
    await journal(engine, caller, transaction, made)
    await integrity?.after(plan, made, call)
    return result
  })
}
