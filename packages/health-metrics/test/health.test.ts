import {
  eventLoopCheck,
  healthMetrics,
  kyselyCheck,
  mongoCheck,
  redisCheck,
} from '@portcullis/health-metrics'
import {
  captureLogs,
  findMongod,
  findService,
  skipWithout,
  startMongo,
  startProxy,
  startRedis,
  waitFor,
} from '@portcullis/testing'
import Database from 'better-sqlite3'
import Fastify from 'fastify'
import { Redis } from 'ioredis'
import { Kysely, PostgresDialect, SqliteDialect } from 'kysely'
import { MongoClient } from 'mongodb'
import pg from 'pg'
import t from 'tap'
import { build, never, scrape } from './helpers.js'

const statusOf = async (app, url) => (await app.inject(url)).statusCode
const probes = (app) =>
  Promise.all(['/health/live', '/health/ready', '/health'].map((url) => statusOf(app, url)))

t.test(
  'the report tells ok, degraded and down apart, and keeps failures for the log',
  async (t) => {
    const broken = new Set()
    const check = (name) => () => {
      if (broken.has(name)) throw new Error(`password of ${name} refused`)
    }
    const logs = captureLogs('info')
    const options = { version: '1.2.3', checks: { database: check('database') } }
    const app = await build(t, options, { logger: logs.logger })
    app.register(async (child) => child.health.add('queue', check('queue'), { critical: false }))

    const first = await app.inject('/health')
    t.match(first.json(), {
      status: 'ok',
      version: '1.2.3',
      timestamp: /^\d{4}-.*Z$/,
      uptime: Number,
      checks: {
        database: { status: 'ok', critical: true, durationMs: Number },
        queue: { critical: false },
      },
    })
    t.equal(first.headers['cache-control'], 'no-store')
    t.same(logs.lines, [], 'probes are not logged')

    broken.add('queue')
    t.same(await probes(app), [200, 200, 200])
    t.same((await app.inject('/health/ready')).json(), { status: 'degraded' })
    broken.add('database')
    t.same(await probes(app), [200, 503, 503])
    const down = await app.inject('/health')
    t.match(down.json(), { status: 'down', checks: { database: { status: 'failed' } } })
    t.notMatch(down.body, 'password')
    t.same(
      logs.lines.map(({ check, level }) => [check, level]),
      [
        ['queue', 40],
        ['database', 50],
      ],
    )
    t.match(logs.text(), 'password of database refused')
    t.equal((await scrape(app))['health_check_up{check="database",critical="true"}'], 0)

    broken.clear()
    const report = await app.health.report()
    t.equal(report.status, 'ok')
    t.strictSame(JSON.parse(JSON.stringify(report)), report)
  },
)

t.test('checks run side by side, once for simultaneous probes, and time out', async (t) => {
  const signals = []
  const hang = ({ signal }) => signals.push(signal) && never()
  const app = await build(t, {
    checkTimeout: '300ms',
    checks: {
      first: { check: hang, timeout: 200 },
      second: hang,
      whileOthersRun: () => signals.length === 2 && !signals[0].aborted,
      no: () => false,
      nothing: () => Promise.reject(null),
    },
  })
  await app.ready()
  const replies = await Promise.all(Array.from({ length: 10 }, () => app.inject('/health')))
  t.same(
    signals.map(({ aborted }) => aborted),
    [true, true],
  )
  const { checks } = replies[9].json()
  t.same(
    Object.keys(checks).filter((name) => checks[name].status === 'ok'),
    ['whileOthersRun'],
  )
})

t.test('routes carry the config that a gate and a limiter read', async (t) => {
  async function configs(options) {
    const logs = captureLogs('warn')
    const app = Fastify({ logger: logs.logger }).decorate('accessMatrix', () => ({}))
    const seen = { logs }
    app.addHook('onRoute', ({ url, config }) => void Object.assign(seen, { [url]: { ...config } }))
    await app.register(healthMetrics, options).ready()
    await app.close()
    return seen
  }
  const plain = await configs({})
  for (const url of ['/health', '/health/live', '/health/ready']) {
    const { pressureHandler, ...config } = plain[url]
    t.equal(typeof pressureHandler === 'function', url === '/health/live')
    t.strictSame(config, {
      access: 'unchecked',
      rateLimit: false,
      envelope: false,
      metrics: false,
    })
  }
  t.same(
    plain['/metrics'].access.bouncers.map((bouncer) => bouncer({})),
    [undefined],
  )
  t.match(plain.logs.text(), '/metrics is closed')

  const access = { roles: ['admin'] }
  const { logs, ...own } = await configs({
    probes: { live: '/livez', ready: false, report: false, config: { access: 'public' } },
    metrics: { path: '/stats', config: { access } },
  })
  t.same(Object.keys(own).sort(), ['/livez', '/stats'])
  t.match(own, { '/livez': { access: 'public', rateLimit: false }, '/stats': { access } })
  t.same(logs.lines, [])
})

