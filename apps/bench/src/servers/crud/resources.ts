import { crudResource } from '@portcullis/crud-resource'
import Fastify from 'fastify'
import { citySchema, withId } from '../../city.js'
import type { CrudSettings } from '../contract.js'

export async function connect({ kind, url }: CrudSettings) {
  if (kind === 'mongo') {
    const { MongoClient } = await import('mongodb')
    const { mongoStore } = await import('@portcullis/mongo-crud-resource')
    const client = await MongoClient.connect(url)
    const store = (name: string) => mongoStore({ collection: client.db().collection(name) })
    return { store, close: () => client.close() }
  }
  const { connectDatabase, sqlStore } = await import('@portcullis/sql-crud-resource')
  const db = await connectDatabase(url)
  const store = (table: string) => sqlStore({ db, table, createMissing: true })
  return { store, close: () => db.destroy() }
}

/** Its boot creates the tables and indexes that every contender uses. */
export async function resourceApp(settings: CrudSettings) {
  const { store, close } = await connect(settings)
  const byCountry = [{ fields: ['country', '-population'] }]
  const app = Fastify({ pluginTimeout: 100_000 })
  app.addHook('onClose', close)
  await app.register(crudResource, {
    prefix: '/cities',
    store: store(settings.table),
    schema: citySchema,
    indexes: settings.table === 'cities' ? byCountry : [{ fields: ['population'] }],
  })
  await app.register(crudResource, {
    prefix: '/suggestions',
    store: store('suggestions'),
    // Each database's usual id, which the peers make too.
    schema: settings.kind === 'mongo' ? withId({ type: 'string', format: 'objectid' }) : citySchema,
    indexes: byCountry,
  })
  await app.ready()
  return app
}
