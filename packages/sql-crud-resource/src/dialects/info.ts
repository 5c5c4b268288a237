import type { Digits, FoundTable } from '@portcullis/crud-resource/store'
import type { SqlRow } from '../connection/run.js'

export interface TableName {
  schema?: string
  name: string
  /** Quoted, with its schema. */
  sql: string
}

/** `any` is a SQLite column with no type, and `other` whatever travels as the database's text. */
export type ColumnKind =
  | 'text'
  | 'enum'
  | 'integer'
  | 'bigint'
  | 'decimal'
  | 'float'
  | 'boolean'
  | 'timestamp'
  | 'date'
  | 'binary'
  | 'uuid'
  | 'json'
  | 'array'
  | 'any'
  | 'other'

export interface ColumnType {
  /** As the database spells it. Of a domain, its base type. */
  type: string
  kind: ColumnKind
  /** In characters, or bytes if it is binary. */
  length?: number
  range?: [bigint, bigint]
  digits?: Digits
  /** Of an enum, or MySQL's `set`. */
  choices?: string[]
  /** Of an array. */
  element?: ColumnType
  /** Of an `other` type: whether the database can compare its values. */
  ordered?: boolean
}

export interface ColumnInfo extends ColumnType {
  name: string
  nullable: boolean
  /** The expression of its default. */
  fallback?: string
  /** Whether it numbers new rows itself. */
  automatic: boolean
  /** The PostgreSQL sequence that does so. */
  sequence?: string
  /** Whether it takes a value only when told to, as `generated always as identity` does. */
  insists?: boolean
  /** Whether it is computed from other columns. */
  generated: boolean
  /** Whether it changes by itself in every update. */
  restamped?: boolean
  collation?: string
  /** The collation as PostgreSQL's statements name it. */
  collationName?: string
  /** Whether the collation takes different texts for equal. */
  loose?: boolean
  /** Of an array, as declared. */
  dimensions?: number
  comment?: string
  /** Text that a check holds to valid JSON, as Django declares it on SQLite. */
  holdsJson?: boolean
  /** Whether the database user may not read it. */
  hidden?: boolean
}

export interface IndexInfo {
  name: string
  /** An expression has an empty name. */
  columns: string[]
  unique: boolean
  primary: boolean
  /** Whether it belongs to a constraint, and cannot be dropped by itself. */
  constrains?: boolean
  /** Of a partial index. */
  condition?: string
  /** PostgreSQL's columns that put nulls below all values, as this package's sorts do. */
  nullsLow?: string[]
  /** For each column. Known only for the indexes that the resource declares. */
  descending?: boolean[]
}

export interface TableInfo {
  name: string
  isView: boolean
  columns: ColumnInfo[]
  indexes: IndexInfo[]
  foreignKeys: FoundTable['foreignKeys']
  /** Also where the database user could not see them. */
  hasTriggers: boolean
  /** Whether a SQLite constraint says `on conflict ignore` or `replace`. */
  hidesConflicts?: boolean
  /** Whether a trigger can fill a column before its `not null` is checked. */
  fillsNewRows?: boolean
  /** `false` for an engine that cannot roll back, such as MyISAM. */
  transactional?: boolean
  /** Whether row-level security may let a row be read but not written. */
  secured?: boolean
  /** `false` where `for update` would be refused. */
  lockable?: boolean
  /** Whether it also shows the rows of other tables, which its keys do not cover. */
  inherited?: boolean
  /** Columns that the database keeps for itself, and that tell all rows apart. */
  rowPlace?: string[]
  /** The framework whose migrations made this SQLite database, which says how it keeps times. */
  maker?: 'prisma' | 'django' | 'rails'
  comment?: string
  /** Why it cannot be read. */
  problem?: string
}

/** One table, or all of a schema. */
export interface Subject {
  schema?: string
  table?: TableName
}

export function integerRange(bits: number, unsigned = false): [bigint, bigint] {
  const size = 2n ** BigInt(bits)
  return unsigned ? [0n, size - 1n] : [-size / 2n, size / 2n - 1n]
}

export function digitsOf(type: string): Digits | undefined {
  const match = /^\w+\s*\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)/.exec(type)
  return match ? { precision: Number(match[1]), scale: Number(match[2] ?? 0) } : undefined
}

/** The rows of a catalogue query by the table, or other thing, that they are about. */
export function groupRows(rows: SqlRow[], key: string): (value: unknown) => SqlRow[] {
  const groups = new Map<string, SqlRow[]>()
  for (const row of rows)
    if (!groups.get(String(row[key]))?.push(row)) groups.set(String(row[key]), [row])
  return (value) => groups.get(String(value)) ?? []
}

/** The rows of one index or foreign key each, which come a column at a time. */
export function groupsOf(rows: SqlRow[], key: string): [first: SqlRow, ...others: SqlRow[]][] {
  const named = groupRows(rows, key)
  return [...new Set(rows.map((row) => row[key]))].map((value) => named(value) as [SqlRow])
}

export function textOf(value: unknown): string | undefined {
  return value === null || value === undefined || value === '' ? undefined : String(value)
}
