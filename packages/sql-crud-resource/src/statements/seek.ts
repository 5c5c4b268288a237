import {
  type Filter,
  hasJoins,
  type SortKey,
  type StoreQuery,
} from '@portcullis/crud-resource/store'
import type { Table } from '../catalogue/table.js'
import type { IndexInfo } from '../dialects/info.js'

// What the planners need in order to start a cursor page at the cursor.

export const partsOf = (filter: Filter) => (filter.operator === 'and' ? filter.filters : [filter])

/** Whether a cursor's range asks for a null in a column that holds none. */
export function isEmpty(table: Table, range: Filter): boolean {
  return partsOf(range).some(
    (part) => part.operator === 'null' && table.byField.get(part.field)?.info.nullable === false,
  )
}

/** MySQL sorts all the remaining rows if it is asked to order by a key that is null in each. */
export function varyingKeys(sort: SortKey[], ranges: Filter[] = []): SortKey[] {
  const isNullIn = (range: Filter, { field }: SortKey) =>
    partsOf(range).some((part) => part.operator === 'null' && part.field === field)
  if (ranges.length === 0) return sort
  return sort.filter((key) => !ranges.every((range) => isNullIn(range, key)))
}

/**
 * Where many rows tie, MySQL and SQLite may seek on an equality alone, or on the id alone, and walk
 * from there. Told which index to use, they seek on all its keys.
 */
export function indexHint(table: Table, { filter, sort, ranges }: StoreQuery): string {
  const { dialect, byField } = table
  const { indexes } = table.info
  if (dialect.name === 'postgres' || !ranges || hasJoins(filter)) return ''
  const fixed = partsOf(filter).map(
    (part) => part.operator === 'eq' && byField.get(part.field)?.info.name,
  )
  if (fixed.length + sort.length < 2) return ''
  const order = sort.map(({ field }) => byField.get(field)?.info.name).join()
  const runsAlong = ({ descending }: IndexInfo) =>
    descending
      ? new Set(sort.map((key, at) => key.descending === descending[fixed.length + at])).size === 1
      : // An index that was not declared may be partial, and SQLite would then refuse the statement.
        dialect.name === 'mysql' && fixed.length > 0
  const index = indexes.find(
    (index) =>
      index.columns.length === fixed.length + sort.length &&
      index.columns.slice(0, fixed.length).every((column) => fixed.includes(column)) &&
      index.columns.slice(fixed.length).join() === order &&
      runsAlong(index),
  )
  if (!index) return ''
  const name = dialect.quote(index.name)
  return dialect.name === 'mysql' ? ` force index (${name})` : ` indexed by ${name}`
}
