import type { Row } from '../model/json.js'

type Element<Value> = Value extends readonly (infer Item)[] ? Item : Value
type Comparable<Value> = Element<Value> | (string extends Element<Value> ? Date : never)

export interface Operators<Value = unknown> {
  eq?: Value | null
  ne?: Value | null
  lt?: Value
  lte?: Value
  gt?: Value
  gte?: Value
  in?: readonly (Value | null)[]
  nin?: readonly (Value | null)[]
  contains?: string
  startsWith?: string
  null?: boolean
}

type Test<Value> = Value | null | readonly Value[] | Operators<Value>

/** Tests of one and the same related record. */
export interface RelationTest {
  some?: Where
  none?: Where
}

/** A filter in its JSON form. Its keys are ANDed, and nested fields take dotted paths. */
export type Where<Item = Row> = {
  [Key in keyof Item]?: Test<Comparable<Item[Key]>> | (string extends Key ? RelationTest : never)
} & {
  [path: `${string}.${string}`]: unknown
  and?: readonly Where<Item>[]
  or?: readonly Where<Item>[]
  not?: Where<Item>
}

export interface Selection {
  /** The fields to return, beside the id. Default: all. */
  fields?: string | readonly string[]
  /** The relations to add. */
  include?: string | readonly string[]
}

export interface Query<Item = Row> extends Selection {
  /** A list of filters is ANDed. */
  where?: Where<Item> | readonly Where<Item>[]
  /** Such as `'-population,name'`. */
  sort?: string | readonly string[]
  limit?: number
  cursor?: string
  page?: number
  skip?: number
  total?: boolean
  /** Words that must each occur in one of the resource's `search` fields. */
  search?: string
  /** Under soft delete, the deleted records in place of the live ones. */
  deleted?: 'only'
}
