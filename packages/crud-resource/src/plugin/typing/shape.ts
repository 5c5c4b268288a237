import type { StandardSchema } from '@portcullis/common/schema-types'
import type { Row } from '../../model/json.js'
import type { Id, RecordOf } from '../../resource/engine/types.js'

/**
 * Definitions by name, which types included records. Add yours by declaration merging:
 * `interface Resources { cities: typeof cities }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: apps fill it in
export interface Resources {}

/** The options of a definition that bear on its types. One that was not given is `undefined`. */
export interface Traits {
  schema: unknown
  id: unknown
  version: unknown
  timestamps: unknown
  softDelete: unknown
  relations: unknown
}

export type Flat<Value> = { [Key in keyof Value]: Value[Key] } & {}

type None = Record<never, never>

/** A field whose name is known only at run time adds nothing. */
type Named<Name, Value> = [Name] extends [string]
  ? string extends Name
    ? None
    : Record<Name, Value>
  : None

type Stamps<Option> = [Option] extends [true]
  ? { createdAt: string; updatedAt: string }
  : [Option] extends [object]
    ? Named<Option[keyof Option], string>
    : None

type Deleted<Option> = [Option] extends [{ field: infer Name }]
  ? Named<Name, string | null>
  : [Option] extends [true | object]
    ? { deletedAt: string | null }
    : None

/** The names of the key's fields. */
export type KeyNames<Given extends Traits> = Given['id'] extends infer Option
  ? Option extends string
    ? Option
    : Option extends readonly (infer Name)[]
      ? Name
      : Option extends { field: infer Name }
        ? Name
        : Option extends false
          ? never
          : 'id' | '_id'
  : never

/** The store chooses its type: an integer on SQL, and text on MongoDB. */
type ImplicitId<Item, Option> = [Option] extends [undefined]
  ? [keyof Item & ('id' | '_id')] extends [never]
    ? { id: Id }
    : None
  : None

type Managed<Given extends Traits, Item> = ImplicitId<Item, Given['id']> &
  Named<Given['version'], number> &
  Stamps<Given['timestamps']> &
  Deleted<Given['softDelete']>

/** A record as it is stored: the schema's fields, and those that the resource adds. */
export type Stored<
  Given extends Traits,
  Item = RecordOf<Given['schema']>,
> = string extends keyof Item ? Item & Managed<Given, unknown> : Flat<Item & Managed<Given, Item>>

/** The record of a definition, with its id, version and timestamps. */
export type StoredOf<Definition> = Definition extends { '~traits'?: infer Given }
  ? Given extends Traits
    ? Stored<Given>
    : Definition extends { schema: infer Schema }
      ? RecordOf<Schema>
      : Row
  : Row

/** Whether the compiler can tell which fields an option adds. */
type IsSettled<Option, Added> = [Option] extends [false | undefined]
  ? true
  : [keyof Added] extends [never]
    ? false
    : true

/** Every name that a query may start a path with; any, if the definition leaves that open. */
export type FieldNames<Given extends Traits> = false extends
  | IsSettled<Given['version'], Named<Given['version'], number>>
  | IsSettled<Given['timestamps'], Stamps<Given['timestamps']>>
  | IsSettled<Given['softDelete'], Deleted<Given['softDelete']>>
  ? string
  :
      | ((keyof Stored<Given> | Exclude<KeyNames<Given>, '_id'>) & string)
      | IfLeftOpen<Given, 'id', '_id'>
      | IfLeftOpen<Given, 'version', 'version'>
      | IfLeftOpen<Given, 'timestamps', 'createdAt' | 'updatedAt'>

/**
 * Version 1.0 checked no names, so its programs may use those of an option that they add at
 * `register`. It took no Standard Schema.
 */
type IfLeftOpen<Given extends Traits, Option extends keyof Traits, Names> = [
  Given[Option],
] extends [undefined]
  ? Given['schema'] extends { '~standard': object }
    ? never
    : Names
  : never

export type RelationsOf<Given extends Traits> = [NonNullable<Given['relations']>] extends [never]
  ? None
  : NonNullable<Given['relations']>

/** Any name, where the relations may be given at `register`. */
export type LaterRelations<Given extends Traits> = IfLeftOpen<Given, 'relations', string>

/** Those of the other resource, if `Resources` lists it. */
export type TraitsOfTarget<Relation> = Relation extends {
  resource: infer Name extends keyof Resources
}
  ? Resources[Name] extends { '~traits'?: infer Given }
    ? Given
    : unknown
  : unknown

export type IsToMany<Relation, Item> = Relation extends { through: object }
  ? true
  : Relation extends { many: infer Many }
    ? Many
    : Relation extends { field: infer Name }
      ? Name extends keyof Item
        ? NonNullable<Item[Name]> extends readonly unknown[]
          ? true
          : false
        : false
      : true

/** Fields that a writer must give, as far as the types tell. Zod's `.readonly()` makes one the server's. */
export type Demanded<Given extends Traits> =
  Given['schema'] extends StandardSchema<infer Input>
    ? Exclude<
        Needed<Input>,
        | (KeyNames<Given> & ('id' | '_id'))
        | ServerKey<Given>
        | keyof Managed<Given, Row>
        | ReadOnly<Given['schema']>
      >
    : never

type ServerKey<Given extends Traits> = Given['id'] extends { from: 'server' | 'database' }
  ? KeyNames<Given>
  : never

type ReadOnly<Schema> = Schema extends { shape: infer Shape }
  ? { [Key in keyof Shape]: Shape[Key] extends { type: 'readonly' } ? Key : never }[keyof Shape]
  : never

/** Neither optional nor nullable. */
export type Needed<Item> = {
  [Key in keyof Item]-?: undefined extends Item[Key] ? never : null extends Item[Key] ? never : Key
}[keyof Item]
