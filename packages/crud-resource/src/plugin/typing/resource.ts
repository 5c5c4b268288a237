import type { Query, RelationTest, Where } from '../../query/types.js'
import type { CallOptions, IdInput, Page, Resource, Search } from '../../resource/engine/types.js'
import type { CheckedFields, CheckedInclude, CheckedSort, Names, Result } from './query.js'
import type { Demanded, Flat, Needed, RelationsOf, Stored, Traits } from './shape.js'

interface Junctions<Given extends Traits> {
  and?: readonly Filter<Given>[]
  or?: readonly Filter<Given>[]
  not?: Filter<Given>
}

/** `Where`, and `some` or `none` on each relation. */
type Filter<Given extends Traits> = string extends keyof Stored<Given> | keyof RelationsOf<Given>
  ? Where<Stored<Given>>
  : Omit<Where<Stored<Given>>, keyof Junctions<Given>> &
      Junctions<Given> & { [Name in keyof RelationsOf<Given>]?: RelationTest }

interface Selection<Given extends Traits, Fields, Include> {
  /** The fields to return, beside the id. Default: all. */
  fields?: CheckedFields<Given, Fields>
  /** The relations to add. */
  include?: CheckedInclude<Given, Include>
}

interface Asked<Given extends Traits, Sort, Fields, Include>
  extends Selection<Given, Fields, Include>,
    Omit<Search, 'where' | 'sort' | 'fields' | 'include'> {
  /** A list of filters is ANDed. */
  where?: Filter<Given> | readonly Filter<Given>[]
  /** Such as `'-population,name'`. */
  sort?: CheckedSort<Given, Sort>
}

interface Paging<Total, Numbered> extends Pick<Query, 'limit' | 'cursor' | 'skip'> {
  total?: Total
  page?: Numbered
}

type Counts<Total, Numbered> = [Numbered] extends [number]
  ? { total: number; page: number; pages: number }
  : [Total] extends [true]
    ? { total: number }
    : unknown

/**
 * TypeBox's types do not show defaults, so there only a record with no fields at all is sure to be
 * wrong. A request's row scope can fill in any field.
 */
type Complete<Given extends Traits, Data, Options> = 'request' extends keyof Options
  ? unknown
  : Lacking<Given, Data>

type Lacking<Given extends Traits, Data, Item = Stored<Given>> = Given['schema'] extends {
  '~standard': object
}
  ? Required<Pick<Item, Exclude<Demanded<Given>, keyof Data> & keyof Item>>
  : [keyof Data] extends [never]
    ? Required<Pick<Item, Exclude<Needed<Item>, 'id' | '_id'> & DeclaredKeys<Given>>>
    : unknown

type DeclaredKeys<Given extends Traits> = Given['schema'] extends { properties: infer Properties }
  ? keyof Properties
  : never

type Exact<Item, Data> = Data &
  Partial<Item> &
  Record<Exclude<keyof Data, keyof Item | number | symbol>, never>

/** A resource whose results follow from its definition and from each query. */
export interface TypedResource<Given extends Traits>
  extends Omit<Resource<Stored<Given>>, 'find' | 'findOne' | 'each' | 'get' | 'create' | 'count'> {
  find<
    const Sort extends Names = undefined,
    const Fields extends Names = undefined,
    const Include extends Names = undefined,
    const Total extends boolean | undefined = undefined,
    Numbered extends number | undefined = undefined,
  >(
    query?: Asked<Given, Sort, Fields, Include> & Paging<Total, Numbered>,
    options?: CallOptions,
  ): Promise<{
    data: Result<Given, Fields, Include>[]
    meta: Flat<Page['meta'] & Counts<Total, Numbered>>
  }>
  /** The first match, or `undefined`. */
  findOne<
    const Sort extends Names = undefined,
    const Fields extends Names = undefined,
    const Include extends Names = undefined,
  >(
    query: Asked<Given, Sort, Fields, Include>,
    options?: CallOptions,
  ): Promise<Result<Given, Fields, Include> | undefined>
  /** Every match, read a page at a time. */
  each<
    const Sort extends Names = undefined,
    const Fields extends Names = undefined,
    const Include extends Names = undefined,
  >(
    query?: Asked<Given, Sort, Fields, Include>,
    options?: CallOptions,
  ): AsyncIterableIterator<Result<Given, Fields, Include>>
  count(
    query?: Pick<Asked<Given, never, never, never>, 'where' | 'search' | 'deleted'>,
    options?: CallOptions,
  ): Promise<number>
  /** Throws a 404 when there is no such record. */
  get<const Fields extends Names = undefined, const Include extends Names = undefined>(
    id: IdInput<Stored<Given>>,
    options?: CallOptions & Selection<Given, Fields, Include>,
  ): Promise<Result<Given, Fields, Include>>
  create<Data extends object, Options extends CallOptions = Record<never, never>>(
    data: Exact<Stored<Given>, Data> & NoInfer<Complete<Given, Data, Options>>,
    options?: Options & CallOptions,
  ): Promise<Stored<Given>>
}
