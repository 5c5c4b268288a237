import type { Field } from '@portcullis/crud-resource/store'
import type { Run, SqlRow } from '../connection/run.js'
import {
  type ColumnInfo,
  decimalRange,
  type IndexInfo,
  jsonTypes,
  signedRange,
  type TableInfo,
  type TableName,
  textTypes,
} from './dialect.js'

const ofTable = 'table_schema = coalesce(?, database()) and table_name = ?'

const columnsQuery = `
  select column_name as name, cast(column_type as char) as type, is_nullable as nullable,
    cast(column_default as char) as fallback, extra as extra, collation_name as \`collation\`,
    character_maximum_length as length
  from information_schema.columns where ${ofTable}`

const indexesQuery = `
  select index_name as name, non_unique as repeats, column_name as member
  from information_schema.statistics where ${ofTable} order by index_name, seq_in_index`

const triggersQuery = `
  select 1 from information_schema.triggers
  where event_object_schema = coalesce(?, database()) and event_object_table = ?`

const integerBits: Record<string, number> = { tiny: 8, small: 16, medium: 24, '': 32, big: 64 }

function holds(type: string): Field['type'][] {
  if (/^(var)?char|^\w*text/.test(type)) return [...textTypes, ...jsonTypes]
  if (/^enum|^date$/.test(type)) return ['string']
  if (type.startsWith('tinyint')) return ['integer', 'boolean']
  if (/^\w*int\b/.test(type)) return ['integer']
  if (/^(decimal|double|float)/.test(type)) return ['integer', 'number']
  if (/^(datetime|timestamp)/.test(type)) return ['date']
  if (type === 'json') return jsonTypes
  return type === 'uuid' ? ['uuid'] : []
}

function rangeOf(type: string): [number, number] | undefined {
  const bits = integerBits[/^(\w*)int\b/.exec(type)?.[1] ?? 'none']
  if (!bits) return decimalRange(type)
  return type.includes('unsigned') ? [0, 2 ** bits - 1] : signedRange(bits)
}

function describeColumn(row: SqlRow): ColumnInfo {
  const type = String(row.type)
  return {
    name: String(row.name),
    type,
    holds: holds(type),
    nullable: row.nullable === 'YES',
    // MariaDB reports the lack of a default as the word NULL.
    hasDefault: row.fallback !== null && row.fallback !== 'NULL',
    automatic: String(row.extra).includes('auto_increment'),
    collation: row.collation === null ? undefined : String(row.collation),
    length: row.length === null ? undefined : Number(row.length),
    range: rangeOf(type),
  }
}

export async function inspectMysql(run: Run, table: TableName): Promise<TableInfo | undefined> {
  const names = [table.schema ?? null, table.name]
  const { rows } = await run(columnsQuery, names)
  if (rows.length === 0) return undefined
  const indexes = new Map<string, IndexInfo>()
  for (const row of (await run(indexesQuery, names)).rows) {
    const name = String(row.name)
    const index = indexes.get(name) ?? { name, columns: [], unique: Number(row.repeats) === 0 }
    index.columns.push(String(row.member))
    indexes.set(name, index)
  }
  const hasTriggers = (await run(triggersQuery, names)).rows.length > 0
  return { columns: rows.map(describeColumn), indexes: [...indexes.values()], hasTriggers }
}
