import { setTimeout as sleep } from 'node:timers/promises'
import { memoryStore, redisStore } from '@portcullis/auth-strategies'
import {
  captureLogs,
  skipWithout,
  startProxy,
  startRedis,
  startRedisPair,
  waitFor,
} from '@portcullis/testing'
import { Redis } from 'ioredis'
import t from 'tap'
import { apiKey, basic, bearer, build, handMade } from './helpers.js'

const skip = skipWithout('redis-server')
const server = skip ? undefined : await startRedis(['--appendonly', 'yes'])
t.teardown(() => server?.stop())

/** An instance with a connection of its own, on ioredis's defaults unless told otherwise. */
async function instance(t, url = server.url, options = {}, wrap = (store) => store) {
  const redis = new Redis(url, options).on('error', () => {})
  t.teardown(() => redis.disconnect())
  const logs = captureLogs('info')
  const built = await build(t, { store: wrap(redisStore(redis)) }, { logger: logs.logger })
  const answers = (headers, code) => waitFor(async () => (await built.status(headers)) === code)
  return { ...built, redis, logs, answers }
}

async function proxied(t) {
  const proxy = await startProxy(server.url)
  t.teardown(() => proxy.stop())
  return proxy
}

t.test('a revocation on one instance holds on the other within a second', { skip }, async (t) => {
  const [one, two] = [await instance(t), await instance(t)]
  const [leaving, staying, bob] = [await one.login(), await one.login(), await one.login('bob')]
  const key = await one.issue(basic('alice'))
  const doomed = [bearer(leaving.accessToken), bearer(bob.accessToken), apiKey(key)]
  for (const headers of doomed) t.equal(await two.status(headers), 200)

  await one.send('POST', '/logout', bearer(leaving.accessToken))
  await one.auth.revokeUser('bob')
  await one.send('DELETE', `/keys/${key.id}`, basic('alice'))
  for (const headers of doomed) t.equal(await one.status(headers), 401)
  t.equal((await two.refresh(leaving)).status, 401)
  t.equal((await two.refresh(bob)).status, 401)
  await sleep(1000)
  const late = await instance(t)
  for (const headers of doomed)
    t.same([await two.status(headers), await late.status(headers)], [401, 401])

  await waitFor(
    async () => {
      const user = two.auth.authenticate({ headers: bearer(staying.accessToken) })
      return user.id === 'alice' || !(await user)
    },
    { what: 'a synchronous answer' },
  )
})

for (const fault of ['stop', 'freeze']) {
  t.test(
    `an instance cut off by a ${fault} accepts no token revoked meanwhile`,
    { skip },
    async (t) => {
      const proxy = await proxied(t)
      const [one, two] = [await instance(t), await instance(t, proxy.url)]
      const [leaving, staying] = [await one.login(), await one.login()]
      const key = apiKey(await one.issue(basic('alice')))
      for (const headers of [bearer(leaving.accessToken), key])
        t.equal(await two.status(headers), 200)
      await proxy[fault]()
      await one.send('POST', '/logout', bearer(leaving.accessToken))
      await sleep(1000)
      const replies = await Promise.all([
        two.me(bearer(leaving.accessToken)),
        two.me(bearer(staying.accessToken)),
        two.me(key),
        two.refresh(staying),
        two.login().then((body) => ({ status: body.statusCode, body })),
      ])
      for (const reply of replies) t.match(reply, { status: 503, body: { code: 'UNAVAILABLE' } })
      t.equal(await two.status(basic('alice')), 200)
      if (fault === 'stop') t.ok(two.redis.offlineQueue.length <= 5)

      await proxy.resume()
      await waitFor(async () => {
        const status = await two.status(bearer(leaving.accessToken))
        if (status === 200) t.fail('a revoked token was accepted')
        return status === 401
      })
      t.equal((await two.refresh(staying)).status, 200, 'nobody was logged out')
      t.equal(two.logs.lines.filter(({ msg }) => /Cannot read the revocation/.test(msg)).length, 1)
    },
  )
}

t.test('Redis restarts, and an app starts while it is down', { skip }, async (t) => {
  const one = await instance(t)
  const [leaving, staying] = [await one.login(), await one.login()]
  await one.auth.revokeToken(leaving.refreshToken)
  await server.halt()
  const two = await instance(t, server.url, { enableOfflineQueue: false })
  t.equal(await two.status(bearer(leaving.accessToken)), 503)
  await server.start()
  for (const { answers, status } of [one, two]) {
    await answers(bearer(staying.accessToken), 200)
    t.equal(await status(bearer(leaving.accessToken)), 401)
  }
})

t.test('after Redis loses its data, old and new revocations both hold', { skip }, async (t) => {
  const [one, two] = [await instance(t), await instance(t)]
  const [before, after] = [handMade({ jti: 'before' }), handMade({ jti: 'after' })]
  await one.auth.revokeToken(before)
  await two.answers(bearer(before), 401)
  await one.redis.flushall()
  await one.auth.revokeToken(after)
  await two.answers(bearer(after), 401)
  t.equal(await two.status(bearer(before)), 401)
})

/** Freezes the link as the instance makes its nth write of a session, after Redis has made it. */
async function losingReply(t, nth, options = {}) {
  const proxy = await proxied(t)
  const direct = await instance(t)
  const shortcut = redisStore(direct.redis)
  let writes = 0
  const cutOff = await instance(t, proxy.url, options, (store) => ({
    ...store,
    async swapSession(...values) {
      if (++writes === nth) {
        proxy.freeze()
        await shortcut.swapSession(...values)
      }
      return store.swapSession(...values)
    },
  }))
  async function reconnect() {
    await proxy.stop()
    await proxy.resume()
    await cutOff.answers(bearer(handMade()), 200)
  }
  return { direct, cutOff, reconnect }
}

