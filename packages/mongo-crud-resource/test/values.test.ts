import { findService } from '@portcullis/testing'
import {
  Binary,
  BSONRegExp,
  Code,
  Decimal128,
  Double,
  Long,
  MaxKey,
  MinKey,
  ObjectId,
  Timestamp,
  UUID,
} from 'mongodb'
import t from 'tap'
import { connect, serve, serveAll } from './serving.js'

const { skip } = await findService('mongo')
const text = { type: 'string' }
const number = { type: 'number' }
const integer = { type: 'integer' }
const uuid = '0f8fad5b-d9cb-469f-a165-70867728950e'
const decimal = (digits) => Decimal128.fromString(digits)
const long = (digits) => Long.fromString(digits)

t.test('ids beyond 2^53 are exact, whatever the field', { skip }, async (t) => {
  const { collection } = await connect(t)
  const ids = ['9007199254740992', '9007199254740993']
  await collection.insertMany(ids.map((id) => ({ _id: long(id), name: id })))
  for (const id of [integer, text, { ...text, format: 'int64' }]) {
    const { send, column } = await serve(collection, { id, name: text }, { id: { from: 'client' } })
    t.strictSame(await column('/items?limit=1'), ids)
    for (const each of ids)
      t.strictSame((await send(`PATCH /items/${each}`, {})).body, { id: each, name: each })
  }
  const { send } = await serve(collection, { id: integer, name: text })
  t.equal((await send('POST /items', {})).body.id, '9007199254740994')
})

t.test('a number is found and kept in its own type', { skip }, async (t) => {
  const { collection, dump } = await connect(t)
  await collection.insertMany(
    [
      decimal('19.99'),
      19.99,
      new Double(20),
      long('5'),
      decimal('12345678.1234567891'),
      decimal('1E+3'),
    ].map((price, at) => ({ _id: at + 1, price })),
  )
  const { send, column, brokenWalks } = await serve(collection, { id: integer, price: number })
  t.strictSame(await column('/items?', 'price'), [19.99, 19.99, 20, 5, '12345678.1234567891', 1000])
  t.same(await column('/items?price=19.99'), [1, 2])
  t.same(await column('/items?price[gte]=19.99&price[lte]=19.99'), [1, 2])
  t.same(await column('/items?price[gt]=19.99&price[lt]=21'), [3])
  t.same(await brokenWalks('/items', ['price']), [])
  for (const id of [1, 3, 4]) await send(`PATCH /items/${id}`, { price: 7 })
  t.match(
    (await dump()).map(({ price }) => price),
    [{ $numberDecimal: '7' }, {}, { $numberDouble: '7.0' }, { $numberLong: '7' }],
  )
})

const oddities = [
  ...[
    1,
    5,
    5,
    2.5,
    -Infinity,
    Number.NaN,
    long('9007199254740993'),
    decimal('2.5'),
    '',
    '2012è',
    null,
    undefined,
    true,
    false,
  ],
  ...[
    new Date(0),
    new ObjectId(),
    { a: 1 },
    { a: 2 },
    [],
    [],
    [7, 0],
    [3, 'x'],
    [null, 4],
    [[1, 2]],
    [[1, 2]],
    new Binary(Buffer.from('ab'), 5),
    new UUID(uuid),
  ],
  ...[
    new BSONRegExp('a+', 'x'),
    new BSONRegExp('b'),
    new Timestamp({ t: 1, i: 2 }),
    new Code('f()'),
    new MinKey(),
    new MaxKey(),
  ],
]

