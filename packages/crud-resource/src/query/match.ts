import { isObject, type Row, valueAt } from '../model/json.js'
import { compareIn, type Scalar } from '../model/scalars.js'
import { internalError } from '../support/errors.js'
import type { Condition, Filter, Join } from './filter.js'
import { searchPattern } from './text.js'

/** Gives the records that a join leads to from this one. */
export type Follow = (join: Join, record: Row) => Row[]

const derived: Follow = ({ derive }, record) => {
  if (derive) return derive(record)
  throw internalError('Only the database can test a record against a filter through a relation')
}

/** What a database would answer, for a record that is not stored yet. */
export function matches(filter: Filter, record: Row, follow = derived): boolean {
  switch (filter.operator) {
    case 'and':
      return filter.filters.every((part) => matches(part, record, follow))
    case 'or': {
      const { filters, through } = filter
      const passes = (row: Row) => filters.some((part) => matches(part, row, follow))
      if (!through) return passes(record)
      return follow(through, record).some(
        (row) => matches(through.scope, row, follow) && passes(row),
      )
    }
    case 'not':
      return !matches(filter.filter, record, follow)
    case 'null':
      return (valueAt(record, filter.field.segments) ?? null) === null
    default: {
      let values: unknown[] = [record]
      for (const segment of filter.field.segments) {
        values = values.flatMap((value) => (isObject(value) ? (value[segment] ?? []) : []))
      }
      return values.some((value) => value !== null && passes(filter, value as Scalar))
    }
  }
}

function passes(condition: Exclude<Condition, { operator: 'null' }>, value: Scalar): boolean {
  const { field } = condition
  const equals = (other: Scalar) =>
    value === other || (field.traits?.storage === 'decimal' && compareIn(field, value, other) === 0)
  switch (condition.operator) {
    case 'eq':
      return equals(condition.value)
    case 'in':
      return condition.values.some(equals)
    case 'contains':
    case 'startsWith':
      return new RegExp(searchPattern(condition), 'u').test(String(value))
    case 'lt':
      return compareIn(field, value, condition.value) < 0
    case 'lte':
      return compareIn(field, value, condition.value) <= 0
    case 'gt':
      return compareIn(field, value, condition.value) > 0
    case 'gte':
      return compareIn(field, value, condition.value) >= 0
  }
}
