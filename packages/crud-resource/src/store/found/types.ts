import type { KeyOption } from '../../model/key.js'
import type { JsonSchema } from '../../model/schema.js'

/** A table, view or collection, as a store has read it from the database. */
export interface FoundTable {
  name: string
  description?: string
  columns: FoundColumn[]
  /** Column names. Empty if no key identifies a row. */
  key: string[]
  /** Who makes a key of one column. */
  keyFrom: 'server' | 'client' | 'database'
  foreignKeys: { columns: string[]; table: string; foreignColumns: string[] }[]
  /** The columns of each unique index besides the key. */
  uniqueKeys: string[][]
}

export interface FoundColumn {
  name: string
  schema: JsonSchema
  required: boolean
}

/** A resource as plain data. It has no `access`: what is opened, and to whom, is for the app. */
export interface FoundResource {
  name: string
  schema: JsonSchema
  id: KeyOption
  relations: Record<string, FoundRelation>
  /** The unique indexes besides the key. */
  indexes?: { fields: string[]; unique: true }[]
  /** Column names by field, for the few that cannot be the name of a field. */
  columns?: Record<string, string>
}

export interface FoundRelation {
  resource: string
  field: string | string[]
  foreignField: string | string[]
  many: boolean
  through?: { resource: string; from: string | string[]; to: string | string[] }
}

/** Something that is left out, or served otherwise than one would expect. */
export interface Remark {
  /** A table's name, or `table.column`. */
  name: string
  reason: string
}

/** A resource in the making. */
export interface Draft {
  table: FoundTable
  resource: FoundResource
  /** Field names by column. */
  fields: Map<string, string>
}
