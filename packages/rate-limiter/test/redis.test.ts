import { fork } from 'node:child_process'
import { once } from 'node:events'
import { get } from 'node:http'
import { createLimiter, postgresStore, redisStore } from '@portcullis/rate-limiter'
import {
  captureLogs,
  findService,
  scratchDatabase,
  skipWithout,
  startProxy,
  startRedis,
  startRedisCluster,
  startRedisPair,
  waitFor,
} from '@portcullis/testing'
import { Cluster } from 'ioredis'
import pg from 'pg'
import t from 'tap'
import { as, build, connect, ok, statuses, tally } from './helpers.ts'

const skip = skipWithout('redis-server')
const daily = { points: 2, duration: '1d' }

async function ownRedis(t) {
  const server = await startRedis()
  t.teardown(() => server.stop())
  return { server, redis: connect(t, server.url) }
}

async function startProcess(t, url) {
  const child = fork(new URL('fixtures/server.mjs', import.meta.url), [url, '20s'], {
    execArgv: [],
    env: {},
  })
  t.teardown(() => child.kill())
  const [address] = await once(child, 'message')
  return { child, address }
}

const statusOf = (url) =>
  new Promise<number>((resolve, reject) => {
    get(url, { agent: false }, (response) => resolve(response.resume().statusCode)).on(
      'error',
      reject,
    )
  })

t.test('four processes admit exactly 500 of 2,000 in each layer', { skip }, async (t) => {
  const { server } = await ownRedis(t)
  const processes = await Promise.all([0, 1, 2, 3].map(() => startProcess(t, server.url)))
  for (const path of ['/address', '/quota']) {
    const send = (_, index) => statusOf(processes[index % 4].address + path)
    t.same(tally(await Promise.all(Array.from({ length: 2000 }, send))), { 200: 500, 429: 1500 })
  }
})

t.test('the slot of a killed process is freed', { skip }, async (t) => {
  const { server, redis } = await ownRedis(t)
  const { child, address } = await startProcess(t, server.url)
  const quotas = { slots: { concurrent: 1 } }
  const limiter = await createLimiter({ store: redisStore(redis), storeTimeout: '20s', quotas })
  const free = async () => (await limiter.peek('slots', 'address:127.0.0.1')).allowed
  const cutOff = t.rejects(statusOf(`${address}/hang`))
  await waitFor(async () => !(await free()))
  child.kill('SIGKILL')
  await cutOff
  t.ok(await waitFor(free))
})

t.test(
  "one command per decision, on the server's clock, in the stored format",
  { skip },
  async (t) => {
    const { redis } = await ownRedis(t)
    const quotas = { daily, burst: { ...daily, algorithm: 'token-bucket' } }
    const app = await build(t, { redis, nameSpace: 'app:', storeTimeout: '20s', quotas })
    app.get('/', { config: { quota: ['daily', 'burst'] } }, ok)
    const sent = t.capture(redis, 'sendCommand', redis.sendCommand)
    t.same(await statuses(app, as('alice'), as('alice')), [200, 200])
    t.equal(sent().length, 4)
    const keys = (await redis.keys('*')).sort()
    t.same(keys, [
      'app:v1:{127.0.0.1}:address',
      'app:v1:{alice}:fixed-window:daily',
      'app:v1:{alice}:token-bucket:burst',
    ])
    for (const key of keys) t.ok((await redis.pttl(key)) > 0)
    await redis.script('FLUSH')
    const nextWeek = Date.now() + 7 * 86_400_000
    t.capture(Date, 'now', () => nextWeek)
    t.same(await statuses(app, as('alice')), [429])
  },
)

const during = { local: [200, 200, 429], allow: [200, 200, 200], refuse: [503, 503, 503] }
for (const fault of ['frozen', 'stopped']) {
  t.test(`Redis is ${fault}`, { skip }, async (t) => {
    const { server, redis } = await ownRedis(t)
    const apps = []
    for (const whenDown of Object.keys(during)) {
      const { logger, lines } = captureLogs()
      const states = []
      const store = redisStore(redis, { prefix: whenDown })
      const onStoreChange = ({ state }) => states.push(state)
      const options = { store, whenDown, max: 2, quotas: { daily }, onStoreChange }
      const app = await build(t, options, { logger })
      app.get('/', ok).get('/quota', { config: { rateLimit: false, quota: 'daily' } }, ok)
      apps.push({ app, whenDown, lines, states })
    }
    if (fault === 'frozen') server.freeze()
    else await server.halt('SIGKILL')

    for (const { app, whenDown, lines, states } of apps) {
      t.same(await statuses(app, '/', '/', '/'), during[whenDown])
      t.same(await statuses(app, '/quota', '/quota', '/quota'), during[whenDown])
      await Promise.all(Array.from({ length: 200 }, () => app.inject('/')))
      await t.rejects(app.limiter.lock('a', { ttl: '1s' }), {
        statusCode: 503,
        code: 'UNAVAILABLE',
      })
      t.same(states, ['down'])
      t.equal(lines.filter((line) => line.msg?.includes('store is down')).length, 1)
    }
    // Each app leaves the call that failed and its probes, however many requests it gets.
    t.ok(redis.commandQueue.length + redis.offlineQueue.length <= 15, 'nothing piles up')

    if (fault === 'frozen') server.thaw()
    else await server.start()
    for (const { app, whenDown, states } of apps) {
      await waitFor(() => states.at(-1) === 'up')
      await waitFor(async () => {
        await app.inject({ url: '/', remoteAddress: '192.0.2.1' })
        return redis.exists(`${whenDown}v1:{192.0.2.1}:address`)
      })
    }
  })
}

