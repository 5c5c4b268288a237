import type { Field, Filter, SortKey } from '@portcullis/crud-resource/store'
import { direction } from '../catalogue/indexes.js'
import type { Column, Table } from '../catalogue/table.js'
import { jsonTypes } from '../dialects/codec.js'
import { partsOf } from './seek.js'

/** Columns that a resource with no key is sorted by, before the rest are taken as a whole. */
const mostTieColumns = 6

const indexedWith = ({ info }: Table, name: string, nullsLow: boolean) =>
  info.indexes.some(
    (index) =>
      index.columns.includes(name) && (index.nullsLow?.includes(name) ?? false) === nullsLow,
  )

/**
 * One term of an `order by`. PostgreSQL uses an index only if its nulls lie where the query wants
 * them, so where `range` settles whether the key is null, the term is written as the index is.
 */
export function orderTerm(
  table: Table,
  { field, descending }: SortKey,
  expression: string,
  range?: Filter,
): string {
  const info = table.byField.get(field)?.info
  if (table.dialect.name !== 'postgres' || !info)
    return expression + direction(table.dialect, descending, true)
  const settled =
    !info.nullable ||
    (range !== undefined && partsOf(range).some((part) => fieldOf(part) === field))
  return (
    expression +
    direction(table.dialect, descending, !settled || indexedWith(table, info.name, true))
  )
}

function fieldOf(filter: Filter): Field | undefined {
  return filter.operator === 'not'
    ? fieldOf(filter.filter)
    : 'field' in filter
      ? filter.field
      : undefined
}

/** An index that PostgreSQL makes by default has its nulls at the other end, so they are read apart. */
export function nullRanges(table: Table, [first]: SortKey[]): Filter[] | undefined {
  const info = first && table.byField.get(first.field)?.info
  if (table.dialect.name !== 'postgres' || !first || !info?.nullable) return undefined
  if (indexedWith(table, info.name, true) || !indexedWith(table, info.name, false)) return undefined
  const isNull: Filter = { operator: 'null', field: first.field }
  return [isNull, { operator: 'not', filter: isNull }]
}

/** Terms that put rows which tie in the sort in one order every time. */
export function tieTerms({ info, columns, dialect, name }: Table, fields: Field[]): string[] {
  if (info.rowPlace) return info.rowPlace.map((column) => `${dialect.quote(name.name)}.${column}`)
  const shown = columns.filter(({ field }) =>
    fields.some((each) => each.name === field.segments[0]),
  )
  const isBulky = ({ field, info: { type } }: Column) =>
    jsonTypes.includes(field.type) || (dialect.name === 'mysql' && /text|blob/.test(type))
  const sorted = shown.filter((column) => !isBulky(column)).slice(0, mostTieColumns)
  const rest = shown.filter((column) => !sorted.includes(column) || column.traits?.loose)
  const terms = sorted.map(({ order, key }) => order ?? key)
  return rest.length > 0 ? [...terms, ...dialect.distinguish(rest.map(({ read }) => read))] : terms
}
