import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { amqpMessaging } from '@portcullis/amqp-messaging'
import { createLimiter, postgresStore } from '@portcullis/rate-limiter'
import { findService, waitFor } from '@portcullis/testing'
import Fastify from 'fastify'
import pg from 'pg'
import t from 'tap'
import {
  basic,
  bearer,
  caller,
  emptyDatabase,
  newCity,
  openBus,
  openDemo,
  redisVariables,
  signedIn,
} from '../support.ts'
import { databases, restoreRedis } from './dumps.ts'
import { openService, quotas } from './service.ts'

const fixtures = new URL('./fixtures/', import.meta.url)

// The folders inside a set have tests of their own.
const isWhole = (set) => existsSync(new URL(`${set}/replies.json`, fixtures))

for (const set of readdirSync(fixtures).filter(isWhole)) {
  const read = (name) => readFileSync(new URL(`${set}/${name}`, fixtures), 'utf8')

  for (const [kind, { file, restore }] of Object.entries(databases)) {
    const { skip } = kind === 'sqlite' ? { skip: false } : await findService(kind)
    t.test(`${set}: rows and cursors on ${kind}`, { skip }, async (t) => {
      const DATABASE_URL = await emptyDatabase(t, kind)
      await restore(DATABASE_URL, read(file))
      const admin = await signedIn(await openDemo(t, { DATABASE_URL }, { seeded: true }), 'admin')
      for (const [path, expected] of Object.entries(JSON.parse(read('replies.json'))[kind])) {
        const { data } = await admin('GET', path)
        t.equal(data.length, expected.length)
        // A later release may add fields.
        t.hasStrict(data, expected, path)
      }
      t.equal((await admin('POST', '/api/cities', newCity())).data.id, 3, 'ids go on')
      t.equal((await admin('POST', '/api/trips', { title: 'Été' })).status, 409)
      const [{ id }] = (await admin('GET', '/api/trips?status=planned')).data
      t.equal(
        (await admin('PATCH', `/api/trips/${id}`, { budget: 1 }, { 'if-match': '"2"' })).status,
        200,
      )

      if (kind !== 'postgres') return
      const pool = new pg.Pool({ connectionString: DATABASE_URL })
      const limiter = await createLimiter({
        store: postgresStore(pool),
        storeTimeout: '10s',
        quotas: { window: quotas.window },
      })
      t.teardown(() => limiter.close().finally(() => pool.end()))
      t.equal((await limiter.peek('window', 'alice')).remaining, 7, 'a quota in a table')
    })
  }

  t.test(`${set}: Redis keys, tokens and hashes`, await findService('redis'), async (t) => {
    const stored = JSON.parse(read('redis.json'))
    const variables = await redisVariables(t)
    await restoreRedis(variables.REDIS_URL, variables.REDIS_PREFIX, stored.commands)
    const app = await openService(t, variables, stored.passwordHash)
    const me = (headers) => caller(app, headers)('GET', '/me')

    t.has(await me(bearer(stored.session.accessToken)), { id: 'alice', roles: ['editor'] })
    for (const token of stored.revokedTokens) t.equal((await me(bearer(token))).status, 401)
    t.has(await me(basic('alice')), { id: 'alice' })
    const byKey = await me({ 'x-api-key': stored.key.key, 'x-api-secret': stored.key.secret })
    t.has(byKey, { id: 'alice', apiKey: { name: 'Export', data: { plan: 'pro' } } })
    t.has(await app.auth.keys.list(byKey), [{ id: stored.key.id }])
    const { accessToken } = await app.auth.refresh(stored.session.refreshToken)
    t.has(await me(bearer(accessToken)), { id: 'alice' })
    await t.rejects(app.auth.refresh(stored.spentRefreshToken), { reason: 'reused' })

    t.equal((await app.limiter.peek('window', 'alice')).remaining, 7)
    t.ok((await app.limiter.peek('bucket', 'alice')).remaining < 10, 'it gains a point a year')
    const headers = { 'x-cache': 'HIT', 'x-ratelimit-remaining': '8' }
    t.has(await caller(app)('GET', '/draw'), { text: stored.draw, headers })
    t.same(await app.cache.get('rates'), { EUR: 1 })
    await app.cache.invalidate({ tags: 'draws' })
    t.not((await caller(app)('GET', '/draw')).text, stored.draw)
  })

  t.test(`${set}: a waiting message`, await findService('rabbitmq'), async (t) => {
    const { body, properties } = JSON.parse(read('message.json'))
    const { url, namespace, channel } = await openBus(t, ['prices'])
    await channel.assertQueue(`${namespace}:prices`)
    channel.sendToQueue(`${namespace}:prices`, Buffer.from(JSON.stringify(body)), properties)

    const app = Fastify()
    t.teardown(() => app.close())
    await app.register(amqpMessaging, { url, namespace, service: 'prices' })
    const heard = []
    app.messaging.handle('price.quote', (payload, { requestId, messageId }) => {
      heard.push([payload, requestId, messageId])
    })
    await app.ready()
    await waitFor(() => heard.length)
    t.same(heard, [[{ nights: 3 }, 'request-1', properties.messageId]])
  })
}