for (const options of [{}, { commandTimeout: 500 }, { autoResendUnfulfilledCommands: false }]) {
  const name = `a refresh whose reply is lost logs nobody out, with ${JSON.stringify(options)}`
  t.test(name, { skip }, async (t) => {
    const { direct, cutOff, reconnect } = await losingReply(t, 1, options)
    const first = await direct.login()
    t.equal((await cutOff.refresh(first)).status, 503)
    const second = await direct.refresh(first)
    t.equal(second.status, 200, 'the retry works, on any instance')
    await reconnect()
    const third = await cutOff.refresh(second.body)
    t.equal(third.status, 200, 'a resent write undoes nothing')
    t.equal((await direct.refresh(second.body)).status, 401)
    t.equal((await direct.refresh(third.body)).status, 401, 'reuse still ends the family')
  })
}

t.test('a refresh that loses its last reply hands out a pair that works', { skip }, async (t) => {
  const { direct, cutOff, reconnect } = await losingReply(t, 2)
  const second = await cutOff.refresh(await direct.login())
  t.equal(second.status, 200)
  const third = await direct.refresh(second.body)
  await reconnect()
  t.equal((await cutOff.refresh(third.body)).status, 200)
})

t.test('a key that is stored after its 503 is removed again', { skip }, async (t) => {
  const one = await instance(t)
  const owner = { id: 'bob', roles: [] }
  await one.redis.config('RESETSTAT')
  server.freeze()
  await t.rejects(one.auth.keys.issue(owner), { statusCode: 503 })
  server.thaw()
  await waitFor(async () => (await one.redis.info('commandstats')).includes('cmdstat_del:'))
  t.same(await one.auth.keys.list(owner), [])
})

t.test('a Redis that refuses writes gives a 503, and spends nothing', { skip }, async (t) => {
  const one = await instance(t)
  const tokens = await one.login()
  await one.redis.config('SET', 'min-replicas-to-write', '1')
  const replies = [
    await one.refresh(tokens),
    await one.send('POST', '/logout', bearer(tokens.accessToken)),
  ]
  await one.redis.config('SET', 'min-replicas-to-write', '0')
  for (const reply of replies) t.match(reply, { status: 503, headers: { 'retry-after': '1' } })
  t.equal((await one.refresh(tokens)).status, 200)
})

t.test('a lazy client connects, and a closed one gives a 503', { skip }, async (t) => {
  const one = await instance(t, server.url, { lazyConnect: true })
  const tokens = await one.login()
  t.equal(await one.status(bearer(tokens.accessToken)), 200)
  one.redis.disconnect()
  t.equal((await one.refresh(tokens)).status, 503)
  await one.answers(bearer(tokens.accessToken), 503)
})

t.test('a slow answer from before a revocation is not relied on', async (t) => {
  const memory = memoryStore()
  const shared = { ...memory, local: false }
  let hold = false
  let release
  async function readRevocations(cursor) {
    const page = await memory.readRevocations(cursor)
    if (hold) {
      await new Promise((resolve) => {
        release = resolve
      })
    }
    return page
  }
  const one = await build(t, { store: shared })
  const two = await build(t, { store: { ...shared, readRevocations }, storeTimeout: '1m' })
  const token = handMade()
  t.equal(await two.status(bearer(token)), 200)
  hold = true
  await waitFor(() => release)
  await one.auth.revokeToken(token)
  await sleep(1000)
  const answer = two.auth.verify(token)
  hold = false
  release()
  await t.rejects(answer, { reason: 'revoked' })
})

t.test('commands do not pile up behind a frozen Redis', { skip }, async (t) => {
  const one = await instance(t)
  const { refreshToken } = await one.login()
  const wave = () =>
    Promise.allSettled(Array.from({ length: 150 }, () => one.auth.refresh(refreshToken)))
  server.freeze()
  const results = [...(await wave()), ...(await wave()), ...(await wave())]
  const queued = one.redis.commandQueue.length
  server.thaw()
  t.ok(results.every(({ reason }) => reason.statusCode === 503))
  t.ok(queued < 160, `${queued} queued`)
  await waitFor(async () => (await one.refresh({ refreshToken })).status === 200)
})

t.test('when the primary is demoted, each instance finds the new one', { skip }, async (t) => {
  const pair = await startRedisPair()
  t.teardown(() => pair.stop())
  const [writer, reader] = [await instance(t, pair.url), await instance(t, pair.url)]
  const headers = bearer((await writer.login()).accessToken)
  await reader.answers(headers, 200)

  await pair.demote()
  await t.resolves(
    waitFor(async () => (await writer.login()).accessToken),
    'log-ins resume',
  )
  await waitFor(() => writer.auth.revokeUser('alice').then(() => true))
  await t.resolves(reader.answers(headers, 401), 'one that only reads does not stay behind')
})

t.test('a client that was pointed at a replica stays connected', { skip }, async (t) => {
  const pair = await startRedisPair()
  t.teardown(() => pair.stop())
  const redis = new Redis(pair.url)
  t.teardown(() => redis.disconnect())
  await redis.ping()
  await pair.demote()
  const store = redisStore(redis)
  await store.readRevocations('')
  await store.readRevocations('')
  t.equal((await redis.role())[0], 'slave')
})
