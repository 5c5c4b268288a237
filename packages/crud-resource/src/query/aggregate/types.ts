import type { Field } from '../../model/field.js'
import type { Row } from '../../model/json.js'
import type { SortKey } from '../../model/model.js'
import type { Filter } from '../filter.js'
import type { Operators, Query } from '../types.js'

export const buckets = ['year', 'month', 'day', 'hour'] as const
export const measureKinds = ['sum', 'avg', 'min', 'max', 'distinct'] as const

export type Bucket = (typeof buckets)[number]
export type MeasureKind = (typeof measureKinds)[number]

type Path<Item> = (keyof Item & string) | `${string}.${string}`
type Paths<Name extends string> = Name | `${string},${string}` | readonly Name[]

export interface AggregateQuery<Item = Row>
  extends Pick<Query<Item>, 'where' | 'search'>,
    Partial<Record<MeasureKind, Paths<Path<Item>>>> {
  /** Fields, or times as `month(startsAt)`. Default: none, which gives exactly one row. */
  groupBy?: Paths<Path<Item> | `${Bucket}(${Path<Item>})`>
  /** A filter on the results, such as `{ count: { gt: 10 }, 'sum.budget': { lt: 900 } }`. */
  having?: Record<string, Operators | Record<string, Operators> | string | number | boolean | null>
  /** Such as `'-sum.budget'`. Default: by the groups. */
  sort?: string | readonly string[]
  /** Default: 100. */
  limit?: number
  /** The zone of the buckets, such as `'Europe/Paris'`. Default: UTC. */
  timeZone?: string
}

type Split<Text> = Text extends `${infer First},${infer Rest}` ? First | Split<Rest> : Text
type Names<Given> = Split<Given extends readonly (infer Name)[] ? Name : Given> & string
type ValueOf<Item, Name> = Name extends keyof Item ? Exclude<Item[Name], undefined> : unknown
/** A whole number beyond 2^53 comes as text. */
type TotalOf<Value> = [NonNullable<Value>] extends [string] ? string : number | string

type Measured<Item, Kind, Name> = Kind extends 'distinct'
  ? number
  : (Kind extends 'sum' | 'avg' ? TotalOf<ValueOf<Item, Name>> : ValueOf<Item, Name>) | null

type Groups<Item, Given> = {
  [Name in Names<Given> as Name extends `${Bucket}(${infer Inner})`
    ? Inner
    : Name]: Name extends `${Bucket}(${string})` ? string | null : ValueOf<Item, Name>
}

/** One result, with what the query asked for. */
export type AggregateRow<Item = Row, Asked = AggregateQuery<Item>> = {
  group: Asked extends { groupBy: infer Given } ? Groups<Item, Given> : Row
  count: number
} & {
  [Kind in MeasureKind & keyof Asked]: { [Name in Names<Asked[Kind]>]: Measured<Item, Kind, Name> }
}

export interface Aggregates<Result = AggregateRow> {
  data: Result[]
  /** `truncated` says that there are more groups than `limit`. */
  meta: { limit: number; truncated: boolean }
}

/** Each result column has a field of its own, by which rows, `having` and `sort` name it. */
export interface Grouping {
  field: Field
  /** Its value is then the start of a time as RFC 3339 spells it: `2027-05`, or `2027-05-01T09`. */
  bucket?: Bucket
  result: Field
}

/**
 * Nulls are passed over, and all but `count` and `distinct` are null if nothing else is left. Where
 * `result` is a string, a sum is exact decimal text, and an average is what `averageOf` gives.
 */
export type Measure =
  { kind: 'count'; result: Field } | { kind: MeasureKind; field: Field; result: Field }

export interface StoreAggregate {
  filter: Filter
  /** With none, there is one row, or none if no record matches. */
  groups: Grouping[]
  measures: Measure[]
  having: Filter
  sort: SortKey[]
  limit: number
  /** Absent for UTC. */
  timeZone?: string
}
