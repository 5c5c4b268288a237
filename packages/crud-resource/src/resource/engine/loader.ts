import type { Field } from '../../model/field.js'
import { clone, type Row } from '../../model/json.js'
import { allOf, type Filter, filterKey, oneOf } from '../../query/filter.js'
import { statusOf, unavailableError } from '../../support/errors.js'
import type { Gateway } from './gateway.js'
import type { Id, Transaction } from './types.js'

interface Reader {
  id: Id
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
    private readonly idField: Field,
    private readonly sharing: boolean,
  ) {}

  load(id: Id, scope: Filter, transaction?: Transaction): Promise<Row | undefined> {
    return new Promise((resolve, reject) => {
      const reader = { id, resolve, reject }
      if (transaction || !this.sharing) return this.send([reader], scope, transaction)
      if (this.waiting.size === 0) setImmediate(this.flush)
      const key = filterKey(scope)
      const batch = this.waiting.get(key)
      if (batch) batch.readers.push(reader)
      else this.waiting.set(key, { scope, readers: [reader] })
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
    const ids = [...new Set(readers.map((reader) => reader.id))]
    const query = { filter: allOf([oneOf(this.idField, ids), scope]), sort: [], limit: ids.length }
    const shared = ids.length < readers.length
    this.gateway
      .run('find', transaction, (store, call) => store.find(query, call))
      .then((records) => {
        const byId = new Map<unknown, Row>()
        for (const record of records) byId.set(record[this.idField.name], record)
        for (const { id, resolve } of readers) resolve(shared ? clone(byId.get(id)) : byId.get(id))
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
