import { withScale } from '../model/decimal.js'
import { type Field, type FieldTraits, isNumeric, numericFormat } from '../model/field.js'
import { clone, type Row, sameValue, valueAt } from '../model/json.js'
import type { Model } from '../model/model.js'
import type { Scalar } from '../model/scalars.js'
import { relatedFieldsOf } from '../query/aggregate/parse.js'
import { compareBy } from '../query/aggregate/results.js'
import { anyOf, type Filter } from '../query/filter.js'
import { keyText } from '../query/keys.js'
import { matches } from '../query/match.js'
import { conflictError, unavailableError } from '../support/errors.js'
import type { Store, StoreCall, StoreProvider } from './contract.js'
import { aggregateRecords, followAmong, withRelated } from './memory-queries.js'

type Table = Map<unknown, Row>
/** The tables that a transaction has copied to write on, by the store that owns them. */
type Drafts = Map<Owner, Table>

interface Owner {
  table: Table
  connection: unknown
}

/**
 * Keeps records in the process, for tests and prototypes. Every query scans and every write
 * copies the table. Resources given the same `memoryStore()` can share transactions.
 */
export function memoryStore(): StoreProvider {
  let writing: Promise<unknown> = Promise.resolve()
  const transaction: Store['transaction'] = (work, { deadline }) => {
    const result = writing.then(async () => {
      if (performance.now() > deadline) throw unavailableError()
      const drafts: Drafts = new Map()
      const value = await work(drafts)
      for (const [owner, table] of drafts) owner.table = table
      return value
    })
    writing = result.catch(() => {})
    return result
  }
  const provider: StoreProvider = {
    defaultId: { type: 'integer' },
    anyKey: true,
    partialIndexes: true,
    sibling: () => provider,
    open: async (model) => openTable(model, transaction),
  }
  return provider
}

function openTable(model: Model, transaction: Store['transaction']): Store {
  const owner: Owner = { table: new Map(), connection: transaction }
  const idName = model.id.name
  let lastId = 0n
  const slotOf = (record: Row) =>
    keyText(
      model.key.map((part) =>
        numericFormat(part)
          ? withScale(String(record[part.name]), 0)
          : (record[part.name] as Scalar),
      ),
    )

  const visible = (call: StoreCall, of = owner) => (call.transaction as Drafts)?.get(of) ?? of.table
  const followIn = (call: StoreCall) =>
    followAmong((source) => visible(call, source as Owner).values())
  function select(table: Table, filter: Filter, call: StoreCall): Row[] {
    const follow = followIn(call)
    return [...table.values()].filter((record) => matches(filter, record, follow))
  }

  async function write<Result>(call: StoreCall, work: (table: Table) => Result): Promise<Result> {
    if (!call.transaction) {
      return transaction((drafts) => write({ ...call, transaction: drafts }, work), call)
    }
    const table = new Map(visible(call))
    const result = work(table)
    checkUnique(table)
    ;(call.transaction as Drafts).set(owner, table)
    return result
  }

  function checkUnique(table: Table): void {
    for (const { keys, unlessSet } of model.indexes.filter((index) => index.unique)) {
      const taken = [...table.values()]
        .filter((record) => !unlessSet || (record[unlessSet.name] ?? null) === null)
        .map((record) => keys.map(({ field }) => valueAt(record, field.segments) ?? null))
        .filter((values) => !values.includes(null))
        .map((values) => JSON.stringify(values))
      if (new Set(taken).size < taken.length) throw conflictError(keys.map((key) => key.field.path))
    }
  }

  const insert: Store['insert'] = (records, call) =>
    write(call, (table) =>
      records.map((record) => {
        const next = model.id.type === 'string' ? String(lastId + 1n) : Number(lastId + 1n)
        const id = record[idName] ?? next
        const stored = { [idName]: id, ...clone(record) }
        if (table.has(slotOf(stored))) throw conflictError(model.key.map(({ name }) => name))
        if (
          model.generatesId &&
          /^\d+$/.test(String(id)) &&
          isNumeric(model.id) &&
          BigInt(id as string) > lastId
        ) {
          lastId = BigInt(id as string)
        }
        table.set(slotOf(stored), stored)
        return clone(stored)
      }),
    )

  return {
    connection: transaction,
    hasTransactions: true,
    traits: numericTraits(model),
    transaction,
    insert,
    load: async (records, call) => (await insert(records, call)).length,
    table: model.name,
    source: owner,
    canJoin: ({ source }) => (source as Partial<Owner>)?.connection === transaction,
    count: async (filter, call) => select(visible(call), filter, call).length,
    async find({ filter, ranges, sort, skip = 0, limit }, call) {
      const sortFields = sort.map(({ field }) => field)
      const found = select(visible(call), filter, call)
        .map((record) => withRelated(record, sortFields, followIn(call)))
        .filter((record) => !ranges || matches(anyOf(ranges), record))
      return clone(found.sort(compareBy(sort)).slice(skip, skip + limit))
    },
    async aggregate(query, call) {
      const related = relatedFieldsOf(query)
      const records = select(visible(call), query.filter, call)
      return aggregateRecords(
        query,
        records.map((record) => withRelated(record, related, followIn(call))),
      )
    },
    update: (changes, filter, call) =>
      write(call, (table) => {
        const unchanged = changes.every(
          ({ before }) => sameValue(table.get(slotOf(before)), before) && matches(filter, before),
        )
        if (unchanged) for (const { after } of changes) table.set(slotOf(after), clone(after))
        return unchanged
      }),
    delete: (filter, call) =>
      write(
        call,
        (table) => select(table, filter, call).filter((row) => table.delete(slotOf(row))).length,
      ),
  }
}

function numericTraits({ fields }: Model): Map<Field, FieldTraits> {
  const traits = new Map<Field, FieldTraits>()
  for (const field of fields) {
    const storage = numericFormat(field)
    if (storage) traits.set(field, { storage, loose: storage === 'decimal' })
  }
  return traits
}
