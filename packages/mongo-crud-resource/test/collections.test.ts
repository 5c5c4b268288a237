import { setTimeout } from 'node:timers/promises'
import { mongoCrudResource } from '@portcullis/mongo-crud-resource'
import { findService, scratchDatabase, startProxy, waitFor } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { Decimal128, MongoClient, ObjectId } from 'mongodb'
import mongoose from 'mongoose'
import t from 'tap'

const { skip } = await findService('mongo')
const Id = Type.String({ format: 'objectid' })

async function connect(t) {
  const { url, drop } = await scratchDatabase('mongo')
  const client = new MongoClient(url)
  t.teardown(() => client.close().then(drop))
  return { url, collection: client.db().collection('items') }
}

async function serve(options) {
  const app = Fastify()
  await app.register(mongoCrudResource, { prefix: '/items', ...options }).ready()
  const send = async (method, url, payload?) => {
    const reply = await app.inject({ method, url: `/items${url}`, payload })
    return { status: reply.statusCode, ...reply.json() }
  }
  return { send, items: app.resource('items') }
}

t.test('an existing collection, with native types and keys of its own', { skip }, async (t) => {
  const { collection } = await connect(t)
  const [_id, friend, at] = [new ObjectId(), new ObjectId(), new Date('2023-12-31T23:00:00Z')]
  const price = new Decimal128('1.50')
  const document = {
    _id,
    item_name: 'a',
    price,
    events: [{ at, friend }],
    place: { x: 1, old: 2 },
    old: 1,
  }
  await collection.insertOne(document)
  const schema = Type.Object({
    id: Id,
    name: Type.String(),
    price: Type.Number(),
    events: Type.Array(Type.Object({ at: Type.String({ format: 'date-time' }), friend: Id })),
    place: Type.Object({ x: Type.Integer() }),
  })
  const { send, items } = await serve({ collection, schema, columns: { name: 'item_name' } })
  const events = [{ at: at.toJSON(), friend: `${friend}` }]
  const record = { id: `${_id}`, name: 'a', price: 1.5, events, place: { x: 1 } }
  t.strictSame(
    (await send('GET', `?events.at[lt]=2024-01-01&events.friend=${friend}&name=a`)).data,
    [record],
  )
  t.equal((await send('PUT', `/${_id}`, { ...record, name: 'b', place: { x: 2 } })).status, 200)
  t.strictSame(await collection.findOne(), { ...document, item_name: 'b', place: { x: 2, old: 2 } })
  const { id } = await items.create({ ...record, id: undefined })
  t.strictSame((await collection.findOne({ _id: new ObjectId(id) })).events, [{ at, friend }])

  const versioned = await serve({
    collection,
    schema,
    columns: { name: 'item_name' },
    version: 'v',
  })
  t.equal((await versioned.items.patch(id, {}, { version: 0 })).v, 1)
  await t.rejects(serve({ collection, schema: Type.Object({ id: Type.String() }) }), {
    code: 'SCHEMA_MISMATCH',
    message: /^mongo-crud-resource: .*items._id holds the type objectId.*format 'objectid'/,
  })
  const indexes = [{ fields: ['name'], unique: true }]
  await t.rejects(serve({ collection, schema, indexes, createMissing: false }), /createIndex/)
  await t.rejects(serve({ collection: 'items', schema }), /collection must be/)
})

t.test('ids outside _id, and integers that another program writes', { skip }, async (t) => {
  const { collection } = await connect(t)
  await collection.insertOne({ number: 7 })
  const schema = Type.Object({ id: Type.Integer() })
  const { items } = await serve({ collection, schema, columns: { id: 'number' } })
  t.same(await items.create({}), { id: 8 })
  await collection.insertMany([{ number: 9 }, { number: 10 }])
  t.same(await items.create({}), { id: 11 })
  await t.rejects(items.create({ id: 7 }), { statusCode: 409, message: /this id/ })
})

t.test("a Mongoose model's collection", { skip }, async (t) => {
  const { url } = await connect(t)
  const connection = mongoose.createConnection(url)
  t.teardown(() => connection.close())
  const Item = connection.model('Item', new mongoose.Schema({ name: String }))
  const { send } = await serve({
    collection: Item.collection,
    schema: Type.Object({ name: Type.String() }),
  })
  const { id } = await Item.create({ name: 'a' })
  t.strictSame(await send('PATCH', `/${id}`, { name: 'b' }), { status: 200, id, name: 'b' })
  await send('POST', '', [{ name: 'c' }, { name: 'd' }])
  t.same(await Item.distinct('name'), ['b', 'c', 'd'])
})

