import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import cookie from '@fastify/cookie'
import serveStatic from '@fastify/static'
import unifiedResponse from '@portcullis/unified-response'
import Fastify from 'fastify'
import t from 'tap'
import { enveloped, json, named, object, post, record, responds } from './support.ts'

t.test('every kind of value is wrapped once', async (t) => {
  const values = ['hi', '', '"\\', null, 0, false, [], { success: true, data: 1 }]
  const app = await enveloped()
  app.addHook('onSend', () => sleep(1))
  app.get('/sync/:index', (request) => values[request.params.index])
  app.get('/async/:index', async (request) => values[request.params.index])
  app.get('/sent/:index', (request, reply) => void reply.send(values[request.params.index]))
  app.get('/nothing', responds({ 200: { ...named, required: ['name'] } }), async () => {})
  for (const [index, data] of values.entries()) {
    for (const way of ['sync', 'async', 'sent']) {
      const reply = await app.inject(`/${way}/${index}`)
      t.equal(reply.body, JSON.stringify({ success: true, data }))
      t.equal(reply.headers['content-type'], 'application/json; charset=utf-8')
    }
    const head = await app.inject({ method: 'HEAD', url: `/sync/${index}` })
    t.equal(Number(head.headers['content-length']), JSON.stringify({ success: true, data }).length)
  }
  t.strictSame(await json(app, '/nothing'), { success: true, data: null })
})

t.test('what is not plain data passes untouched', async (t) => {
  const app = await enveloped({ exclude: ['/legacy'] })
  await app.register(cookie)
  const root = fileURLToPath(new URL('..', import.meta.url))
  await app.register(serveStatic, { root, prefix: '/files/' })
  const table = {
    buffer: [() => Buffer.from('bytes'), 'bytes'],
    stream: [() => Readable.from(['a', 'b']), 'ab'],
    response: [() => new Response('web'), 'web'],
    text: [(reply) => reply.type('text/plain; charset=utf-8').send('text'), 'text'],
    serialised: [(reply) => reply.type('application/json').send('{"a":1}'), '{"a":1}'],
    replayed: [(reply) => reply.type('application/json').send(Buffer.from('[1]')), '[1]'],
    geo: [(reply) => reply.type('application/geo+json').send(record), '{"name":"Paris"}'],
    custom: [
      (reply) =>
        reply
          .type('text/csv')
          .serializer((value) => value.name)
          .send(record),
      'Paris',
    ],
    empty: [(reply) => reply.code(204).send(), ''],
    unchanged: [(reply) => reply.code(304).send(), ''],
    choices: [(reply) => reply.code(300).send(record), '{"name":"Paris"}'],
    redirect: [(reply) => reply.setCookie('a', 'b').redirect('/there'), ''],
  }
  app.get('/:kind', responds({ default: named }), async ({ params }, reply) =>
    table[params.kind][0](reply),
  )
  app.get('/off', { config: { envelope: false } }, (_request, reply) => reply.code(503).send([1]))
  app.get('/legacy/a', () => 'bare').get('/legacyish', () => 1)
  app.get('/csv', responds({ 200: { content: { 'text/csv': { schema: {} } } } }), () => 'a,b')

  for (const [kind, [, body]] of Object.entries(table)) {
    t.equal((await app.inject(`/${kind}`)).body, body, kind)
  }
  t.match((await app.inject('/redirect')).headers, { location: '/there', 'set-cookie': /^a=b/ })
  t.equal((await json(app, '/files/package.json')).name, '@portcullis/unified-response')
  t.match(await json(app, '/files/missing'), { error: { code: 'NOT_FOUND' } })
  t.equal((await app.inject('/off')).body, '[1]')
  t.equal((await app.inject('/legacy/a')).body, 'bare')
  t.equal((await app.inject('/csv')).body, 'a,b')
  t.same(await json(app, '/legacyish'), { success: true, data: 1 })
})

t.test("an app's preSerialization hooks go on seeing the bare data", async (t) => {
  const app = await enveloped()
  app.addHook('preSerialization', async (_request, _reply, { secret: _secret, ...rest }) => rest)
  app.get('/', () => record)
  t.same(await json(app, '/'), { success: true, data: { name: 'Paris' } })
})

