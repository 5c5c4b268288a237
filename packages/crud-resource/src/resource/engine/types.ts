import type {
  AsJson,
  StandardSchema,
  TypeBoxEncoded,
  TypeBoxSchema,
} from '@portcullis/common/schema-types'
import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { AggregateQuery, AggregateRow, Aggregates } from '../../query/aggregate/types.js'
import type { Query, Selection } from '../../query/types.js'

/** The record type of a TypeBox schema or a Standard Schema. A plain JSON schema gives an open record. */
export type RecordOf<Schema> = Schema extends { static: infer Item }
  ? Item
  : Schema extends StandardSchema<unknown, infer Item>
    ? AsJson<Item>
    : Schema extends TypeBoxSchema
      ? TypeBoxEncoded<Schema>
      : Row

export type Id = string | number

/** An id as a call takes it: for a composite key, an object with each part. */
export type IdInput<Item = Row> = Id | Partial<Item>

export interface Page<Item = Row> {
  data: Item[]
  meta: { limit: number; nextCursor: string | null; total?: number; page?: number; pages?: number }
}

/** Each store package adds its driver's handle of a transaction. */
// biome-ignore lint/suspicious/noEmptyInterface: the store packages fill it in
export interface NativeTransactions {}

/** A resource's type does not tell its store, so this is the handle of every store in the program. */
type Native = [keyof NativeTransactions] extends [never]
  ? unknown
  : {
        [Name in keyof NativeTransactions]: (handle: NativeTransactions[Name]) => void
      }[keyof NativeTransactions] extends (handle: infer All) => void
    ? All
    : unknown

export interface Transaction {
  /** The driver's own handle, for other queries: a Kysely transaction or a MongoDB session. */
  readonly native: Native
}

export interface CallOptions {
  /** Act as this request's caller, with their row scope and field rules. Default: as the app. */
  request?: FastifyRequest
  transaction?: Transaction
}

export interface WriteOptions extends CallOptions {
  /** Fail with a 412 unless the record is at this version, or at one of these. */
  version?: number | readonly number[]
}

export interface TransactionOptions {
  /** On SQL, run the function again after a deadlock or a conflict. Default: false, which gives a 503. */
  retry?: boolean
  /** Works out this request's row scope before the transaction takes a connection. Default: none. */
  request?: FastifyRequest
}

export interface UpsertOptions extends WriteOptions {
  /** The fields of the id, or of a unique index. */
  on: readonly string[]
}

/** A query with no paging. */
export type Search<Item = Row> = Pick<
  Query<Item>,
  'where' | 'search' | 'sort' | 'fields' | 'include' | 'deleted'
>

export interface SeedOptions {
  /** Called after each chunk. `done` counts inserted and skipped records. */
  onProgress?: (event: { done: number; total: number }) => unknown
}

export type MergePatch<Item = Row> = {
  [Key in keyof Item]?: PatchValue<Item[Key]> | null
}
type PatchValue<Value> = Value extends readonly unknown[]
  ? Value
  : Value extends object
    ? MergePatch<Value>
    : Value

export type JsonPatch = readonly (
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'move' | 'copy'; path: string; from: string }
  | { op: 'remove'; path: string }
  | { op: 'increment'; path: string; value: number | string }
)[]

/** A resource as app code calls it. Failures are thrown as the errors that the routes give. */
export interface Resource<Item = Row> {
  readonly name: string
  find(query?: Query<Item>, options?: CallOptions): Promise<Page<Item>>
  /** The first match, or `undefined`. */
  findOne(query: Search<Item>, options?: CallOptions): Promise<Item | undefined>
  /** Every match, read a page at a time. */
  each(query?: Search<Item>, options?: CallOptions): AsyncIterableIterator<Item>
  /** The query in a request's URL, as the list route reads it. Pass `{ request }` along with it. */
  parseQuery(
    request: Pick<FastifyRequest, 'url'>,
    options?: { ignore?: readonly string[] },
  ): Query<Item>
  count(
    query?: Pick<Query<Item>, 'where' | 'search' | 'deleted'>,
    options?: CallOptions,
  ): Promise<number>
  /** Counts, sums and the like, of all matches or of each group of them. */
  aggregate<const Asked extends AggregateQuery<Item> = Record<never, never>>(
    query?: Asked & AggregateQuery<Item>,
    options?: CallOptions,
  ): Promise<Aggregates<AggregateRow<Item, Asked>>>
  /** Brings the search index up to date with writes that did not go through this resource. */
  reindex(): Promise<void>
  /** Throws a 404 when there is no such record. */
  get(id: IdInput<Item>, options?: CallOptions & Selection): Promise<Item>
  create(data: Partial<Item>, options?: CallOptions): Promise<Item>
  /** All or nothing. */
  createMany(data: readonly Partial<Item>[], options?: CallOptions): Promise<Item[]>
  replace(id: IdInput<Item>, data: Partial<Item>, options?: WriteOptions): Promise<Item>
  patch(
    id: IdInput<Item>,
    patch: MergePatch<Item> | JsonPatch,
    options?: WriteOptions,
  ): Promise<Item>
  delete(id: IdInput<Item>, options?: WriteOptions): Promise<void>
  /** Adds to numbers, by their paths. A result beyond its bounds is a 409. */
  increment(
    id: IdInput<Item>,
    amounts: { [Key in keyof Item]?: number | string } & {
      [path: `${string}.${string}`]: number | string
    },
    options?: WriteOptions,
  ): Promise<Item>
  /** Creates the record, or merges it into the one that has the same values in `on`. */
  upsert(data: Partial<Item>, options: UpsertOptions): Promise<Item>
  /** Brings back a soft-deleted record. */
  restore(id: IdInput<Item>, options?: WriteOptions): Promise<Item>
  /** All or nothing. Returns how many records matched. */
  patchMany(
    where: NonNullable<Query<Item>['where']>,
    patch: MergePatch<Item> | JsonPatch,
    options?: CallOptions,
  ): Promise<number>
  deleteMany(where: NonNullable<Query<Item>['where']>, options?: CallOptions): Promise<number>
  /**
   * Inserts in bulk, skipping ids that exist. It is safe to repeat, to interrupt and to run from
   * several processes at once. Records are validated and must have ids; hooks do not run.
   */
  seed(
    records: Iterable<Partial<Item>>,
    options?: SeedOptions,
  ): Promise<{ inserted: number; skipped: number }>
  /** Pass `transaction` to each call, on any resource of the same connection. */
  transaction<Result>(
    work: (transaction: Transaction) => Promise<Result>,
    options?: TransactionOptions,
  ): Promise<Result>
}
