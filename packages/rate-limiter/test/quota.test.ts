import { fork } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { createLimiter, rateLimiter } from '@portcullis/rate-limiter'
import { waitFor } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import { addGate, as, build, ok, statuses, tally } from './helpers.ts'

const daily = { points: 2, duration: '1d' }

t.test('quotas are per caller, shared or per route, and follow the gate', async (t) => {
  const app = await build(t, { quotas: { daily, each: { ...daily, points: 1, perRoute: true } } })
  for (const url of ['/', '/other']) app.get(url, { config: { quota: 'daily' } }, ok)
  for (const url of ['/x', '/y']) app.get(url, { config: { quota: ['each'] } }, ok)
  t.same(await statuses(app, as('a'), as('a', '/other'), as('a'), as('b')), [200, 200, 429, 200])
  const head = { ...as('a', '/x'), method: 'HEAD' }
  t.same(await statuses(app, head, as('a', '/y'), as('a', '/x')), [200, 200, 429])
  t.match(await app.limiter.peek('each', 'a', { route: 'GET /x' }), { allowed: false })

  // Neither a refused caller nor one named like an address spends the address's allowance.
  await statuses(app, as('nobody'), as('address:127.0.0.1'))
  t.same(await statuses(app, '/', '/', '/'), [200, 200, 429])
  await app.limiter.reset('daily', 'address:127.0.0.1')
  t.same(await statuses(app, '/'), [200])
})

t.test('a route declared before the plugin spends its quota after the gate', async (t) => {
  const app = Fastify()
  app.get('/', { config: { quota: { use: 'daily', cost: 2 } } }, ok)
  app.get('/typo', { config: { quota: 'dayly' } }, ok)
  await app.register(rateLimiter, { quotas: { daily } })
  addGate(app)
  t.same(await statuses(app, as('a'), as('a'), as('b'), '/typo'), [200, 429, 200, 500])
})

t.test('an earlier route can have both layers in one phase', async (t) => {
  const app = Fastify()
  const hook = 'preHandler'
  const cost = (request) => request.query.cost.length
  app.get('/', { config: { rateLimit: { max: 3, hook }, quota: { use: 'daily', cost, hook } } }, ok)
  const layers = []
  await app.register(rateLimiter, {
    quotas: { daily },
    onRefusal: ({ layer }) => layers.push(layer),
  })
  t.same(await statuses(app, '/', '/?cost=xx', '/?cost=x', '/?cost=x'), [500, 200, 429, 429])
  t.same(layers, ['quota', 'address'])
})

t.test('a function that fails never admits more, nor changes a refusal', async (t) => {
  const broken = () => {
    throw new Error('broken')
  }
  const quotas = {
    login: { ...daily, points: 1, failuresOnly: broken },
    plan: { key: async () => broken(), points: broken, duration: '1d' },
    tenant: { ...daily, key: () => ({}) },
  }
  const app = await build(t, { quotas, onRefusal: broken })
  for (const quota of Object.keys(quotas)) app.get(`/${quota}`, { config: { quota } }, ok)
  t.same(await statuses(app, '/login', '/login', '/plan', '/tenant'), [200, 429, 500, 500])
})

t.test('headers follow the draft, and the refusal is reported', async (t) => {
  const now = Date.now()
  t.capture(Date, 'now', () => now)
  const events = []
  const burst = { points: 20, duration: '10s', algorithm: 'token-bucket' }
  const quotas = { daily: { ...daily, points: 100 }, burst, slots: { concurrent: 3 } }
  const app = await build(t, { quotas, onRefusal: (event) => events.push(event) })
  app.get('/', { config: { quota: { use: ['daily', 'burst', 'slots'], cost: 15 } } }, ok)
  t.has((await app.inject(as('a'))).headers, {
    'ratelimit-policy':
      '"daily";q=100;w=86400, "burst";q=20;w=10, "slots";q=3;qu="concurrent-requests"',
    ratelimit: '"daily";r=85;t=86400, "burst";r=5;t=8, "slots";r=2',
  })
  const refused = await app.inject(as('a'))
  t.has(refused.headers, {
    ratelimit: '"daily";r=85;t=86400, "burst";r=5;t=5, "slots";r=3',
    'retry-after': '5',
  })
  t.match(refused.json(), { statusCode: 429, code: 'RATE_LIMITED', message: /'burst'.* 5 seconds/ })
  t.same(events, [
    { layer: 'quota', quota: 'burst', key: 'a', retryAfterMs: 5000, method: 'GET', route: '/' },
  ])
})

t.test('key, points and cost can come from the request', async (t) => {
  const plans = { free: 2, paid: 10, staff: Number.POSITIVE_INFINITY }
  const key = (request) => request.query.tenant
  const points = async (request) => plans[request.query.plan]
  const app = await build(t, { quotas: { plan: { key, points, duration: '1h', block: '1h' } } })
  const cost = (request) => request.body.length
  app.post('/', { config: { quota: { use: 'plan', cost, hook: 'preHandler' } } }, ok)
  const send = (tenant, plan, size) =>
    ({ method: 'POST', url: '/', query: { tenant, plan }, payload: Array(size).fill(0) }) as const
  const tooBig = await app.inject(send('a', 'free', 3))
  t.match(tooBig.json(), { statusCode: 429, message: /cost of 3 is above the 2/ })
  t.notOk(tooBig.headers['retry-after'])
  const requests = [send('a', 'free', 2), send('a', 'paid', 8), send('a', 'paid', 1)]
  t.same(await statuses(app, ...requests), [200, 200, 429])
  t.same(await statuses(app, send('a', 'staff', 99), send('b', 'unknown', 1)), [200, 500])
  await t.rejects(app.limiter.peek('plan', 'b'), /needs a request/)
  t.match(await app.limiter.peek('plan', 'b', { points: 7 }), { remaining: 7 })
})

