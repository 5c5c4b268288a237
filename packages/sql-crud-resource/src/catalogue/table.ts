import {
  type Convert,
  compileConverter,
  compileCopier,
  type Field,
  invalidError,
  type Model,
  type Row,
  valueAt,
} from '@portcullis/crud-resource/store'
import type { SqlRow } from '../connection/run.js'
import {
  type ColumnAccess,
  type ColumnInfo,
  type Dialect,
  encodeValue,
  type IndexInfo,
  jsonTypes,
  type TableInfo,
  type TableName,
} from '../dialects/dialect.js'
import type { Definition } from './definition.js'

export interface Column extends ColumnAccess {
  field: Field
  info: ColumnInfo
  quoted: string
  /** Its key in a result. It has no underscore or capital for a Kysely plugin to change. */
  alias: string
  decode: Convert
}

export interface Table {
  dialect: Dialect
  name: TableName
  model: Model
  columns: Column[]
  byField: Map<Field, Column>
  id: Column
  indexes: IndexInfo[]
  selectAll: string
  /** Decodes a row of `selectAll`. */
  decodeAll: (row: SqlRow) => Row
  /** Whether a trigger, default, rounding or padding can make a stored row differ from the one sent. */
  altersValues: boolean
  /** Top-level objects that are spread over several columns. */
  spread: { field: Field; complete: Convert }[]
}

const exactType =
  /^(\w*int|\w*text$|varchar|character varying|double|bool|json|uuid|(timestamp|datetime)\(3\))/

const unchanged = () => undefined

function decoderFor(field: Field): Convert {
  const missing = field.nullable ? null : undefined
  if (jsonTypes.includes(field.type)) {
    const complete = compileConverter(field, unchanged)
    return (text) => (text === null ? missing : complete(JSON.parse(text as string)))
  }
  // Drivers give 64-bit integers and decimals as text or BigInt, and booleans as numbers.
  if (field.type === 'boolean') return (value) => (value === null ? missing : Number(value) !== 0)
  if (field.type === 'integer' || field.type === 'number') {
    return (value) => (value === null ? missing : Number(value))
  }
  return (value) => value ?? missing
}

export function bindTable(
  { dialect, name, model }: Definition,
  { indexes, hasTriggers }: TableInfo,
  found: { field: Field; info: ColumnInfo }[],
): Table {
  const columns = found.map(({ field, info }, position): Column => {
    const quoted = dialect.quote(info.name)
    const access = dialect.access(field, info, `${dialect.quote(name.name)}.${quoted}`, name)
    return { ...access, field, info, quoted, alias: `c${position}`, decode: decoderFor(field) }
  })
  const byField = new Map(columns.map((column) => [column.field, column]))
  const spread = model.fields
    .filter((field) => !byField.has(field))
    .map((field) => ({ field, complete: compileConverter(field, unchanged) }))
  const id = byField.get(model.id) as Column
  const decodeAll =
    spread.length > 0
      ? (row: SqlRow) => decodeRow({ spread }, columns, row)
      : compileCopier(columns.map(({ alias, field, decode }) => [alias, field.name, decode]))
  return {
    dialect,
    name,
    model,
    columns,
    byField,
    id,
    indexes,
    spread,
    selectAll: selectList(columns),
    decodeAll,
    altersValues:
      hasTriggers ||
      columns.some(
        ({ info }) =>
          (info.hasDefault && !info.automatic) ||
          !(dialect.name === 'sqlite' || exactType.test(info.type)),
      ),
  }
}

export function selectList(columns: Column[]): string {
  return columns.map(({ read, alias }) => `${read} as ${alias}`).join(', ')
}

export function decodeRow(table: Pick<Table, 'spread'>, columns: Column[], row: SqlRow): Row {
  const record: Row = {}
  for (const { field, alias, decode } of columns) {
    const value = decode(row[alias])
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

/** Checks the column's own bounds here, where the field can be named and nothing is cut short. */
export function encodeColumn({ dialect }: Table, { field, info }: Column, record: Row): unknown {
  const value = encodeValue(dialect, field, valueAt(record, field.segments))
  const { range, length } = info
  if (range && typeof value === 'number' && (value < range[0] || value > range[1])) {
    throw invalidError(field.path, `must be from ${range[0]} to ${range[1]}`)
  }
  if (length && typeof value === 'string' && value.length > length && [...value].length > length) {
    throw invalidError(field.path, `must have at most ${length} characters`)
  }
  return value
}
