import cors from '@fastify/cors'
import upstream from '@fastify/rate-limit'
import { memoryStore, rateLimiter } from '@portcullis/rate-limiter'
import { captureLogs } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import { addGate, as, build, ok, statuses } from './helpers.ts'

t.test('a refusal is a thrown 429, and the handler does not run', async (t) => {
  const events = []
  const app = await build(t, { max: 1, onRefusal: (event) => events.push(event) })
  let runs = 0
  app.addHook('onSend', () => new Promise((resolve) => setTimeout(resolve, 50)))
  app.delete('/notes/:id', async () => ++runs)
  await app.inject({ method: 'DELETE', url: '/notes/1' })
  const reply = await app.inject({ method: 'DELETE', url: '/notes/1' })
  t.match(reply.json(), { statusCode: 429, code: 'RATE_LIMITED' })
  t.equal(runs, 1)
  t.match(events, [{ layer: 'address', key: '127.0.0.1', method: 'DELETE', route: '/notes/:id' }])
})

t.test('routes on both sides of an unawaited register, and unknown paths', async (t) => {
  const app = Fastify()
  app.get('/before', ok)
  app.get('/own', { config: { rateLimit: { max: 1 } } }, ok)
  app.get('/probe', { config: { rateLimit: false } }, ok)
  const byBody = { max: 1, hook: 'preHandler', keyGenerator: (request) => request.body.name }
  app.post('/late', { config: { rateLimit: byBody } }, ok)
  app.register(async (child) => child.get('/child', ok))
  app.register(rateLimiter, { max: 4 })
  app.get('/after', ok)
  const urls = ['/before', '/after', '/child', '/missing']
  t.same(await statuses(app, ...urls, ...urls), [200, 200, 200, 404, 429, 429, 429, 429])
  t.same(await statuses(app, '/own', { method: 'HEAD', url: '/own' }, '/probe'), [200, 429, 200])
  const post = (name) => ({ method: 'POST', url: '/late', payload: { name } })
  t.same(await statuses(app, post('a'), post('b'), post('a')), [200, 200, 429])
})

t.test('rateLimit: false is never limited, and global: false limits only on request', async (t) => {
  const closed = await build(t, { max: 0 })
  closed.get('/probe', { config: { rateLimit: false } }, ok)
  t.same(await statuses(closed, '/probe', '/other'), [200, 429])
  const open = await build(t, { max: 0, global: false })
  open.get('/', ok).get('/own', { config: { rateLimit: {} } }, ok)
  t.same(await statuses(open, '/', '/missing', '/own'), [200, 404, 429])
})

t.test("HEAD spends one of GET's allowance, also with shared options", async (t) => {
  const app = await build(t)
  const options = { onRequest: [async () => {}], config: { rateLimit: { max: 5 } } }
  app.get('/a', options, ok).get('/b', options, ok)
  app.route({ ...options, method: ['POST', 'GET'], url: '/c', handler: ok })
  app.register(async (scope) => scope.get('/', options, ok), { prefix: '/d' })
  for (const url of ['/a', '/b', '/c', '/d']) {
    const head = await app.inject({ method: 'HEAD', url: url === '/d' ? '/d/' : url })
    t.equal(head.headers['x-ratelimit-remaining'], '4')
    t.equal((await app.inject(url)).headers['x-ratelimit-remaining'], '3')
  }
  t.equal(options.onRequest.length, 1)
})

