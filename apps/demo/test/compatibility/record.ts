// Writes a new set of fixtures: FIXTURES=<name> npx tap run apps/demo/test/compatibility/record.ts
import { amqpMessaging } from '@portcullis/amqp-messaging'
import { hashPassword } from '@portcullis/auth-strategies'
import { createLimiter, postgresStore } from '@portcullis/rate-limiter'
import { waitFor } from '@portcullis/testing'
import Fastify from 'fastify'
import pg from 'pg'
import t from 'tap'
import {
  caller,
  emptyDatabase,
  newCity,
  openBus,
  openDemo,
  password,
  redisVariables,
  signedIn,
  skipSeed,
} from '../support.ts'
import { databases, dumpRedis } from './dumps.ts'
import { saverFor } from './recording.ts'
import { openService, quotas } from './service.ts'

const save = saverFor()

t.test('rows and cursors', async (t) => {
  const replies = {}
  for (const [kind, { file, dump }] of Object.entries(databases)) {
    const DATABASE_URL = await skipSeed(await emptyDatabase(t, kind))
    const admin = await signedIn(await openDemo(t, { DATABASE_URL }), 'admin')
    await admin('POST', '/api/countries', {
      code: 'FR',
      name: 'France',
      continent: 'EU',
      currencies: ['EUR'],
    })
    await admin('POST', '/api/cities', [
      newCity(),
      newCity({ name: 'Île 🌊', featured: true, curatorNotes: 'Wet' }),
    ])
    const trip = {
      title: 'Été',
      budget: 0.1,
      startsAt: '2027-03-01T01:00:00.123+02:00',
      cityId: 2,
      tags: ['a'],
    }
    const { headers } = await admin('POST', '/api/trips', trip)
    await admin('PATCH', headers.location, { status: 'planned' })
    await admin('POST', '/api/trips', { title: 'Bare' })

    const paths = ['/api/countries', '/api/cities?include=countryInfo', '/api/trips?include=city']
    for (const first of ['/api/cities?sort=-name&limit=1', '/api/trips?sort=-startsAt&limit=1']) {
      paths.push(`${first}&cursor=${(await admin('GET', first)).meta.nextCursor}`)
    }
    replies[kind] = {}
    for (const path of paths) replies[kind][path] = (await admin('GET', path)).data
    if (kind === 'postgres') {
      const pool = new pg.Pool({ connectionString: DATABASE_URL })
      const limiter = await createLimiter({
        store: postgresStore(pool),
        storeTimeout: '10s',
        quotas: { window: quotas.window },
      })
      await limiter.acquire('window', 'alice', { cost: 3 })
      await limiter.close()
      await pool.end()
    }
    save(file, await dump(DATABASE_URL))
  }
  save('replies.json', replies)
})

t.test('Redis keys, tokens and hashes', async (t) => {
  const variables = await redisVariables(t)
  const passwordHash = await hashPassword(password)
  const app = await openService(t, variables, passwordHash)
  const [alice, bob] = ['alice', 'bob'].map((id) => ({ id, roles: ['editor'] }))
  const spent = await app.auth.startSession(alice)
  const session = await app.auth.refresh(spent.refreshToken)
  const [ended, ofRevokedUser] = [
    await app.auth.startSession(alice),
    await app.auth.startSession(bob),
  ]
  const lone = await app.auth.sign(alice)
  await app.auth.revokeToken(ended.refreshToken)
  await app.auth.revokeToken(lone)
  await app.auth.revokeUser('bob')
  const key = await app.auth.keys.issue(alice, {
    name: 'Export',
    data: { plan: 'pro' },
    withSecret: true,
  })

  await app.limiter.acquire(['window', 'bucket'], 'alice', { cost: 3 })
  await app.cache.set('rates', { EUR: 1 }, { ttl: '10y' })
  const draw = (await caller(app)('GET', '/draw')).text
  save('redis.json', {
    passwordHash,
    session,
    spentRefreshToken: spent.refreshToken,
    revokedTokens: [ended.accessToken, lone, ofRevokedUser.accessToken],
    key,
    draw,
    commands: await dumpRedis(variables.REDIS_URL, variables.REDIS_PREFIX),
  })
})

t.test('a message', async (t) => {
  const { url, namespace, channel } = await openBus(t, ['prices'])
  await channel.assertQueue(`${namespace}:prices`)
  const app = Fastify()
  await app.register(amqpMessaging, { url, namespace, service: 'trips' })
  await app.ready()
  await app.messaging.send('prices', 'price.quote', { nights: 3 }, { requestId: 'request-1' })
  await app.close()
  const { content, properties } = await waitFor(() =>
    channel.get(`${namespace}:prices`, { noAck: true }),
  )
  const body = {
    ...JSON.parse(content),
    origin_host_name: 'host-1',
    origin_full_name: 'trips@host-1',
  }
  save('message.json', { body, properties })
})
