import jwt from '@fastify/jwt'
import multipart from '@fastify/multipart'
import { findService, freePort, scratchDatabase } from '@portcullis/testing'
import axios from 'axios'
import Fastify from 'fastify'
import { jwtVerify } from 'jose'
import jsonwebtoken from 'jsonwebtoken'
import { MongoClient, ObjectId } from 'mongodb'
import mongoose from 'mongoose'
import t from 'tap'
import { enveloped, json, post } from './support.ts'

t.setTimeout(120_000)

/** Each row is what makes a library throw, then the status, code and fields to expect. */
async function expectAnswers(t, table, libraryText) {
  const app = await enveloped()
  app.get('/:name', async ({ params }) => table[params.name][0]())
  for (const [name, [, status, code, fields]] of Object.entries(table)) {
    const reply = await app.inject(`/${name}`)
    const { error } = reply.json()
    const found = [reply.statusCode, error?.code, error?.details?.map(({ field }) => field).sort()]
    t.strictSame(found, [status, code, fields], name)
    t.notMatch(reply.body, libraryText)
  }
}

t.test('JWT libraries', async (t) => {
  const secret = 'a secret of thirty-two characters'
  const signer = await Fastify().register(jwt, { secret })
  const verifiers = {
    fast: (token) => signer.jwt.verify(token),
    jsonwebtoken: (token) => jsonwebtoken.verify(token, secret),
    jose: (token) => jwtVerify(token, Buffer.from(secret)),
  }
  const tokens = {
    expired: [jsonwebtoken.sign({ exp: 1 }, secret), 'TOKEN_EXPIRED'],
    early: [jsonwebtoken.sign({ nbf: 4e9 }, secret), 'UNAUTHENTICATED'],
    otherKey: [jsonwebtoken.sign({}, 'another secret'), 'UNAUTHENTICATED'],
    malformed: ['nonsense', 'UNAUTHENTICATED'],
  }
  const table = { noKey: [() => jsonwebtoken.verify(tokens.early[0]), 500, 'INTERNAL_ERROR'] }
  for (const [library, verify] of Object.entries(verifiers)) {
    for (const [kind, [token, code]] of Object.entries(tokens)) {
      table[`${library}-${kind}`] = [() => verify(token), 401, code]
    }
  }
  await expectAnswers(t, table, /signature|jwt|claim/i)

  const app = await enveloped()
  await app.register(jwt, { secret })
  app.get('/', (request) => request.jwtVerify())
  t.equal((await json(app, '/')).error.code, 'UNAUTHENTICATED')
  for (const [token, code] of Object.values(tokens)) {
    const headers = { authorization: `Bearer ${token}` }
    t.equal((await json(app, { url: '/', headers })).error.code, code)
  }
})

t.test('a failed upstream call is a 502 or 504', async (t) => {
  const upstream = Fastify({ forceCloseConnections: true })
  t.teardown(() => upstream.close())
  upstream.get('/slow', () => new Promise(() => {}))
  upstream.get('/cut', (_request, reply) => {
    reply.hijack().raw.writeHead(200, { 'content-length': 9 })
    reply.raw.write('a', () => reply.raw.destroy())
  })
  const address = await upstream.listen({ host: '127.0.0.1', port: 0 })
  const closed = `http://127.0.0.1:${await freePort()}`
  const client = axios.create({ proxy: false })
  const [slow, gateway, late] = [`${address}/slow`, [502, 'BAD_GATEWAY'], [504, 'GATEWAY_TIMEOUT']]
  const table = {
    axiosNotFound: [() => client.get(`${address}/none`), ...gateway],
    axiosRefused: [() => client.get(closed), ...gateway],
    axiosTimeout: [() => client.get(slow, { timeout: 30 }), ...late],
    axiosSignal: [() => client.get(slow, { signal: AbortSignal.timeout(30) }), ...late],
    fetchRefused: [() => fetch(closed), ...gateway],
    fetchCut: [async () => (await fetch(`${address}/cut`)).text(), ...gateway],
    fetchTimeout: [() => fetch(slow, { signal: AbortSignal.timeout(30) }), ...late],
  }
  await expectAnswers(t, table, /127\.0|ECONN|fetch|status code/)
})

t.test('Fastify and @fastify/multipart', async (t) => {
  const app = await enveloped({}, { bodyLimit: 1000 })
  await app.register(multipart, { limits: { fileSize: 4 } })
  app.post('/', async (request) => (await (await request.file()).toBuffer()).length)
  app.post('/slow', { handlerTimeout: 20 }, () => new Promise(() => {}))
  const part = (content) =>
    `--b\r\ncontent-disposition: form-data; name="a"; filename="a"\r\n\r\n${content}\r\n--b--\r\n`
  const form = 'multipart/form-data; boundary=b'
  const table = [
    [form, part('abc'), 200, undefined],
    [form, part('abcdefgh'), 413, 'PAYLOAD_TOO_LARGE'],
    [form, 'no parts', 400, 'BAD_REQUEST'],
    ['multipart/form-data', part('abc'), 400, 'BAD_REQUEST'],
    ['application/json', '{}', 415, 'UNSUPPORTED_MEDIA_TYPE'],
    ['application/json', '{', 400, 'BAD_REQUEST'],
    ['application/json', ' '.repeat(1001), 413, 'PAYLOAD_TOO_LARGE'],
    ['text/csv', 'a', 415, 'UNSUPPORTED_MEDIA_TYPE'],
  ]
  for (const [type, payload, status, code] of table) {
    const reply = await post(app, '/', payload, { 'content-type': type })
    t.same([reply.statusCode, reply.json().error?.code], [status, code], `${type} ${status}`)
  }
  t.equal((await post(app, '/slow')).json().error.code, 'UNAVAILABLE')
})

