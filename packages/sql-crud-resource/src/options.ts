import type { ResourceOptions } from '@portcullis/crud-resource'
import { isObject, optionError } from '@portcullis/crud-resource/store'
import type { Transaction as KyselyTransaction } from 'kysely'

/** A `Kysely` instance, whatever its table types. */
export interface KyselyLike {
  connection(): unknown
  transaction(): unknown
  destroy(): Promise<void>
}

/** The definitions of a database's tables, as `introspect()` read them. */
export interface SqlCatalogue {
  readonly readAt: string
}

export interface SqlStoreOptions {
  /** Kysely on SQLite, PostgreSQL or MySQL. The app owns it and closes it. */
  db: KyselyLike
  /** A name, or `schema.name`. The object is for a name that has a dot. */
  table: string | { schema?: string; name: string }
  /** Column names by field path. Default: each field's own name. */
  columns?: Record<string, string>
  /**
   * What boot may create: `true` for the table, columns and indexes, `'indexes'` for the declared
   * indexes only, `false` for nothing. Default: `'indexes'`.
   */
  createMissing?: boolean | 'indexes'
  /** On SQLite, how each date-time field is kept, by its path. Default: as the column's values are. */
  timeFormats?: Record<string, 'iso' | 'sql' | 'seconds' | 'milliseconds'>
  /** From `introspect()`, so that the table's definition is not read again. Default: none. */
  catalogue?: SqlCatalogue
}

export interface SqlCrudResourceOptions extends ResourceOptions, SqlStoreOptions {}

export function checkDatabase(db: KyselyLike): void {
  if (typeof db?.connection !== 'function') throw optionError('db must be a Kysely instance')
}

export function checkOptions({
  db,
  table,
  columns,
  createMissing,
  timeFormats = {},
}: SqlStoreOptions): void {
  checkDatabase(db)
  if (typeof table === 'string' ? table.split('.').length > 2 : !isObject(table)) {
    throw optionError('table must be a name, schema.name or { schema, name }')
  }
  const formats = ['iso', 'sql', 'seconds', 'milliseconds']
  if (
    !isObject(timeFormats) ||
    Object.values(timeFormats).some((format) => !formats.includes(format))
  ) {
    throw optionError(`timeFormats must give each field one of ${formats.join(', ')}`)
  }
  if (columns !== undefined && (typeof columns !== 'object' || columns === null)) {
    throw optionError('columns must be an object')
  }
  if (![undefined, true, false, 'indexes'].includes(createMissing)) {
    throw optionError("createMissing must be true, false or 'indexes'")
  }
}

declare module '@portcullis/crud-resource' {
  interface NativeTransactions {
    sql: KyselyTransaction<Record<string, Record<string, unknown>>>
  }
}
