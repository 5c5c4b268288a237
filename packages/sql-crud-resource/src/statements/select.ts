import {
  compileCopier,
  type Field,
  type Filter,
  isCanonical,
  isRelated,
  type Row,
  type StoreQuery,
  valueAt,
} from '@portcullis/crud-resource/store'
import { type Column, decodeRow, selectList, type Table } from '../catalogue/table.js'
import type { Run, SqlRow } from '../connection/run.js'
import type { Codec } from '../dialects/codec.js'
import { nullRanges, orderTerm, tieTerms } from './order.js'
import { sendReading } from './reading.js'
import { indexHint, isEmpty, varyingKeys } from './seek.js'
import { numberOf, roundedUp, Shape } from './shapes.js'
import { Statement } from './statement.js'

function columnsFor({ columns }: Table, fields: Field[] | undefined): Column[] {
  return fields
    ? columns.filter(({ field }) => fields.some(({ name }) => name === field.segments[0]))
    : columns
}

function relatedKeys({ sort }: StoreQuery) {
  return sort.flatMap(({ field }, at) => (isRelated(field) ? [{ field, alias: `v${at}` }] : []))
}

/** Only for what it knows of the values: its expressions may lack their alias. */
function codecOf(table: Table, field: Field): Codec {
  return table.byField.get(field) ?? new Statement(table).codec(field)
}

/** The rows as the driver gives them. Under `mark`, the position of sort key 0 is `p0`, and so on. */
export async function selectStored(table: Table, run: Run, query: StoreQuery): Promise<SqlRow[]> {
  return (await sendSelect(table, run, query)).rows
}

function sendSelect(table: Table, run: Run, query: StoreQuery): ReturnType<Run> {
  const shape = new Shape(table).addQuery(query)
  return sendReading(table, run, shape, (statement) => writeSelect(table, statement, query))
}

function writeSelect(table: Table, statement: Statement, query: StoreQuery): string {
  const { dialect } = table
  const { filter, limit, skip = 0, fields, tieBreakers } = query
  const ranges =
    query.ranges?.filter((range) => !isEmpty(table, range)) ??
    (tieBreakers || query.lock ? undefined : nullRanges(table, query.sort))
  const sort = dialect.name === 'mysql' ? varyingKeys(query.sort, ranges) : query.sort
  const columns = columnsFor(table, fields)
  const positions = (query.mark ? query.sort : []).flatMap(({ field }, at) => {
    const read = statement.codec(field).position?.read
    return read ? [{ read, alias: `p${at}` }] : []
  })
  const related = relatedKeys(query).map(({ field, alias }) => ({
    read: statement.codec(field).read,
    alias,
  }))
  const list = [
    fields ? selectList(columns) : table.selectAll,
    ...[...positions, ...related].map(({ read, alias }) => `${read} as ${alias}`),
  ].join(', ')
  const keys = sort.map(({ field }) => {
    const { order, key } = statement.codec(field)
    return order ?? key
  })
  const orderBy = (expressions: string[], range?: Filter) => {
    const terms = sort.map((key, at) => orderTerm(table, key, expressions[at] as string, range))
    if (tieBreakers) terms.push(...tieTerms(table, tieBreakers))
    return terms.length > 0 ? ` order by ${terms.join(', ')}` : ''
  }
  const source = table.name.sql + indexHint(table, query)
  const select = (selected: string, range: Filter | undefined, most: number) =>
    `select ${selected} from ${source}${statement.joins()} where ${statement.where(filter)}` +
    `${range ? ` and ${statement.where(range, true)}` : ''}${orderBy(keys, range)} limit ${most}`

  let sql: string
  if (!ranges) sql = select(list, undefined, limit)
  else if (ranges.length < 2 || dialect.name === 'mysql' || related.length > 0) {
    sql = select(list, ranges.length === 1 ? ranges[0] : { operator: 'or', filters: ranges }, limit)
  } else {
    // PostgreSQL and SQLite would scan from the start of the index for an OR. Apart, each range
    // is one seek.
    const aliases = keys.map((_, at) => `s${at}`)
    const selected = `${list}, ${keys.map((key, at) => `${key} as ${aliases[at]}`).join(', ')}`
    const parts = ranges.map(
      (range, at) => `select * from (${select(selected, range, limit + skip)}) as range${at}`,
    )
    const names = [...columns, ...positions].map(({ alias }) => alias).join(', ')
    sql = `select ${names} from (${parts.join(' union all ')}) as page${orderBy(aliases)} limit ${limit}`
  }
  if (skip) sql += ` offset ${skip}`
  if (query.lock && dialect.name !== 'sqlite') sql += ' for update'
  return sql
}

export async function selectRows(table: Table, run: Run, query: StoreQuery): Promise<Row[]> {
  const { fields, mark, sort, limit } = query
  // Reads by id come in batches of every size, which should not each make a statement.
  const sent = sort.length === 0 && !query.lock ? { ...query, limit: roundedUp(limit) } : query
  const { rows } = await sendSelect(table, run, sent)
  if (rows.length > limit) rows.length = limit
  const records = rows.map(fields ? decoderFor(table, fields) : table.decodeAll)
  if (sort.some(({ field }) => isRelated(field))) {
    for (const { field, alias } of relatedKeys(query)) {
      const { decode = (read: unknown) => read } = codecOf(table, field)
      for (const [at, record] of records.entries()) {
        const read = rows[at]?.[alias] ?? null
        record[field.name] = read === null ? null : decode(read)
      }
    }
  }
  if (mark && rows.length > mark.at) {
    mark.stored = sort.map(({ field }, at) =>
      markOf(table, field, records[mark.at] as Row, rows[mark.at]?.[`p${at}`]),
    )
  }
  return records
}

const mostDecoders = 16
const decoders = new WeakMap<Table, Map<string, (row: SqlRow) => Row>>()

function decoderFor(table: Table, fields: Field[]): (row: SqlRow) => Row {
  const kept = decoders.get(table) ?? new Map<string, (row: SqlRow) => Row>()
  const key = fields.map(numberOf).join()
  const known = kept.get(key)
  if (known) return known
  const columns = columnsFor(table, fields)
  // Generated code is never replaced, so a client cannot make the app compile without end.
  if (table.spread.length > 0 || kept.size >= mostDecoders)
    return (row) => decodeRow(table, columns, row)
  const decode = compileCopier(
    columns.map(({ alias, field, toValue }) => [alias, field.name, toValue]),
  )
  decoders.set(table, kept.set(key, decode))
  return decode
}

/** What a cursor needs beyond the record to lead back to this value. */
function markOf(table: Table, field: Field, record: Row, read: unknown): string | null | undefined {
  const value = valueAt(record, field.segments) ?? null
  const { position } = codecOf(table, field)
  if (!position) return value === null || isCanonical(field, value) ? undefined : String(value)
  if (read === null) return value === null ? undefined : null
  return isCanonical(field, value) && position.isShown(String(read), value)
    ? undefined
    : String(read)
}

export async function countRows(table: Table, run: Run, filter: Filter): Promise<number> {
  const write = (statement: Statement) =>
    `select count(*) as total from ${table.name.sql} where ${statement.where(filter)}`
  const { rows } = await sendReading(table, run, new Shape(table).addFilter(filter), write)
  return Number(rows[0]?.total)
}
