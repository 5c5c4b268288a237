import type { ResourceOptions } from '@portcullis/crud-resource'
import { optionError } from '@portcullis/crud-resource/store'
import type { ClientSession, Collection, Db, MongoClient } from 'mongodb'
import type { BsonType } from './values/leaves.js'

export interface MongoStoreOptions {
  /** A collection of the `mongodb` driver, or the `collection` of a Mongoose model. */
  collection: { readonly collectionName: string }
  /** Stored names by top-level field. Default: each field's own name, and `_id` for the id. */
  columns?: Record<string, string>
  /**
   * `false` keeps boot from creating the collection and the declared indexes. `'indexes'`, which
   * the SQL package takes, is the same as `true` here. Default: true.
   */
  createMissing?: boolean | 'indexes'
  /** The collection that counts integer ids. Default: `'portcullis_counters'`. */
  counters?: string
  /**
   * The BSON type for new values, by field path. `'native'` keeps every `int64`, `decimal`, `byte`
   * and `uuid` field in its own type. Default: what the validator wants or the collection holds,
   * and otherwise text.
   */
  bsonTypes?: 'native' | Record<string, BsonType>
}

export interface MongoCrudResourceOptions extends ResourceOptions, MongoStoreOptions {}

export interface Connection {
  client: MongoClient
  db: Db
  collection: Collection
}

interface Handles {
  /** Mongoose's wrapper, which would buffer and instrument every call. */
  conn?: { asPromise(): Promise<unknown>; db?: Db; getClient(): MongoClient }
  db?: Db
  client?: MongoClient
  /** Where version 6 of the driver keeps the database. */
  s?: { db?: Db }
}

export async function resolveConnection(options: MongoStoreOptions): Promise<Connection> {
  const { collection, createMissing, counters = 'default' } = options
  if (![undefined, true, false, 'indexes'].includes(createMissing)) {
    throw optionError("createMissing must be true, false or 'indexes'")
  }
  if (typeof counters !== 'string' || !counters) throw optionError('counters must be a name')
  const handles = (collection ?? {}) as Handles
  const { conn } = handles
  if (conn) {
    await conn.asPromise()
    if (!conn.db) throw optionError('collection: connect Mongoose before registering the resource')
    const { db } = conn
    return { client: conn.getClient(), db, collection: db.collection(collection.collectionName) }
  }
  const db = handles.db ?? handles.s?.db
  const client = db?.client ?? handles.client
  if (!db || !client || !collection.collectionName) {
    throw optionError("collection must be a MongoDB collection, or a Mongoose model's collection")
  }
  return { client, db, collection: collection as Collection }
}

/** Another collection of the same database. */
export function siblingOf({ collection }: MongoStoreOptions, name: string): Collection {
  const { conn, db, s } = collection as Handles
  const database = conn?.db ?? db ?? s?.db
  return (database as Db).collection(name)
}

/** A `Db` of the `mongodb` driver. */
export interface DatabaseLike {
  readonly databaseName: string
}

/** A replica set and a sharded cluster have transactions. A standalone server has none. */
export async function supportsTransactions(database: DatabaseLike): Promise<boolean> {
  const hello = await (database as Db).command({ hello: 1 })
  return hello.setName !== undefined || hello.msg === 'isdbgrid'
}

declare module '@portcullis/crud-resource' {
  interface NativeTransactions {
    mongo: ClientSession
  }
}
