import {
  ambiguousError,
  type Field,
  hasJoins,
  isMixed,
  isNumeric,
  isRelated,
  numericFormat,
  optionError,
  type Reference,
  requestError,
  type Store,
  type StoreCall,
  type StoreProvider,
} from '@portcullis/crud-resource/store'
import { aggregateDocuments } from './aggregate.js'
import { atomically, type Context, inTransaction } from './context.js'
import { Counter } from './counter.js'
import { callOptions } from './deadline.js'
import { warnOfOldDriver } from './driver-version.js'
import { translateError } from './errors.js'
import { toMongoFilter } from './filter.js'
import { findRecords } from './find.js'
import { holdKeys } from './holds.js'
import { insertRecords, loadRecords } from './insert.js'
import { Inserter } from './inserter.js'
import { countJoined, findJoined } from './joined-reads.js'
import { canJoin } from './joins.js'
import { Mapping, storedNamesOf } from './mapping.js'
import {
  type MongoStoreOptions,
  resolveConnection,
  siblingOf,
  supportsTransactions,
} from './options.js'
import { openCollection, prepareIndexes, prepareReference } from './prepare.js'
import { checkBsonTypes, surveyCollection, traitsOf } from './survey.js'
import { updateRecords } from './update.js'
import { canBe } from './values/leaves.js'

/** A store for `crudResource`, for an app that picks its database at run time. */
export function mongoStore(options: MongoStoreOptions): StoreProvider {
  return {
    defaultId: { type: 'string', format: 'objectid' },
    anyKey: true,
    partialIndexes: true,
    sibling: (name) =>
      mongoStore({ collection: siblingOf(options, name), createMissing: options.createMissing }),
    // Unless it is stored elsewhere, an added `id` would be a second field for `_id`.
    prefersUnderscoreId: () =>
      options.columns?.id === undefined && options.columns?._id === undefined,
    async open(model, { log, mayShare, references = [] }) {
      const warn = (message: string) => log.warn(`mongo-crud-resource: ${message}`)
      const storedNames = storedNamesOf(model, options.columns)
      checkBsonTypes(model, options.bsonTypes)
      const connection = await resolveConnection(options)
      warnOfOldDriver(connection.client, log)
      if (connection.collection.writeConcern?.w === 0) {
        throw optionError('collection: with w=0 the driver cannot tell whether a write was stored')
      }
      const create = options.createMissing !== false && !model.readOnly
      const info = await openCollection(connection, create)
      if (info.options?.collation)
        warn(`${info.name} compares by its own collation, not by code point`)
      const survey = await surveyCollection(
        connection.collection,
        info,
        model,
        storedNames,
        options.bsonTypes,
      )
      // A key and what refers to it must be of one BSON type to be equal.
      for (const { fields, foreignFields, source } of references) {
        for (const [at, field] of fields.entries()) {
          const type = (source as Context | undefined)?.mapping?.bsonTypes.get(
            foreignFields[at] as Field,
          )
          if (type && survey.isEmpty && canBe(field, type)) survey.bsonTypes.set(field, type)
        }
      }
      const mapping = new Mapping(model, storedNames, survey.bsonTypes, survey.hasMixedKeys)
      const traits = traitsOf(mapping, info)
      for (const [field, found] of traits) {
        field.traits = found
        if (!numericFormat(field) || found.storage) continue
        warn(
          `${info.name}.${field.path} is kept as text, and so sorts as text; see the option bsonTypes`,
        )
      }
      const isCollection = info.type === 'collection'
      const indexes =
        info.type === 'view' ? new Map() : await prepareIndexes(connection, mapping, create, warn)
      const hasTransactions = await supportsTransactions(connection.db)
      const inserter = new Inserter(connection.collection)
      const context: Context = {
        ...connection,
        model,
        mapping,
        inserter,
        indexes,
        isCollection,
        hasTransactions,
      }
      if (
        !model.readOnly &&
        (model.generatesId || model.id.traits?.defaulted) &&
        isNumeric(model.id)
      ) {
        const name = options.counters ?? 'portcullis_counters'
        context.counter = new Counter(connection, mapping.key[0] as string, name)
        // Otherwise the counter is made by the first create that needs it.
        if (create) await context.counter.catchUp()
      }
      const constrain = async ({ fields }: Reference) => {
        if (create) await prepareReference(context, fields, warn)
      }
      const store = createStore(context)
      const insertGroup = mayShare ? store.insert : undefined
      return { ...store, insertGroup, traits, exactCursors: true, hasTransactions, constrain }
    },
  }
}

function createStore(context: Context): Store {
  const { collection, mapping, model } = context

  function translated<Inputs extends unknown[], Result>(
    work: (...inputs: Inputs) => Promise<Result>,
  ) {
    const fail = (error: unknown) => {
      throw translateError(error, mapping, context.indexes)
    }
    return (...inputs: Inputs) => work(...inputs).catch(fail)
  }

  return {
    connection: context.client,
    table: collection.collectionName,
    source: context,
    canJoin: (join) => canJoin(context, join),
    find: translated((query, call) =>
      hasJoins(query.filter) || query.sort.some(({ field }) => isRelated(field))
        ? findJoined(context, query, call)
        : findRecords(context, query, call),
    ),
    count: translated(async (filter, call) =>
      hasJoins(filter)
        ? countJoined(context, filter, call)
        : collection.countDocuments(toMongoFilter(mapping, filter), callOptions(call)),
    ),
    aggregate: translated((query, call) => aggregateDocuments(context, query, call)),
    hold: translated((keys, manner, call) => holdKeys(context, keys, manner, call)),
    insert: translated((records, call) => insertRecords(context, records, call)),
    load: translated((records, call) => loadRecords(context, records, call)),
    update: translated((changes, filter, call) => updateRecords(context, changes, filter, call)),

    delete: translated(async (filter, call) => {
      const where = toMongoFilter(mapping, filter)
      if (call.atMostOne) {
        // A unique index keeps 7 from 7, but not from "7".
        const twins = mapping.hasMixedKeys || model.key.some(isMixed)
        if (
          twins &&
          (await collection.countDocuments(where, { ...callOptions(call), limit: 2 })) > 1
        )
          throw ambiguousError()
        return (await collection.deleteOne(where, callOptions(call))).deletedCount
      }
      const remove = (inner: StoreCall) => collection.deleteMany(where, callOptions(inner))
      return (await atomically(context, call, remove)).deletedCount
    }),

    async transaction(work, call) {
      if (context.hasTransactions) return inTransaction(context, work, call)
      const message = 'Transactions need a replica set; this MongoDB is a standalone server'
      throw requestError(500, 'TRANSACTIONS_UNSUPPORTED', message)
    },
  }
}
