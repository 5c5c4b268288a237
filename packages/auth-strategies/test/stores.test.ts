import { setTimeout as sleep } from 'node:timers/promises'
import { memoryStore, redisStore } from '@portcullis/auth-strategies'
import {
  findService,
  skipWithout,
  startRedisCluster,
  uniqueName,
  waitFor,
} from '@portcullis/testing'
import { Cluster, Redis } from 'ioredis'
import t from 'tap'
import { apiKey, basic, bearer, build } from './helpers.js'

const { url, skip } = await findService('redis')
const minute = 60_000

function scratchRedis(t, options = {}) {
  const prefix = `${uniqueName('auth')}:`
  const plain = new Redis(url)
  const redis = new Redis(url, { keyPrefix: prefix, ...options })
  t.teardown(async () => {
    for (const key of await plain.keys(`${prefix}*`)) await plain.del(key)
    plain.disconnect()
    redis.disconnect()
  })
  return { store: redisStore(redis), plain, prefix }
}

async function readAll(store, from = '') {
  const found = []
  let page = { cursor: from, more: true }
  while (page.more) {
    page = await store.readRevocations(page.cursor)
    found.push(...page.revocations)
  }
  return { found, cursor: page.cursor }
}

async function contract(t, store) {
  await t.test('sessions', async (t) => {
    t.equal(await store.getSession('s'), undefined)
    t.equal(await store.swapSession('s', 'absent', 'a', minute), false)
    t.equal(await store.swapSession('s', undefined, 'a', minute), true)
    t.equal(await store.swapSession('s', undefined, 'a', minute), true, 'safe to repeat')
    const race = await Promise.all(
      [...'bcd'].map((next) => store.swapSession('s', 'a', next, minute)),
    )
    t.equal(race.filter(Boolean).length, 1)
    t.equal(await store.getSession('s'), 'bcd'[race.indexOf(true)])
    await store.deleteSession('s')
    t.equal(await store.getSession('s'), undefined)
    await store.swapSession('brief', undefined, 'a', 30)
    await waitFor(async () => !(await store.getSession('brief')))
  })

  await t.test('keys', async (t) => {
    const ownerId = 'an {odd} owner: é'
    const add = (id, ttl?) => store.addKey({ id, ownerId, record: `record ${id}`, ttl }, 2)
    await add('brief', 30)
    t.equal(await add('lasting'), true)
    await waitFor(async () => !(await store.getKey('brief')))
    await sleep(2)
    t.same(
      [await add('second', minute), await add('third'), await add('lasting')],
      [true, false, true],
    )
    t.same((await store.listKeys(ownerId)).sort(), ['record lasting', 'record second'])
    t.same(await store.listKeys('other'), [])
    await store.deleteKey('other', 'lasting')
    t.equal(await store.getKey('lasting'), 'record lasting')
    await store.deleteKey(ownerId, 'lasting')
    t.same(
      [await store.getKey('lasting'), await store.listKeys(ownerId)],
      [undefined, ['record second']],
    )
  })

  await t.test('revocations', async (t) => {
    const at = Date.now()
    await store.addRevocation({ subject: 'user:a', at, ttl: minute })
    await store.addRevocation({ subject: 'user:a', at: at - 5, ttl: 1 })
    await store.addRevocation({ subject: 'user:brief', at, ttl: 30 })
    await waitFor(async () => (await store.getRevocation('user:brief')) === undefined)
    t.equal(await store.getRevocation('user:a'), at)
    const first = await readAll(store)
    t.same(
      first.found.map(({ subject, at }) => [subject, at]),
      [['user:a', at]],
    )
    t.ok(first.found[0].ttl > 1000 && first.found[0].ttl <= minute)
    t.same((await readAll(store, first.cursor)).found, [])
    const subjects = [...Array.from({ length: 1200 }, (_, index) => `token:${index}`), 'user:a']
    await Promise.all(subjects.map((subject) => store.addRevocation({ subject, at, ttl: minute })))
    const { found } = await readAll(store, first.cursor)
    t.equal(
      found
        .map(({ subject }) => subject)
        .sort()
        .join(),
      subjects.sort().join(),
    )
  })

  await t.test('of many refreshes at once on two instances, one wins', async (t) => {
    const instances = [await build(t, { store }), await build(t, { store })]
    const { refreshToken } = await instances[0].login()
    const results = await Promise.allSettled(
      Array.from({ length: 10 }, (_, index) => instances[index % 2].auth.refresh(refreshToken)),
    )
    t.equal(results.filter(({ value }) => value).length, 1)
    t.equal(results.filter(({ reason }) => reason?.statusCode === 401).length, 9)
  })
}

t.test('memory', (t) => contract(t, memoryStore()))
t.test('Redis with a keyPrefix', { skip }, (t) => contract(t, scratchRedis(t).store))
t.test('Redis over RESP2, with numbers as text', { skip }, (t) =>
  contract(t, scratchRedis(t, { protocol: 2, stringNumbers: true }).store),
)
t.test('Redis Cluster', { skip: skipWithout('redis-server') }, async (t) => {
  const cluster = await startRedisCluster()
  const redis = new Cluster(cluster.nodes, { keyPrefix: 'app:' })
  t.teardown(() => {
    redis.disconnect()
    return cluster.stop()
  })
  await contract(t, redisStore(redis))
})

t.test('a full memory store drops idle sessions and never a revocation', async (t) => {
  const { login, refresh, auth, status } = await build(t, { store: memoryStore({ maxEntries: 2 }) })
  const all = [await login(), await login(), await login()]
  t.same([(await refresh(all[0])).status, (await refresh(all[1])).status], [401, 200])
  await auth.revokeToken(all[0].accessToken)
  await auth.revokeToken(all[1].accessToken)
  await t.rejects(auth.revokeToken(all[2].accessToken), { statusCode: 503 })
  t.equal(await status(bearer(all[0].accessToken)), 401)
})

t.test('Redis holds no secret, and each key that can expire does', { skip }, async (t) => {
  const { store, plain, prefix } = scratchRedis(t)
  const { login, issue, auth, status } = await build(t, { store })
  const tokens = await login()
  const lasting = await issue(basic('alice'))
  const brief = await issue(basic('alice'), { expiresIn: '1h', withSecret: true })
  t.equal(await status(apiKey(lasting)), 200)
  t.equal(await plain.pttl(`${prefix}auth-strategies:v1:{keys}:owner:alice`), -1)
  await auth.keys.revoke({ id: 'alice', roles: [] }, lasting.id)
  const keys = await plain.keys(`${prefix}*`)
  t.equal(keys.length, 6)
  let stored = keys.join()
  for (const key of keys) {
    t.ok((await plain.pttl(key)) > 0, key)
    stored +=
      (await plain.type(key)) === 'zset' ? await plain.zrange(key, 0, '-1') : await plain.get(key)
  }
  const { refreshToken } = tokens
  for (const part of [brief.key, brief.secret, refreshToken].map((text) => text.slice(37, -8))) {
    t.notOk(stored.includes(part))
  }
  t.notOk(stored.includes(refreshToken.slice(5, 37)))
})
