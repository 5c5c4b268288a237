import type { FastifyBaseLogger } from 'fastify'
import type { Field, FieldTraits } from '../model/field.js'
import type { Row } from '../model/json.js'
import type { Model, SortKey } from '../model/model.js'
import type { JsonSchema } from '../model/schema.js'
import type { StoreAggregate } from '../query/aggregate/types.js'
import type { Bound, StoredPosition } from '../query/cursor.js'
import type { Filter, Join } from '../query/filter.js'

export interface StoreCall {
  /** On the clock of `performance.now()`. The caller has gone by then: start no work after it. */
  deadline: number
  /** What the store's own `transaction` handed out. */
  transaction?: unknown
  /** Of a delete by id: if several records match, delete none and throw `ambiguousError()`. */
  atMostOne?: boolean
  /** Of a delete whose filter lists primary keys: it must wait for the lock of no other record. */
  byKey?: boolean
}

export interface StoreQuery {
  filter: Filter
  /** Nulls first when ascending, text by code point. Empty when any order will do. */
  sort: SortKey[]
  limit: number
  skip?: number
  /** For a cursor: a record must also match one of these. They are disjoint index ranges. */
  ranges?: Filter[]
  /** What `ranges` were made from, one for each sort key, for a store that would make its own. */
  after?: Bound[]
  /** The top-level fields that are needed; a store may return more. */
  fields?: Field[]
  /** A write will be based on the answer, so it must not come from a replica that lags. */
  fresh?: boolean
  /** The records are about to be changed in this transaction, so lock them if that is possible. */
  lock?: boolean
  /**
   * The next cursor is made from the record at this position. A store that says `exactCursors`
   * fills in `stored` where that record's own values would not lead back to it.
   */
  mark?: { at: number; stored?: StoredPosition }
  /** With no key: rows that tie in `sort` and differ in these must come in one order every time. */
  tieBreakers?: Field[]
}

export interface Change {
  before: Row
  after: Row
  /** `defaulted` fields that a replace left out, which get their column's default. */
  reset?: Field[]
}

/** Fields that hold the key of a record, in this table or another. */
export interface Reference {
  fields: Field[]
  foreignFields: Field[]
  /** The `source` of the other store. Absent for the table itself. */
  source?: unknown
  /** Absent if the fields are only to be kept in the same form as the key. */
  onDelete?: 'restrict' | 'cascade' | 'null'
}

/** Every record that a store returns is a fresh copy, which the caller may change. */
export interface Store {
  /** Stores that can share a transaction have the same value here. */
  connection: unknown
  /** What it found out about its columns. Default: all are as the schema says. */
  traits?: ReadonlyMap<Field, FieldTraits>
  /** Whether it fills in a query's `mark`, and takes `stored` conditions in `ranges`. */
  exactCursors?: boolean
  /** Whether `transaction` works. Default: only what needs one tries it. */
  hasTransactions?: boolean
  /** Whether a transaction keeps every other call on its connection waiting. Default: false. */
  isSerial?: boolean
  /** `false` if a query with `lock` would be refused, as on a view. Default: true. */
  canLock?: boolean
  /** Whether a transaction that failed so was rolled back for another's sake, and may run again. */
  isConflict?(error: unknown): boolean
  /** The table's name, from which that of its search index is made. */
  table?: string
  /** What stands for this table in a `Join` or a `Reference`. */
  source?: unknown
  /**
   * Whether `find`, `count` and `aggregate` take this join, in a filter's `through` and in a
   * related field to sort or group by. Default: they take none.
   */
  canJoin?(join: Omit<Join, 'scope'>): boolean
  /** Told of each enforced relation once all stores are open, to add a foreign key or an index. */
  constrain?(reference: Reference): Promise<void>
  /**
   * Where `lock` does nothing: makes the call's transaction conflict with any other that holds one
   * of these keys, unless both hold it shared.
   */
  hold?(keys: string[], manner: 'shared' | 'exclusive', call: StoreCall): Promise<void>
  /**
   * In a transaction that will be rolled back: makes each later write fail on a reference that only
   * the commit would check.
   */
  checkReferencesEarly?(call: StoreCall): Promise<void>
  /** A row for each group, with each value under the name of its `result` field. */
  aggregate?(query: StoreAggregate, call: StoreCall): Promise<Row[]>
  find(query: StoreQuery, call: StoreCall): Promise<Row[]>
  count(filter: Filter, call: StoreCall): Promise<number>
  /** All or nothing. Returns the stored records, in order. */
  insert(records: Row[], call: StoreCall): Promise<Row[]>
  /**
   * As `insert`, for the records of different callers in one transaction. Offer it only where the
   * database treats them as it would apart. It should throw rather than wait for a lock.
   */
  insertGroup?(records: Row[], call: StoreCall): Promise<Row[]>
  /**
   * Inserts in bulk and returns how many went in; it need not be all or nothing. An id that is
   * taken is skipped or gives a conflict. Later generated ids must lie above these.
   */
  load(records: Row[], call: StoreCall): Promise<number>
  /**
   * All or nothing. Writes only if each record still matches `filter` and equals `before` (with a
   * version field, comparing that is enough). Otherwise it writes none and returns false. If the
   * database alters what it is given, the store sets `after` to the record as stored.
   */
  update(changes: Change[], filter: Filter, call: StoreCall): Promise<boolean>
  /** Returns how many records were deleted. */
  delete(filter: Filter, call: StoreCall): Promise<number>
  /** Commits when `work` resolves, and rolls back when it rejects. */
  transaction<Result>(
    work: (transaction: unknown) => Promise<Result>,
    call: StoreCall,
  ): Promise<Result>
}

export interface StoreContext {
  log: FastifyBaseLogger
  /** Adds a line to the one warning that the app gives under this heading when it is ready. */
  advise?(heading: string, line: string): void
  /** Whether calls of different callers may go out as one, from the async context of either. Default: false. */
  mayShare?: boolean
  /** Those to stores that are open already, for a table that has to be created. Default: none. */
  references?: Reference[]
}

export interface StoreProvider {
  /** The schema of the `id` that is added when a resource's schema has none. */
  defaultId: JsonSchema
  /** Whether it heeds `model.key`, and so serves composite keys, times as keys, and no key. */
  anyKey?: boolean
  /** Whether its unique indexes heed `unlessSet`. */
  partialIndexes?: boolean
  /** A store for a table of the suite's own, on the same connection. */
  sibling?(table: string): StoreProvider
  /** Asked when a schema has `_id`, no `id` and no `id` option: whether `_id` is the id. */
  prefersUnderscoreId?(): boolean | Promise<boolean>
  /** Runs once at boot: check the database against the model, and prepare. */
  open(model: Model, context: StoreContext): Promise<Store>
}
