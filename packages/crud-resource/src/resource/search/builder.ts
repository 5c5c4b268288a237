import { setTimeout as sleep } from 'node:timers/promises'
import type { Row } from '../../model/json.js'
import type { ModelOptions } from '../../model/model.js'
import { decodeCursor, encodeCursor, rangesAfter } from '../../query/cursor.js'
import { equalTo, everything } from '../../query/filter.js'
import type { StoreQuery } from '../../store/contract.js'
import { statusOf, unavailableError } from '../../support/errors.js'
import type { Engine } from '../engine/engine.js'
import { withinTime } from '../engine/notify.js'
import type { WordIndex } from './words.js'

export const registerTable = 'portcullis_search'

/** A row for each table whose index is whole. */
export const registerOptions: ModelOptions = {
  schema: {
    type: 'object',
    properties: {
      name: { type: 'string', maxLength: 255 },
      format: { type: 'integer' },
      fields: { type: 'string' },
    },
    required: ['name', 'format', 'fields'],
  },
  id: 'name',
}

const format = 1
const pageSize = 1000
const retryPause = 2000

/** Fills an index from the records that were there before it, while the app already serves. */
export class IndexBuilder {
  private building: Promise<void> | undefined
  private readonly closing = new AbortController()
  private readonly entry: Row

  constructor(
    private readonly owner: Engine,
    private readonly index: WordIndex,
    private readonly register: Engine,
    name: string,
    paths: readonly string[],
  ) {
    this.entry = { name, format, fields: JSON.stringify(paths) }
  }

  /** A table of one page, and so a new one, is indexed before this resolves. */
  async check(): Promise<void> {
    const [entry] = await this.register.gateway.run('find', undefined, (store, call) =>
      store.find({ filter: this.named, sort: [], limit: 1, fresh: true }, call),
    )
    this.index.isWhole = entry?.format === format && entry.fields === this.entry.fields
    if (this.index.isWhole) return
    if (entry) await this.strike()
    if ((await this.indexPage(undefined)) === undefined) await this.enter()
  }

  start(): void {
    if (!this.index.isWhole) this.building ??= this.persist()
  }

  async stop(): Promise<void> {
    this.closing.abort()
    await this.building
  }

  /** An index that is not whole would silently miss records. */
  readonly ready = (): Promise<void> | undefined => {
    if (this.index.isWhole) return undefined
    this.start()
    const { model, limits } = this.owner
    const refuse = () => {
      const message = `The search index of ${model.name} is still being built`
      if (!this.index.isWhole) throw Object.assign(unavailableError(), { message })
    }
    return withinTime(this.building as Promise<void>, limits.queryTime).then(refuse, refuse)
  }

  readonly rebuild = async (): Promise<void> => {
    let cursor: string | undefined
    do cursor = await this.indexPage(cursor)
    while (cursor !== undefined)
  }

  private async persist(): Promise<void> {
    const { signal } = this.closing
    const { log, model } = this.owner
    let cursor: string | undefined
    while (!signal.aborted && !this.index.isWhole) {
      try {
        cursor = await this.indexPage(cursor)
        if (cursor === undefined) await this.enter()
      } catch (error) {
        log.warn(
          { err: error },
          `crud-resource: the search index of ${model.name} is not built yet`,
        )
        await sleep(retryPause, undefined, { signal }).catch(() => {})
      }
    }
  }

  /** Gives the cursor of the next page, if there is one. The records are kept from changing meanwhile. */
  private async indexPage(cursor: string | undefined, attempt = 1): Promise<string | undefined> {
    const { gateway, model, exactCursors } = this.owner
    const sort = model.key.map((field) => ({ field, descending: false }))
    const lock = gateway.store.canLock !== false
    const query: StoreQuery = { filter: everything, sort, limit: pageSize, fresh: true, lock }
    if (exactCursors) query.mark = { at: pageSize - 1 }
    if (cursor !== undefined) {
      query.after = decodeCursor(cursor, sort, exactCursors)
      query.ranges = rangesAfter(query.after, sort)
    }
    try {
      return await gateway.transaction(async (transaction) => {
        const records = await gateway.run('find', transaction, (store, call) =>
          store.find(query, call),
        )
        // A write that changes words meanwhile would otherwise not be noticed where there are no locks.
        await this.index.hold('exclusive', transaction)
        await this.index.update(
          records.map((after) => ({ before: after, after })),
          transaction,
          true,
        )
        const last = records[pageSize - 1]
        return last && encodeCursor(last, sort, query.mark?.stored)
      }, true)
    } catch (error) {
      // Another instance may be at the same page.
      if (statusOf(error) !== 409 || attempt >= 3) throw error
      return this.indexPage(cursor, attempt + 1)
    }
  }

  private get named() {
    return equalTo(this.register.model.id, this.entry.name as string)
  }

  private strike(): Promise<number> {
    return this.register.gateway.run('delete', undefined, (store, call) =>
      store.delete(this.named, call),
    )
  }

  private async enter(): Promise<void> {
    await this.register.gateway
      .run('insert', undefined, (store, call) => store.insert([this.entry], call))
      .catch((error) => {
        if (statusOf(error) !== 409) throw error
      })
    this.index.isWhole = true
  }
}