t.test('skipOnError overrides whenDown for addresses', { skip }, async (t) => {
  const { server, redis } = await ownRedis(t)
  await server.halt()
  const app = await build(t, { store: redisStore(redis), max: 0, skipOnError: true })
  app.get('/', ok).get('/strict', { config: { rateLimit: { skipOnError: false } } }, ok)
  t.same(await statuses(app, '/', '/strict'), [200, 503])
})

t.test('a stall of this process is not an outage', { skip }, async (t) => {
  const { redis } = await ownRedis(t)
  const options = { store: redisStore(redis), whenDown: 'refuse', storeTimeout: 500 }
  const limiter = await createLimiter({ ...options, quotas: { daily } })
  const pending = limiter.acquire('daily', 'a')
  await null
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700)
  t.match(await pending, { remaining: 1 })
})

t.test('a lock granted after its caller gave up is freed', { skip }, async (t) => {
  const { server, redis } = await ownRedis(t)
  const limiter = await createLimiter({ store: redisStore(redis) })
  t.teardown(() => limiter.close())
  server.freeze()
  await t.rejects(limiter.lock('job', { ttl: '1h' }), { statusCode: 503 })
  server.thaw()
  t.ok(await waitFor(() => limiter.lock('job', { ttl: '1h' })))
})

t.test('a lock or slot is freed after the outage that hid its end', { skip }, async (t) => {
  const { server, redis: watcher } = await ownRedis(t)
  const proxy = await startProxy(server.url)
  t.teardown(() => proxy.stop())
  const redis = connect(t, proxy.url, { commandTimeout: 300, retryStrategy: () => 20 })
  const quotas = { slots: { concurrent: 1, lease: '1h' } }
  const limiter = await createLimiter({ store: redisStore(redis), storeTimeout: '20s', quotas })
  t.teardown(() => limiter.close())
  const held = () => watcher.keys('*').then((keys) => keys.filter((key) => !key.endsWith('probe')))

  const holdings = [await limiter.lock('job', { ttl: '1h' }), await limiter.acquire('slots', 'a')]
  await proxy.stop()
  await waitFor(() => redis.status !== 'ready')
  for (const holding of holdings) await holding.release()
  t.equal((await held()).length, 2)
  await proxy.resume()
  await waitFor(async () => (await held()).length === 0)

  // The client gives up on the command, and the server runs it all the same.
  await waitFor(() => limiter.reset('slots', 'a').then(() => true))
  proxy.freeze()
  await t.rejects(limiter.lock('job', { ttl: '1h' }), { statusCode: 503 })
  await proxy.resume()
  t.ok(await waitFor(() => limiter.lock('job', { ttl: '1h' })))
})

t.test('probes that the client never settles do not prolong an outage', { skip }, async (t) => {
  const { redis } = await ownRedis(t)
  const states = []
  const onStoreChange = ({ state }) => states.push(state)
  const limiter = await createLimiter({
    store: redisStore(redis),
    quotas: { daily },
    onStoreChange,
  })
  t.teardown(() => limiter.close())
  let now = Date.now()
  t.capture(Date, 'now', () => now)
  // What ioredis 5 does to commands in flight when it is told not to resend them.
  let lost = 0
  const { sendCommand } = redis
  redis.sendCommand = (command) => (lost++ < 5 ? command.promise : sendCommand.call(redis, command))
  await limiter.acquire('daily', 'a')
  await waitFor(() => {
    now += 60_000
    return states.at(-1) === 'up'
  })
  t.same(states.slice(0, 2), ['down', 'up'])
})

t.test('one frozen node of a cluster is an outage until it is back', { skip }, async (t) => {
  const servers = await startRedisCluster()
  t.teardown(() => servers.stop())
  const cluster = new Cluster(servers.nodes).on('error', () => {})
  t.teardown(() => cluster.disconnect())
  const states = []
  const onStoreChange = ({ state }) => states.push(state)
  const options = { store: redisStore(cluster), storeTimeout: 500, onStoreChange }
  const limiter = await createLimiter({ ...options, quotas: { daily } })
  t.teardown(() => limiter.close())
  servers.servers[0].freeze()
  await Promise.all([...'abcdefghij'].map((key) => limiter.acquire('daily', key)))
  await new Promise((resolve) => setTimeout(resolve, 700))
  t.same(states, ['down'])
  servers.servers[0].thaw()
  await waitFor(() => states.at(-1) === 'up')
})

t.test(
  'a silent database is an outage too',
  { skip: (await findService('postgres')).skip },
  async (t) => {
    const database = await scratchDatabase('postgres')
    const proxy = await startProxy(database.url)
    const pool = new pg.Pool({ connectionString: proxy.url }).on('error', () => {})
    t.teardown(() => pool.end().then(proxy.stop).then(database.drop))
    const app = (await build(t, { store: postgresStore(pool), whenDown: 'refuse' })).get('/', ok)
    proxy.freeze()
    t.same(await statuses(app, '/', '/'), [503, 503])
    await proxy.resume()
    await waitFor(async () => (await app.inject('/')).statusCode === 200)
  },
)

t.test('when the primary is demoted, counting resumes on the new one', { skip }, async (t) => {
  const pair = await startRedisPair()
  t.teardown(() => pair.stop())
  const app = await build(t, {
    store: redisStore(connect(t, pair.url)),
    whenDown: 'refuse',
    quotas: { daily: { points: 1000, duration: '1d' } },
  })
  app.get('/', { config: { quota: 'daily' } }, ok)
  const status = async () => (await app.inject('/')).statusCode
  t.equal(await status(), 200)
  await pair.demote()
  t.equal(await status(), 503)
  await t.resolves(waitFor(async () => (await status()) === 200))
})