t.test('only failures count, and parallel guesses cannot pass the limit', async (t) => {
  const login = { points: 3, duration: '1m', block: '1h', failuresOnly: true }
  const app = await build(t, { quotas: { login } })
  app.get('/:status', { config: { quota: 'login' } }, async (request, reply) => {
    await new Promise((resolve) => setTimeout(resolve, 10))
    return reply.code(Number(request.params.status)).send()
  })
  t.same(tally(await statuses(app, ...Array(5).fill('/200'))), { 200: 5 })
  const guesses = await Promise.all(Array.from({ length: 10 }, () => app.inject('/401')))
  t.same(tally(guesses.map((reply) => reply.statusCode)), { 401: 3, 429: 7 })
  t.match(await app.inject('/200'), { statusCode: 429, headers: { 'retry-after': /^3[56]\d\d$/ } })
})

t.test('code shares a quota with a route, by the same address and with the same 429', async (t) => {
  const app = await build(t, { quotas: { login: { ...daily, key: 'address' } } })
  app.get('/login', { config: { quota: 'login' } }, ok)
  app.get('/basic', async (request, reply) => {
    await app.limiter.check('login', request)
    if (request.query.right) return 'ok'
    await app.limiter.acquire('login', request)
    return reply.code(401).send()
  })
  const basic = { ...as('a', '/basic'), remoteAddress: '::ffff:127.0.0.1' }
  t.same(await statuses(app, '/basic?right=1', basic, '/login'), [200, 401, 200])
  const [byRoute, byCode] = await Promise.all([app.inject('/login'), app.inject('/basic?right=1')])
  t.match(
    [byRoute.json(), byCode.json()],
    Array(2).fill({ code: 'RATE_LIMITED', message: /login/ }),
  )
  t.match(byCode.headers, { 'retry-after': /^86\d{3}$/, ratelimit: '"login";r=0' })
})

t.test('a slot is freed on finish, error and disconnect', async (t) => {
  const app = await build(
    t,
    { quotas: { slots: { concurrent: 2 } } },
    { forceCloseConnections: true },
  )
  const config = { quota: 'slots' }
  app.get('/', { config }, ok)
  app.get('/error', { config }, () => Promise.reject(new Error('broke')))
  app.get('/hang', { config }, () => new Promise(() => {}))
  const address = await app.listen({ port: 0, host: '127.0.0.1' })
  const free = (count) =>
    waitFor(async () => (await app.limiter.peek('slots', 'address:127.0.0.1')).remaining === count)
  t.same(tally(await statuses(app, '/', '/', '/error', '/error', '/')), { 200: 3, 500: 2 })
  for (const url of ['/', '/error']) await (await fetch(address + url)).text()
  await free(2)

  // The second request is pipelined, so its response never gets the socket.
  const socket = connect(app.addresses()[0].port, '127.0.0.1')
  socket.write('GET /hang HTTP/1.1\r\nhost: a\r\n\r\n'.repeat(2))
  await free(0)
  t.match(await app.inject('/'), { statusCode: 429, headers: { 'retry-after': '1' } })
  socket.destroy()
  await free(2)
})

t.test('acquireWithWait serves in order, and gives up early, on abort and on close', async (t) => {
  const paced = { points: 1, duration: 30, algorithm: 'token-bucket', block: '1h' }
  const limiter = await createLimiter({ quotas: { paced, daily, slots: { concurrent: 1 } } })
  const order = []
  const started = Date.now()
  const turn = (index) => limiter.acquireWithWait('paced', 'a').then(() => order.push(index))
  await Promise.all([0, 1, 2, 3].map(turn))
  t.same(order, [0, 1, 2, 3])
  t.ok(Date.now() - started >= 89)

  await limiter.acquire('daily', 'a', { cost: 2 })
  await t.rejects(limiter.acquireWithWait('daily', 'a', { maxWait: '1h' }), { statusCode: 429 })

  const held = await limiter.acquire('slots', 'a')
  await t.rejects(limiter.acquireWithWait('slots', 'a', { maxWait: 40 }), { statusCode: 429 })
  const signal = AbortSignal.timeout(20)
  await t.rejects(limiter.acquireWithWait('slots', 'a', { signal }), { name: 'TimeoutError' })
  const next = limiter.acquireWithWait('slots', 'a')
  await held.release()
  t.match(await next, { allowed: true })
  const stranded = t.rejects(limiter.acquireWithWait('slots', 'a', { maxWait: '1h' }))
  await limiter.close()
  await stranded
})

t.test('a million distinct keys stay within the default bound', async (t) => {
  // In a process of its own, where the heap can be capped.
  const flood = fork(new URL('fixtures/flood.mjs', import.meta.url), {
    execArgv: ['--max-old-space-size=128'],
    env: {},
  })
  t.teardown(() => flood.kill())
  const [most] = await Promise.race([once(flood, 'message'), once(flood, 'close')])
  t.ok(most > 90_000 && most <= 100_000, `${most} entries`)
})
