import type { Condition, Field, Scalar } from '@portcullis/crud-resource/store'
import type { DriverError, Run } from '../connection/run.js'

/** Adds a parameter, and returns its placeholder. Call it in the order of the statement's text. */
export type Bind = (value: unknown) => string

export interface TableName {
  schema?: string
  name: string
  /** Quoted, with its schema. */
  sql: string
}

export interface ColumnInfo {
  name: string
  /** As the database spells it. */
  type: string
  /** The field types that it can hold. */
  holds: Field['type'][]
  nullable: boolean
  hasDefault: boolean
  /** Whether it numbers new rows itself. */
  automatic: boolean
  collation?: string
  /** In characters. */
  length?: number
  range?: [number, number]
}

export interface IndexInfo {
  name: string
  columns: string[]
  unique: boolean
  /** For each column. Known only for the indexes that the resource declares. */
  descending?: boolean[]
}

export interface TableInfo {
  columns: ColumnInfo[]
  indexes: IndexInfo[]
  hasTriggers: boolean
}

/** How one column is used in statements. */
export interface ColumnAccess {
  /** The expression to compare and sort by. */
  key: string
  /** The expression to select, which no type parser of the driver may reinterpret. */
  read: string
  /** Wraps the placeholder of a written value. */
  write?: (placeholder: string) => string
  /** Set when the column compares differently, or more slowly, than one made here. */
  advice?: { problem: string; statement: string }
}

/** A property's name, or `null` for every element of an array. */
export type JsonStep = string | null

export type Failure =
  | { kind: 'unavailable' | 'reference' | 'character' }
  | { kind: 'duplicate'; index?: string; columns?: string[] }
  | { kind: 'value'; column?: string }

export interface Dialect {
  name: 'postgres' | 'mysql' | 'sqlite'
  quote(identifier: string): string
  placeholder(position: number): string
  /** A value as the driver must be given it for a column. */
  encode(field: Field, value: Scalar): unknown
  /** Runs `work` while no other process changes this table's definition. */
  exclusively(run: Run, table: TableName, work: () => Promise<void>): Promise<void>
  inspect(run: Run, table: TableName): Promise<TableInfo | undefined>
  columnType(field: Field): string
  /** The whole definition of an integer primary key that numbers new rows. */
  automaticId: string
  access(field: Field, column: ColumnInfo, reference: string, table: TableName): ColumnAccess
  /** A typed expression for the value at a path in a JSON column. */
  jsonValue(json: string, steps: JsonStep[], field: Field): string
  /** Whether any value at a path through arrays passes the test. */
  someElement(json: string, steps: JsonStep[], field: Field, test: (key: string) => string): string
  search(key: string, condition: Extract<Condition, { value: string }>, bind: Bind): string
  /** Asks the server to give up on a statement after so many milliseconds, where it can. */
  limitTime?(sql: string, duration: number): string
  classify(error: DriverError): Failure | undefined
}

export const textTypes: Field['type'][] = ['string', 'uuid', 'objectId']
export const jsonTypes: Field['type'][] = ['object', 'array', 'json']

export function encodeValue(dialect: Dialect, field: Field, value: unknown): unknown {
  // Where SQL's null reads back as a missing value, JSON's own keeps the two apart.
  if (value === null && field.type === 'json' && !field.nullable) return 'null'
  if (value === undefined || value === null) return null
  return jsonTypes.includes(field.type)
    ? JSON.stringify(value)
    : dialect.encode(field, value as Scalar)
}

export function doubleQuote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`
}

/** Field names hold no quotes or backslashes; the model refuses those at boot. */
export function jsonPath(steps: JsonStep[]): string {
  return `'$${steps.map((step) => (step === null ? '[*]' : `."${step}"`)).join('')}'`
}

export function signedRange(bits: number): [number, number] {
  return [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1]
}

/** The bounds of a decimal column, allowing for the rounding of its last digit. */
export function decimalRange(type: string): [number, number] | undefined {
  const match = /^(?:numeric|decimal)\((\d+),(\d+)\)/.exec(type)
  if (!match) return undefined
  const most = 10 ** (Number(match[1]) - Number(match[2])) - 10 ** -Number(match[2])
  return [type.includes('unsigned') ? 0 : -most, most]
}
