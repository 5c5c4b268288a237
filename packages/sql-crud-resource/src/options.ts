import type { ResourceOptions } from '@portcullis/crud-resource'
import { optionError } from '@portcullis/crud-resource/store'

/** A `Kysely` instance, whatever its table types. */
export interface KyselyLike {
  connection(): unknown
  transaction(): unknown
  destroy(): Promise<void>
}

export interface SqlStoreOptions {
  /** Kysely on SQLite, PostgreSQL or MySQL. The app owns it and closes it. */
  db: KyselyLike
  /** A name, or `schema.name`. */
  table: string
  /** Column names by field path. Default: each field's own name. */
  columns?: Record<string, string>
  /**
   * What boot may create: `true` for the table, columns and indexes, `'indexes'` for the declared
   * indexes only, `false` for nothing. Default: `'indexes'`.
   */
  createMissing?: boolean | 'indexes'
}

export interface SqlCrudResourceOptions extends ResourceOptions, SqlStoreOptions {}

export function checkOptions({ db, table, columns, createMissing }: SqlStoreOptions): void {
  if (typeof db?.connection !== 'function') throw optionError('db must be a Kysely instance')
  if (typeof table !== 'string' || table.split('.').length > 2) {
    throw optionError('table must be a name, or schema.name')
  }
  if (columns !== undefined && (typeof columns !== 'object' || columns === null)) {
    throw optionError('columns must be an object')
  }
  if (![undefined, true, false, 'indexes'].includes(createMissing)) {
    throw optionError("createMissing must be true, false or 'indexes'")
  }
}