t.test('routes declared before the plugin has loaded', async (t) => {
  const app = Fastify()
  const declare = (scope, url) => {
    scope.get(`${url}/data`, responds({ 200: named }), () => record)
    scope.get(`${url}/text`, () => 'hi')
    scope.get(`${url}/page`, { config: { envelope: 'page' } }, () => ({ data: [], meta: { a: 1 } }))
    scope.get(`${url}/typo`, { config: { envelope: 'paged' } }, () => 1)
    scope.get(`${url}/error`, async () => Promise.reject(new Error('marker')))
    scope.get(`${url}/string`, async () => Promise.reject('marker'))
    scope.get(`${url}/null`, async () => Promise.reject(null))
  }
  declare(app, '/before')
  app.register(async (scope) => declare(scope, '/child'))
  app.register(unifiedResponse)
  app.get('/after', responds({ 200: named }), () => record)
  const expected = { success: true, data: { name: 'Paris' } }
  t.strictSame(await json(app, '/after'), expected)
  for (const url of ['/before', '/child']) {
    t.strictSame(await json(app, `${url}/data`), expected)
    t.strictSame(await json(app, `${url}/text`), { success: true, data: 'hi' })
    t.strictSame(await json(app, `${url}/page`), { success: true, data: [], meta: { a: 1 } })
    for (const kind of ['error', 'string', 'null', 'typo']) {
      const reply = await app.inject(`${url}/${kind}`)
      t.equal(reply.statusCode, 500)
      t.match(reply.json(), { success: false, error: { code: 'INTERNAL_ERROR' } }, kind)
      t.notMatch(reply.body, /marker/)
    }
  }
})

t.test('the plugin keeps to its own scope', async (t) => {
  const app = Fastify()
  const cover = (url, options) => async (scope) => {
    await scope.register(unifiedResponse, options)
    scope.get(url, () => 1)
  }
  app.register(cover('/a', { keys: { data: 'result' } }))
  app.register(cover('/b', {}), { prefix: '/v2' })
  app.get('/outside', () => 1)
  t.same(await json(app, '/a'), { success: true, result: 1 })
  t.same(await json(app, '/v2/b'), { success: true, data: 1 })
  t.equal(await json(app, '/outside'), 1)
  t.equal((await json(app, '/v2/none')).success, false)
  t.equal((await json(app, '/none')).error, 'Not Found')
})

t.test('helpers', async (t) => {
  const events = []
  const app = await enveloped({ maxListSize: 2, onSuccess: (event) => events.push(event) })
  const shout = (city) => ({ name: city.name.toUpperCase(), secret: 1 })
  app.get('/one', responds({ 200: named }), (_request, reply) =>
    reply.success(record, { message: 'Here', meta: { a: 1 }, transform: shout }),
  )
  app.get('/quiet', (_request, reply) => reply.success('text', { silent: true, message: 'Hush' }))
  app.post('/cities', responds({ 200: named }), (_request, reply) =>
    reply.created({ id: 'a/é', ...record }),
  )
  app.post('/placed', (_request, reply) => reply.created(1, { location: '/é\r\n' }))
  app.post('/updated', (_request, reply) => reply.updated(1))
  app.post('/deleted', (_request, reply) => reply.deleted(1))
  app.get('/list/:length', (request, reply) =>
    reply.list(Array(Number(request.params.length)).fill(2), { transform: (item) => item * 2 }),
  )

  const one = { success: true, data: { name: 'PARIS' }, meta: { a: 1 }, message: 'Here' }
  t.strictSame(await json(app, '/one'), one)
  t.strictSame(await json(app, '/quiet'), { success: true, data: 'text', message: 'Hush' })
  await app.inject('/missing')
  t.equal(events.length, 1)
  t.match(events[0], { route: '/one', statusCode: 200, message: 'Here', durationMs: Number })

  const created = await post(app, '/cities?a=1')
  t.match(created, { statusCode: 201, headers: { location: '/cities/a%2F%C3%A9' } })
  t.strictSame(created.json().data, { name: 'Paris' }, 'a 200 schema still strips')
  t.equal((await post(app, '/placed')).headers.location, '/%C3%A9%0D%0A')
  t.same((await post(app, '/updated')).json().data, 1)
  t.equal((await post(app, '/deleted')).statusCode, 204)
  t.strictSame(await json(app, '/list/2'), { success: true, data: [4, 4], meta: { count: 2 } })
  const meta = { count: 2, total: 3, truncated: true }
  t.strictSame(await json(app, '/list/3'), { success: true, data: [4, 4], meta })
})

t.test('automatic statuses, bodies and latency', async (t) => {
  const flags = { autoCreated: true, autoNoContent: true, updatedBody: false, deletedBody: true }
  const app = await enveloped({ ...flags, latency: true })
  const table = {
    data: [() => record, 201],
    text: [() => 'hi', 201],
    nothing: [() => {}, 204],
    accepted: [(_request, reply) => reply.code(202).send(1), 202],
    success: [(_request, reply) => reply.success(1), 200],
    updated: [(_request, reply) => reply.updated(1), 204],
    deleted: [(_request, reply) => reply.deleted(1), 200],
  }
  for (const [name, [handler]] of Object.entries(table)) {
    app.post(`/${name}`, async (request, reply) => handler(request, reply))
  }
  app.post('/login', responds({ 200: named }), () => record)
  for (const [name, [, status]] of Object.entries(table)) {
    t.equal((await post(app, `/${name}`)).statusCode, status, name)
  }
  const login = await post(app, '/login')
  t.equal(login.statusCode, 200)
  t.type(login.json().meta.durationMs, 'number')
})