t.test('a deep cursor page seeks in an index', { skip }, async (t) => {
  const client = new MongoClient((await connect(t)).url, { monitorCommands: true })
  t.teardown(() => client.close())
  const { items } = await serve({
    collection: client.db().collection('items'),
    schema: Type.Object({
      id: Type.Integer(),
      country: Type.String(),
      name: Type.String(),
      population: Type.Union([Type.Integer(), Type.Null()]),
    }),
    indexes: [['name'], ['population'], ['-population', 'name'], ['country', '-population']].map(
      (fields) => ({ fields }),
    ),
  })
  const size = 12_000
  await items.seed(
    Array.from({ length: size }, (_, at) => ({
      id: at + 1,
      country: at % 2 ? 'FR' : 'IT',
      name: `city ${(at * 7919) % size}`,
      population: at % 5 === 0 ? null : at % 3,
    })),
  )
  let sent
  client.on('commandStarted', ({ command }) => {
    if (command.find) sent = command
  })
  const examined = async () => {
    const { find, filter, sort, limit } = sent
    const { executionStats } = await client.db().command({ explain: { find, filter, sort, limit } })
    return Math.max(executionStats.totalKeysExamined, executionStats.totalDocsExamined)
  }
  const queries = [
    ...['id', '-id', 'name', 'population', '-population', '-population,name'].map((sort) => ({
      sort,
    })),
    ...['population', '-population'].map((sort) => ({ sort, where: { country: 'FR' } })),
  ]
  for (const query of queries) {
    for (const depth of [0.1, 0.6, 0.95]) {
      const skip = Math.floor(size * depth * (query.where ? 0.5 : 1))
      const { meta } = await items.find({ ...query, skip, limit: 1 })
      await items.find({ ...query, cursor: meta.nextCursor })
      const count = await examined()
      t.ok(count < 200, `${JSON.stringify(query)} at ${skip} examines ${count}`)
    }
  }
  await items.find({ where: { name: { contains: 'none' } } })
  t.ok((await examined()) >= size, 'a scan is noticed')
})

t.test("the client's own settings", { skip }, async (t) => {
  const { url, collection: plain } = await connect(t)
  const settings = {
    readPreference: 'secondaryPreferred',
    timeoutMS: 20_000,
    monitorCommands: true,
  }
  const client = new MongoClient(url, settings)
  t.teardown(() => client.close())
  const list = Type.Array(Type.String(), { default: [] })
  const schema = Type.Object({ name: Type.String(), tags: list, sizes: list })
  const collection = client.db().collection('items')
  const { items } = await serve({ collection, schema })
  const [{ id }] = await items.createMany([{ name: 'a' }, { name: 'a' }])
  t.equal(await items.patchMany({ name: 'a' }, { name: 'b' }), 2)
  if ('setName' in (await client.db().command({ hello: 1 }))) {
    t.equal(await items.transaction((transaction) => items.count({}, { transaction })), 2)
  }

  const modes = []
  client.on(
    'commandStarted',
    ({ command }) => command.find && modes.push(command.$readPreference?.mode),
  )
  await items.patch(id, { name: 'c' })
  await items.get(id)
  t.same(
    modes.map((mode) => mode === 'secondaryPreferred'),
    [false, false, true],
    'a write reads from the primary',
  )

  const blind = client.db().collection('items', { writeConcern: { w: 0 } })
  await t.rejects(serve({ collection: blind, schema }), { code: 'INVALID_OPTION', message: /w=0/ })
  await plain.deleteMany({})
  await plain.createIndex({ tags: 1, sizes: 1 })
  await t.rejects(items.create({ name: 'd', tags: ['a'], sizes: ['b'] }), { statusCode: 400 })
})

