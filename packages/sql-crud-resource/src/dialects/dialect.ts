import {
  type Condition,
  declaredDigits,
  type Field,
  numericFormat,
} from '@portcullis/crud-resource/store'
import type { DriverError, Manner, Run } from '../connection/run.js'
import type { Bind, Codec, CodecAt } from './codec.js'
import type { ColumnInfo, ColumnType, Subject, TableInfo, TableName } from './info.js'

/** A property's name, or `null` for every element of an array. */
export type JsonStep = string | null

export type Failure =
  | { kind: 'unavailable' | 'character' | 'unwritable' }
  | { kind: 'reference'; rule?: string }
  | { kind: 'duplicate'; index?: string; columns?: string[] }
  | { kind: 'value'; column?: string; parameter?: number; rule?: string }
  | { kind: 'trigger' | 'privilege'; message: string }

/** What a codec is made for. */
export interface Site {
  field: Field
  column: ColumnInfo
  /** The column, quoted and with its table. */
  reference: string
}

/** For a dialect that has to look at the stored values to know their form. */
export interface Survey {
  run: Run
  table: TableName
  info: TableInfo
  timeFormat?: TimeFormat
  warn(message: string): void
}

/** How a SQLite column keeps times: `2024-06-01T23:00:00.000Z`, `2024-06-01 23:00:00`, or since 1970. */
export type TimeFormat = 'iso' | 'sql' | 'seconds' | 'milliseconds'

export interface Dialect {
  name: 'postgres' | 'mysql' | 'sqlite'
  /** Whether `mysql` is MariaDB. */
  isMaria?: boolean
  quote(identifier: string): string
  placeholder(position: number): string
  /** Why statements cannot hold this name, if they cannot. */
  refuseName?(name: string): string | undefined
  /** Whether `insert` can give back the row's key. */
  returns: boolean
  /** Whether SQLite's driver gives a counted key exactly. That is quicker than asking for it. */
  tellsCounter?: boolean
  /** Runs `work` while no other process changes this table's definition. */
  exclusively(run: Run, table: TableName, work: () => Promise<void>): Promise<void>
  /** With a number of queries that does not depend on the number of tables. */
  readCatalogue(run: Run, subject: Subject): Promise<TableInfo[]>
  columnType(field: Field): string
  /** The whole definition of an integer primary key that numbers new rows. */
  automaticId: string
  /** Whether a column can hold a field. */
  holds(column: ColumnType, field: Field): boolean
  codec(site: Site, survey: Survey): CodecAt | Promise<CodecAt>
  /** For each column, the statement that makes it compare by code point and changes nothing else. */
  recollate(run: Run, table: TableName, columns: ColumnInfo[]): Promise<string[]>
  /** For the value at a path in a JSON column. */
  jsonValue(json: string, steps: JsonStep[], field: Field): Codec
  /** Whether any value at a path through arrays passes the test. */
  someElement(
    site: Site,
    json: string,
    steps: JsonStep[],
    field: Field,
    test: (element: Codec) => string,
  ): string
  search(text: string, condition: Extract<Condition, { value: string }>, bind: Bind): string
  /** Sort terms that tell apart any two rows which differ in these expressions. */
  distinguish(reads: string[]): string[]
  /** Gives a statement the time in milliseconds, and the settings, that it is to run with. */
  configure?(sql: string, duration: number, table: TableInfo, manner: Manner): string
  /**
   * Whether a prepared statement compares this column, or with none a value inside JSON, as a
   * plain one does. Default: always.
   */
  bindsExactly?(column: ColumnInfo | undefined): boolean
  classify(error: DriverError, sql: string, table: string): Failure | undefined
}

export function doubleQuote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`
}

/** Nested names hold no quotes or backslashes; the model refuses those at boot. */
export function jsonPath(steps: JsonStep[]): string {
  return `'$${steps.map((step) => (step === null ? '[*]' : `."${step}"`)).join('')}'`
}

/** Whether a string field may stand for this column's numbers. */
export function holdsAsText({ kind }: ColumnType, field: Field): boolean {
  if (field.type !== 'string') return false
  return (
    kind === 'bigint' ||
    kind === 'decimal' ||
    (kind === 'integer' && numericFormat(field) !== undefined)
  )
}

/** The size of a new decimal column, as `(precision,scale)`, if the schema states one. */
export function decimalSize(field: Field, most: number): string | undefined {
  const digits = declaredDigits(field)
  return digits && `(${digits.precision ?? most},${digits.scale})`
}

/** Whether the database ended a transaction for a deadlock or a write conflict. */
export function isConflict({ name }: Pick<Dialect, 'name'>, error: unknown): boolean {
  const { code, errno, cause } = Object(error) as DriverError
  const own =
    name === 'mysql'
      ? errno === 1213 || errno === 1020
      : code === '40001' || code === '40P01' || code === 'SQLITE_BUSY_SNAPSHOT'
  return own || (cause instanceof Error && isConflict({ name }, cause))
}
