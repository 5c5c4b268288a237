import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { Query, Selection } from '../../query/types.js'

/** The record type of a TypeBox schema. A plain JSON schema gives an open record. */
export type RecordOf<Schema> = Schema extends { static: infer Item } ? Item : Row

export type Id = string | number

/** An id as a call takes it: for a composite key, an object with each part. */
export type IdInput<Item = Row> = Id | Partial<Item>

export interface Page<Item = Row> {
  data: Item[]
  meta: { limit: number; nextCursor: string | null; total?: number; page?: number; pages?: number }
}

export interface Transaction {
  /** The driver's own handle, for other queries: a Kysely transaction or a MongoDB session. */
  readonly native: unknown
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
)[]

/** A resource as app code calls it. Failures are thrown as the errors that the routes give. */
export interface Resource<Item = Row> {
  readonly name: string
  find(query?: Query<Item>, options?: CallOptions): Promise<Page<Item>>
  count(query?: Pick<Query<Item>, 'where'>, options?: CallOptions): Promise<number>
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
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>
}
