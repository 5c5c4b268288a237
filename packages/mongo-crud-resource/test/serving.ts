import { introspect, mongoCrudResource } from '@portcullis/mongo-crud-resource'
import { captureLogs, clientOf, scratchDatabase } from '@portcullis/testing'
import Fastify from 'fastify'
import { BSON, MongoClient } from 'mongodb'

export async function connect(t) {
  const { url, drop } = await scratchDatabase('mongo')
  const client = new MongoClient(url)
  t.teardown(() => client.close().then(drop))
  const collection = client.db().collection('items')
  const dump = async () =>
    (await collection.find({}, { promoteValues: false, bsonRegExp: true }).toArray()).map((each) =>
      BSON.EJSON.serialize(each, { relaxed: false }),
    )
  return { db: client.db(), collection, dump, url }
}

export async function start(resources) {
  const logs = captureLogs('warn')
  const app = Fastify({ logger: logs.logger })
  for (const options of resources)
    await app.register(mongoCrudResource, { prefix: `/${options.name}`, ...options })
  await app.ready()
  return { app, logs, ...clientOf(app) }
}

export const serve = (collection, properties, options = {}) =>
  start([{ name: 'items', collection, schema: { properties }, ...options }])

export async function serveAll(db, options = {}) {
  const found = await introspect(db, options)
  const resources = found.resources.map((resource) => ({
    ...resource,
    collection: db.collection(resource.name),
  }))
  return { ...found, ...(await start(resources)) }
}
