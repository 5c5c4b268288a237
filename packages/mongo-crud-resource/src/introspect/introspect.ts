import {
  chooseTables,
  compareValues,
  defineTables,
  type FoundColumn,
  type FoundResource,
  type FoundTable,
  optionError,
  ownValue,
  type Remark,
  type TableChoice,
  whyInternal,
} from '@portcullis/crud-resource/store'
import type { Collection, Db, Document } from 'mongodb'
import { type DriverError, isOutage } from '../errors.js'
import { isStoredName } from '../mapping.js'
import type { DatabaseLike } from '../options.js'
import { coversAllDocuments } from '../prepare.js'
import { type CollectionInfo, idExtremes, sampleDocuments, validatorOf } from '../survey.js'
import { kindOf } from '../values/bson.js'
import type { BsonType } from '../values/leaves.js'
import { addRareValues, blankPaths } from './rare.js'
import { familyOfKind, membersOf, type Shape, shapeOf, widenIntegers } from './shapes.js'

export interface IntrospectOptions extends TableChoice {
  /** Documents to read from each collection, half of them its oldest and half its newest. Default: 1,000. */
  sampleSize?: number
}

/** Options for `mongoCrudResource`, as plain data. Add `collection`, a `prefix` and `access`. */
export interface MongoResource extends FoundResource {
  bsonTypes: Record<string, BsonType>
  createMissing: false
}

export interface MongoIntrospection {
  /** Each has the name of its collection. */
  resources: MongoResource[]
  /** The collections and fields that are left out. */
  skipped: Remark[]
  /** What is served otherwise than one would expect. */
  notes: Remark[]
}

const mostFields = 500

/** Gives a resource for each collection and view, from its validator and its documents. It changes nothing. */
export async function introspect(
  database: DatabaseLike,
  options: IntrospectOptions = {},
): Promise<MongoIntrospection> {
  const { only, except, sampleSize = 1000, ...unknown } = options
  for (const name of Object.keys(unknown))
    throw optionError(`${name} is not an option of introspect`)
  if (!Number.isSafeInteger(sampleSize) || sampleSize < 2)
    throw optionError('sampleSize must be a whole number of at least 2')
  const db = database as Db
  if (typeof db?.listCollections !== 'function')
    throw optionError('introspect takes a MongoDB database, such as client.db()')
  const all = (await db.listCollections({}, { nameOnly: false }).toArray())
    .filter(({ name }) => !name.startsWith('system.'))
    .sort((left, right) => compareValues(left.name, right.name))
  const chosen = chooseTables(
    all.map(({ name }) => name),
    { only, except },
  )
  const found: MongoIntrospection = { resources: [], skipped: [], notes: [] }
  for (const info of all.filter(({ name }) => chosen.has(name))) {
    const { name } = info
    try {
      const reason = whyInternal(name)
      if (reason) found.skipped.push({ name, reason })
      else
        found.resources.push(
          await describe(db.collection(name), info, sampleSize + (sampleSize % 2), found),
        )
    } catch (error) {
      const { code, message } = error as DriverError
      // An outage is no property of one collection.
      if (typeof code !== 'number' || (code !== 50 && isOutage(error as DriverError))) throw error
      found.skipped.push({
        name,
        reason: code === 13 ? 'the database user may not read it' : message,
      })
    }
  }
  return found
}

async function describe(
  collection: Collection,
  info: CollectionInfo,
  size: number,
  { skipped, notes }: MongoIntrospection,
): Promise<MongoResource> {
  const { name } = info
  const sample = await sampleDocuments(collection, info, size)
  if (sample.length >= size && !(await addRareValues(collection, sample)))
    notes.push({ name, reason: 'not all of it was read, so a rare field may be missing' })
  const validator = validatorOf(info)
  const members = membersOf([...sample, ...(await idExtremes(collection, info))], validator)
  if (!members.has('_id') && (info.type === 'collection' || members.size === 0))
    members.set('_id', [])
  const [columns, bsonTypes]: [FoundColumn[], [string, BsonType][]] = [[], []]
  for (const [key, values] of members) {
    if (!isStoredName(key) || key === '__proto__' || columns.length >= mostFields) {
      const reason =
        columns.length >= mostFields
          ? `it is beyond the first ${mostFields} fields`
          : 'no query can name a field that is called so'
      skipped.push({ name: `${name}.${key}`, reason })
      continue
    }
    const shape =
      key === '_id' && info.type === 'collection'
        ? idShape(values, validator)
        : shapeOf(key, values, ownValue(validator?.properties, key) as Document)
    if (members.has('__v') && !validator && key !== '_id' && key !== '__v')
      widenIntegers(shape.schema)
    columns.push({
      name: key,
      schema: shape.schema,
      required: key !== '_id' && validator?.required?.includes(key) === true,
    })
    bsonTypes.push(...shape.bsonTypes)
  }

  const blank = blankPaths(sample).filter(
    (path) => !ownValue(validator?.properties, path.split('.')[0] as string),
  )
  if (blank.length > 0) {
    const reason = `no value shows the type of ${blank.join(', ')}, so a date or an ObjectId would be stored there as text`
    notes.push({ name, reason })
  }
  const id = columns.find((column) => column.name === '_id')?.schema
  const keyed = info.type === 'collection' && id?.type !== 'object'
  if (info.type === 'collection' && !keyed)
    notes.push({ name, reason: 'its _id is an object, so it is served without a key' })
  if (info.type === 'timeseries')
    notes.push({ name, reason: 'a time series has no unique key, so it is served without one' })
  if (sample.length === 0 && !validator)
    notes.push({ name, reason: 'it is empty and has no validator, so no fields are known' })
  const made = id?.type === 'integer' || id?.format === 'int64' || id?.['x-mixed']
  const indexes = info.type === 'collection' ? await collection.indexes() : []
  const table: FoundTable = {
    name,
    description: validator?.description,
    columns,
    key: keyed ? ['_id'] : [],
    keyFrom: id?.format === 'objectid' ? 'server' : made ? 'database' : 'client',
    foreignKeys: [],
    uniqueKeys: indexes
      .filter((index) => index.unique && coversAllDocuments(index))
      .map(({ key }) => Object.keys(key)),
  }
  const [resource] = defineTables([table], notes) as [FoundResource]
  const renamed = new Map(
    Object.entries(resource.columns ?? {}).map(([field, stored]) => [stored, field]),
  )
  const byField = bsonTypes.map(([path, type]) => [
    path.replace(/^[^.]+/, (top) => renamed.get(top) ?? top),
    type,
  ])
  return { ...resource, bsonTypes: Object.fromEntries(byField), createMissing: false }
}

function idShape(values: unknown[], validator: Document | undefined): Shape {
  const families = new Set(values.map((value) => familyOfKind(kindOf(value))))
  if (families.size > 1 || families.has('null'))
    return { schema: { type: ['string', 'number'], 'x-mixed': true }, bsonTypes: [] }
  const shape = shapeOf('_id', values, validator?.properties?._id)
  return shape.schema.type
    ? shape
    : { schema: { type: 'string', format: 'objectid' }, bsonTypes: [] }
}
