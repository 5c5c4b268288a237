import { addDecimals, divideDecimal, plainDecimal } from '../../model/decimal.js'
import type { Field } from '../../model/field.js'
import type { Row } from '../../model/json.js'
import { valueAt } from '../../model/json.js'
import type { SortKey } from '../../model/model.js'
import { compareIn } from '../../model/scalars.js'
import { matches } from '../match.js'
import type { Bucket, StoreAggregate } from './types.js'

/** How much of an RFC 3339 time each bucket keeps. */
export const bucketLengths: Record<Bucket, number> = { year: 4, month: 7, day: 10, hour: 13 }

/** Far more than a reply shows, so that rounding it again gives what rounding once would. */
const averagePlaces = 60

export function averageOf(sum: string | number | null, count: number): string | number | null {
  if (sum === null || count === 0) return null
  if (typeof sum === 'number') return sum / count
  const decimal = plainDecimal(sum)
  return decimal === undefined ? sum : divideDecimal(decimal, count, averagePlaces)
}

/** Adds in the process, exactly unless `result` is a number. What is no number is passed over. */
export function totalOf(kind: 'sum' | 'avg', result: Field, values: unknown[]) {
  const numbers = values.flatMap((value) => plainDecimal(String(value)) ?? [])
  if (numbers.length === 0) return null
  const sum =
    result.type === 'number'
      ? numbers.reduce((total, number) => total + Number(number), 0)
      : numbers.reduce(addDecimals)
  return kind === 'sum' ? sum : averageOf(sum, numbers.length)
}

export function compareBy(sort: SortKey[]): (left: Row, right: Row) => number {
  return (left, right) => {
    for (const { field, descending } of sort) {
      const order = compareIn(field, valueAt(left, field.segments), valueAt(right, field.segments))
      if (order !== 0) return descending ? -order : order
    }
    return 0
  }
}

/** Applies `having`, the sort and the limit to all groups, in the process. */
export function pickGroups({ having, sort, limit }: StoreAggregate, rows: Row[]): Row[] {
  return rows
    .filter((row) => matches(having, row))
    .sort(compareBy(sort))
    .slice(0, limit)
}
