import type { Row } from '../../model/json.js'
import type {
  FieldNames,
  Flat,
  IsToMany,
  KeyNames,
  LaterRelations,
  RelationsOf,
  Stored,
  Traits,
  TraitsOfTarget,
} from './shape.js'

export type Names = string | readonly string[] | undefined

type Trim<Text> = Text extends ` ${infer Rest}` | `${infer Rest} ` ? Trim<Rest> : Text
type Split<Text> = Text extends `${infer First},${infer Rest}`
  ? Trim<First> | Split<Rest>
  : Trim<Text>
type Listed<Given> = Split<Given extends readonly (infer Name)[] ? Name : Given> & string
type Head<Path> = Path extends `${infer First}.${string}` ? First : Path
type Tails<Path, First> = Path extends `${First & string}.${infer Rest}` ? Rest : never

/** Text that is put together at run time, such as `string` or `-${string}`. */
type Unknowable<Name> = Name extends string
  ? Record<never, never> extends Record<Name, 1>
    ? Name
    : never
  : never

/** `Given` if its names are all known. Otherwise the known ones, for the compiler to suggest. */
type Checked<Given, Known extends string> = [
  Exclude<Listed<Given>, Unknowable<Listed<Given>> | '' | Known | `${Known}.${string}`>,
] extends [never]
  ? Given
  : Given extends readonly unknown[]
    ? readonly (Known | `${Known}.${string}`)[]
    : Known

type RelationNames<Given extends Traits> = keyof RelationsOf<Given> & string
type Sortable<Given extends Traits> = FieldNames<Given> | RelationNames<Given>

export type CheckedSort<Given extends Traits, Sort> = Checked<
  Sort,
  `${'' | '-' | '+'}${Sortable<Given>}`
>
export type CheckedFields<Given extends Traits, Fields> = Checked<Fields, FieldNames<Given>>
export type CheckedInclude<Given extends Traits, Include> = Checked<
  Include,
  RelationNames<Given> | LaterRelations<Given>
>

type Related<Relation, Paths> =
  TraitsOfTarget<Relation> extends infer Target extends Traits
    ? Result<Target, undefined, Paths[]>
    : Row

type Included<Given extends Traits, Paths, Relations = RelationsOf<Given>> = {
  -readonly [Name in keyof Relations & Head<Paths>]: IsToMany<
    Relations[Name],
    Stored<Given>
  > extends infer Many
    ? Many extends true
      ? Related<Relations[Name], Tails<Paths, Name>>[]
      : Related<Relations[Name], Tails<Paths, Name>> | null
    : never
}

type Selected<Given extends Traits, Fields, Item = Stored<Given>> = [Listed<Fields>] extends [never]
  ? Item
  : [Unknowable<Listed<Fields>>] extends [never]
    ? string extends keyof Item
      ? Item
      : Pick<Item, keyof Item & (Head<Listed<Fields>> | Listed<Fields> | KeyNames<Given>)>
    : Item

/** A record with the fields and relations that a query asked for. */
export type Result<Given extends Traits, Fields = undefined, Include = undefined> = [
  Listed<Include>,
] extends [never]
  ? Selected<Given, Fields>
  : string extends keyof RelationsOf<Given> | LaterRelations<Given>
    ? Selected<Given, Fields> & Row
    : [Unknowable<Listed<Include>>] extends [never]
      ? Flat<Selected<Given, Fields> & Included<Given, Listed<Include>>>
      : Flat<Selected<Given, Fields> & Partial<Included<Given, RelationNames<Given>>>>