t.test('the key is the normalised address', async (t) => {
  const from = (address) => ({ url: '/', headers: { 'x-forwarded-for': address } })
  const direct = (await build(t, { max: 1 })).get('/', ok)
  t.same(await statuses(direct, from('192.0.2.1'), from('192.0.2.2')), [200, 429])

  for (const max of [1, () => 1]) {
    const app = (await build(t, { max }, { trustProxy: '127.0.0.1' })).get('/', ok)
    const check = async (addresses, expected) =>
      t.same(await statuses(app, ...addresses.map(from)), expected)
    await check(['192.0.2.1:1000', '192.0.2.1:2000', '::ffff:192.0.2.1'], [200, 429, 429])
    await check(['::ffff:192.0.2.2', '::FFFF:c000:202', '192.0.2.2'], [200, 429, 429])
    await check(['2001:db8::1', '[2001:DB8::2]:443', '2001:db8:0:1::1'], [200, 429, 200])
    await check(['fe80::1%eth0', 'fe80::2%eth1', 'not:an:address', ':'], [200, 429, 200, 200])
  }
})

t.test('refusals by the gate count, and CORS comes first in either order', async (t) => {
  for (const corsFirst of [true, false]) {
    const app = Fastify()
    addGate(app)
    if (corsFirst) await app.register(cors)
    await app.register(rateLimiter, { max: 1 })
    if (!corsFirst) await app.register(cors)
    app.get('/', ok)
    const headers = { origin: 'https://a.example', 'access-control-request-method': 'GET' }
    const preflight = { method: 'OPTIONS', url: '/', headers }
    t.same(await statuses(app, preflight, as('nobody'), preflight), [204, 401, 204])
    t.match(await app.inject({ url: '/', headers }), {
      statusCode: 429,
      headers: { 'access-control-allow-origin': '*' },
    })
  }
})

t.test('options give the same answers as @fastify/rate-limit alone', async (t) => {
  const off = { 'x-ratelimit-limit': false }
  const variants = [
    {},
    { ban: 1 },
    { enableDraftSpec: true, timeWindow: '2 hours' },
    { addHeaders: { 'retry-after': false }, addHeadersOnExceeding: off },
    { allowList: ['127.0.0.1'] },
    { allowList: async (request) => request.url === '/own' },
    { max: async () => 1, timeWindow: () => 7_200_000, ban: 0 },
    { keyGenerator: (request) => request.url.length, hook: 'preParsing' },
    { continueExceeding: true, hook: 'preHandler', cache: 10 },
    { exponentialBackoff: true },
    { errorResponseBuilder: (_, { after, max }) => ({ statusCode: 418, message: after + max }) },
  ]
  const now = Date.now()
  t.capture(Date, 'now', () => now)
  async function trace(plugin, variant) {
    const app = Fastify()
    const seen = []
    const note = (name) => (_request, key) => seen.push([name, String(key)])
    const callbacks = { onExceeding: note('a'), onExceeded: note('b'), onBanReach: note('c') }
    await app.register(plugin, { max: 2, ...callbacks, ...variant })
    app.get('/', ok).get('/own', { config: { rateLimit: { max: 1 } } }, ok)
    for (const url of ['/', '/own', '/', '/', '/own', '/', '/', '/own']) {
      const { statusCode, headers, body } = await app.inject(url)
      const limits = Object.entries(headers).filter(([name]) => /ratelimit|retry/.test(name))
      seen.push([statusCode, limits, statusCode === 200 ? body : JSON.parse(body).message])
    }
    return seen
  }
  for (const variant of variants) {
    t.same(
      await trace(rateLimiter, variant),
      await trace(upstream, variant),
      `${Object.keys(variant)}`,
    )
  }
})

t.test('groupId pools routes, and the manual decorators work', async (t) => {
  const app = await build(t, { max: 3 })
  const config = { rateLimit: { max: 1, groupId: 'codes' } }
  app.get('/a', { config }, ok).get('/b', { config }, ok)
  const manual = app.createRateLimit({ max: 2 })
  app.get('/manual', { config: { rateLimit: false } }, async (request) => [
    (await manual(request)).remaining,
    (await manual(request, { increment: false })).remaining,
    (await manual(request, { refund: true })).remaining,
  ])
  app.get('/once', { preHandler: app.rateLimit() }, ok)
  app.setNotFoundHandler({ preHandler: app.rateLimit({ max: 1 }) }, (_, reply) =>
    reply.code(404).send(),
  )
  t.same(
    await statuses(app, '/a', '/b', '/x', '/y', '/once', '/once'),
    [200, 429, 404, 429, 200, 429],
  )
  t.same((await app.inject('/manual')).json(), [1, 1, 2])
})

