import { queryParser } from '../../http/query-string.js'
import type { Row } from '../../model/json.js'
import type { ModelOptions } from '../../model/model.js'
import { withKeysOf } from '../../query/keys.js'
import type { Engine } from '../../resource/engine/engine.js'
import type { Resource, Transaction } from '../../resource/engine/types.js'
import { createResource } from '../../resource/resource.js'
import type { StoreProvider } from '../../store/contract.js'
import { conflictError } from '../../support/errors.js'
import { openSibling } from '../sibling.js'

/** An extension's own table. Its records are never read from a replica that lags. */
export interface ExtensionTable extends Resource {
  /** Inserts in bulk and in order, unchecked. A taken id is a 409, after which the transaction must fail. */
  append(records: Row[], transaction: Transaction): Promise<void>
  /** Deletes these records. With an integer id, it waits for no transaction that holds others. */
  remove(records: Row[], transaction: Transaction): Promise<void>
}

const keysInStatement = 500

function readingFresh(provider: StoreProvider): StoreProvider {
  return {
    defaultId: provider.defaultId,
    async open(model, context) {
      const store = await provider.open(model, context)
      const find: typeof store.find = (query, call) => store.find({ ...query, fresh: true }, call)
      return Object.create(store, { find: { value: find } })
    },
  }
}

export async function openTable(
  owner: Engine,
  provider: StoreProvider,
  table: string,
  shape: ModelOptions,
  extension: string,
): Promise<ExtensionTable> {
  const sibling = provider.sibling?.(table)
  const fresh = { ...provider, sibling: sibling && (() => readingFresh(sibling)) }
  const engine = await openSibling(owner, fresh, table, shape, extension)
  return {
    ...createResource(engine, queryParser()),
    append: (records, transaction) =>
      engine.gateway.run('load', transaction, async (store, call) => {
        if ((await store.load(records, call)) < records.length) throw conflictError([])
      }),
    async remove(records, transaction) {
      const { key } = engine.model
      for (let at = 0; at < records.length; at += keysInStatement) {
        const filter = withKeysOf(key, records.slice(at, at + keysInStatement))
        await engine.gateway.run('delete', transaction, (store, call) =>
          store.delete(filter, { ...call, byKey: true }),
        )
      }
    },
  }
}
