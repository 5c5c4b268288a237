import { allOf, everything, type Filter, hasJoins } from '../../query/filter.js'
import { withKeysOf } from '../../query/keys.js'
import { parseWhere } from '../../query/where.js'
import { invalidError } from '../../support/errors.js'
import type { Caller } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { reachOf } from '../relations/reach.js'

/** The rows of a write by query. A filter that tests nothing is taken for a mistake. */
export async function bulkFilter(engine: Engine, caller: Caller, where: unknown): Promise<Filter> {
  const reach = reachOf(engine, caller)
  const given = parseWhere(where, reach?.rules ?? caller.rules)
  if (given === everything) throw invalidError('where', 'must hold a filter to write by query')
  const filter = allOf([caller.scope, given])
  if (!reach || !hasJoins(given)) return filter

  // MongoDB and MySQL cannot join in every write, so the records are found first.
  await reach.settle()
  const { key } = engine.model
  const { patchRows } = engine.limits
  const query = { filter, sort: [], limit: patchRows + 1, fields: key, fresh: true }
  const found = await engine.gateway.run('find', caller.transaction, (store, call) =>
    store.find(query, call),
  )
  if (found.length > patchRows) {
    throw invalidError('where', `matches more than ${patchRows} records through a relation`)
  }
  const own = (filter.operator === 'and' ? filter.filters : []).filter((part) => !hasJoins(part))
  return allOf([withKeysOf(key, found), ...own])
}
