import type { Field, Row, StoreCall, StoreQuery } from '@portcullis/crud-resource/store'
import { type Document, type FindOptions, Long } from 'mongodb'
import type { Context } from './context.js'
import { markOf, queryFilter } from './cursor.js'
import { callOptions } from './deadline.js'
import { isOutage } from './errors.js'
import type { Paths } from './filter.js'
import { exactly } from './values/bson.js'
import { isBrokenTextError, mayBeAltered, readExactly } from './values/reread.js'

/** What the server sends in its first answer, unless more are asked for. */
const firstBatch = 101
const mostSortKeys = 32

type Shape = Pick<FindOptions, 'limit' | 'skip' | 'projection'> & { sort?: Map<string, 1 | -1> }

export async function findRecords(
  context: Context,
  query: StoreQuery,
  call: StoreCall,
): Promise<Row[]> {
  const { collection, mapping } = context
  const { sort, limit, skip, fields, mark } = query
  const filter = queryFilter(mapping, query)
  const shape: Shape = { limit }
  if (skip) shape.skip = skip
  if (fields) shape.projection = mapping.projection(fields)
  const order = orderOf(context, mapping, query)
  if (order.size > 0) shape.sort = order

  const isPlain = !call.transaction && !query.fresh && limit <= firstBatch
  let documents = isPlain ? await findByCommand(context, filter, shape, call) : undefined
  if (!documents || mayBeAltered(documents)) {
    const options: FindOptions = { ...callOptions(call), ...shape, bsonRegExp: true }
    if (limit >= firstBatch) options.batchSize = limit + 1
    if (query.fresh) Object.assign(options, exactly, { readPreference: 'primary' })
    documents = await readExactly(collection, options, (given) => collection.find(filter, given))
  }
  const records = documents.map(mapping.toRecord)
  if (query.fresh && !fields)
    for (const [at, record] of records.entries()) sources.set(record, documents[at] as Document)
  if (mark && records.length > mark.at) {
    mark.stored = markOf(mapping, sort, documents[mark.at] as Document, records[mark.at] as Row)
  }
  return records
}

export function orderOf(context: Context, paths: Paths, { sort, tieBreakers }: StoreQuery) {
  const order = new Map(
    sort.map((key) => [paths.pathOf(key.field), key.descending ? -1 : 1] as const),
  )
  for (const path of tiePaths(context, tieBreakers)) {
    if (!order.has(path) && order.size < mostSortKeys) order.set(path, 1)
  }
  return order
}

const sources = new WeakMap<Row, Document>()

/** The document, in its own BSON types, that a record was read from for a write. */
export function sourceOf(record: Row): Document | undefined {
  return sources.get(record)
}

/** In a collection `_id` tells all documents apart. In a view it may be missing, or shared. */
function tiePaths({ mapping, isCollection }: Context, fields?: Field[]): string[] {
  if (!fields) return []
  const others = isCollection ? [] : fields.filter(({ type }) => type !== 'array')
  return ['_id', ...others.map((field) => mapping.pathOf(field))]
}

/**
 * The driver's cursor decodes each document apart, which is a quarter of a page's cost, so a page
 * is asked for as one command. It gives nothing where the cursor is needed: to retry after a
 * failover, for more than 16 MB, or for text that the driver refuses.
 */
async function findByCommand(
  { db, collection }: Context,
  filter: Document,
  shape: Shape,
  call: StoreCall,
): Promise<Document[] | undefined> {
  const { collectionName, readConcern, readPreference } = collection
  const { maxTimeMS, signal } = callOptions(call)
  const command: Document = { find: collectionName, filter, maxTimeMS, ...shape }
  if (readConcern) command.readConcern = readConcern.toJSON()
  try {
    const { cursor } = await db.command(command, { readPreference, signal, bsonRegExp: true })
    if (cursor.id === 0) return cursor.firstBatch
    // The server would otherwise keep it for ten minutes.
    const cursors = [Long.fromValue(cursor.id)]
    db.command({ killCursors: collectionName, cursors }, { readPreference }).catch(() => {})
  } catch (error) {
    if (!isOutage(error as Error) && !isBrokenTextError(error)) throw error
  }
  return undefined
}
