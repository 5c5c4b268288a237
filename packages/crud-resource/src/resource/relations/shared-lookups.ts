import { clone, type Row } from '../../model/json.js'
import { allOf, type Filter, filterKey } from '../../query/filter.js'
import { type Key, keyOf, keyText, withAnyKey } from '../../query/keys.js'
import { statusOf, unavailableError } from '../../support/errors.js'
import type { Engine, Link } from '../engine/engine.js'

interface Asker {
  keys: Map<string, Key>
  /** Nothing says to ask alone. */
  resolve(records: Row[] | undefined): void
  reject(error: unknown): void
}

interface Batch {
  scope: Filter
  keys: Map<string, Key>
  askers: Asker[]
}

const batchSize = 500

const waiting = new WeakMap<Link, Map<string, Batch>>()

/**
 * The records that have these ids. As with reads by id, a relation's look-ups that arrive in one turn of the event
 * loop with the same scope share a query. It gives nothing if the caller must ask alone after all.
 */
export function findShared(
  link: Link,
  keys: Map<string, Key>,
  scope: Filter,
): Promise<Row[] | undefined> {
  const batches = waiting.get(link) ?? new Map<string, Batch>()
  waiting.set(link, batches)
  const name = filterKey(scope)
  let batch = batches.get(name)
  if (!batch || batch.keys.size + keys.size > batchSize) {
    const opened: Batch = { scope, keys: new Map(), askers: [] }
    batches.set(name, opened)
    setImmediate(() => {
      if (batches.get(name) === opened) batches.delete(name)
      send(link.target, opened)
    })
    batch = opened
  }
  for (const [text, key] of keys) batch.keys.set(text, key)
  const { askers } = batch
  return new Promise((resolve, reject) => askers.push({ keys, resolve, reject }))
}

function send({ gateway, model }: Engine, { scope, keys, askers }: Batch): void {
  const filter = allOf([withAnyKey(model.key, [...keys.values()]), scope])
  const query = { filter, sort: [], limit: keys.size + 1 }
  gateway
    .run('find', undefined, (store, call) => store.find(query, call))
    .then((records) => {
      const byKey = new Map(records.map((record) => [keyText(keyOf(model.key, record)), record]))
      const hasTwins = byKey.size < records.length
      const given = new Set<Row>()
      for (const asker of askers) {
        const own: Row[] = []
        for (const text of asker.keys.keys()) {
          const record = byKey.get(text)
          if (!record) continue
          own.push(given.has(record) ? clone(record) : record)
          given.add(record)
        }
        asker.resolve(hasTwins ? undefined : own)
      }
    })
    .catch((error: Error) => {
      for (const { resolve, reject } of askers) {
        if (askers.length === 1) reject(error)
        else if (statusOf(error) === 503) reject(unavailableError(error.cause))
        // The fault may lie with one id, and must not spread to the others.
        else resolve(undefined)
      }
    })
}