/** Readiness follows the service down and up again, through a stop and through a freeze. */
async function followsOutage(t, check, outages) {
  const app = await build(t, { checks: { service: check }, checkTimeout: 400 })
  const recovers = () =>
    waitFor(async () => (await statusOf(app, '/health/ready')) === 200, { timeout: 40_000 })
  await recovers()
  for (const [begin, end] of outages) {
    await begin()
    const during = await probes(app)
    await end()
    t.same(during, [200, 503, 503])
    await recovers()
  }
}

const outagesOf = (server) => [
  [() => server.freeze(), () => server.thaw()],
  [() => server.halt(), () => server.start()],
]

t.test('MongoDB', { skip: !findMongod() && 'mongod is not on the PATH' }, async (t) => {
  const server = await startMongo({ replicaSet: false })
  const client = await new MongoClient(server.url).connect()
  t.teardown(() => client.close().finally(() => server.stop()))
  await mongoCheck(client.db('any'))()
  await followsOutage(t, mongoCheck(client), outagesOf(server))
})

t.test('Redis', { skip: skipWithout('redis-server') }, async (t) => {
  const server = await startRedis()
  const redis = new Redis(server.url).on('error', () => {})
  t.teardown(() => {
    redis.disconnect()
    return server.stop()
  })
  const check = redisCheck(redis)
  await followsOutage(t, check, outagesOf(server))
  server.freeze()
  const pings = [check(), check(), check()]
  t.equal(redis.commandQueue.length, 1, 'pings do not pile up')
  server.thaw()
  await Promise.all(pings)
})

const postgres = await findService('postgres')
t.test('Kysely on PostgreSQL', { skip: postgres.skip }, async (t) => {
  const proxy = await startProxy(postgres.url)
  const pool = new pg.Pool({ connectionString: proxy.url }).on('error', () => {})
  pool.on('connect', (client) => client.on('error', () => {}))
  const database = new Kysely({ dialect: new PostgresDialect({ pool }) })
  t.teardown(() => database.destroy().finally(() => proxy.stop()))
  await followsOutage(t, kyselyCheck(database), [
    [proxy.freeze, proxy.resume],
    [proxy.stop, proxy.resume],
  ])
})

t.test('Kysely on SQLite', async (t) => {
  const database = new Database(':memory:')
  const check = kyselyCheck(new Kysely({ dialect: new SqliteDialect({ database }) }))
  await t.resolves(check())
  database.close()
  await t.rejects(check())
})

t.test('the event loop check fails while the loop is overloaded', async (t) => {
  await t.resolves(eventLoopCheck({ maxDelay: '5s' })())
  let busy = true
  function hog() {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40)
    if (busy) setImmediate(hog)
  }
  setImmediate(hog)
  await t.rejects(eventLoopCheck({ maxDelay: 20 })(), /behind/)
  busy = false
})

t.test('a bad option stops the boot and is named', async (t) => {
  for (const [name, options] of [
    ['check', { check: {} }],
    ['checks.db', { checks: { db: null } }],
    ['checks.db.critcal', { checks: { db: { check() {}, critcal: false } } }],
    ['checkTimeout', { checkTimeout: '800' }],
    ['probes.live', { probes: { live: 'live' } }],
    ['metrics.prefix', { metrics: { prefix: 'my-app' } }],
    ['metrics.labels.route', { metrics: { labels: { route: 'x' } } }],
    ['metrics.buckets', { metrics: { buckets: [2, 1] } }],
    ['metrics.traffic.window', { metrics: { traffic: { window: '1d' } } }],
    ['shutdown.drain', { shutdown: { drain: -1 } }],
    ['shutdown.deadline', { shutdown: { drain: '10s', deadline: '5s' } }],
  ]) {
    const expected = { code: 'INVALID_OPTION', message: `health-metrics: option "${name}"` }
    await t.rejects(Fastify().register(healthMetrics, options).ready(), expected, name)
  }
  const app = await build(t, { checks: { db() {} }, shutdown: { drain: '0s' } })
  t.throws(() => app.health.add('db', () => {}), /added already/)
  t.throws(() => app.get('/x', { config: { metrics: 'no' } }, never), /of GET \/x/)
  for (const make of [mongoCheck, redisCheck, kyselyCheck]) t.throws(() => make(undefined), /needs/)
})
