import {
  type Bucket,
  bucketLengths,
  type Field,
  type ZonePeriod,
} from '@portcullis/crud-resource/store'
import type { Dialect } from '../../dialects/dialect.js'
import { instantText, type Operand } from './values.js'

/** A zone by its name, or by its offsets where the database may know no zones. */
export type Zone = string | ZonePeriod[]

/** The time in UTC, in a form that the dialect compares with `2027-05-01T09:00:00`. */
export function timeOf({ name }: Dialect, operand: Operand): string {
  const { info, reference, key } = operand
  if (name === 'sqlite') return instantText(operand)
  if (name === 'mysql') return reference ?? `cast(replace(left(${key}, 19), 'T', ' ') as datetime)`
  if (!reference)
    return `(case when ${key} ~ '^[0-9]{4}-[0-9-]{5}T' then (${key})::timestamptz end)`
  return info?.type.includes('without') ? `(${reference} at time zone 'UTC')` : reference
}

/** Halved at each level, so that a row costs few comparisons. */
function offsetIn(periods: ZonePeriod[], time: string): string {
  const half = periods.length >> 1
  const { from, offset } = periods[half] as ZonePeriod
  if (half === 0) return String(offset)
  const [earlier, later] = [periods.slice(0, half), periods.slice(half)].map((part) =>
    offsetIn(part, time),
  )
  return `case when ${time} < '${new Date(from).toISOString().slice(0, 19)}' then ${earlier} else ${later} end`
}

const patterns = { year: '%Y', month: '%Y-%m', day: '%Y-%m-%d', hour: '%Y-%m-%dT%H' }
const postgresPatterns = {
  year: 'YYYY',
  month: 'YYYY-MM',
  day: 'YYYY-MM-DD',
  hour: 'YYYY-MM-DD"T"HH24',
}

export function bucketOf(
  dialect: Dialect,
  { type }: Field,
  operand: Operand,
  bucket: Bucket,
  zone: Zone | undefined,
): string {
  const start = (text: string) => `substr(${text}, 1, ${bucketLengths[bucket]})`
  if (type !== 'date') return start(operand.text ?? operand.key)
  const time = timeOf(dialect, operand)
  if (dialect.name === 'postgres') {
    const local = `${time} at time zone '${zone ?? 'UTC'}'`
    const text = `to_char(${local}, '${postgresPatterns[bucket]}')`
    // West of Greenwich the first hours of the year 1 lie in 1 BC, which would be printed as 0001.
    return `(case when ${local} < '0001-01-01' then '0000' || substr(${text}, 5) else ${text} end) collate "C"`
  }
  const offset = Array.isArray(zone) ? offsetIn(zone, time) : undefined
  if (dialect.name === 'mysql') {
    // A date with zeros in it lies in no zone, and would become null.
    const local = offset ? `coalesce(${time} + interval (${offset}) second, ${time})` : time
    return `date_format(${local}, '${patterns[bucket]}')`
  }
  return offset
    ? `strftime('${patterns[bucket]}', ${time}, (${offset}) || ' seconds')`
    : start(time)
}