t.test('values of any type are sent as stored, and a walk meets them all', { skip }, async (t) => {
  const { collection, dump } = await connect(t)
  const documents = oddities.map((value, at) => ({
    _id: at + 1,
    year: value,
    done: value,
    name: value,
    place: { x: value },
    tags: value,
    group: at % 2,
  }))
  await collection.insertMany(documents, { ignoreUndefined: true })
  const properties = {
    id: integer,
    year: number,
    done: { type: 'boolean' },
    name: text,
    place: { properties: { x: integer } },
    tags: { type: 'array', items: integer },
    group: integer,
  }
  const { send, walk, brokenWalks, logs } = await serve(collection, properties)
  const rows = await walk('/items?limit=100')
  t.strictSame(
    rows.slice(4, 10).map(({ year }) => year),
    ['-Infinity', 'NaN', '9007199254740993', 2.5, '', '2012è'],
  )
  t.strictSame(rows[16], {
    id: 17,
    year: { a: 1 },
    done: { a: 1 },
    name: { a: 1 },
    place: { x: { a: 1 } },
    tags: { a: 1 },
    group: 0,
  })
  t.match(
    [rows[9].done, rows[14].tags, rows[22].tags],
    ['2012è', '1970-01-01T00:00:00.000Z', [null, 4]],
  )
  t.equal(logs.text().match(/items.year holds a value/g).length, 1)
  const sorts = ['year', 'name', 'place.x', 'group,year', 'year,-group']
  t.same(await brokenWalks('/items', sorts), [])
  await collection.createIndex({ year: 1, _id: 1 })
  t.same(await brokenWalks('/items', ['year'], 2), [])

  const before = await dump()
  for (const row of rows)
    t.strictSame((await send(`PUT /items/${row.id}`, { ...row, group: 9 })).body, {
      ...row,
      group: 9,
    })
  t.strictSame(
    await dump(),
    before.map((document) => ({ ...document, group: { $numberInt: '9' } })),
  )
})

t.test('every record of a collection with mixed ids can be reached', { skip }, async (t) => {
  const { collection } = await connect(t)
  const ids = [
    7,
    1.5,
    'abc',
    '12',
    new ObjectId(),
    long('9007199254740993'),
    new UUID(uuid),
    new Date(0),
  ]
  const apps = []
  await collection.insertOne({ _id: 1, name: 'first' })
  apps.push(await serve(collection, { id: integer, name: text }))
  await collection.insertMany(ids.map((_id) => ({ _id, name: 'a' })))
  for (const id of [text, { ...text, format: 'objectid' }])
    apps.push(await serve(collection, { id, name: text }))
  for (const [round, { send, column, brokenWalks }] of apps.entries()) {
    t.same(await brokenWalks('/items', ['id', 'name']), [])
    for (const id of await column('/items?limit=2')) {
      const url = `/items/${encodeURIComponent(id)}`
      await send(`PATCH ${url}`, { name: `round ${round}` })
      t.strictSame((await send(`GET ${url}`)).body, { id, name: `round ${round}` })
    }
  }
  await collection.insertOne({ _id: '7' })
  const { send } = apps[0]
  t.same(
    [
      (await send('DELETE /items/7')).status,
      (await send('PATCH /items/7', {})).status,
      (await send('DELETE /items/abc')).status,
    ],
    [409, 409, 204],
  )
  t.equal((await send('POST /items', {})).status, 201)
})

t.test('a write keeps what the record does not show', { skip }, async (t) => {
  const { collection, dump } = await connect(t)
  const free = new Map([
    ['b', new Double(1)],
    ['2', long('3')],
    ['who', new ObjectId()],
    ['a.b', decimal('1.50')],
    ['list', [new Date(0), long('1')]],
  ])
  await collection.insertOne({
    _id: 1,
    free,
    parts: [
      { sku: 'a', count: long('1'), cost: 5 },
      { sku: 'b', count: new Double(2), cost: 6 },
    ],
  })
  const parts = { type: 'array', items: { properties: { sku: text, count: integer } } }
  const { send } = await serve(collection, { id: integer, free: {}, parts })
  const [before] = await dump()
  const { body } = await send('GET /items/1')
  const patch = {
    free: { 'c.d': 1, list: [0, ...body.free.list] },
    parts: [{ sku: 'b', count: 3 }],
  }
  t.equal((await send('PATCH /items/1', patch)).status, 200)
  t.strictSame(await dump(), [
    {
      ...before,
      free: {
        ...before.free,
        list: [{ $numberInt: '0' }, ...before.free.list],
        'c.d': { $numberInt: '1' },
      },
      parts: [{ sku: 'b', count: { $numberDouble: '3.0' }, cost: { $numberInt: '6' } }],
    },
  ])
})