t.test('creates that share a command each get their own answer', { skip }, async (t) => {
  const { url, collection: plain } = await connect(t)
  const client = new MongoClient(url, { monitorCommands: true })
  t.teardown(() => client.close())
  await client.db().createCollection('items', { validator: { name: { $ne: 'banned' } } })
  const { items } = await serve({
    collection: client.db().collection('items'),
    schema: Type.Object({ name: Type.String(), text: Type.Optional(Type.String()) }),
    indexes: [{ fields: ['name'], unique: true }],
  })
  const sizes = []
  client.on(
    'commandStarted',
    ({ command }) => command.insert && sizes.push(command.documents.length),
  )
  const create = (...records) =>
    Promise.all(
      records.map((record) =>
        items.create(record).then(
          ({ name }) => name,
          (error) => error.statusCode ?? 500,
        ),
      ),
    )

  const answers = await create(...['a', 'b', 'a', 'banned', 'c'].map((name) => ({ name })))
  t.same(answers, ['a', 'b', 409, 400, 'c'])
  t.same(sizes, [5, 1, 1])
  const [before, oversized, after] = await create(
    { name: 'd' },
    { name: 'e', text: 'x'.repeat(16_900_000) },
    { name: 'f' },
  )
  t.same([before, oversized >= 400, after], ['d', true, 'f'])
  t.same(await plain.distinct('name'), ['a', 'b', 'c', 'd', 'f'])
})

t.test('a page is whole beyond 16 MB, and after a dropped connection', { skip }, async (t) => {
  const { url, collection: plain } = await connect(t)
  const proxy = await startProxy(url)
  const client = new MongoClient(proxy.url, {
    directConnection: true,
    readConcernLevel: 'majority',
    monitorCommands: true,
  })
  t.teardown(() => client.close().then(proxy.stop))
  const { items } = await serve({
    collection: client.db().collection('items'),
    schema: Type.Object({ text: Type.String() }),
    limits: { queryTime: '1m' },
  })
  await plain.insertMany(Array.from({ length: 3 }, () => ({ text: 'x'.repeat(6_000_000) })))
  t.equal((await items.find()).data.length, 3)

  const levels = []
  client.on('commandStarted', ({ command }) => {
    if (command.find && levels.push(command.readConcern?.level) === 1) proxy.cut()
  })
  t.equal((await items.find({ fields: ['id'] })).data.length, 3)
  t.same(levels, ['majority', 'majority'])
})

t.test('a call that was given up on leaves the queue of the pool', { skip }, async (t) => {
  const proxy = await startProxy((await connect(t)).url)
  const client = new MongoClient(proxy.url, {
    directConnection: true,
    maxPoolSize: 1,
    monitorCommands: true,
  })
  t.teardown(() => client.close().then(proxy.stop))
  const { send } = await serve({
    collection: client.db().collection('items'),
    schema: Type.Object({ name: Type.String() }),
    limits: { queryTime: '500ms' },
  })
  proxy.freeze()
  const reads = Array.from({ length: 20 }, () => send('GET', ''))
  await setTimeout(100)
  const writes = Array.from({ length: 5 }, () => send('POST', '', { name: 'late' }))
  const answers = await Promise.all([...reads, ...writes])
  t.same([...new Set(answers.map(({ status }) => status))], [503])
  let late = 0
  client.on('commandStarted', ({ command }) => (command.find || command.insert) && late++)
  await proxy.resume()
  await waitFor(async () => (await send('GET', '/count')).status === 200)
  t.equal(late, 0)
})

t.test('an outage is a 503, and service resumes', { skip }, async (t) => {
  const proxy = await startProxy((await connect(t)).url)
  const client = new MongoClient(proxy.url, { directConnection: true })
  t.teardown(() => client.close().then(proxy.stop))
  const { send, items } = await serve({
    collection: client.db().collection('items'),
    schema: Type.Object({ name: Type.String() }),
    limits: { queryTime: '1s' },
  })
  const { id } = await items.create({ name: 'first' })
  const recovered = () => waitFor(async () => (await send('GET', `/${id}`)).status === 200)
  const unavailable = { status: 503, code: 'UNAVAILABLE', message: /^The database is unavailable/ }

  await proxy.stop()
  t.match(await send('GET', `/${id}`), unavailable)
  t.match(await send('POST', '', { name: 'late' }), unavailable)
  t.match(await send('POST', '', [{ name: 'late' }, { name: 'late' }]), unavailable)
  await proxy.resume()
  await recovered()
  proxy.freeze()
  t.match(await send('GET', '/count'), unavailable)
  await proxy.resume()
  await recovered()
  t.same((await items.find()).data, [{ id, name: 'first' }], 'no refused write lands later')
})
