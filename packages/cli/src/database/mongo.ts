import { mongoCheck } from '@portcullis/health-metrics'
import type { ServeCommand } from '../command.js'
import { type Database, needing } from './database.js'

export async function openMongo(
  { url, only, except }: ServeCommand,
  title: string,
): Promise<Database> {
  const [{ MongoClient }, { introspect, mongoStore, supportsTransactions }] = await needing(
    '@portcullis/mongo-crud-resource mongodb',
    Promise.all([import('mongodb'), import('@portcullis/mongo-crud-resource')]),
  )
  // The default of 30 seconds would let requests pile up during an outage.
  const client = await MongoClient.connect(url, { serverSelectionTimeoutMS: 5000 })
  const db = client.db()
  const { resources, skipped, notes } = await introspect(db, { only, except })
  const tables = resources.map(({ columns, createMissing, bsonTypes, ...definition }) => ({
    definition,
    store: mongoStore({
      collection: db.collection(definition.name),
      columns,
      createMissing,
      bsonTypes,
    }),
  }))
  const hasTransactions = await supportsTransactions(db)
  return {
    title,
    tables,
    skipped,
    notes,
    hasTransactions,
    check: mongoCheck(client),
    close: () => client.close(),
  }
}
