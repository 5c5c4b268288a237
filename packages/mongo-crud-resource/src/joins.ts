import {
  allOf,
  anyOf,
  type Field,
  type Filter,
  hasJoins,
  invalidError,
  isMixed,
  isNumeric,
  isRelated,
  type Join,
  keyText,
  type RelatedField,
  referencesIn,
  type StoreCall,
  withAnyKey,
} from '@portcullis/crud-resource/store'
import type { AggregateOptions, Document } from 'mongodb'
import type { Context } from './context.js'
import { callOptions } from './deadline.js'
import { nativeFilter, type Paths, toMongoFilter } from './filter.js'
import { kindsOf } from './values/leaves.js'
import { readExactly } from './values/reread.js'

/**
 * `$lookup` starts at each document in turn, however few related ones pass. So up to this many of
 * their keys are fetched first, and then the indexes of both collections serve. A page can stop
 * early, which a count cannot.
 */
export const mostKeys = { page: 5000, all: 200_000 }
/** An `$or` of many composite keys is slow to plan. */
const mostCompositeKeys = 500

const contextOf = (source: unknown) => source as Context

export function canJoin(
  here: Context,
  { source, fields, foreignFields }: Omit<Join, 'scope'>,
): boolean {
  const there = source as Partial<Context> | undefined
  if (there?.client !== here.client || there.db?.databaseName !== here.db.databaseName) return false
  const formOf = ({ mapping }: Context, field: Field) =>
    kindsOf(field, mapping.bsonTypes.get(field)).join()
  return foreignFields.every((foreign, at) => {
    const own = (fields[at] as Field).items ?? (fields[at] as Field)
    if (isMixed(own) || isMixed(foreign) || (isNumeric(own) && isNumeric(foreign))) return true
    return formOf(here, own) === formOf(contextOf(source), foreign)
  })
}

/** Builds the stages of one query. */
export class Pipeline {
  private named = 0
  /** Where each outer join has put its document. */
  private readonly places = new Map<Join, string>()

  constructor(
    private readonly call: StoreCall,
    private readonly most: number,
  ) {}

  /** The stages that keep what matches: `first` before any sort, and `later` the costly ones. */
  async match(context: Context, filter: Filter): Promise<{ first: Filter; later: Document[] }> {
    const [first, rest]: [Filter[], Filter[]] = [[], []]
    const later: Document[] = []
    for (const part of filter.operator === 'and' ? filter.filters : [filter]) {
      const before = later.length
      const plain = await this.resolve(context, part, later)
      ;(later.length > before ? rest : first).push(plain)
    }
    if (rest.length > 0) later.push({ $match: toMongoFilter(context.mapping, allOf(rest)) })
    return { first: allOf(first), later }
  }

  async stages(context: Context, filter: Filter): Promise<Document[]> {
    const { first, later } = await this.match(context, filter)
    return [{ $match: toMongoFilter(context.mapping, first) }, ...later]
  }

  /** The stages that add the related documents which these fields lie in. */
  async outerJoins(root: Context, fields: Field[]): Promise<Document[]> {
    const stages: Document[] = []
    for (const { via } of fields.filter(isRelated)) {
      let [here, prefix] = [root, '']
      for (const join of via.joins) {
        if (!this.places.has(join)) {
          const as = this.name()
          this.places.set(join, as)
          const inner = await this.stages(contextOf(join.source), join.scope)
          stages.push(lookup(here, prefix, join, [...inner, { $limit: 1 }], as))
          stages.push({ $unwind: { path: `$${as}`, preserveNullAndEmptyArrays: true } })
        }
        ;[here, prefix] = [contextOf(join.source), `${this.places.get(join)}.`]
      }
    }
    return stages
  }

  placeOf({ via }: RelatedField): { place: string; context: Context } {
    const last = via.joins.at(-1) as Join
    return { place: this.places.get(last) as string, context: contextOf(last.source) }
  }

