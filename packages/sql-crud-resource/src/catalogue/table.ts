import {
  type Convert,
  compileConverter,
  compileCopier,
  type Field,
  type FieldTraits,
  type Model,
  type Row,
  valueAt,
} from '@portcullis/crud-resource/store'
import type { SqlRow } from '../connection/run.js'
import { type Codec, type CodecAt, checkBounds, innermost, jsonTypes } from '../dialects/codec.js'
import type { Dialect, Site } from '../dialects/dialect.js'
import type { ColumnInfo, IndexInfo, TableInfo, TableName } from '../dialects/info.js'
import type { Definition } from './definition.js'
import { coversAllRows } from './indexes.js'

export interface Column extends Codec {
  field: Field
  info: ColumnInfo
  /** Quoted, with its table. */
  reference: string
  quoted: string
  /** Its key in a result. It has no underscore or capital for a Kysely plugin to change. */
  alias: string
  /** As `decode`, but it also takes null. */
  toValue: Convert
  at: CodecAt
}

export interface Table {
  dialect: Dialect
  name: TableName
  model: Model
  info: TableInfo
  columns: Column[]
  byField: Map<Field, Column>
  key: Column[]
  /** Whether the database sees to it that no two rows share a key. */
  hasUniqueKey: boolean
  selectAll: string
  /** Decodes a row of `selectAll`. */
  decodeAll: (row: SqlRow) => Row
  /** Whether a trigger, default, rounding or padding can make a stored row differ from the one sent. */
  altersValues: boolean
  /** Top-level objects that are spread over several columns. */
  spread: { field: Field; complete: Convert }[]
}

export function bindColumn(site: Site, at: CodecAt, quoted: string, position: number): Column {
  const codec = at(site.reference)
  const missing = site.field.nullable ? null : undefined
  const { decode } = codec
  const toValue: Convert = decode
    ? (read) => (read === null ? missing : decode(read))
    : (read) => read ?? missing
  return {
    ...codec,
    field: site.field,
    info: site.column,
    reference: site.reference,
    quoted,
    alias: `c${position}`,
    toValue,
    at,
  }
}

const aliases = new WeakMap<Table, Map<string, Table>>()

/** The table under another name, for a statement that joins it. There are few names. */
export function aliased(table: Table, alias: string): Table {
  const known = aliases.get(table) ?? new Map<string, Table>()
  let named = known.get(alias)
  if (!named) {
    const columns = table.columns.map(({ field, info, at, quoted }, position) =>
      bindColumn({ field, column: info, reference: `${alias}.${quoted}` }, at, quoted, position),
    )
    const name = { ...table.name, sql: `${table.name.sql} as ${alias}` }
    named = { ...table, name, columns, byField: new Map(columns.map((each) => [each.field, each])) }
    aliases.set(table, known.set(alias, named))
  }
  return named
}

/** What a store gives as its `source`. */
export interface Source {
  db: unknown
  table: Table
}

export const tableOf = (source: unknown) => (source as Source).table

export function bindTable(
  { dialect, name, model }: Definition,
  info: TableInfo,
  columns: Column[],
): Table {
  const byField = new Map(columns.map((column) => [column.field, column]))
  const spread = model.fields
    .filter((field) => !byField.has(field))
    .map((field) => ({ field, complete: compileConverter(field, () => undefined) }))
  const key = model.key.map((field) => byField.get(field) as Column)
  const decodeAll =
    spread.length > 0
      ? (row: SqlRow) => decodeRow({ spread }, columns, row)
      : compileCopier(columns.map(({ alias, field, toValue }) => [alias, field.name, toValue]))
  return {
    dialect,
    name,
    model,
    info,
    columns,
    byField,
    key,
    hasUniqueKey: !info.inherited && keyIndexes(info, key).some((index) => coversAllRows(index)),
    spread,
    selectAll: selectList(columns),
    decodeAll,
    altersValues:
      info.hasTriggers ||
      info.isView ||
      info.secured === true ||
      columns.some(({ alters, info: column, field }) => {
        const filled = column.automatic
          ? field !== model.id || key.length > 1
          : column.fallback !== undefined
        return alters || filled || column.generated || column.restamped
      }),
  }
}

/** The unique indexes that have only columns of the key. */
export function keyIndexes({ indexes }: TableInfo, key: Column[]): IndexInfo[] {
  const isPart = (name: string) => key.some(({ info }) => info.name === name)
  return indexes.filter(({ unique, columns }) => unique && columns.every(isPart))
}

export function traitsOf({ columns, model, dialect }: Table): Map<Field, FieldTraits> {
  const traits = new Map<Field, FieldTraits>()
  for (const { field, info: column, traits: own, elementTraits } of columns) {
    const isKey = model.key.includes(field)
    // A key that the database makes is of no use where an insert cannot tell it.
    const defaulted =
      column.automatic || (column.fallback !== undefined && (dialect.returns || !isKey))
    traits.set(field, {
      ...own,
      defaulted,
      generated: column.generated || (column.insists && !isKey),
    })
    if (elementTraits) traits.set(innermost(field), elementTraits)
  }
  return traits
}

export function selectList(columns: Column[]): string {
  return columns.map(({ read, alias }) => `${read} as ${alias}`).join(', ')
}

export function decodeRow(table: Pick<Table, 'spread'>, columns: Column[], row: SqlRow): Row {
  const record: Row = {}
  for (const { field, alias, toValue } of columns) {
    const value = toValue(row[alias])
    if (value === undefined) continue
    if (!field.parent) record[field.name] = value
    else if (value !== null) {
      let holder = record
      for (const segment of field.segments.slice(0, -1)) {
        holder[segment] ??= {}
        holder = holder[segment] as Row
      }
      holder[field.name] = value
    }
  }
  for (const { field, complete } of table.spread) {
    const value = complete(record[field.name] ?? (field.optional ? null : {}))
    if (value !== undefined) record[field.name] = value
  }
  return record
}

/** A record's value for the driver. With `stored`, what that holds beyond the record is kept. */
export function encodeColumn(
  column: Column,
  record: Row,
  stored?: { row: SqlRow; record: Row },
): unknown {
  const { field, encode, revise, alias } = column
  const value = valueAt(record, field.segments)
  // Where SQL's null reads back as a missing value, JSON's own keeps the two apart.
  if (value === null && field.type === 'json' && !field.nullable) return 'null'
  if (value === undefined || value === null) return null
  const old = stored?.row[alias] ?? null
  const encoded =
    revise && old !== null
      ? revise(old, valueAt(stored?.record, field.segments), value)
      : encode
        ? encode(value)
        : value
  checkBounds(field, column.info, jsonTypes.includes(field.type) ? encoded : value)
  return encoded
}
