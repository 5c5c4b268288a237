import {
  type Condition,
  type Filter,
  isRelated,
  type SortKey,
  type StoreQuery,
} from '@portcullis/crud-resource/store'
import type { Table } from '../catalogue/table.js'
import { keepBounded } from '../connection/bounded.js'

// A client chooses its filters, so what is kept for them is limited in number and in size.
const mostShapes = 1000
const mostConditions = 64
const mostListed = 512
const longestText = 16_000

const numbers = new WeakMap<object, number>()
let numbered = 0

export function numberOf(thing: object): number {
  const known = numbers.get(thing)
  if (known !== undefined) return known
  numbers.set(thing, ++numbered)
  return numbered
}

/** What has been compiled, by shape. All tables share the limit, so it holds only text and numbers. */
export class Shapes<Compiled extends { sql: string }> {
  private readonly kept = new Map<string, Compiled>()

  get(key: string): Compiled | undefined {
    return this.kept.get(key)
  }

  keep(key: string, compiled: Compiled): Compiled {
    if (compiled.sql.length + key.length <= longestText)
      keepBounded(this.kept, key, compiled, mostShapes)
    return compiled
  }
}

/** Splits a query into its conditions, and a key that says everything but their values. */
export class Shape {
  key: string
  readonly conditions: Condition[] = []
  /** Each such query has joins of its own, and is not kept. */
  isJoined = false
  private listed = 0

  constructor(private readonly table: Table) {
    this.key = `${numberOf(table)}:`
  }

  get isTooLarge(): boolean {
    return this.isJoined || this.conditions.length > mostConditions || this.listed > mostListed
  }

  /** PostgreSQL takes a list as one value. */
  get pads(): boolean {
    return this.table.dialect.name !== 'postgres' && !this.isTooLarge
  }

  addQuery({
    filter,
    ranges,
    sort,
    fields,
    tieBreakers,
    limit,
    skip,
    lock,
    mark,
  }: StoreQuery): this {
    for (const { field } of sort) if (isRelated(field)) this.isJoined = true
    this.addFilter(filter)
    if (ranges) this.addFilter({ operator: 'or', filters: ranges })
    this.addSort(sort)
    this.key += `;${limit};${skip ?? 0};${lock ? 'l' : ''}${mark ? 'm' : ''}`
    if (fields) this.key += `f${fields.map(numberOf).join()}`
    if (tieBreakers) this.key += `t${tieBreakers.map(numberOf).join()}`
    return this
  }

  addFilter(filter: Filter): this {
    if (this.isTooLarge) return this
    this.key += filter.operator
    if (filter.operator === 'not') return this.addFilter(filter.filter)
    if ('filters' in filter) {
      if (filter.through) this.isJoined = true
      this.key += '('
      for (const part of filter.filters) this.addFilter(part)
      this.key += ')'
      return this
    }
    // A cursor's ranges have conditions in common, and a statement then takes one value twice.
    const earlier = this.conditions.indexOf(filter)
    this.key += earlier === -1 ? numberOf(filter.field) : `=${earlier}`
    if (earlier === -1) this.conditions.push(filter)
    if ('stored' in filter) this.key += '!'
    if ('values' in filter && this.table.dialect.name !== 'postgres') {
      this.listed += filter.values.length
      this.key += `*${roundedUp(filter.values.length)}`
    }
    return this
  }

  private addSort(sort: SortKey[]): void {
    for (const { field, descending } of sort) this.key += (descending ? '-' : '+') + numberOf(field)
  }
}

/** To a power of two, so that lists of many lengths make few statements. */
export function roundedUp(length: number): number {
  return length < 2 || length > 256 ? length : 2 ** (32 - Math.clz32(length - 1))
}
