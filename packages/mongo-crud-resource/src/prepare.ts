import { type Field, type Index, type Model, mismatchError } from '@portcullis/crud-resource/store'
import type { FastifyBaseLogger } from 'fastify'
import type { Document, IndexDescriptionInfo } from 'mongodb'
import type { DriverError } from './errors.js'
import type { Mapping } from './mapping.js'
import type { Connection } from './options.js'

const bsonTypes: Partial<Record<Field['type'], string>> = {
  string: 'string',
  uuid: 'string',
  objectId: 'objectId',
  integer: 'number',
  number: 'number',
  boolean: 'bool',
  date: 'date',
}

function typeOf(value: unknown): string {
  if (value instanceof Date) return 'date'
  if (typeof value !== 'object') return typeof value === 'boolean' ? 'bool' : typeof value
  const name = (value as { _bsontype?: string })._bsontype ?? 'object'
  if (/^(Long|Decimal128|Double|Int32)$/.test(name)) return 'number'
  return name === 'ObjectId' ? 'objectId' : name
}

/** A collection has no definition to check, so one document stands in for it. */
function checkSample(sample: Document | null, mapping: Mapping, collection: string): void {
  for (const { field, stored } of mapping.fields) {
    const value: unknown = sample?.[stored]
    const wanted = bsonTypes[field.type]
    if (value === undefined || value === null || !wanted || typeOf(value) === wanted) continue
    const format = { objectId: 'objectid', date: 'date-time' }[typeOf(value)]
    const fix = format ? `; make it a string with the format '${format}'` : ''
    throw mismatchError(
      `${collection}.${stored} holds the type ${typeOf(value)}, ` +
        `but ${field.path} is of the type ${field.type}${fix}`,
    )
  }
}

interface IndexSpecification {
  key: Record<string, 1 | -1>
  unique?: true
  partialFilterExpression?: Document
}

function describeIndex(mapping: Mapping, { keys, unique }: Index): IndexSpecification[] {
  const key: Record<string, 1 | -1> = {}
  const present: Document = {}
  for (const { field, descending } of keys) {
    key[mapping.pathOf(field)] = descending ? -1 : 1
    const $type = bsonTypes[(field.items ?? field).type]
    if (field.optional) present[mapping.pathOf(field)] = { $type }
  }
  if (!unique) return [{ key }]
  if (Object.keys(present).length === 0) return [{ key, unique }]
  // As in SQL, nulls must not collide. Queries cannot use a partial index, so a full one goes too.
  const full = { ...key, [mapping.id.stored]: keys.at(-1)?.descending ? -1 : 1 } as const
  return [{ key, unique, partialFilterExpression: present }, { key: full }]
}

/** Checks the collection, creates what may be created, and returns each index's keys by name. */
export async function prepareCollection(
  { db, collection }: Connection,
  model: Model,
  mapping: Mapping,
  create: boolean,
  log: FastifyBaseLogger,
): Promise<Map<string, string[]>> {
  const name = collection.collectionName
  const [info] = await db.listCollections({ name }, { nameOnly: false }).toArray()
  if (!info && !create) throw mismatchError(`the collection ${name} does not exist`)
  if (!info) {
    // Transactions that each create it would conflict. 48 says another process was quicker.
    await db.createCollection(name).catch((error: DriverError) => {
      if (error.code !== 48) throw error
    })
  }
  if (info?.options?.collation) {
    log.warn(`mongo-crud-resource: ${name} compares by its own collation, not by code point`)
  }
  checkSample(await collection.findOne({}, { sort: { $natural: -1 } }), mapping, name)
  if (info?.type === 'view') return new Map()

  const wanted = [...model.indexes]
  if (mapping.id.stored !== '_id') {
    wanted.push({ keys: [{ field: model.id, descending: false }], unique: true })
  }
  const existing: IndexDescriptionInfo[] = await collection.indexes()
  for (const { key, ...options } of wanted.flatMap((index) => describeIndex(mapping, index))) {
    const unique = 'unique' in options
    const text = JSON.stringify(key)
    const found = existing.some(
      (index) => JSON.stringify(index.key) === text && (index.unique || !unique),
    )
    if (found || Object.keys(key).join() === '_id') continue
    const statement = `db.getCollection('${name}').createIndex(${text}, ${JSON.stringify(options)})`
    if (create) {
      await collection.createIndex(key, options).catch((error: Error) => {
        throw mismatchError(`could not run ${statement}: ${error.message}`, error)
      })
    } else if (unique) throw mismatchError(`an index is missing; run: ${statement}`)
    else log.warn(`mongo-crud-resource: an index is missing; run: ${statement}`)
  }
  const indexes = await collection.indexes()
  return new Map(indexes.map((index) => [String(index.name), Object.keys(index.key)]))
}
