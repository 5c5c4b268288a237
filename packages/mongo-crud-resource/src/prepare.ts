import {
  type Field,
  type Index,
  isPlainObject,
  mismatchError,
} from '@portcullis/crud-resource/store'
import type { Document, IndexDescriptionInfo } from 'mongodb'
import type { DriverError } from './errors.js'
import type { Mapping } from './mapping.js'
import type { Connection } from './options.js'
import type { CollectionInfo } from './survey.js'
import { typeAlias } from './values/leaves.js'

interface IndexSpecification {
  key: Record<string, 1 | -1>
  unique?: true
  name?: string
  partialFilterExpression?: Document
}

function describeIndex(mapping: Mapping, { keys, unique, unlessSet }: Index): IndexSpecification[] {
  const key: Record<string, 1 | -1> = {}
  const present: Document = {}
  for (const { field, descending } of keys) {
    key[mapping.pathOf(field)] = descending ? -1 : 1
    const leaf = field.items ?? field
    const $type = typeAlias(leaf, mapping.bsonTypes.get(leaf))
    if (field.optional) present[mapping.pathOf(field)] = { $type }
  }
  if (!unique) return [{ key }]
  if (unlessSet) present[mapping.pathOf(unlessSet)] = { $eq: null }
  if (Object.keys(present).length === 0) return [{ key, unique }]
  // As in SQL, nulls must not collide. Queries cannot use a partial index, so a full one goes too.
  const full = { ...key }
  for (const part of mapping.key) full[part] = keys.at(-1)?.descending ? -1 : 1
  // A name of its own lets it be made before the index that it replaces is dropped.
  const name = unlessSet && { name: `${Object.keys(key).join('_')}_live` }
  return [{ key, unique, ...name, partialFilterExpression: present }, { key: full }]
}

/** The collection's description, once it is there. */
export async function openCollection(
  { db, collection }: Connection,
  create: boolean,
): Promise<CollectionInfo> {
  const name = collection.collectionName
  const [info] = await db.listCollections({ name }, { nameOnly: false }).toArray()
  if (info) return info
  if (!create) throw mismatchError(`the collection ${name} does not exist`)
  // Transactions that each create it would conflict. 48 says another process was quicker.
  await db.createCollection(name).catch((error: DriverError) => {
    if (error.code !== 48) throw error
  })
  return { name, type: 'collection' }
}

/** Whether an index holds every document that has a value in each of its keys. */
export function coversAllDocuments(
  { key, partialFilterExpression = {} }: IndexDescriptionInfo,
  unlessSet?: string,
): boolean {
  return Object.entries(partialFilterExpression).every(([path, test]) => {
    if (path === unlessSet) return test === null || test?.$eq === null
    return (
      path in key &&
      isPlainObject(test) &&
      Object.keys(test).every((name) => name === '$type' || test.$exists === true)
    )
  })
}

/** Creates the indexes that may be created, and returns each index's keys by name. */
export async function prepareIndexes(
  { collection }: Connection,
  mapping: Mapping,
  create: boolean,
  warn: (message: string) => void,
): Promise<Map<string, string[]>> {
  const { model } = mapping
  const name = collection.collectionName
  const wanted = [...model.indexes]
  if (model.key.length > 0 && mapping.key.join() !== '_id') {
    wanted.push({ keys: model.key.map((field) => ({ field, descending: false })), unique: true })
  }
  const existing: IndexDescriptionInfo[] = await collection.indexes()
  let created = false
  for (const index of wanted) {
    for (const { key, ...options } of describeIndex(mapping, index)) {
      const unique = 'unique' in options
      const text = JSON.stringify(key)
      const paths = JSON.stringify(Object.keys(key).sort())
      const mark = index.unlessSet && mapping.pathOf(index.unlessSet)
      const found = existing.filter((each) =>
        unique
          ? each.unique && JSON.stringify(Object.keys(each.key).sort()) === paths
          : JSON.stringify(each.key) === text,
      )
      const blocking =
        unique && mark
          ? found.find((each) => !(mark in (each.partialFilterExpression ?? {})))
          : undefined
      const statement = `db.getCollection(${JSON.stringify(name)}).createIndex(${text}, ${JSON.stringify(options)})`
      if (blocking) {
        const drop = `db.getCollection(${JSON.stringify(name)}).dropIndex(${JSON.stringify(blocking.name)})`
        const first = found.length > 1 ? '' : `${statement}; `
        throw mismatchError(
          `softDelete: the unique index ${blocking.name} also holds deleted records; run: ${first}${drop}`,
        )
      }
      if (unique && found.length > 0 && !found.some((each) => coversAllDocuments(each, mark))) {
        warn(
          `the unique index ${found[0]?.name} is partial, so other documents of ${name} may share their ${Object.keys(key).join(' and ')}`,
        )
      }
      if (found.length > 0 || Object.keys(key).join() === '_id') continue
      // The index that goes beside a unique one only speeds up queries.
      if (!create && index.unique && !unique) continue
      if (create) {
        created = true
        await collection.createIndex(key, options).catch((error: DriverError) => {
          if (error.code !== 13 || unique)
            throw mismatchError(`could not run ${statement}: ${error.message}`, error)
          warn(
            `an index is missing, and the database user lacks the createIndex privilege; run: ${statement}`,
          )
        })
      } else if (unique) throw mismatchError(`an index is missing; run: ${statement}`)
      else warn(`an index is missing; run: ${statement}`)
    }
  }
  const indexes = created ? await collection.indexes() : existing
  return new Map(indexes.map((index) => [String(index.name), Object.keys(index.key)]))
}

/** Every delete of a parent looks for its children, and so wants an index on what refers to it. */
export async function prepareReference(
  { collection, mapping }: Connection & { mapping: Mapping },
  fields: Field[],
  warn: (message: string) => void,
): Promise<void> {
  const paths = fields.map((field) => mapping.pathOf(field))
  const isServed = (await collection.indexes()).some(
    ({ key, partialFilterExpression }) =>
      !partialFilterExpression && paths.includes(Object.keys(key)[0] as string),
  )
  if (isServed) return
  await collection
    .createIndex(Object.fromEntries(paths.map((path) => [path, 1])))
    .catch(({ message }: Error) =>
      warn(`${collection.collectionName} gets no index on ${paths}: ${message}`),
    )
}
