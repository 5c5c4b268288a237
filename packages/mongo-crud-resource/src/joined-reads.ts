import {
  allOf,
  type Filter,
  isRelated,
  type Row,
  type StoreCall,
  type StoreQuery,
  valueAt,
} from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import type { Context } from './context.js'
import { markOf, queryFilter } from './cursor.js'
import { callOptions } from './deadline.js'
import { toMongoFilter } from './filter.js'
import { findRecords, orderOf } from './find.js'
import { mostKeys, Pipeline } from './joins.js'
import { readExactly } from './values/reread.js'

/** A `find` that filters or sorts through relations. */
export async function findJoined(
  context: Context,
  query: StoreQuery,
  call: StoreCall,
): Promise<Row[]> {
  const { collection, mapping } = context
  const { sort, skip, limit, mark } = query
  const pipeline = new Pipeline(call, mostKeys.page)
  const related = sort.map(({ field }) => field).filter(isRelated)
  const { first, later } = await pipeline.match(context, query.filter)
  if (later.length === 0 && related.length === 0)
    return findRecords(context, { ...query, filter: first }, call)

  const joins = await pipeline.outerJoins(context, related)
  const paths = pipeline.pathsOf(context)
  const order = orderOf(context, paths, query)
  const sorting = order.size > 0 ? [{ $sort: order }] : []
  const stages: Document[] =
    related.length === 0
      ? [{ $match: queryFilter(mapping, { ...query, filter: first }) }, ...sorting, ...later]
      : [
          { $match: toMongoFilter(mapping, first) },
          ...later,
          ...joins,
          { $match: queryFilter(paths, { ...query, filter: allOf([]) }) },
          ...sorting,
        ]
  if (skip) stages.push({ $skip: skip })
  stages.push({ $limit: limit })
  const options = { ...callOptions(call), bsonRegExp: true, batchSize: limit + 1 }
  const documents = await readExactly(collection, options, (given) =>
    collection.aggregate(stages, query.fresh ? { ...given, readPreference: 'primary' } : given),
  )
  const records = documents.map((document) => {
    const record = mapping.toRecord(document)
    for (const field of related) {
      const { place, context: there } = pipeline.placeOf(field)
      const other = document[place] && there.mapping.toRecord(document[place])
      record[field.name] = valueAt(other, field.via.field.segments) ?? null
    }
    return record
  })
  if (mark && records.length > mark.at) {
    mark.stored = markOf(paths, sort, documents[mark.at] as Document, records[mark.at] as Row)
  }
  return records
}

export async function countJoined(
  context: Context,
  filter: Filter,
  call: StoreCall,
): Promise<number> {
  const stages = await new Pipeline(call, mostKeys.all).stages(context, filter)
  const [found] = await context.collection
    .aggregate([...stages, { $count: 'total' }], callOptions(call))
    .toArray()
  return found?.total ?? 0
}
