import type { Field } from '../model/field.js'
import type { Row } from '../model/json.js'
import type { Scalar } from '../model/scalars.js'

/**
 * A test of one field. Only `null` matches a missing value. Where `field.many` is set, it holds
 * when any one of the record's values passes. Lists are never empty and hold no null. With
 * `stored`, the value is text that the store itself gave for a cursor, and a client has sent back.
 * `listed` marks an equality that was written as a list of one.
 */
export type Condition =
  | {
      operator: 'eq' | 'lt' | 'lte' | 'gt' | 'gte'
      field: Field
      value: Scalar
      stored?: true
      listed?: true
    }
  | { operator: 'contains' | 'startsWith'; field: Field; value: string }
  | { operator: 'in'; field: Field; values: Scalar[] }
  | { operator: 'null'; field: Field }

/** The way from a record to those of another table whose `foreignFields` equal its `fields`. */
export interface Join {
  /** The `source` of the other store. */
  source: unknown
  /** A single field may be an array of keys. A key with a null part leads nowhere. */
  fields: Field[]
  foreignFields: Field[]
  /** Whether it is `fields` that refer to a key there, and not the other way round. */
  refers: boolean
  /** The records there that count. All others are absent. */
  scope: Filter
  /** Gives the records there, where they follow from the record here. */
  derive?(record: Row): Row[]
}

/**
 * An empty `and` matches everything, an empty `or` nothing, and `not` is the exact complement. An
 * `or` with `through` holds if a joined record passes it; only a store with `canJoin` meets one.
 */
export type Filter =
  | Condition
  | { operator: 'and' | 'or'; filters: Filter[]; through?: Join }
  | { operator: 'not'; filter: Filter }

export const everything: Filter = { operator: 'and', filters: [] }
export const nothing: Filter = { operator: 'or', filters: [] }

function combine(operator: 'and' | 'or', parts: Filter[], neutral: Filter, decisive: Filter) {
  const filters: Filter[] = []
  for (const part of parts) {
    if (part === decisive) return decisive
    if (part.operator === operator && !part.through) filters.push(...part.filters)
    else filters.push(part)
  }
  return filters.length > 1 ? { operator, filters } : (filters[0] ?? neutral)
}

export function allOf(parts: Filter[]): Filter {
  return combine('and', parts, everything, nothing)
}

export function anyOf(parts: Filter[]): Filter {
  return combine('or', parts, nothing, everything)
}

export function negate(filter: Filter): Filter {
  if (filter === everything) return nothing
  if (filter === nothing) return everything
  return filter.operator === 'not' ? filter.filter : { operator: 'not', filter }
}

/** Holds if any record that the join leads to passes the filter. */
export function someRelated(through: Join, filter: Filter): Filter {
  return filter === nothing ? nothing : { operator: 'or', filters: [filter], through }
}

export function hasJoins(filter: Filter): boolean {
  if (filter.operator === 'not') return hasJoins(filter.filter)
  return 'filters' in filter && (filter.through !== undefined || filter.filters.some(hasJoins))
}

export function equalTo(field: Field, value: Scalar | null): Filter {
  return value === null ? { operator: 'null', field } : { operator: 'eq', field, value }
}

export function oneOf(field: Field, values: Scalar[]): Filter {
  if (values.length > 1) return { operator: 'in', field, values }
  return values[0] === undefined ? nothing : equalTo(field, values[0])
}

/** Text that is the same for two filters only if they are the same filter. */
export function filterKey(filter: Filter): string {
  if (filter === everything) return ''
  return JSON.stringify(filter, (key, value) => {
    if (key === 'through') return [value.fields.map(({ path }: Field) => path), value.scope]
    return key === 'field' ? value.path : value
  })
}

/** Whether any condition of the filter is about a field that passes the test. */
export function mentions(filter: Filter, test: (field: Field) => boolean): boolean {
  if (filter.operator === 'not') return mentions(filter.filter, test)
  return 'filters' in filter
    ? (filter.through?.fields.some(test) ?? filter.filters.some((part) => mentions(part, test)))
    : test(filter.field)
}
