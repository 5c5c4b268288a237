// Copied into a project with one set of peers. Usage: node peers.mjs <database URL> [Redis URL]
import assert from 'node:assert/strict'
import jwt from '@fastify/jwt'
import multipart from '@fastify/multipart'
import { hashPassword } from '@portcullis/auth-strategies'
import { conformanceCases } from '@portcullis/crud-resource/conformance'
import { mongoStore } from '@portcullis/mongo-crud-resource'
import { defineOperation, operations } from '@portcullis/operations'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { openDatabase, portcullis, serverOptions } from '@portcullis/server'
import { sqlStore } from '@portcullis/sql-crud-resource'
import Fastify from 'fastify'
import { Redis } from 'ioredis'
import Type from 'typebox'
import { z } from 'zod'

const [url, redisUrl] = process.argv.slice(2)
const database = await openDatabase(url, { createMissing: true })
const redis = redisUrl ? new Redis(redisUrl) : undefined
const redisPrefix = `peers-${crypto.randomUUID()}:`
const ada = { id: 'ada', roles: [], passwordHash: await hashPassword('secret', { logN: 4 }) }

const app = Fastify(serverOptions({ logger: false }))
await app.register(portcullis, {
  database,
  redis,
  redisPrefix,
  mcp: true,
  auth: { jwt: { secret: crypto.randomUUID() }, users: { findByUsername: () => ada } },
})
await app.register(multipart)
const access = 'authenticated'
await database.serve(app, {
  name: 'notes',
  prefix: '/notes',
  schema: z.object({
    title: z
      .string()
      .trim()
      .refine((title) => title !== 'no'),
  }),
  access,
})
const even = Type.Refine(Type.Integer(), (n) => n % 2 === 0)
const doubled = Type.Codec(even)
  .Decode((n) => n * 2)
  .Encode((n) => n)
const double = defineOperation({
  name: 'double',
  input: Type.Object({ n: doubled }),
  output: Type.Integer(),
  http: { method: 'GET' },
  config: { access, cache: { ttl: '10s' } },
  handler: ({ n }) => n,
})
const upload = defineOperation({
  name: 'upload',
  input: z.object({ file: z.file().max(10) }),
  output: z.string(),
  http: true,
  config: { access },
  handler: ({ file }) => file.text(),
})
await app.register(operations, { operations: [double, upload] })

const headers = {}
const get = (url) => app.inject({ url, headers })
const post = async (url, payload) =>
  (await app.inject({ method: 'POST', url, payload, headers })).json()
assert.equal((await get('/notes')).statusCode, 401)
const session = await post('/auth/login', { username: 'ada', password: 'secret' })
headers.authorization = `Bearer ${session.data.accessToken}`
assert.equal((await post('/notes', { title: ' Pack ' })).data.title, 'Pack')
assert.equal((await post('/notes', { title: 'no' })).error.code, 'VALIDATION_FAILED')
assert.equal((await get('/double?n=3')).statusCode, 400)
assert.equal((await get('/double?n=2')).json().data, 4)
assert.equal((await get('/health/ready')).statusCode, 200)
const form = new FormData()
form.set('file', new Blob(['text']), 'a.txt')
assert.equal((await post('/upload', form)).data, 'text')
const params = { name: 'read', arguments: { path: '/notes' } }
const { result } = await post('/mcp', { jsonrpc: '2.0', id: 1, method: 'tools/call', params })
assert.match(result.content[0].text, /Pack/)
assert.equal((await database.introspect({})).resources.length > 0, true)
await app.close()
if (redis) {
  for (const key of await redis.keys(`${redisPrefix}*`)) await redis.del(key)
  redis.disconnect()
}

const gated = Fastify()
await gated.register(jwt, { secret: crypto.randomUUID() })
await gated.register(rbacBouncers, { authenticate: (request) => request.jwtVerify() })
gated.get('/', { config: { access } }, ({ user }) => user.id)
const authorization = `Bearer ${gated.jwt.sign({ sub: 'ada' })}`
assert.equal((await gated.inject({ url: '/', headers: { authorization } })).body, 'ada')

const db = database.native
const cases = conformanceCases({
  store: (table) =>
    url.startsWith('mongodb')
      ? mongoStore({ collection: db.collection(table), bsonTypes: 'native' })
      : sqlStore({ db, table, createMissing: true }),
  exactNumbers: true,
  anyKey: true,
  businessWrites: true,
  relations: true,
  aggregates: true,
})
// The random ones take most of the time, and try our own logic rather than a driver.
const fixed = cases.filter(({ name }) => !/random|model|propert/i.test(name))
for (const { name, run } of fixed) {
  await run().catch((cause) => {
    throw new Error(name, { cause })
  })
}
await database.close()
console.log(`${process.version}: ${fixed.length} cases passed`)
