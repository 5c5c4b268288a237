import {
  averageOf,
  type Field,
  type Grouping,
  invalidError,
  isNumeric,
  isRelated,
  mentions,
  type Row,
  relatedFieldsOf,
  type StoreAggregate,
  type StoreCall,
} from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import type { Context } from './context.js'
import { callOptions } from './deadline.js'
import type { DriverError } from './errors.js'
import { type Paths, toMongoFilter } from './filter.js'
import { mostKeys, Pipeline } from './joins.js'
import { decodeLeaf } from './values/leaves.js'
import { readExactly } from './values/reread.js'

const patterns = { year: '%Y', month: '%Y-%m', day: '%Y-%m-%d', hour: '%Y-%m-%dT%H' }
const dayLengths = { year: 4, month: 7, day: 10, hour: 10 }

const ifType = (value: string, type: string, then: unknown) => ({
  $cond: [{ $eq: [{ $type: value }, type] }, then, null],
})

function groupValue(value: string, { field, bucket }: Grouping, timezone = 'UTC'): unknown {
  if (!bucket) return { $ifNull: [value, null] }
  if (field.type !== 'date')
    return ifType(value, 'string', { $substrCP: [value, 0, dayLengths[bucket]] })
  return ifType(value, 'date', {
    $dateToString: { date: value, format: patterns[bucket], timezone },
  })
}

/** Longs would overflow into doubles, and a double keeps only 15 digits on its way to a decimal. */
function exactNumber(value: string, field: Field): Document {
  const asDecimal = (input: unknown) => ({ $convert: { input, to: 'decimal', onError: null } })
  if (!isNumeric(field)) return ifType(value, 'string', asDecimal(value))
  const asLong = { $convert: { input: value, to: 'long', onError: value } }
  const isWhole = {
    $and: [{ $eq: [{ $type: value }, 'double'] }, { $eq: [value, { $trunc: value }] }],
  }
  return { $cond: [{ $isNumber: value }, asDecimal({ $cond: [isWhole, asLong, value] }), null] }
}

function readSum(sum: unknown, { type, path }: Field): string | number | null {
  if (sum === null) return null
  if (type === 'number') return Number(String(sum))
  const text = String(sum)
  if (text.replace(/E.*/, '').replace(/\D/g, '').replace(/^0+/, '').length < 34) return text
  throw invalidError(path, 'has more digits than the 33 that MongoDB is sure to add exactly')
}

/**
 * With `quick`, whole numbers are added as they are. That is exact unless a sum comes out as a double
 * beyond 2^53, and then all is done again in decimals. A `having` could hide such a sum.
 */
export async function aggregateDocuments(
  context: Context,
  query: StoreAggregate,
  call: StoreCall,
  quick = !mentions(query.having, ({ name }) => /^(sum|avg)\./.test(name)),
): Promise<Row[]> {
  const quickSums: string[] = []
  const pipeline = new Pipeline(call, mostKeys.all)
  const stages = await pipeline.stages(context, query.filter)
  stages.push(...(await pipeline.outerJoins(context, relatedFieldsOf(query))))
  const paths = pipeline.pathsOf(context)
  const $group: Document = { _id: {} }
  const $project: Document = { _id: 0 }
  const results = new Map<Field, { alias: string; like?: Field; read(row: Document): unknown }>()
  const expressionOf = (field: Field) => `$${paths.pathOf(field)}`
  function asStored(result: Field, alias: string, like?: Field): void {
    const [{ mapping }, own] =
      like && isRelated(like) ? [pipeline.placeOf(like).context, like.via.field] : [context, like]
    const decode = own ? decodeLeaf(own, mapping.bsonTypes.get(own)) : (value: unknown) => value
    results.set(result, {
      alias,
      like,
      read: (row) => ((row[alias] ?? null) === null ? null : decode(row[alias])),
    })
  }

  for (const [at, grouping] of query.groups.entries()) {
    const { field, bucket, result } = grouping
    $group._id[`g${at}`] = groupValue(expressionOf(field), grouping, query.timeZone)
    $project[`g${at}`] = `$_id.g${at}`
    asStored(result, `g${at}`, bucket ? undefined : field)
  }
  for (const [at, measure] of query.measures.entries()) {
    const { result } = measure
    const alias = `m${at}`
    $project[alias] = 1
    asStored(
      result,
      alias,
      measure.kind === 'min' || measure.kind === 'max' ? measure.field : undefined,
    )
    if (measure.kind === 'count') {
      $group[alias] = { $sum: 1 }
      continue
    }
    const { kind, field } = measure
    const value = expressionOf(field)
    if (kind === 'min' || kind === 'max') $group[alias] = { [`$${kind}`]: value }
    else if (kind === 'distinct') {
      $group[alias] = { $addToSet: value }
      $project[alias] = { $size: { $setDifference: [`$${alias}`, [null]] } }
    } else {
      const [sum, count] = [`${alias}s`, `${alias}n`]
      const isWhole = field.type === 'integer' || field.traits?.storage === 'int64'
      if (quick && isWhole) quickSums.push(sum)
      const number =
        result.type === 'number' || (quick && isWhole) ? value : exactNumber(value, field)
      $group[sum] = { $sum: number }
      $group[count] = { $sum: { $cond: [{ $isNumber: isNumeric(field) ? value : number }, 1, 0] } }
      const ifAny = (then: unknown) => ({ $cond: [{ $gt: [`$${count}`, 0] }, then, null] })
      $project[sum] = ifAny(`$${sum}`)
      $project[count] = 1
      $project[alias] = ifAny(kind === 'sum' ? `$${sum}` : { $divide: [`$${sum}`, `$${count}`] })
      const read = (row: Document) =>
        kind === 'sum'
          ? readSum(row[sum], result)
          : averageOf(readSum(row[sum], result), row[count])
      results.set(result, { alias, read })
    }
  }

  const resultPaths: Paths = {
    ...paths,
    pathOf: (field) => results.get(field)?.alias as string,
    encoderOf(field) {
      const like = results.get(field)?.like
      return like ? paths.encoderOf(like) : (value) => value
    },
  }
  stages.push({ $group }, { $project }, { $match: toMongoFilter(resultPaths, query.having) })
  const order = query.sort.map(({ field, descending }) => [
    resultPaths.pathOf(field),
    descending ? -1 : 1,
  ])
  if (order.length > 0) stages.push({ $sort: Object.fromEntries(order) })
  const { collection } = context
  const options = { ...callOptions(call), bsonRegExp: true, batchSize: query.limit + 1 }
  const rows = await readExactly(collection, options, (given) =>
    collection.aggregate([...stages, { $limit: query.limit }], given),
  ).catch((error: DriverError) => {
    if (error.code === 40485) throw invalidError('timeZone', 'is not known to the database')
    if (error.code === 18537)
      throw invalidError('groupBy', 'meets a time beyond the year 9999; filter it out')
    if (error.code === 146)
      throw invalidError('distinct', 'has more values in one group than MongoDB can hold')
    throw error
  })
  const isRounded = (sum: unknown) => typeof sum === 'number' && !Number.isSafeInteger(sum)
  if (rows.some((row) => quickSums.some((sum) => isRounded(row[sum])))) {
    return aggregateDocuments(context, query, call, false)
  }
  return rows.map((row) =>
    Object.fromEntries([...results].map(([{ name }, { read }]) => [name, read(row)])),
  )
}
