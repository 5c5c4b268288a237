import { crudBatch, crudResource, memoryStore } from '@portcullis/crud-resource'
import { rateLimiter } from '@portcullis/rate-limiter'
import { DENY, rbacBouncers } from '@portcullis/rbac-bouncers'
import { responseCache } from '@portcullis/response-cache'
import { connectDatabase, sqlStore } from '@portcullis/sql-crud-resource'
import { unifiedResponse } from '@portcullis/unified-response'
import Fastify from 'fastify'
import t from 'tap'
import { caller } from './support.ts'

const schema = { properties: { code: { type: 'string' }, size: { type: 'integer' }, free: {} } }
const post = (body, name?) => ({ name, method: 'POST', path: '/notes', body })

/** On SQLite, whose one connection would show a step that waits for a second. */
async function start(t, options, setup?) {
  const db = await connectDatabase('sqlite::memory:')
  const app = Fastify()
  t.teardown(() => app.close().then(() => db.destroy()))
  await app.register(unifiedResponse)
  await app.register(rateLimiter, {
    max: 1000,
    timeWindow: '1m',
    quotas: { writes: { key: 'address', points: 3, duration: '1m' } },
  })
  await app.register(rbacBouncers, {
    async authenticate({ headers, server }) {
      await server.resource('notes').count()
      return headers['x-role'] && { id: 'ada', roles: [headers['x-role']] }
    },
    roles: { clerk: {}, chief: { inherits: ['clerk'] } },
  })
  await app.register(responseCache)
  await setup?.(app)
  const store = sqlStore({ db, table: 'notes', createMissing: true })
  await app.register(crudResource, {
    prefix: '/notes',
    schema,
    store,
    access: 'authenticated',
    ...options,
  })
  await app.register(crudBatch, { access: 'authenticated' })
  const clerk = caller(app, { 'x-role': 'clerk' })
  return { app, clerk, batch: (...operations) => clerk('POST', '/api/batch', { operations }) }
}

t.test("each step spends its route's quota, from the caller's address", async (t) => {
  const addresses = new Set()
  const { app, batch } = await start(
    t,
    { routes: { create: { config: { quota: 'writes' } } } },
    (app) => app.addHook('preHandler', async ({ ip }) => void addresses.add(ip)),
  )
  const payload = { operations: [post({}), post({})] }
  const headers = { 'x-role': 'clerk' }
  t.equal(
    (
      await app.inject({
        method: 'POST',
        url: '/api/batch',
        payload,
        headers,
        remoteAddress: '127.0.0.9',
      })
    ).statusCode,
    200,
  )
  t.same([...addresses], ['127.0.0.9'])
  t.match(await batch(post({}), post({}), post({}), post({})), {
    status: 429,
    error: { code: 'RATE_LIMITED', details: [{ step: 3 }] },
    headers: { 'retry-after': /\d/ },
  })
  t.equal(await app.resource('notes').count(), 2)
})

t.test("the app's own hooks see each step's real body, and shape its data", async (t) => {
  const routes = {
    create: {
      bodyLimit: 100,
      schema: {
        response: {
          201: {
            type: 'object',
            properties: { id: { type: 'integer' }, size: { type: 'integer' } },
          },
        },
      },
    },
  }
  const { app, clerk, batch } = await start(t, { routes }, (app) => {
    app.addHook('preHandler', async ({ body }) => {
      if (body?.code === 7) throw Object.assign(new Error('Not seven'), { statusCode: 403 })
    })
    app.addHook('preSerialization', async (_request, _reply, payload) =>
      payload.size ? { ...payload, size: 0 } : payload,
    )
  })
  t.match(await batch(post({ size: 7 }, 'a'), post({ code: { $ref: 'a.size' } })), {
    status: 403,
    message: 'Step 1: Not seven',
  })
  t.match(await batch(post({ code: 'x' }, 'a'), post({ free: { $ref: 'a.code' } })), {
    status: 400,
    message: /"a.code" is not in the reply/,
  })
  t.equal((await batch(post({ code: 'x'.repeat(100) }))).status, 413)
  const long = Buffer.from(
    '{"operations":[{"method":"POST","path":"/notes","body":{"free":12345678901234567891}}]}',
  )
  t.match(await clerk('POST', '/api/batch', long), { status: 400, message: /free has more digits/ })
  t.equal(await app.resource('notes').count(), 0)
  t.same((await batch(post({ code: 'x', size: 3 }))).data.results, [
    { status: 201, data: { id: 1, size: 0 } },
  ])
})

t.test('the cache is dropped after the commit, and only then', async (t) => {
  const routes = {
    count: { config: { cache: { ttl: '1m', tags: ['notes'] } } },
    create: { config: { cache: { invalidates: { tags: ['notes'] } } } },
  }
  const { app, clerk, batch } = await start(t, { routes })
  const count = async () => (await clerk('GET', '/notes/count')).data.count
  t.equal(await count(), 0)
  await app.resource('notes').create({})
  await batch(post({}), post({ size: 'large' }))
  t.equal(await count(), 0, 'still cached')
  await batch(post({}))
  t.equal(await count(), 2)
})

t.test('a merge needs the policy of patch, and its bouncers see the record', async (t) => {
  const options = { upsert: true, indexes: [{ fields: ['code'], unique: true }] }
  const { app, clerk } = await start(
    t,
    { ...options, routes: { patch: { config: { access: { roles: ['chief'] } } } } },
    (app) =>
      app.bouncer(({ method, params }) =>
        method === 'PATCH' && params.id === '2' ? DENY : undefined,
      ),
  )
  const chief = caller(app, { 'x-role': 'chief' })
  const statuses = []
  for (const [who, code] of [
    [clerk, 'a'],
    [clerk, 'a'],
    [chief, 'a'],
    [chief, 'b'],
    [chief, 'b'],
  ]) {
    statuses.push(
      (await who('POST', '/notes?onConflict=code', { code, size: statuses.length })).status,
    )
  }
  t.same(statuses, [201, 403, 200, 201, 403])

  const closed = await start(t, { ...options, routes: { patch: false } })
  await closed.clerk('POST', '/notes?onConflict=code', { code: 'a' })
  t.match(await closed.clerk('POST', '/notes?onConflict=code', { code: 'a' }), {
    status: 403,
    message: /patch route/,
  })
})

t.test('a batch stays within one database, and its time', async (t) => {
  const hooks = { before: { create: ({ data }) => data.size === 1 && new Promise(() => {}) } }
  const { app, batch } = await start(t, { hooks, limits: { transactionTime: '1s' } }, (app) =>
    app.register(crudResource, {
      prefix: '/others',
      schema,
      store: memoryStore(),
      access: 'public',
    }),
  )
  t.match(await batch(post({}), { method: 'POST', path: '/others', body: {} }), {
    status: 400,
    message: /another database/,
  })
  t.equal((await batch(post({}), post({ size: 1 }))).status, 503)
  t.equal(await app.resource('notes').count(), 0)
})