t.test('a store class written for @fastify/rate-limit is used', async (t) => {
  class Counting {
    current = 0
    incr(_key, callback) {
      callback(null, { current: ++this.current, ttl: 7000 })
    }
    child() {
      return new Counting()
    }
  }
  const app = await build(t, { store: Counting, max: 1 })
  app.get('/', ok).get('/own', { config: { rateLimit: {} } }, ok)
  t.same(await statuses(app, '/', '/own'), [200, 200])
  t.match(await app.inject('/'), { statusCode: 429, headers: { 'retry-after': '7' } })
})

t.test('a broken option function refuses, and a broken callback changes nothing', async (t) => {
  for (const broken of [{ max: () => undefined }, { keyGenerator: () => Promise.reject() }]) {
    t.same(await statuses((await build(t, broken)).get('/', ok), '/'), [500])
  }
  const { logger, text } = captureLogs()
  const fail = () => Promise.reject(new Error('callback broke'))
  const app = await build(t, { max: 1, onExceeding: fail, onRefusal: fail }, { logger })
  t.same(await statuses(app.get('/', ok), '/', '/'), [200, 429])
  t.match(text(), /onExceeding failed.*onRefusal failed/)
})

t.test('a flood of new keys stays bounded and does not free a blocked key', async (t) => {
  const store = memoryStore({ maxKeys: 50 })
  const quotas = { daily: { points: 1, duration: '1d' } }
  const app = (await build(t, { store, max: 1, quotas })).get('/', ok)
  t.same(await statuses(app, '/', '/'), [200, 429])
  await app.limiter.acquire('daily', 'blocked')
  await t.rejects(app.limiter.acquire('daily', 'blocked'))
  let most = 0
  for (let index = 0; index < 500; index++) {
    await app.inject({ url: '/', remoteAddress: `10.0.${index >> 8}.${index & 255}` })
    await app.limiter.acquire('daily', `key${index}`)
    most = Math.max(most, store.size)
  }
  t.equal(most, 50)
  t.same(await statuses(app, '/'), [429])
  await t.rejects(app.limiter.acquire('daily', 'blocked'), { code: 'RATE_LIMITED' })
})

t.test('a scope limits only itself', async (t) => {
  const app = Fastify()
  for (const prefix of ['/a', '/b']) {
    const routes = async (scope) => {
      await scope.register(rateLimiter, { max: 1 })
      scope.get('/', ok)
    }
    app.register(routes, { prefix })
  }
  app.get('/', ok)
  t.same(await statuses(app, '/a', '/a', '/b', '/', '/'), [200, 429, 200, 200, 200])
})

t.test('no key in the shared allowance can spend that of a route', async (t) => {
  const app = await build(t, { max: 1, keyGenerator: (request) => request.query.key })
  app.get('/', ok).get('/own', { config: { rateLimit: { max: 1 } } }, ok)
  const lookalike = `/?key=${encodeURIComponent('address:GET /own\nalice')}`
  const calls = [lookalike, '/own?key=alice', '/?key=alice']
  t.same(await statuses(app, ...calls, ...calls), [200, 200, 200, 429, 429, 429])
})

t.test('routes that differ only by a constraint have an allowance each', async (t) => {
  const app = await build(t)
  for (const host of [/^a\./, /^b\./, 'c.test']) {
    app.get('/', { constraints: { host }, config: { rateLimit: { max: 1 } } }, ok)
  }
  const requests = [...'abca'].map((name) => ({ url: '/', headers: { host: `${name}.test` } }))
  t.same(await statuses(app, ...requests), [200, 200, 200, 429])
})
