import { findService } from '@portcullis/testing'
import { ObjectId } from 'mongodb'
import t from 'tap'
import { connect, serveAll } from './serving.js'

const { skip } = await findService('mongo')
const idOf = (number) => new ObjectId(String(number).padStart(24, 'a'))

t.test(
  'a field that the sample has only blank gets the type of a rare value',
  { skip },
  async (t) => {
    const { db, collection } = await connect(t)
    const blank = { bannedAt: null, likes: [], plan: { endsAt: null }, never: null }
    const rare = { bannedAt: new Date(0), likes: [idOf(7)], plan: { endsAt: new Date(0) } }
    await collection.insertMany(
      Array.from({ length: 50 }, (_, at) => ({ _id: idOf(at), ...blank, ...(at === 25 && rare) })),
    )
    const { send, notes } = await serveAll(db, { sampleSize: 10 })
    const at = '2024-02-01T00:00:00Z'
    await send(`PATCH /items/${idOf(1)}`, { bannedAt: at, likes: [idOf(8)], plan: { endsAt: at } })
    t.strictSame(await collection.findOne({ _id: idOf(1) }), {
      _id: idOf(1),
      bannedAt: new Date(at),
      likes: [idOf(8)],
      plan: { endsAt: new Date(at) },
      never: null,
    })
    t.match(notes, [{ name: 'items', reason: /the type of never, so/ }])
  },
)

t.test("Mongoose's numbers take fractions, and other integers do not", { skip }, async (t) => {
  const { db, collection } = await connect(t)
  const document = { _id: 1, price: 10, lines: [{ weight: 2 }] }
  await collection.insertOne({ ...document, __v: 0 })
  await db.collection('others').insertOne(document)
  const { send } = await serveAll(db)
  const change = { price: 9.99, lines: [{ weight: 0.5 }] }
  t.match(await send('PATCH /items/1', change), { status: 200, body: change })
  t.equal((await send('PATCH /others/1', change)).status, 400)
})

t.test('a value that an index refuses is a 400', { skip }, async (t) => {
  const { db, collection } = await connect(t)
  const point = (...coordinates) => ({ type: 'Point', coordinates })
  await collection.insertOne({
    _id: 1,
    place: point(0.5, 1),
    flat: [0.5, 1],
    language: 'en',
    text: 'a',
  })
  for (const key of [{ place: '2dsphere' }, { flat: '2d' }, { text: 'text' }])
    await collection.createIndex(key)
  const { send } = await serveAll(db)
  for (const [change, message] of [
    [{ place: point(37.7, -122.4) }, /geospatial index/],
    [{ flat: [500, 1] }, /geospatial index/],
    [{ flat: [1] }, /geospatial index/],
    [{ language: 'ja' }, /text index/],
  ]) {
    t.match(await send('POST /items', { _id: 2, ...change }), { status: 400, body: { message } })
    t.match(await send('PATCH /items/1', change), { status: 400, body: { message } })
  }
  t.equal(await collection.countDocuments(), 1)
})
