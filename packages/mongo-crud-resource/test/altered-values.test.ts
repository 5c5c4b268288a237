// Values that other programs store, and that the driver does not read as they are.
import { once } from 'node:events'
import { createConnection } from 'node:net'
import { findService } from '@portcullis/testing'
import { BSON, Long } from 'mongodb'
import t from 'tap'
import { connect, serve, serveAll } from './serving.js'

const { skip } = await findService('mongo')
const integer = { type: 'integer' }
const time = { type: 'string', format: 'date-time' }
const [never, nanoseconds] = ['9223372036854775807', '1700000000123456789']

/** Inserts documents with some of their bytes replaced, which the driver has no way to do. */
async function insertBytes({ url, db }, documents, from, to) {
  const command = BSON.serialize({ insert: 'items', documents, $db: db.databaseName })
  const body = Buffer.from(Buffer.from(command).toString('latin1').replaceAll(from, to), 'latin1')
  // An OP_MSG with no flags and one section.
  const head = Buffer.alloc(21)
  head.writeInt32LE(head.length + body.length, 0)
  head.writeInt32LE(2013, 12)
  const { hostname, port } = new URL(url)
  const socket = createConnection(Number(port), hostname)
  socket.write(Buffer.concat([head, body]))
  await once(socket, 'data')
  socket.destroy()
}

const bytesOf = async (collection, _id) =>
  Buffer.from(await collection.findOne({ _id }, { raw: true })).toString('latin1')

async function withDates(t, times) {
  const { collection } = await connect(t)
  await collection.insertMany(
    times.map((each, at) => ({ _id: at + 1, n: 1, until: Long.fromString(each) })),
  )
  const until = { $toDate: '$until' }
  await collection.updateMany({}, [{ $set: { until, periods: [{ until }] } }])
  const periods = { type: 'array', items: { properties: { until: time } } }
  const stored = async (_id) => {
    const all = { $concatArrays: [['$until'], '$periods.until'] }
    const times = { $map: { input: all, in: { $toString: { $toLong: '$$this' } } } }
    return (await collection.aggregate([{ $match: { _id } }, { $project: { times } }]).next()).times
  }
  const properties = { id: integer, n: integer, until: time, periods }
  return { stored, ...(await serve(collection, properties, { routes: { aggregate: true } })) }
}

t.test("dates beyond JavaScript's range are read, walked and totalled", { skip }, async (t) => {
  const times = ['0', never, never, nanoseconds, '-9223372036854775808', '1700000000123456788', '1']
  const { send, column, logs } = await withDates(t, times)
  t.match((await send('GET /items/4')).body, {
    until: `Date(${nanoseconds})`,
    periods: [{ until: `Date(${nanoseconds})` }],
  })
  t.match(logs.text(), 'until')
  t.same(await column('/items?limit=1&sort=until'), [5, 1, 7, 6, 4, 2, 3])
  t.same(await column('/items?limit=1&sort=-until'), [3, 2, 4, 6, 7, 1, 5])
  t.equal((await send('GET /items/aggregate?max=until')).body.data[0].max.until, `Date(${never})`)
})

t.test('a write keeps such a date, or is refused', { skip }, async (t) => {
  const { send, stored, app } = await withDates(t, [never, nanoseconds])
  const prepend = [{ op: 'add', path: '/periods/0', value: { until: '1970-01-01T00:00:01Z' } }]
  const items = app.resource('items')
  for (const id of [1, 2]) t.equal((await send(`PATCH /items/${id}`, { n: 2 })).body.n, 2)
  await items.patch(1, prepend)
  const refusal = { statusCode: 409, message: /copy a date/ }
  await t.rejects(items.patch(2, prepend), refusal)
  await t.rejects(items.patchMany({ n: 2 }, prepend), refusal)
  t.same(await stored(1), [never, '1000', never])
  t.same(await stored(2), [nanoseconds, nanoseconds])
})

t.test('text that is not UTF-8 stops no read, and no write alters it', { skip }, async (t) => {
  const connection = await connect(t)
  const documents = [
    { _id: 1, n: 1, name: 'a', tags: [] },
    { _id: 2, n: 1, name: 'caf#', tags: ['caf#'] },
    { _id: 3, n: 1, name: 'z', tags: [] },
  ]
  await insertBytes(connection, documents, 'caf#', 'caf\xe9')
  const { send, column } = await serveAll(connection.db)
  t.same(await column('/items?limit=1', 'name'), ['a', 'caf\uFFFD', 'z'])
  t.equal((await send('PATCH /items/2', { n: 2 })).body.n, 2)
  t.match(await send('PATCH /items/2', { tags: ['new', 'caf\uFFFD'] }), {
    status: 409,
    body: { message: /not UTF-8/ },
  })
  t.equal((await bytesOf(connection.collection, 2)).split('caf\xe9').length, 3)
  t.match(await send('GET /items?sort=name&limit=2'), {
    status: 400,
    body: { message: /not UTF-8/ },
  })
  t.same(await column('/items?sort=name&limit=3', '_id'), [1, 2, 3])
  t.equal((await send('PATCH /items/2', { name: 'café' })).body.name, 'café')
  t.equal((await send('POST /items', { n: 1, name: 'b', tags: [] })).status, 201)
})

for (const [name, value, from, to, shown] of [
  ['a DBRef to fs.files', { $ref: 'fs.files', $id: 7 }, '$ref', '$ref'],
  ['a DBRef to another database', { $ref: 'files', $id: 7, $db: 'fs' }, '$db', '$db'],
  ["BSON's undefined", { gone: null }, '\x0agone', '\x06gone'],
  ['a key called _bsontype', { xbsontype: 'a' }, 'xbsontype', '_bsontype', { _bsontype: 'a' }],
]) {
  t.test(`${name} is shown as it is stored, and blocks no patch`, { skip }, async (t) => {
    const connection = await connect(t)
    const { collection } = connection
    await insertBytes(connection, [{ _id: 1, n: 1, list: [value] }], from, to)
    const before = await bytesOf(collection, 1)
    const { send } = await serve(collection, { id: integer, n: integer, list: {} })
    t.strictSame((await send('PATCH /items/1', { n: 2 })).body, {
      id: 1,
      n: 2,
      list: [shown ?? value],
    })
    await send('PATCH /items/1', { n: 1 })
    t.equal(await bytesOf(collection, 1), before)
  })
}
