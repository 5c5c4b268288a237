import {
  allOf,
  type Field,
  invalidError,
  pickGroups,
  type Row,
  type StoreAggregate,
  zonePeriods,
} from '@portcullis/crud-resource/store'
import { direction } from '../../catalogue/indexes.js'
import type { Table } from '../../catalogue/table.js'
import type { Run, SqlRow } from '../../connection/run.js'
import { countRows } from '../select.js'
import { Statement } from '../statement.js'
import { bucketOf, timeOf, type Zone } from './buckets.js'
import { isInexact, likelyWhole, listedTotal, type Total, totalFor } from './totals.js'
import { type Computed, plainCodec, valueFor } from './values.js'

/** Records whose values may be added in the process. */
const mostListed = 100_000
// Before the first, all zones kept their local time. The second bounds the work.
const [firstZoneTime, lastZoneTime] = [Date.UTC(1800, 0), Date.UTC(2300, 0)]

/** SQLite has no zone data and MySQL often none, so they are given the offsets for the times at hand. */
async function zoneFor(table: Table, run: Run, query: StoreAggregate): Promise<Zone | undefined> {
  const { dialect } = table
  const { timeZone, groups, filter } = query
  const fields = groups.flatMap(({ field, bucket }) =>
    bucket && field.type === 'date' ? [field] : [],
  )
  if (!timeZone || fields.length === 0) return undefined
  if (dialect.name === 'postgres') return timeZone
  const statement = new Statement(table)
  const ends = fields
    .map((field) => timeOf(dialect, statement.codec(field)))
    .flatMap((time) => [`min(${time})`, `max(${time})`])
    .map((end, at) => `${dialect.name === 'mysql' ? `cast(${end} as char)` : end} as e${at}`)
  const sql = `select ${ends.join(', ')} from ${table.name.sql}${statement.joins()} where ${statement.where(filter)}`
  const times = Object.values((await statement.send(run, sql, 'joined')).rows[0] ?? {}).flatMap(
    (end) => (end === null ? [] : Date.parse(`${String(end).replace(' ', 'T')}Z`) || firstZoneTime),
  )
  if (times.length === 0) times.push(Date.now())
  const last = Math.max(firstZoneTime, ...times)
  if (last > lastZoneTime)
    throw invalidError('timeZone', 'applies to times before 2300; filter out the later ones')
  // MySQL makes null of a time before the year 1.
  if (dialect.name === 'mysql' && Math.min(...times) < Date.parse('0001-01-02T00:00:00Z')) {
    throw invalidError('timeZone', 'applies to times after 0001-01-01; filter out the earlier ones')
  }
  // The margin is for records that are written between the two statements.
  const year = 366 * 86_400_000
  const first = Math.max(firstZoneTime, Math.min(Date.now(), ...times) - year)
  return zonePeriods(timeZone, first, Math.max(Date.now(), last) + year)
}

function partOf({ sql, at }: Computed, alias: string): Total {
  const codec = at(`totals.${alias}`)
  const { decode = (read: unknown) => read } = codec
  return {
    inner: [`${sql} as ${alias}`],
    outer: [`${codec.read} as ${alias}`],
    codec,
    valueIn: (row) => (row[alias] === null ? null : decode(row[alias])),
  }
}

/** From the quickest way to add to the surest. Only SQLite needs more than the first. */
type Attempt = 'hopeful' | 'checked' | 'listed'

/** The groups are made in an inner query, so that the outer one can filter and sort by plain columns. */
async function send(
  table: Table,
  run: Run,
  query: StoreAggregate,
  zone: Zone | undefined,
  attempt: Attempt,
) {
  const { dialect } = table
  const statement = new Statement(table)
  const parts = new Map<Field, Total>()
  for (const [at, { field, bucket, result }] of query.groups.entries()) {
    const operand = statement.codec(field)
    const value = bucket
      ? { sql: bucketOf(dialect, field, operand, bucket, zone), at: plainCodec(dialect, result) }
      : valueFor(dialect, field, operand)
    parts.set(result, partOf(value, `g${at}`))
  }
  for (const [at, measure] of query.measures.entries()) {
    const { result } = measure
    const alias = `m${at}`
    const counting = (sql: string) => partOf({ sql, at: plainCodec(dialect, result) }, alias)
    if (measure.kind === 'count') {
      parts.set(result, counting('count(*)'))
      continue
    }
    const { kind, field } = measure
    const operand = statement.codec(field)
    if (kind === 'sum' || kind === 'avg') {
      const total = { kind, field, result }
      const asWhole = attempt === 'hopeful' && likelyWhole(table, field)
      parts.set(
        result,
        attempt === 'listed'
          ? listedTotal(total, operand, alias)
          : totalFor(dialect, total, operand, alias, asWhole),
      )
      continue
    }
    const value = valueFor(dialect, field, operand, kind !== 'distinct')
    parts.set(
      result,
      kind === 'distinct'
        ? counting(`count(distinct ${value.sql})`)
        : partOf({ ...value, sql: `${kind}(${value.sql})` }, alias),
    )
  }

  const listed = (level: 'inner' | 'outer') =>
    [...parts.values()].flatMap((part) => part[level]).join(', ')
  let inner = `select ${listed('inner')} from ${table.name.sql}${statement.joins()} where ${statement.where(query.filter)}`
  if (query.groups.length > 0)
    inner += ` group by ${query.groups.map((_, at) => at + 1).join(', ')}`
  statement.results = new Map([...parts].map(([field, { codec }]) => [field, codec]))
  const terms = query.sort.map(({ field, descending }) => {
    const { order, key } = statement.codec(field)
    return (order ?? key) + direction(dialect, descending, true)
  })
  const order = terms.length > 0 ? ` order by ${terms.join(', ')}` : ''
  const sql = `select ${listed('outer')} from (${inner}) as totals where ${statement.where(query.having)}${order} limit ${query.limit}`
  const { rows } = await statement.send(run, sql, 'joined')
  const decode = (row: SqlRow): Row =>
    Object.fromEntries([...parts].map(([{ name }, part]) => [name, part.valueIn(row)]))
  return rows.map(decode)
}

export async function aggregateRows(table: Table, run: Run, query: StoreAggregate): Promise<Row[]> {
  const zone = await zoneFor(table, run, query)
  const hopes = query.measures.some(
    (each) => (each.kind === 'sum' || each.kind === 'avg') && likelyWhole(table, each.field),
  )
  try {
    return await send(table, run, query, zone, 'hopeful').catch((error: unknown) => {
      if (hopes && isInexact(error)) return send(table, run, query, zone, 'checked')
      throw error
    })
  } catch (error) {
    const { message } = error as Error
    if (/^time zone .* not recognized/.test(message))
      throw invalidError('timeZone', 'is not known to the database')
    if (/^value out of range: overflow|^(DOUBLE|DECIMAL) value is out of range/.test(message)) {
      throw invalidError('sum', 'lies beyond what the database can hold')
    }
    if (table.dialect.name !== 'sqlite' || !isInexact(error)) throw error
  }
  if ((await countRows(table, run, query.filter)) > mostListed) {
    throw invalidError(
      'sum',
      `takes at most ${mostListed} records here, since SQLite cannot add these values exactly`,
    )
  }
  const all = { ...query, having: allOf([]), sort: [], limit: mostListed }
  return pickGroups(query, await send(table, run, all, zone, 'listed'))
}
