import { setTimeout as sleep } from 'node:timers/promises'
import cookie from '@fastify/cookie'
import { memoryStore } from '@portcullis/response-cache'
import { captureLogs, waitFor } from '@portcullis/testing'
import t from 'tap'
import { as, build, cached, clock, counter, failure, latch, outcomes } from './helpers.ts'

const post = (url) => ({ method: 'POST', url })

t.test('a refresh runs once, as the caller, and repeats no guard or quota', async (t) => {
  for (const serverOptions of [{}, { handlerTimeout: 20_000 }]) {
    const advance = clock(t)
    const app = await build(t, {}, serverOptions)
    const hooks = { onRequest: 0, preParsing: 0, preHandler: 0, onResponse: 0 }
    for (const name of Object.keys(hooks)) app.addHook(name, async () => void hooks[name]++)
    app.addHook('preSerialization', async (_request, _reply, data) => ({ data }))
    const data = {
      type: 'object',
      properties: { id: { type: 'string' }, run: { type: 'integer' } },
    }
    const schema = { response: { 200: { type: 'object', properties: { data } } } }
    const slow = latch()
    let runs = 0
    app.get(
      '/',
      { ...cached({ stale: '1m' }, { access: 'authenticated' }), schema },
      async (request) => {
        if (++runs > 1) await slow.opened
        request.signal.throwIfAborted()
        return { id: request.user.id, run: runs, secret: true }
      },
    )
    const address = await app.listen({ port: 0, host: '127.0.0.1' })
    let sent = 0
    async function read(headers = { 'x-user': 'a' }) {
      sent++
      const reply = await fetch(address, { headers })
      return `${reply.headers.get('x-cache')} ${await reply.text()}`
    }
    await read()
    advance(61_000)
    const body = (run) => JSON.stringify({ data: { id: 'a', run } })
    t.same(await Promise.all([read(), read(), read()]), Array(3).fill(`STALE ${body(1)}`))
    await waitFor(() => runs === 2)
    slow.open()
    await waitFor(async () => (await read()) === `HIT ${body(2)}`)
    await waitFor(() => hooks.onResponse === sent)
    t.same([runs, ...Object.values(hooks)], [2, sent, sent, sent, sent])

    advance(61_000)
    await read({})
    await sleep(20)
    t.equal(runs, 2, 'a refused caller starts no refresh')
  }
})

t.test('a failed refresh keeps the entry, and one that may not be stored drops it', async (t) => {
  const advance = clock(t)
  const { logger, text } = captureLogs()
  const app = await build(t, {}, { logger })
  await app.register(cookie)
  const refreshes = {
    throws: () => Promise.reject(new Error('database is away')),
    unavailable: (reply) => reply.code(503).send(),
    gone: (reply) => reply.code(404).send(),
    thrownGone: () => Promise.reject(failure(404)),
    cookie: (reply) => void reply.setCookie('a', '1').send('new'),
    later: (reply) => void setTimeout(() => reply.send('new'), 1),
  }
  let broken = false
  app.get('/:name', cached({ stale: '1m' }), (request, reply) =>
    broken ? refreshes[request.params.name](reply) : 'old',
  )
  const urls = Object.keys(refreshes).map((name) => `/${name}`)
  await outcomes(app, ...urls)
  broken = true
  advance(61_000)
  t.same(await outcomes(app, ...urls), Array(6).fill('STALE old'))
  await waitFor(async () => (await outcomes(app, '/later'))[0] === 'HIT new')
  t.same(await outcomes(app, ...urls), [
    'STALE old',
    'STALE old',
    '404',
    '404',
    'MISS new',
    'HIT new',
  ])
  t.match(text(), /database is away/)
  advance(60_000)
  t.same(await outcomes(app, '/throws'), ['500'])
})

t.test("a refresh goes through a plugin that stands in front of the reply's send", async (t) => {
  const advance = clock(t)
  const app = await build(t)
  app.addHook('onRequest', async (_request, reply) => {
    const { send } = reply
    let wrapped = false
    reply.send = function (payload) {
      const skip = wrapped || this.hasHeader('content-type')
      wrapped = true
      return send.call(this, skip ? payload : { data: payload })
    }
  })
  app.get('/', cached({ stale: '1m' }), counter())
  await app.inject('/')
  advance(61_000)
  t.same(await outcomes(app, '/'), ['STALE {"data":1}'])
  await waitFor(async () => (await outcomes(app, '/'))[0] === 'HIT {"data":2}')
})

t.test('staleIfError answers in place of a 5xx only', async (t) => {
  const advance = clock(t)
  const app = await build(t)
  let status = 200
  app.get('/', cached({ staleIfError: '1h' }), async () => {
    if (status === 200) return 'good'
    throw Object.assign(failure(status), { headers: { 'retry-after': '1' } })
  })
  await app.inject('/')
  advance(61_000)
  status = 503
  const reply = await app.inject('/')
  t.match(reply, {
    statusCode: 200,
    body: 'good',
    headers: { 'x-cache': 'STALE', 'content-type': /plain/ },
  })
  t.notOk(reply.headers['retry-after'])
  status = 403
  t.same(await outcomes(app, '/'), ['403'])
  status = 200
  t.same(await outcomes(app, '/'), ['MISS good'])
})

