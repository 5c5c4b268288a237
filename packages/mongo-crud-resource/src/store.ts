import {
  optionError,
  requestError,
  type Store,
  type StoreCall,
  type StoreProvider,
} from '@portcullis/crud-resource/store'
import { atomically, type Context, inTransaction } from './context.js'
import { Counter } from './counter.js'
import { callOptions } from './deadline.js'
import { translateError } from './errors.js'
import { toMongoFilter } from './filter.js'
import { findRecords } from './find.js'
import { insertRecords, loadRecords } from './insert.js'
import { Inserter } from './inserter.js'
import { Mapping } from './mapping.js'
import { type MongoStoreOptions, resolveConnection } from './options.js'
import { prepareCollection } from './prepare.js'
import { updateRecords } from './update.js'

/** A store for `crudResource`, for an app that picks its database at run time. */
export function mongoStore(options: MongoStoreOptions): StoreProvider {
  return {
    defaultId: { type: 'string', format: 'objectid' },
    async open(model, { log }) {
      const mapping = new Mapping(model, options.columns)
      const connection = await resolveConnection(options)
      if (connection.collection.writeConcern?.w === 0) {
        throw optionError('collection: with w=0 the driver cannot tell whether a write was stored')
      }
      const create = options.createMissing !== false
      const indexes = await prepareCollection(connection, model, mapping, create, log)
      const hello = await connection.db.command({ hello: 1 })
      const hasTransactions = hello.setName !== undefined || hello.msg === 'isdbgrid'
      const inserter = new Inserter(connection.collection)
      const context: Context = { ...connection, model, mapping, inserter, indexes, hasTransactions }
      if (model.generatesId && model.id.type === 'integer') {
        const name = options.counters ?? 'portcullis_counters'
        context.counter = new Counter(connection, mapping.id.stored, name)
        await context.counter.catchUp()
      }
      return createStore(context)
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
    find: translated((query, call) => findRecords(context, query, call)),
    count: translated(async (filter, call) =>
      collection.countDocuments(toMongoFilter(mapping, filter), callOptions(call)),
    ),
    insert: translated((records, call) => insertRecords(context, records, call)),
    load: translated((records, call) => loadRecords(context, records, call)),
    update: translated((changes, filter, call) => updateRecords(context, changes, filter, call)),

    delete: translated(async (filter, call) => {
      const where = toMongoFilter(mapping, filter)
      const parts = filter.operator === 'and' ? filter.filters : [filter]
      if (parts.some((part) => part.operator === 'eq' && part.field === model.id)) {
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