t.test("a validator's types, binary values, and _id as the id", { skip }, async (t) => {
  const { db, collection, dump } = await connect(t)
  const wanted = {
    score: { bsonType: 'double' },
    size: { bsonType: ['long', 'null'] },
    token: { bsonType: 'binData' },
  }
  await db.createCollection('items', { validator: { $jsonSchema: { properties: wanted } } })
  await collection.insertOne({ photo: new Binary(Buffer.from([0, 255])) })
  const formatted = (format) => ({ ...text, format })
  const properties = {
    _id: formatted('objectid'),
    score: number,
    size: integer,
    token: formatted('uuid'),
    photo: formatted('byte'),
    price: formatted('decimal'),
  }
  const { send, column, logs } = await serve(collection, properties)
  const record = { score: 2, size: 2, token: uuid, photo: 'AP8=', price: '1.50' }
  const { body } = await send('POST /items', record)
  t.strictSame(body, { _id: body._id, ...record })
  t.match((await dump())[1], {
    score: { $numberDouble: '2.0' },
    size: { $numberLong: '2' },
    token: { $binary: { subType: '04' } },
    photo: { $binary: {} },
    price: '1.50',
  })
  t.same(
    [(await column('/items?photo=AP8%3D')).length, await column(`/items?token=${uuid}`, '_id')],
    [2, [body._id]],
  )
  t.match(logs.text(), /items.price is kept as text/)
  await t.rejects(
    serve(collection, properties, { bsonTypes: { token: 'long' } }),
    /bsonTypes: token/,
  )
})

t.test('a partial index is not taken for a unique one', { skip }, async (t) => {
  const { collection } = await connect(t)
  await collection.createIndex(
    { email: 1 },
    { name: 'live', unique: true, partialFilterExpression: { active: true } },
  )
  const { logs } = await serve(
    collection,
    { email: text },
    { indexes: [{ fields: ['email'], unique: true }] },
  )
  t.match(logs.text(), /the unique index live is partial/)
})

t.test('introspection', { skip }, async (t) => {
  const { db, collection } = await connect(t)
  const rule = {
    required: ['state'],
    properties: {
      state: { bsonType: 'string', enum: ['new', 'old'], description: 'How far' },
      total: { bsonType: 'decimal' },
    },
  }
  await db.createCollection('orders', { validator: { $jsonSchema: rule } })
  const documents = Array.from({ length: 30 }, (_, at) => ({
    _id: at + 1,
    year: at === 3 ? '' : 2000 + at,
    size: long(`${at}`),
    place: { at: new Date(0), 'a.b': 1 },
  }))
  Object.assign(documents[15], { rare: [decimal('1.50')], 'x.y': 1, constructor: 'Lotus' })
  await collection.insertMany(documents)
  await collection.createIndex({ year: 1 }, { unique: true })
  await db.collection('pairs').insertMany([{ _id: { a: 1 } }, { _id: { a: 2 } }])
  await db.collection('mixed').insertMany([{ _id: 1 }, { _id: 'a' }])
  await db.createCollection('odd', {
    viewOn: 'items',
    pipeline: [{ $project: { _id: 0, odd: { $mod: ['$_id', 2] } } }],
  })

  const { resources, skipped, notes, send, walk, brokenWalks } = await serveAll(db, {
    sampleSize: 10,
  })
  const [items, mixed, odd, orders, pairs] = resources
  t.match(items, {
    id: { field: '_id', from: 'database' },
    indexes: [{ fields: ['year'], unique: true }],
    bsonTypes: { size: 'long', rare: 'decimal' },
    schema: {
      properties: {
        year: { type: 'integer' },
        size: { format: 'int64' },
        place: { properties: { at: { format: 'date-time' } } },
      },
    },
  })
  t.match(orders, {
    id: { from: 'server' },
    schema: {
      required: ['state'],
      properties: { state: { enum: ['new', 'old'], description: 'How far' } },
    },
  })
  t.same([mixed.schema.properties._id['x-mixed'], odd.id, pairs.id], [true, false, false])
  t.match(skipped, [{ name: 'items.x.y' }])
  t.match(notes, [
    { name: 'items.constructor', reason: /served as _constructor/ },
    { name: 'pairs' },
  ])
  t.strictSame((await send('GET /items/16')).body, {
    _id: 16,
    year: 2015,
    size: '15',
    place: { at: '1970-01-01T00:00:00.000Z', 'a.b': 1 },
    rare: ['1.50'],
    _constructor: 'Lotus',
  })
  t.same(
    [(await walk('/odd?limit=4')).length, await walk('/pairs?limit=1')],
    [30, [{ _id: { a: 1 } }, { _id: { a: 2 } }]],
  )
  t.same(await brokenWalks('/odd', ['odd'], 4), [])
  t.match((await send('POST /orders', { state: 'new', total: '1.50' })).body, { total: '1.50' })
  t.match((await send('POST /mixed', {})).body, { _id: /^[0-9a-f]{24}$/ })

  const hasCounters = async () =>
    (await db.listCollections({ name: 'portcullis_counters' }).toArray()).length > 0
  t.equal((await send('POST /items', { _id: -5, year: 1 })).body._id, -5)
  t.notOk(await hasCounters())
  t.equal((await send('POST /items', { year: 2 })).body._id, 31)
  t.ok(await hasCounters())
})

