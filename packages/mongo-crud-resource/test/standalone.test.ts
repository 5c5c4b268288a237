import { conformanceCases } from '@portcullis/crud-resource/conformance'
import { mongoCrudResource, mongoStore } from '@portcullis/mongo-crud-resource'
import { findMongod, startMongo } from '@portcullis/testing'
import Fastify from 'fastify'
import { MongoClient } from 'mongodb'
import t from 'tap'

t.test('a standalone server', { skip: !findMongod() && 'mongod is not on the PATH' }, async (t) => {
  const server = await startMongo({ replicaSet: false })
  const client = new MongoClient(server.url)
  t.teardown(() => client.close().then(() => server.stop()))
  const db = client.db('standalone')

  const store = (name) => mongoStore({ collection: db.collection(name) })
  for (const { name, run } of conformanceCases({ store, transactions: false })) {
    // Reads do not differ from those on a replica set, and this case is the slow one.
    if (!name.startsWith('random')) await t.resolves(run(), name)
  }

  const app = Fastify()
  const schema = { properties: {} }
  await app.register(mongoCrudResource, { name: 'a', collection: db.collection('a'), schema })
  const transaction = app.resource('a').transaction(async () => t.fail('the work must not start'))
  await t.rejects(transaction, { code: 'TRANSACTIONS_UNSUPPORTED' })
})
