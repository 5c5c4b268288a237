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

// The aliases are single words, so that a Kysely plugin which renames result keys leaves them be.
const columnsQuery = `
  select a.attname::text as name, format_type(a.atttypid, a.atttypmod) as type,
    t.typtype::text as family, a.attnotnull as required, a.atthasdef as defaulted,
    pg_get_serial_sequence($1, a.attname) is not null as automatic,
    case when c.collname <> 'default' then c.collname::text
      when to_jsonb(d) ->> 'datlocprovider' = 'i' then 'icu' else d.datcollate::text end as collation
  from pg_attribute a
    join pg_type t on t.oid = a.atttypid
    left join pg_collation c on c.oid = a.attcollation
    join pg_database d on d.datname = current_database()
  where a.attrelid = to_regclass($1) and a.attnum > 0 and not a.attisdropped`

const indexesQuery = `
  select c.relname::text as name, i.indisunique as "unique",
    array(select coalesce(a.attname::text, '')
      from unnest(i.indkey) with ordinality as k(number, position)
        left join pg_attribute a on a.attrelid = i.indrelid and a.attnum = k.number
      where k.position <= i.indnkeyatts order by k.position) as columns
  from pg_index i join pg_class c on c.oid = i.indexrelid
  where i.indrelid = to_regclass($1) and i.indisvalid`

const triggersQuery =
  'select 1 from pg_trigger where tgrelid = to_regclass($1) and not tgisinternal'

const integerBits: Record<string, number> = { smallint: 16, integer: 32, bigint: 64 }

function holds(type: string, family: unknown): Field['type'][] {
  if (type.endsWith('[]')) return ['array']
  if (family === 'e' || /^(text|char|citext)/.test(type)) return textTypes
  if (type in integerBits) return ['integer']
  if (/^(numeric|double|real)/.test(type)) return ['integer', 'number']
  if (type.startsWith('timestamp')) return ['date']
  if (type.startsWith('json')) return jsonTypes
  if (type === 'date') return ['string']
  return type === 'uuid' || type === 'boolean' ? [type] : []
}

function describeColumn(row: SqlRow): ColumnInfo {
  const type = String(row.type)
  const bits = integerBits[type]
  const length = /^char[a-z ]*\((\d+)\)$/.exec(type)?.[1]
  return {
    name: String(row.name),
    type,
    holds: holds(type, row.family),
    nullable: !row.required,
    hasDefault: row.defaulted === true,
    automatic: row.automatic === true,
    collation: String(row.collation),
    length: length ? Number(length) : undefined,
    range: bits ? signedRange(bits) : decimalRange(type),
  }
}

export async function inspectPostgres(run: Run, table: TableName): Promise<TableInfo | undefined> {
  const { rows } = await run(columnsQuery, [table.sql])
  if (rows.length === 0) return undefined
  const indexes = (await run(indexesQuery, [table.sql])).rows as unknown as IndexInfo[]
  const hasTriggers = (await run(triggersQuery, [table.sql])).rows.length > 0
  return { columns: rows.map(describeColumn), indexes, hasTriggers }
}