t.test('Mongoose and MongoDB', { skip: (await findService('mongo')).skip }, async (t) => {
  const database = await scratchDatabase('mongo')
  const connection = await mongoose.createConnection(database.url).asPromise()
  t.teardown(async () => {
    await connection.close()
    await database.drop()
  })
  const fields = {
    name: { type: String, required: true, unique: true },
    size: { type: Number, min: 0 },
  }
  const schema = new mongoose.Schema(fields, { strict: 'throw', optimisticConcurrency: true })
  const City = connection.model('City', schema)
  await City.init()
  await City.insertMany([0, 1, 2, 3, 4].map((size) => ({ name: `city ${size}`, size })))

  await t.test('paginate takes a query or a pipeline', async (t) => {
    const app = await enveloped()
    const filter = { size: { $gte: 1 } }
    const transform = (city) => city.name
    const query = {
      fetch: ({ skip, limit }) => City.find(filter).sort('size _id').skip(skip).limit(limit),
      count: () => City.countDocuments(filter),
    }
    const stages = [{ $match: filter }, { $sort: { size: 1, _id: 1 } }]
    const pipeline = {
      fetch: ({ skip, limit }) => City.aggregate(stages).skip(skip).limit(limit),
      count: async () => (await City.aggregate(stages).count('total'))[0]?.total ?? 0,
    }
    app.get('/query', (_request, reply) => reply.paginate(query, { transform }))
    app.get('/pipeline', (_request, reply) => reply.paginate(pipeline, { transform }))
    app.get('/document', () => City.findOne({ size: 1 }).select('name -_id'))
    for (const url of ['/query', '/pipeline']) {
      const meta = { page: 2, limit: 3, total: 4, pages: 2 }
      t.same(await json(app, `${url}?page=2&limit=3`), { success: true, data: ['city 4'], meta })
    }
    t.same((await json(app, '/document')).data, { name: 'city 1' })
  })

  await t.test('errors', async (t) => {
    const validator = { $jsonSchema: { required: ['a'], properties: { b: { bsonType: 'int' } } } }
    const checked = await connection.db.createCollection('checked', { validator })
    await checked.createIndex({ a: 1, b_c: -1 }, { unique: true })
    const closed = `mongodb://127.0.0.1:${await freePort()}/?serverSelectionTimeoutMS=30`
    const waiting = new mongoose.Schema({}, { bufferTimeoutMS: 20, autoCreate: false })
    const unconnected = mongoose.createConnection().model('Waiting', waiting)
    async function saveStale() {
      const [first, second] = [await City.findOne(), await City.findOne()]
      await first.set({ size: 8 }).save()
      await second.set({ size: 9 }).save()
    }
    const invalid = [400, 'VALIDATION_FAILED']
    const taken = [409, 'CONFLICT', ['name']]
    const awkward = { name: 'a", city: "b' }
    const table = {
      validation: [() => City.create({ size: -1 }), ...invalid, ['name', 'size']],
      cast: [() => City.findById('nope'), ...invalid, ['_id']],
      strict: [() => City.create({ name: 'a', typo: 1 }), ...invalid, ['typo']],
      missing: [() => City.findOne({ size: 99 }).orFail(), 404, 'NOT_FOUND'],
      stale: [saveStale, 409, 'CONFLICT'],
      duplicate: [() => City.create({ name: 'city 1' }), ...taken],
      bulk: [() => City.collection.insertMany([{ name: 'city 1' }]), ...taken],
      awkward: [() => City.insertMany([awkward, awkward]), ...taken],
      compound: [() => checked.insertMany([{ a: 1 }, { a: 1 }]), 409, 'CONFLICT', ['a', 'b_c']],
      serverRules: [() => checked.insertOne({ b: 'x' }), ...invalid, ['a', 'b']],
      objectId: [() => new ObjectId('nope'), 400, 'BAD_REQUEST'],
      badQuery: [() => checked.findOne({ $nope: 1 }), 500, 'INTERNAL_ERROR'],
      driverDown: [() => MongoClient.connect(closed), 503, 'UNAVAILABLE'],
      mongooseDown: [() => mongoose.createConnection(closed).asPromise(), 503, 'UNAVAILABLE'],
      buffering: [() => unconnected.findOne(), 503, 'UNAVAILABLE'],
    }
    await expectAnswers(t, table, /E11000|portcullis_|Path|Cast|nope|city 1|127\.0|ObjectId/)
  })
})
