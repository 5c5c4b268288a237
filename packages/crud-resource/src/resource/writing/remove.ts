import type { Row } from '../../model/json.js'
import { allOf, type Filter } from '../../query/filter.js'
import { keysInStatement, withKeysOf } from '../../query/keys.js'
import { matches } from '../../query/match.js'
import { ambiguousError } from '../../support/errors.js'
import type { Engine } from '../engine/engine.js'
import type { WriteCall } from '../engine/journal.js'
import type { Transaction } from '../engine/types.js'
import { journal, together } from './commit.js'

export interface Removal {
  count: number
  /** The records, if anyone will ask for them and they are within `limits.eventRows`. */
  previous?: Row[]
}

export function readForDelete(
  { gateway }: Engine,
  filter: Filter,
  limit: number,
  transaction?: Transaction,
): Promise<Row[]> {
  const lock = transaction !== undefined && gateway.store.canLock !== false
  return gateway.run('find', transaction, (store, call) =>
    store.find({ filter, sort: [], limit, fresh: true, lock }, call),
  )
}

/** Deletes what matches. With `atMostOne`, several matches are a 409. */
export async function remove(
  engine: Engine,
  caller: WriteCall,
  filter: Filter,
  atMostOne: boolean,
): Promise<Removal> {
  const { gateway, model, limits } = engine
  const erase = (within: Filter, transaction?: Transaction) =>
    gateway.run('delete', transaction, (store, call) =>
      store.delete(within, atMostOne ? { ...call, atMostOne } : call),
    )
  const integrity = engine.integrity?.isReferred ? engine.integrity : undefined
  const needsEach = engine.journals.length > 0 || integrity !== undefined
  if (!needsEach && !engine.onWrite) return { count: await erase(filter, caller.transaction) }

  if (!caller.transaction && !needsEach && !gateway.store.hasTransactions) {
    // With no transaction, one statement is the nearest to all or nothing.
    const found = await readForDelete(engine, filter, atMostOne ? 1 : limits.eventRows + 1)
    const count = found.length > 0 ? await erase(filter) : 0
    return found.length > limits.eventRows ? { count } : { count, previous: found }
  }

  // In one transaction, the records which are read are those which are deleted.
  return together(engine, caller, async (transaction) => {
    const previous: Row[] = []
    let count = 0
    for (;;) {
      const found = await readForDelete(
        engine,
        filter,
        atMostOne ? 2 : keysInStatement,
        transaction,
      )
      if (atMostOne && found.length > 1) throw ambiguousError()
      if (found.length === 0) break
      const these = atMostOne ? filter : allOf([withKeysOf(model.key, found), filter])
      const changes = found.map((before) => ({ operation: 'delete' as const, before }))
      await integrity?.before(changes, {
        request: caller.request,
        origin: caller.origin,
        transaction,
      })
      const told = await erase(these, transaction)
      // The database does not count those that a foreign key of its own has taken along.
      const erased = integrity ? found.length : told
      // A trigger may keep them, and they would be found again for ever.
      if (erased === 0 || (told === 0 && found.length === keysInStatement)) break
      count += erased
      // One that is soft-deleted has been told of already.
      await journal(
        engine,
        caller,
        transaction,
        changes.filter(({ before }) => matches(engine.live, before)),
      )
      if (count <= limits.eventRows) previous.push(...found)
      if (found.length < keysInStatement) break
      if (count > limits.eventRows && !needsEach) {
        return { count: count + (await erase(filter, transaction)) }
      }
    }
    return count > limits.eventRows ? { count } : { count, previous }
  })
}
