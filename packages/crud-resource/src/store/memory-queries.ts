import { withScale } from '../model/decimal.js'
import { type Field, numericFormat } from '../model/field.js'
import { type Row, valueAt } from '../model/json.js'
import { compareIn } from '../model/scalars.js'
import { bucketLengths, pickGroups, totalOf } from '../query/aggregate/results.js'
import type { Grouping, Measure, StoreAggregate } from '../query/aggregate/types.js'
import { offsetAt } from '../query/aggregate/zones.js'
import { type Follow, matches } from '../query/match.js'
import { isRelated } from '../query/related.js'

const valueIn = (record: Row, { segments }: Field) => valueAt(record, segments) ?? null

/** Text that is the same for equal values. */
function identityOf(field: Field, value: unknown): string {
  return JSON.stringify(numericFormat(field) && value ? withScale(String(value), 0) : value)
}

/** `recordsOf` gives all records of a join's source. */
export function followAmong(recordsOf: (source: unknown) => Iterable<Row>): Follow {
  return ({ source, fields, foreignFields }, record) =>
    [...recordsOf(source)].filter((other) =>
      foreignFields.every((foreign, at) =>
        [valueIn(record, fields[at] as Field)]
          .flat()
          .some(
            (value) => value !== null && compareIn(foreign, value, valueIn(other, foreign)) === 0,
          ),
      ),
    )
}

/** The record, with the values of those fields that lie in related records. */
export function withRelated(record: Row, fields: Field[], follow: Follow): Row {
  const extended = { ...record }
  for (const { name, via } of fields.filter(isRelated)) {
    let current: Row | undefined = record
    for (const join of via.joins) {
      current &&= follow(join, current).find((other) => matches(join.scope, other, follow))
    }
    extended[name] = current ? valueIn(current, via.field) : null
  }
  return extended
}

function groupValue(record: Row, { field, bucket }: Grouping, timeZone?: string): unknown {
  const value = valueIn(record, field)
  if (!bucket || value === null) return value
  const time = Date.parse(String(value))
  const offset = timeZone && field.type === 'date' ? offsetAt(timeZone, time) : 0
  const local = new Date(time + offset * 1000).toISOString().replace(/^\+0/, '')
  return local.slice(0, bucketLengths[bucket] + local.length - 24)
}

function measureOf(measure: Measure, records: Row[]): unknown {
  if (measure.kind === 'count') return records.length
  const { kind, field, result } = measure
  const values = records.map((record) => valueIn(record, field)).filter((value) => value !== null)
  if (kind === 'sum' || kind === 'avg') return totalOf(kind, result, values)
  if (kind === 'distinct') return new Set(values.map((value) => identityOf(field, value))).size
  values.sort((left, right) => compareIn(field, left, right))
  return values.at(kind === 'min' ? 0 : -1) ?? null
}

export function aggregateRecords(query: StoreAggregate, records: Row[]): Row[] {
  const groups = new Map<string, { row: Row; members: Row[] }>()
  for (const record of records) {
    const row: Row = {}
    const identity = query.groups.map((grouping) => {
      row[grouping.result.name] = groupValue(record, grouping, query.timeZone)
      return identityOf(grouping.result, row[grouping.result.name])
    })
    const text = identity.join()
    if (!groups.get(text)?.members.push(record)) groups.set(text, { row, members: [record] })
  }
  const rows = [...groups.values()].map(({ row, members }) => {
    for (const measure of query.measures) row[measure.result.name] = measureOf(measure, members)
    return row
  })
  return pickGroups(query, rows)
}
