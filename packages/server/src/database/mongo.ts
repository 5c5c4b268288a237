import { mongoCheck } from '@portcullis/health-metrics'
import type { MongoCrudResourceOptions } from '@portcullis/mongo-crud-resource'
import { mount, needing } from './drivers.js'
import type { Connection, DatabaseOptions } from './types.js'

export async function openMongo(url: string, options: DatabaseOptions): Promise<Connection> {
  const [{ MongoClient }, { introspect, mongoCrudResource, supportsTransactions }] = await needing(
    '@portcullis/mongo-crud-resource mongodb',
    Promise.all([import('mongodb'), import('@portcullis/mongo-crud-resource')]),
  )
  // The default of 30 seconds would let requests pile up during an outage.
  const client = await MongoClient.connect(url, { serverSelectionTimeoutMS: 5000 })
  const db = client.db()
  const close = () => client.close()
  return {
    native: db,
    hasTransactions: await supportsTransactions(db).catch(async (error) => {
      await close()
      throw error
    }),
    async serve(scope, { table, timeFormats: _forSqlite, ...resource }) {
      const name = typeof table === 'object' ? table.name : (table ?? resource.name)
      const { createMissing = options.createMissing ?? false } = resource
      const all = { ...resource, createMissing, collection: db.collection(name) }
      await mount(mongoCrudResource, scope, all as MongoCrudResourceOptions)
    },
    introspect: ({ only, except } = {}) => introspect(db, { only, except }),
    check: mongoCheck(client),
    close,
  }
}