t.test('paginate', async (t) => {
  const items = Array.from({ length: 7 }, (_, index) => index)
  const source = { fetch: ({ skip, limit }) => items.slice(skip, skip + limit), count: () => '7' }
  const app = await enveloped({ pageSize: 2, maxPageSize: 3 })
  app.get('/*', async (_request, reply) => reply.paginate(source))

  const second = await app.inject('/items?q=a%20b&page=2')
  const meta = { page: 2, limit: 2, total: 7, pages: 4 }
  t.strictSame(second.json(), { success: true, data: [2, 3], meta })
  t.same(second.headers.link.split(', '), [
    '</items?q=a%20b&page=3>; rel="next"',
    '</items?q=a%20b&page=1>; rel="prev"',
    '</items?q=a%20b&page=1>; rel="first"',
    '</items?q=a%20b&page=4>; rel="last"',
  ])
  t.equal((await json(app, '/items?limit=50')).meta.limit, 3)
  t.strictSame((await json(app, '/items?page=9')).data, [])
  t.ok((await app.inject(`/items?q=${'a'.repeat(1500)}`)).headers.link.length < 2100)
  for (const query of ['page=', 'page=0', 'page=-1', 'page=abc', 'page=1e30', 'limit=0']) {
    const details = [{ field: query.split('=')[0] }]
    t.match(await json(app, `/items?${query}`), { error: { code: 'VALIDATION_FAILED', details } })
  }
})

t.test('pages, labels and links', async (t) => {
  const keys = { success: 'ok', data: 'items', meta: 'paging' }
  const app = await enveloped({ keys, labels: { nextCursor: 'after' } })
  const page = object({
    data: { type: 'array', items: named },
    meta: object({ nextCursor: { type: ['string', 'null'] } }, { required: ['nextCursor'] }),
  })
  app.addSchema({ $id: 'page', ...page })
  const handler = () => ({ data: [record], meta: { nextCursor: 'a+b', secret: 1 } })
  const config = { envelope: 'page' }
  app.get('/inline', responds({ 200: page }, { config }), handler)
  app.get('/shared', responds({ 200: { $ref: 'page#' } }, { config }), handler)
  app.get('/broken', { config }, () => [])
  const links = { related: '/users/:id/trips' }
  app.get('/users/:id', { config: { envelope: { links } } }, () => 1)
  const next = (_request, data) => ({ next: `/steps/${data + 1}`, prev: undefined })
  app.get('/steps', { config: { envelope: { links: next } } }, () => 1)

  for (const url of ['/inline', '/shared']) {
    const reply = await app.inject(`${url}?cursor=old&limit=1`)
    t.strictSame(reply.json(), { ok: true, items: [{ name: 'Paris' }], paging: { after: 'a+b' } })
    t.equal(reply.headers.link, `<${url}?limit=1&cursor=a%2Bb>; rel="next"`)
  }
  t.match(await json(app, '/broken'), { ok: false, error: { code: 'INTERNAL_ERROR' } })
  t.equal((await app.inject('/users/a%3E')).headers.link, '</users/a%3E/trips>; rel="related"')
  t.equal((await app.inject('/steps')).headers.link, '</steps/2>; rel="next"')
})

t.test('bad options stop the boot and are named', async (t) => {
  const table = [
    [{ pagesize: 1 }, /"pagesize"/],
    [{ pageSize: 0 }, /"pageSize"/],
    [{ pageSize: 200 }, /"pageSize".*"maxPageSize"/],
    [{ stack: 'yes' }, /"stack"/],
    [{ keys: { data: 'a"b' } }, /"keys.data"/],
    [{ keys: { data: 'meta' } }, /"keys"/],
    [{ labels: { pgae: 'p' } }, /"pgae"/],
    [{ mappers: [1] }, /"mappers"/],
    [{ exclude: ['docs'] }, /"exclude"/],
    [{ validation: true }, /"validation"/],
    [{ jsonBodies: { maxDepth: 0 } }, /"jsonBodies.maxDepth"/],
    [{ onError: 'log' }, /"onError"/],
  ]
  for (const [options, message] of table) {
    await t.rejects(enveloped(options), { code: 'INVALID_OPTION', message })
  }
  const app = await enveloped()
  t.throws(() => app.get('/a', { config: { envelope: 'paged' } }, () => 1), /envelope of GET \/a/)
  await t.rejects(app.register(unifiedResponse).ready(), /already covers/)
  const owned = Fastify().setNotFoundHandler(() => 1)
  await t.rejects(owned.register(unifiedResponse).ready(), /"notFound"/)
})
