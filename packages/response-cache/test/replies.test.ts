import { Readable } from 'node:stream'
import { gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import cookie from '@fastify/cookie'
import cors from '@fastify/cors'
import { responseCache } from '@portcullis/response-cache'
import Fastify from 'fastify'
import t from 'tap'
import { as, build, cached, clock, counter, failure, outcomes } from './helpers.ts'

t.test('a hit runs every guard and hook, and no handler or serialiser', async (t) => {
  const events = []
  const app = await build(t, { onLookup: (event) => events.push(event) })
  const ran = []
  app.addHook('onRoute', (route) => {
    route.preHandler = async (request) => {
      if (request.headers['x-banned']) throw failure(403)
    }
  })
  app.addHook('preSerialization', async (_request, _reply, data) => {
    ran.push('envelope')
    return { success: true, data }
  })
  app.addHook('onSend', () => new Promise((resolve) => setTimeout(resolve, 50)))
  app.get('/', cached({ shared: true }, { access: 'authenticated' }), async () =>
    ran.push('handler'),
  )
  const body = '{"success":true,"data":1}'
  const banned = { url: '/', headers: { 'x-user': 'c', 'x-banned': '1' } }
  t.same(await outcomes(app, as('a'), as('b'), '/', banned), [
    `MISS ${body}`,
    `HIT ${body}`,
    '401',
    '403',
  ])
  t.same(ran, ['handler', 'envelope'])
  t.same(events, [
    { result: 'miss', route: '/' },
    { result: 'hit', route: '/' },
  ])
})

t.test('each caller gets their own reply', async (t) => {
  const app = await build(t, { caller: (request) => request.headers['x-tenant'] })
  app.get('/', cached({}, { access: 'authenticated' }), counter())
  const tenant = { url: '/', headers: { 'x-user': 'a', 'x-tenant': 'other' } }
  t.same(await outcomes(app, as('a'), as('b'), '/', as('a'), as('a x y'), as('a y x'), tenant), [
    'MISS 1',
    'MISS 2',
    '401',
    'HIT 1',
    'MISS 3',
    'HIT 3',
    'MISS 4',
  ])

  const bare = await build(t)
  bare.get('/', cached(), counter())
  for (const name of ['authorization', 'cookie', 'x-api-key']) {
    const sent = (value) => ({ url: '/', headers: { [name]: value } })
    t.match(await outcomes(bare, sent('a'), sent('b'), sent('a')), [/MISS/, /MISS/, /HIT/])
  }
  t.same(await outcomes(bare, '/', '/'), ['MISS 7', 'HIT 7'])
})

t.test('a user who has no usable id is never cached', async (t) => {
  for (const user of [{ name: 'a' }, { id: new Map() }, { id: '' }, { id() {} }, 'alice']) {
    const app = await build(t)
    const preHandler = async (request) => void Object.assign(request, { user })
    app.get('/', { ...cached(), preHandler }, counter())
    t.same(await outcomes(app, '/', '/'), ['MISS 1', 'MISS 2'])
  }
})

t.test('the key holds method, host, constraints, path, query and declared headers', async (t) => {
  const app = await build(t)
  const handler = counter()
  app.get('/:name', cached({ vary: ['Accept-Language'] }), handler)
  for (const version of ['1.0.0', '2.0.0']) {
    app.get('/v/x', { ...cached(), constraints: { version } }, handler)
  }
  const sent = (headers, url = '/a') => ({ url, headers })
  const distinct = [
    '/a',
    '/b',
    '/a?x=1&y=2',
    '/a?x=1%26y=2',
    '/a?x=1&x=2',
    '/a?x=2&x=1',
    '/a?x=1&%78=2',
    '/a?%78=2&x=1',
    '/a?n[gt]=1&n[lt]=5',
    `/a?${'z'.repeat(2000)}=1`,
    `/a?${'z'.repeat(2000)}=2`,
    { method: 'HEAD', url: '/a' },
    sent({ host: 'other.example' }),
    sent({ 'accept-language': 'fr' }),
    sent({ 'accept-language': '' }),
    sent({ 'accept-version': '1.x' }, '/v/x'),
    sent({ 'accept-version': '2.x' }, '/v/x'),
  ]
  await outcomes(app, ...distinct)
  t.equal(handler.runs, distinct.length)
  await outcomes(app, ...distinct, '/a?y=2&x=1', '/a?n[lt]=5&n[gt]=1', sent({ 'x-other': '1' }))
  t.equal(handler.runs, distinct.length)
})

t.test('what is never stored', async (t) => {
  const app = await build(t, { maxEntryBytes: 100 })
  await app.register(cookie)
  const spoilers = {
    cookie: (reply) => reply.header('set-cookie', 'a=1').send('x'),
    cookiePlugin: (reply) => reply.setCookie('a', '1').send('x'),
    noStore: (reply) => reply.header('cache-control', 'No-Store').send('x'),
    private: (reply) => reply.header('cache-control', 'private').send('x'),
    undeclaredVary: (reply) => reply.header('vary', 'accept').send('x'),
    encoded: (reply) => reply.header('content-encoding', 'br').send('x'),
    missing: (reply) => reply.code(404).send('x'),
    partial: (reply) => reply.code(206).send('x'),
    redirect: (reply) => reply.redirect('/'),
    error: (reply) => reply.send(new Error('x')),
    stream: (reply) => reply.send(Readable.from(['x'])),
    large: (reply) => reply.send('x'.repeat(101)),
    hijacked: (reply) => reply.hijack().raw.end('x'),
    lateNoStore: (reply) => reply.send('late'),
    lateFailure: (reply) => reply.send('fail'),
  }
  app.addHook('onSend', async (_request, reply, payload) => {
    if (payload === 'late') reply.header('cache-control', 'no-store')
    if (payload === 'fail') throw failure(500)
  })
  let runs = 0
  app.route({
    ...cached({ shared: true }),
    method: ['GET', 'POST'],
    url: '/:name',
    handler(request, reply) {
      runs++
      if (request.method === 'POST') return 'x'
      spoilers[request.params.name](reply)
    },
  })
  for (const name of Object.keys(spoilers)) {
    runs = 0
    await app.inject(`/${name}`)
    const { headers } = await app.inject(`/${name}`)
    t.equal(runs, 2, name)
    t.notMatch(headers['cache-control'] ?? '', /public/, name)
  }
  await outcomes(app, { method: 'POST', url: '/a' }, { method: 'POST', url: '/a' })
  t.equal(runs, 4)
})

t.test("the handler's headers are replayed, and per-request ones are not", async (t) => {
  const app = await build(t)
  await app.register(cors, { origin: ['https://a.example', 'https://b.example'] })
  app.addHook('onRequest', async (request, reply) => {
    if (request.headers['x-user'] === 'a') reply.header('x-plan', 'gold')
  })
  app.get('/', cached({ shared: true, vary: ['accept'] }), async (request, reply) => {
    reply.headers({ link: ['<a>', '<b>'], 'x-request-id': request.id, ratelimit: 'r=1' })
    return 'x'
  })
  await app.inject({ url: '/', headers: { origin: 'https://a.example', 'x-user': 'a' } })
  const { headers } = await app.inject({ url: '/', headers: { origin: 'https://c.example' } })
  t.has(headers, { 'x-cache': 'HIT', link: ['<a>', '<b>'], vary: 'origin, accept' })
  t.same(
    ['x-plan', 'x-request-id', 'ratelimit', 'access-control-allow-origin'].filter(
      (name) => name in headers,
    ),
    [],
  )
})

t.test(
  'an onSend hook added before the plugin changes each reply once, for its caller',
  async (t) => {
    const app = Fastify()
    app.addHook(
      'onSend',
      async (request, _reply, payload) => `${payload} ${request.headers['x-user']}`,
    )
    await app.register(responseCache)
    app.get('/', cached({ shared: true }), counter())
    app.register(async (scope) => scope.get('/inner', cached({ shared: true }), counter()))
    for (const url of ['/', '/inner']) {
      t.same(await outcomes(app, as('a', url), as('b', url)), ['MISS 1 a', 'HIT 1 b'])
    }
  },
)

t.test('Cache-Control, Vary and Age', async (t) => {
  const advance = clock(t)
  const app = await build(t)
  app.get('/', cached({ stale: '10s' }), counter())
  app.get('/shared', cached({ shared: true }), counter())
  app.get('/own', cached(), async (_, reply) =>
    reply.header('cache-control', 'public, max-age=5').send('x'),
  )
  await app.inject(as('a'))
  advance(7500)
  t.has((await app.inject(as('a'))).headers, {
    age: '7',
    'cache-control': 'private, max-age=60, stale-while-revalidate=10, stale-if-error=10',
    vary: 'authorization, cookie, x-api-key',
  })
  const control = async (request) => (await app.inject(request)).headers['cache-control']
  t.equal(await control('/shared'), 'public, max-age=60')
  t.equal(await control(as('a', '/shared')), 'private, max-age=60')
  t.same([await control('/own'), await control('/own')], Array(2).fill('private, max-age=5'))
  advance(60_000)
  t.same(await outcomes(app, '/shared'), ['MISS 2'])
})

t.test('ETag and 304, on a hit and a miss, for GET and HEAD', async (t) => {
  const app = await build(t)
  app.get('/', cached(), async () => ({ same: true }))
  app.get('/own', cached(), (_, reply) => void reply.header('etag', '"v,1"').send('x'))
  const address = await app.listen({ port: 0, host: '127.0.0.1' })
  const etag = (await fetch(address)).headers.get('etag')
  await app.cache.clear()
  for (const method of ['GET', 'HEAD']) {
    for (const label of ['MISS', 'HIT']) {
      const headers = { 'if-none-match': `"other", ${etag}` }
      const reply = await fetch(address, { method, headers })
      const got = ['x-cache', 'etag', 'content-length'].map((name) => reply.headers.get(name))
      t.same([reply.status, ...got], [304, label, etag, null])
    }
  }
  const head = await fetch(address, { method: 'HEAD', headers: { 'if-none-match': '"other"' } })
  t.same([head.status, head.headers.get('content-length')], [200, '13'])
  const own = { url: '/own', headers: { 'if-none-match': 'W/"v,1"' } }
  t.same(await outcomes(app, '/own', own), ['MISS x', '304'])
})

t.test('@fastify/compress works in either order', async (t) => {
  for (const plugins of [
    [compress, responseCache],
    [responseCache, compress],
  ]) {
    for (const size of [5000, 500_000]) {
      const app = Fastify()
      for (const plugin of plugins) await app.register(plugin)
      const text = 'a'.repeat(size)
      app.get('/', cached(), async () => text)
      const zipped = { url: '/', headers: { 'accept-encoding': 'gzip' } }
      const replies = [await app.inject(zipped), await app.inject(zipped), await app.inject('/')]
      t.same(
        replies.map((reply) => reply.headers['x-cache']),
        ['MISS', 'HIT', 'HIT'],
      )
      t.ok(String(gunzipSync(replies[1].rawPayload)) === text && replies[2].body === text)
      t.match(replies[1].headers.vary, /accept-encoding/)
      const headers = { ...zipped.headers, 'if-none-match': replies[0].headers.etag }
      t.same(await outcomes(app, { url: '/', headers }), ['304'])
    }
  }
})

t.test('a Response cannot make a private reply public, or hide a failure', async (t) => {
  const advance = clock(t)
  const app = await build(t)
  const headers = { 'cache-control': 'public, max-age=9', vary: 'accept', 'x-own': 'kept' }
  app.get('/', cached(), () => new Response('mine', { headers }))
  const answers = ['good', new Response('bad', { status: 502 })]
  app.get('/upstream', cached({ staleIfError: '1m' }), () => answers.shift())
  const reply = await app.inject(as('alice'))
  t.equal(reply.body, 'mine')
  t.has(reply.headers, {
    'cache-control': 'private, max-age=9',
    vary: 'accept, authorization, cookie, x-api-key',
    'x-own': 'kept',
  })

  await app.inject('/upstream')
  advance(61_000)
  t.same(await outcomes(app, '/upstream'), ['STALE good'])
})