t.test('a walk along a path meets the records that have a list in its way', { skip }, async (t) => {
  const { collection } = await connect(t)
  const places = [
    { x: 1 },
    [],
    { x: 2 },
    'text',
    [1],
    [1, { x: 5 }],
    [{ x: 0 }, { x: 9 }],
    [{}],
    { x: [] },
    null,
    [],
    { x: Number.NaN },
  ]
  await collection.insertMany(places.map((place, at) => ({ _id: at + 1, place })))
  const { brokenWalks } = await serve(collection, {
    id: integer,
    place: { properties: { x: integer } },
  })
  t.same(await brokenWalks('/items', ['place.x']), [])
  await collection.createIndex({ 'place.x': 1, _id: 1 })
  t.same(await brokenWalks('/items', ['place.x']), [])
})

t.test('a JSON Patch takes types and hidden keys along', { skip }, async (t) => {
  const { collection } = await connect(t)
  const when = new Date(0)
  await collection.insertOne({
    _id: 1,
    free: { when },
    parts: [
      { a: 1, hidden: 'one' },
      { a: 2, hidden: 'two' },
    ],
  })
  const { app } = await serve(collection, {
    id: integer,
    free: {},
    parts: { type: 'array', items: { properties: { a: integer } } },
  })
  await app.resource('items').patch(1, [
    { op: 'move', from: '/free/when', path: '/free/since' },
    { op: 'remove', path: '/parts/0' },
    { op: 'replace', path: '/parts/0/a', value: 1 },
  ])
  t.strictSame(await collection.findOne(), {
    _id: 1,
    free: { since: when },
    parts: [{ a: 1, hidden: 'two' }],
  })
})

t.test('soft delete over a unique index says what to run', { skip }, async (t) => {
  const { collection } = await connect(t)
  await collection.insertOne({ code: 'old' })
  await collection.createIndex({ code: 1 }, { unique: true })
  const options = {
    schema: { properties: { code: text }, required: ['code'] },
    softDelete: true,
    indexes: [{ fields: ['code'], unique: true }],
  }
  const { message } = await serve(collection, {}, options).catch((error) => error)
  const [, key, settings, old] = /createIndex\((\{.*?\}), (\{.*\})\); .*dropIndex\("(.*)"\)/.exec(
    message,
  )
  await collection.createIndex(JSON.parse(key), JSON.parse(settings))
  await collection.dropIndex(old)
  const { send, column } = await serve(collection, {}, options)
  t.equal(
    (await send('POST /items', { code: 'old' })).status,
    409,
    'a document with no deletedAt is live',
  )
  await send(`DELETE /items/${(await column('/items?'))[0]}`)
  t.equal((await send('POST /items', { code: 'old' })).status, 201)
})