  /** As the collection's mapping, but it also knows the fields that `outerJoins` was given. */
  pathsOf({ mapping }: Context): Paths {
    const theirs = (field: RelatedField) => this.placeOf(field).context.mapping
    return {
      model: mapping.model,
      hasMixedKeys: mapping.hasMixedKeys,
      pathOf: (field) =>
        isRelated(field)
          ? `${this.placeOf(field).place}.${theirs(field).pathOf(field.via.field)}`
          : mapping.pathOf(field),
      encoderOf: (field) =>
        isRelated(field) ? theirs(field).encoderOf(field.via.field) : mapping.encoderOf(field),
    }
  }

  private name(): string {
    return `portcullis_joined_${++this.named}`
  }

  /** The filter with no joins. What it relies on is added to `lookups`. */
  private async resolve(here: Context, filter: Filter, lookups: Document[]): Promise<Filter> {
    if (!hasJoins(filter)) return filter
    if (filter.operator === 'not') {
      return { operator: 'not', filter: await this.resolve(here, filter.filter, lookups) }
    }
    const { operator, filters, through } = filter as Extract<Filter, { filters: unknown }>
    if (!through) {
      const parts: Filter[] = []
      for (const part of filters) parts.push(await this.resolve(here, part, lookups))
      return { operator, filters: parts }
    }
    const there = contextOf(through.source)
    const inner = await this.stages(there, allOf([through.scope, anyOf(filters)]))
    const byKeys = await this.byKeys(here, through, inner)
    if (byKeys) return byKeys
    const as = this.name()
    lookups.push(lookup(here, '', through, [...inner, { $limit: 1 }, { $project: { _id: 1 } }], as))
    return nativeFilter({ [as]: { $ne: [] } })
  }

  /** Nothing if too many related records pass. */
  private async byKeys(here: Context, join: Join, stages: Document[]): Promise<Filter | undefined> {
    const { fields, foreignFields, derive } = join
    const { collection, mapping } = contextOf(join.source)
    // An index of words keeps a key of any type as the text that it is sent as, which `$lookup` misses.
    const isSpelled = derive !== undefined && (here.mapping.hasMixedKeys || fields.some(isMixed))
    const isLong = (foreignFields[0]?.schema.maxLength ?? 0) > 64
    let most = isSpelled ? mostKeys.all / 10 : Math.min(this.most, isLong ? 20_000 : Infinity)
    if (fields.length > 1) most = mostCompositeKeys
    const $project = {
      _id: 0,
      ...Object.fromEntries(foreignFields.map((field) => [mapping.pathOf(field), 1])),
    }
    const options: AggregateOptions = { ...callOptions(this.call), batchSize: most + 2 }
    const found = await readExactly(collection, options, (given) =>
      collection.aggregate([...stages, { $limit: most + 1 }, { $project }], given),
    )
    if (found.length > most) {
      if (isSpelled) throw invalidError('search', `has a word that over ${most} records hold`)
      return undefined
    }
    const own = fields.map((field) => field.items ?? field)
    const keys = found.flatMap((document) =>
      referencesIn(mapping.toRecord(document), foreignFields, own),
    )
    return withAnyKey(own, [...new Map(keys.map((key) => [keyText(key), key])).values()])
  }
}

function lookup(
  here: Context,
  prefix: string,
  join: Join,
  stages: Document[],
  as: string,
): Document {
  const there = contextOf(join.source)
  const own = join.fields.map((field) => prefix + here.mapping.pathOf(field))
  const theirs = join.foreignFields.map((field) => there.mapping.pathOf(field))
  // To `$lookup`, null equals null.
  const $match: Document = Object.fromEntries(theirs.map((path) => [path, { $ne: null }]))
  const others = own.slice(1).map((path, at) => [`part${at}`, `$${path}`] as const)
  if (others.length > 0) {
    $match.$expr = {
      $and: others.map(([name], at) => ({ $eq: [`$${theirs[at + 1]}`, `$$${name}`] })),
    }
  }
  return {
    $lookup: {
      from: there.collection.collectionName,
      localField: own[0],
      foreignField: theirs[0],
      let: Object.fromEntries(others),
      pipeline: [{ $match }, ...stages],
      as,
    },
  }
}
