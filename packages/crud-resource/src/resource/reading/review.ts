import { hash } from 'node:crypto'
import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import { allOf, everything, type Filter, filterKey, mentions, nothing } from '../../query/filter.js'
import { keyOf, withKey } from '../../query/keys.js'
import { matches } from '../../query/match.js'
import { notFoundError } from '../../support/errors.js'
import { identify, withoutFields } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import type { CallOptions } from '../engine/types.js'
/** The caller's row scope, as text that a later call can compare with. */
export async function scopeDigest(engine: Engine, options: CallOptions): Promise<string> {
  return hash('sha256', filterKey((await identify(engine, options)).rows), 'base64url').slice(0, 16)
}

/**
 * Records that were sent earlier, as this caller may see them today. It is a 404 if one has left
 * their scope since. One that is gone is judged as it was sent, unless the scope is the same.
 */
export async function review(
  engine: Engine,
  request: FastifyRequest,
  records: Row[],
  earlierScope: string,
): Promise<Row[]> {
  const { model, gateway } = engine
  const { rows, rules } = await identify(engine, { request })
  const count = (filter: Filter) =>
    gateway.run('count', undefined, (store, call) => store.count(filter, call))
  for (const record of rows === everything ? [] : records) {
    const key = keyOf(model.key, record)
    const same = key.includes(undefined as never) ? nothing : withKey(model.key, key)
    if ((await count(allOf([same, rows]))) > 0) continue
    const wasVisible =
      earlierScope === (await scopeDigest(engine, { request })) ||
      (!mentions(rows, ({ segments }) => record[segments[0] as string] === undefined) &&
        matches(rows, record))
    if (!wasVisible || (await count(same)) > 0) throw notFoundError(model.name)
  }
  engine.screen(records, request)
  return records.map((record) => withoutFields(record, rules.hidden))
}
