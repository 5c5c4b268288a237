import { conformanceCases } from '@portcullis/crud-resource/conformance'
import { mongoStore } from '@portcullis/mongo-crud-resource'
import { findService, scratchDatabase } from '@portcullis/testing'
import { MongoClient } from 'mongodb'
import t from 'tap'

t.test('conformance', { skip: (await findService('mongo')).skip }, async (t) => {
  const { url, drop } = await scratchDatabase('mongo')
  const client = new MongoClient(url)
  t.teardown(() => client.close().then(drop))
  const transactions = 'setName' in (await client.db().command({ hello: 1 }))
  const store = (name) =>
    mongoStore({ collection: client.db().collection(name), bsonTypes: 'native' })
  for (const { name, run } of conformanceCases({
    store,
    transactions,
    exactNumbers: true,
    anyKey: true,
    businessWrites: true,
    relations: true,
    aggregates: true,
  })) {
    await t.resolves(run(), name)
  }
})
