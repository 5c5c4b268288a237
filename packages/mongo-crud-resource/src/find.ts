import type { Row, StoreCall, StoreQuery } from '@portcullis/crud-resource/store'
import { type Document, type FindOptions, Long } from 'mongodb'
import type { Context } from './context.js'
import { callOptions } from './deadline.js'
import { isOutage } from './errors.js'
import { queryFilter } from './filter.js'

/** What the server sends in its first answer, unless more are asked for. */
const firstBatch = 101

type Shape = Pick<FindOptions, 'limit' | 'skip' | 'projection'> & { sort?: Map<string, 1 | -1> }

export async function findRecords(
  context: Context,
  query: StoreQuery,
  call: StoreCall,
): Promise<Row[]> {
  const { collection, mapping } = context
  const { sort, limit, skip, fields } = query
  const filter = queryFilter(mapping, query)
  const shape: Shape = { limit }
  if (skip) shape.skip = skip
  if (fields) shape.projection = mapping.projection(fields)
  if (sort.length > 0) {
    shape.sort = new Map(sort.map((key) => [mapping.pathOf(key.field), key.descending ? -1 : 1]))
  }

  const isPlain = !call.transaction && !query.fresh && limit <= firstBatch
  const page = isPlain ? await findByCommand(context, filter, shape, call) : undefined
  if (page) return page.map(mapping.toRecord)

  const options: FindOptions = { ...callOptions(call), ...shape }
  if (limit >= firstBatch) options.batchSize = limit + 1
  if (query.fresh) options.readPreference = 'primary'
  return (await collection.find(filter, options).toArray()).map(mapping.toRecord)
}

/**
 * The driver's cursor decodes each document apart, which is a quarter of a page's cost, so a page
 * is asked for as one command. It gives nothing where the cursor is needed: to retry after a
 * failover, or for more than 16 MB.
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
    const { cursor } = await db.command(command, { readPreference, signal })
    if (cursor.id === 0) return cursor.firstBatch
    // The server would otherwise keep it for ten minutes.
    const cursors = [Long.fromValue(cursor.id)]
    db.command({ killCursors: collectionName, cursors }, { readPreference }).catch(() => {})
  } catch (error) {
    if (!isOutage(error as Error)) throw error
  }
  return undefined
}