t.test('those who waited never get a reply that was not stored', async (t) => {
  const app = await build(t)
  app.get('/', cached({ shared: true }), async (request, reply) => {
    await sleep(10)
    return reply.header('set-cookie', `user=${request.user.id}`).send(request.user.id)
  })
  const replies = await Promise.all([...'abc'].map((user) => app.inject(as(user))))
  t.same(
    replies.map((reply) => `${reply.body} ${reply.headers['set-cookie']}`),
    ['a user=a', 'b user=b', 'c user=c'],
  )
})

t.test('a handler that hangs holds others for fillTimeout only', async (t) => {
  const app = await build(t, { fillTimeout: 50 })
  const stuck = latch()
  let runs = 0
  app.get('/', cached(), async () => (++runs === 1 ? stuck.opened.then(() => 'late') : 'next'))
  const first = outcomes(app, '/')
  await waitFor(() => runs === 1)
  const [second] = await Promise.all([outcomes(app, '/'), sleep(100)])
  stuck.open()
  t.same(
    [...second, ...(await first), ...(await outcomes(app, '/'))],
    ['MISS next', 'MISS late', 'HIT next'],
  )
})

t.test('a write invalidates unless it was refused, however it answers', async (t) => {
  const { logger, text } = captureLogs()
  const app = await build(t, {}, { logger })
  const tags = (request) => `city:${request.params.id}`
  app.get('/cities/:id', cached({ tags: ['cities', tags] }), counter())
  const writes = {
    returns: async () => 'done',
    sends: async (reply) => void reply.code(204).send(),
    callsBack: (reply) => void setTimeout(() => reply.send(), 1),
    hijacks: (reply) => void reply.hijack().raw.end(),
    crashes: () => Promise.reject(failure(500)),
    conflicts: () => Promise.reject(failure(409)),
  }
  const cache = { invalidates: { tags } }
  app.post('/cities/:id/:how', { config: { cache } }, (request, reply) =>
    writes[request.params.how](reply),
  )
  app.post('/guarded/:id', { config: { cache, access: 'authenticated' } }, counter())
  app.post('/broken', { config: { cache: { invalidates: { tags: () => undefined } } } }, counter())
  await outcomes(app, '/cities/1', '/cities/2')
  for (const how of Object.keys(writes)) {
    await app.inject(post(`/cities/1/${how}`))
    t.match(
      await outcomes(app, '/cities/1', '/cities/2'),
      [how === 'conflicts' ? /HIT/ : /MISS/, /HIT/],
      how,
    )
  }
  t.notMatch(text(), /already sent/i)
  t.match(await outcomes(app, post('/guarded/1'), '/cities/1'), ['401', /HIT/])
  await app.inject(post('/broken'))
  t.match(await outcomes(app, '/cities/2'), [/MISS/], 'unknown targets drop everything')
})

t.test('a write whose client left still invalidates', async (t) => {
  const app = await build(t)
  const leaving = new AbortController()
  app.get('/', cached(), counter())
  app.post('/', { config: { cache: { invalidates: { paths: '/' } } } }, async (request) => {
    leaving.abort()
    await waitFor(() => request.socket.destroyed)
  })
  const address = await app.listen({ port: 0, host: '127.0.0.1' })
  await app.inject('/')
  await t.rejects(fetch(address, { method: 'POST', signal: leaving.signal }))
  await waitFor(async () => (await outcomes(app, '/'))[0] === 'MISS 2')
})

t.test('wrap shares one failure, refreshes in the background and outlasts errors', async (t) => {
  const advance = clock(t)
  const { cache } = await build(t)
  const options = { ttl: '1m', stale: '1m', staleIfError: '1h' }
  let failures = 0
  const fail = () => sleep(5).then(() => Promise.reject(new Error(`failure ${++failures}`)))
  const results = await Promise.allSettled([1, 2, 3].map(() => cache.wrap('a', fail, options)))
  t.same(
    results.map((result) => result.reason.message),
    Array(3).fill('failure 1'),
  )

  const compute = counter()
  t.equal(await cache.wrap('a', compute, options), 1)
  advance(61_000)
  t.same([await cache.get('a'), await cache.wrap('a', compute, options)], [undefined, 1])
  await waitFor(async () => (await cache.get('a')) === 2)
  advance(600_000)
  t.equal(await cache.wrap('a', fail, options), 2)
})

t.test('the memory store stays within its bytes and drops the least recently used', async (t) => {
  const store = memoryStore({ maxBytes: 100_000 })
  const { cache } = await build(t, { store })
  const set = (key, size) => cache.set(key, 'x'.repeat(size), { ttl: '1h', tags: `tag${key}` })
  let most = 0
  for (let key = 0; key < 1000; key++) {
    await set(key, 5000)
    await cache.get(0)
    most = Math.max(most, store.bytes)
  }
  t.ok(most > 90_000 && most <= 100_000)
  await set('huge', 200_000)
  const kept = await Promise.all(
    [0, 1, 980, 999, 'huge'].map(async (key) => !!(await cache.get(key))),
  )
  t.same(kept, [true, false, false, true, false])
  await cache.clear()
  t.equal(store.bytes, 0)
})
