import type { Field } from '../../model/field.js'
import { clone, type Row } from '../../model/json.js'
import { allOf, type Filter, filterKey } from '../../query/filter.js'
import { type Key, keyOf, keyText, withAnyKey } from '../../query/keys.js'
import { statusOf, unavailableError } from '../../support/errors.js'
import type { Gateway } from './gateway.js'
import type { Transaction } from './types.js'

interface Reader {
  key: Key
  resolve(record: Row | undefined): void
  reject(error: unknown): void
}

const batchSize = 250

/**
 * Reads by id. Those that arrive in one turn of the event loop with the same row scope share a
 * query. A batch is closed before its query is sent, so no read sees data from before it began.
 */
export class Loader {
  private waiting = new Map<string, { scope: Filter; readers: Reader[] }>()

  constructor(
    private readonly gateway: Gateway,
    private readonly keyFields: Field[],
    readonly sharing: boolean,
  ) {}

  load(key: Key, scope: Filter, transaction?: Transaction): Promise<Row | undefined> {
    return new Promise((resolve, reject) => {
      const reader = { key, resolve, reject }
      if (transaction || !this.sharing) return this.send([reader], scope, transaction)
      if (this.waiting.size === 0) setImmediate(this.flush)
      const scopeKey = filterKey(scope)
      const batch = this.waiting.get(scopeKey)
      if (batch) batch.readers.push(reader)
      else this.waiting.set(scopeKey, { scope, readers: [reader] })
    })
  }

  private readonly flush = () => {
    const batches = this.waiting
    this.waiting = new Map()
    for (const { scope, readers } of batches.values()) {
      for (let start = 0; start < readers.length; start += batchSize) {
        this.send(readers.slice(start, start + batchSize), scope)
      }
    }
  }

  private send(readers: Reader[], scope: Filter, transaction?: Transaction): void {
    const { keyFields } = this
    const keys = [...new Map(readers.map(({ key }) => [keyText(key), key])).values()]
    const query = {
      filter: allOf([withAnyKey(keyFields, keys), scope]),
      sort: [],
      limit: keys.length,
      // In a transaction the record may be written next, and must not change until then.
      ...(transaction && { lock: this.gateway.store.canLock !== false }),
    }
    const shared = keys.length < readers.length
    this.gateway
      .run('find', transaction, (store, call) => store.find(query, call))
      .then((records) => {
        const byKey = new Map<string, Row>()
        for (const record of records) byKey.set(keyText(keyOf(keyFields, record)), record)
        // A record may be found under another spelling, or twins may have used up the limit.
        const unsure =
          records.length === keys.length ||
          (records.length > 0 && keyFields.some(({ traits }) => traits?.loose))
        for (const reader of readers) {
          const record = keys.length === 1 ? records[0] : byKey.get(keyText(reader.key))
          if (!record && unsure) this.send([reader], scope)
          else reader.resolve(shared ? clone(record) : record)
        }
      })
      .catch((error: Error) => {
        for (const reader of readers) {
          if (readers.length === 1) reader.reject(error)
          else if (statusOf(error) === 503) reader.reject(unavailableError(error.cause))
          // The fault may lie with one id or one stored record, and must not spread to the others.
          else this.send([reader], scope)
        }
      })
  }
}
