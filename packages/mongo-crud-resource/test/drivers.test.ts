import { mongoCrudResource } from '@portcullis/mongo-crud-resource'
import {
  captureLogs,
  findService,
  olderMongoDriver,
  scratchDatabase,
  startProxy,
  waitFor,
} from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import * as current from 'mongodb'
import t from 'tap'

const { skip } = await findService('mongo')

async function serve(t, { MongoClient }) {
  const { url, drop } = await scratchDatabase('mongo')
  const proxy = await startProxy(url)
  const client = new MongoClient(proxy.url, { directConnection: true, maxPoolSize: 1 })
  t.teardown(() => client.close().then(proxy.stop).then(drop))
  const logs = captureLogs('warn')
  const app = Fastify({ logger: logs.logger })
  for (const name of ['notes', 'others']) {
    await app.register(mongoCrudResource, {
      name,
      prefix: `/${name}`,
      collection: client.db().collection(name),
      // One driver does not take another's ObjectId.
      id: { from: 'client' },
      schema: Type.Object({ id: Type.String(), text: Type.Optional(Type.String()) }),
      limits: { queryTime: '500ms' },
    })
  }
  return { proxy, notes: app.resource('notes'), warnings: logs.lines.map(({ msg }) => msg) }
}

t.test('boot warns once of a driver that cannot withdraw a call', { skip }, async (t) => {
  const { warnings } = await serve(t, await olderMongoDriver('6.11'))
  t.equal(warnings.length, 1)
  t.match(warnings[0], /mongodb 6\.11\.\d+ .* upgrade to 6\.13/)
})

for (const [name, driver] of Object.entries({ 6.13: await olderMongoDriver('6.13'), current })) {
  t.test(`with the ${name} driver, no write is stored after its 503`, { skip }, async (t) => {
    const { proxy, notes, warnings } = await serve(t, driver)
    t.same(warnings, [])
    await notes.create({ id: 'kept' })
    const refused = (call) => t.rejects(call, { statusCode: 503 })

    await proxy.stop()
    await refused(notes.count())
    await refused(notes.create({ id: 'alone' }))
    await Promise.all([
      ...['a', 'b'].map((id) => refused(notes.create({ id }))),
      refused(notes.patch('kept', { text: 'late' })),
      refused(notes.delete('kept')),
    ])
    await proxy.resume()
    await waitFor(() => notes.find())
    t.same((await notes.find()).data, [{ id: 'kept' }])
  })
}
