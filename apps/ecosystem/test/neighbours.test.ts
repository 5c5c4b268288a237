// One test for each row of the table in docs/ecosystem.md.
import { once } from 'node:events'
import { gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import cookie from '@fastify/cookie'
import httpProxy from '@fastify/http-proxy'
import multipart from '@fastify/multipart'
import { FastifyOtelInstrumentation } from '@fastify/otel'
import session from '@fastify/session'
import { fastifySSE } from '@fastify/sse'
import fastifyStatic from '@fastify/static'
import underPressure from '@fastify/under-pressure'
import websocket from '@fastify/websocket'
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base'
import { waitFor } from '@portcullis/testing'
import { betterAuth } from 'better-auth'
import { memoryAdapter } from 'better-auth/adapters/memory'
import { fromNodeHeaders, toNodeHandler } from 'better-auth/node'
import mercurius from 'mercurius'
import t from 'tap'
import WebSocket from 'ws'
import { bare, guarded, listen, metricsOf, open, post, signedIn, suite } from './support.ts'

const named = { type: 'object', properties: { name: { type: 'string' } } }

t.test('@fastify/static', async (t) => {
  const root = t.testdir({ 'a.json': '{"a":1}', 'index.html': '<p>Hello' })
  const app = await suite(t)
  await app.register(async (scope) => {
    scope.access('public')
    await scope.register(fastifyStatic, { root })
  })
  app.get('/secret', guarded, () => 'secret')
  const file = await app.inject('/a.json')
  t.equal(file.body, '{"a":1}')
  t.equal((await app.inject('/')).body, '<p>Hello')
  const again = await app.inject({
    url: '/a.json',
    headers: { 'if-none-match': file.headers.etag },
  })
  t.equal(again.statusCode, 304)
  t.match((await app.inject('/absent.txt')).json(), { error: { code: 'NOT_FOUND' } })
  t.equal((await app.inject('/secret')).statusCode, 401)
})

t.test('@fastify/multipart', async (t) => {
  const app = await suite(t)
  await app.register(multipart, { attachFieldsToBody: 'keyValues', limits: { fileSize: 10 } })
  const body = { type: 'object', properties: { n: { type: 'integer' } } }
  app.post('/form', { ...guarded, schema: { body } }, ({ body }) => [body.n, `${body.file}`])
  const formOf = (text) => {
    const form = new FormData()
    form.set('n', '3')
    form.set('file', new Blob([text]), 'a.txt')
    return form
  }
  t.strictSame((await post(app, '/form', formOf('short'), signedIn)).json().data, [3, 'short'])
  const large = () => formOf('x'.repeat(50))
  t.match((await post(app, '/form', large(), signedIn)).json().error, { code: 'PAYLOAD_TOO_LARGE' })
  t.equal((await post(app, '/form', large())).statusCode, 401, 'the gate comes before the body')
})

t.test('@fastify/websocket', async (t) => {
  const app = await suite(t, { first: (app) => app.register(websocket) })
  app.get('/chat', { ...guarded, websocket: true }, (socket, { user }) => socket.send(user.id))
  app.route({
    method: 'GET',
    url: '/both',
    config: { access: 'public', cache: { ttl: '1m' } },
    handler: () => 'page',
    wsHandler: (socket) => socket.send('socket'),
  })
  const url = (await listen(app)).replace('http', 'ws')
  async function hear(path, headers) {
    const socket = new WebSocket(url + path, { headers })
    const [message] = await once(socket, 'message')
    socket.close()
    await once(socket, 'close')
    return `${message}`
  }
  t.equal(await hear('/chat', signedIn), 'alice')
  await t.rejects(hear('/chat', {}), /401/)

  const page = () => fetch(`${url.replace('ws', 'http')}/both`)
  await page()
  t.equal((await page()).headers.get('x-cache'), 'HIT')
  t.equal(await hear('/both', {}), 'socket', 'an upgrade passes the cache by')
  await waitFor(async () => app.websocketServer.clients.size === 0)
  const metrics = await metricsOf(app)
  t.match(metrics, /route="\/chat",status="101"[^\n]*} 1\n/)
  t.match(metrics, /aborted_total{method="GET",route="\/chat"} 0/)
  t.notMatch(metrics, /(aborted_total|in_flight){[^\n]*(chat|both)"} [1-9-]/)
})

t.test('@fastify/sse', async (t) => {
  const app = await suite(t)
  await app.register(fastifySSE)
  app.get('/events', { ...guarded, sse: true }, async ({ user }, reply) => {
    await reply.sse.send({ data: { to: user.id } })
  })
  const url = `${await listen(app)}/events`
  const accept = 'text/event-stream'
  const response = await fetch(url, { headers: { accept, ...signedIn } })
  t.equal(await response.text(), 'data: {"to":"alice"}\n\n')
  t.ok(response.headers.get('x-request-id'))
  t.match(await (await fetch(url, { headers: { accept } })).json(), {
    error: { code: 'UNAUTHENTICATED' },
  })
})

t.test('@fastify/compress', async (t) => {
  const app = await suite(t)
  await app.register(compress, { threshold: 100 })
  const long = { name: 'x'.repeat(500), secret: 1 }
  const options = { ...open, schema: { response: { 200: named } } }
  app.get('/cached', { ...options, config: { access: 'public', cache: { ttl: '1m' } } }, () => long)
  app.get('/long', options, (_request, reply) => void reply.compress(long))
  app.get('/short', options, (_request, reply) => void reply.compress({ ...long, name: 'x' }))
  const get = (url, encoding) => app.inject({ url, headers: { 'accept-encoding': encoding } })
  const expected = { success: true, data: { name: long.name } }
  for (const url of ['/cached', '/cached', '/long']) {
    const zipped = await get(url, 'gzip')
    t.same(JSON.parse(gunzipSync(zipped.rawPayload)), expected, url)
    t.match(zipped.headers['content-type'], 'application/json')
    t.same((await get(url, 'identity')).json(), expected)
  }
  t.equal((await get('/cached', 'gzip')).headers['x-cache'], 'HIT')
  t.same((await get('/short', 'gzip')).json(), { success: true, data: { name: 'x' } })
})

t.test('@fastify/session', async (t) => {
  async function cacheStates(options) {
    const app = await suite(t, {
      async first(app) {
        await app.register(cookie)
        await app.register(session, {
          secret: 's'.repeat(32),
          cookie: { secure: false },
          ...options,
        })
      },
      gate: { authenticate: ({ session }) => session.user },
    })
    app.post('/login/:id', open, ({ session, params }) => {
      session.user = { id: params.id, roles: [] }
      return 'welcome'
    })
    app.get(
      '/me',
      { config: { access: 'authenticated', cache: { ttl: '1m' } } },
      ({ user }) => user.id,
    )
    app.get('/news', { config: { access: 'public', cache: { ttl: '1m' } } }, () => 'news')
    const login = async (id) => ({ sessionId: (await post(app, `/login/${id}`)).cookies[0].value })
    const [alice, bob] = [await login('alice'), await login('bob')]
    t.equal((await app.inject('/me')).statusCode, 401)
    const states = []
    for (const [url, cookies] of [
      ['/me', alice],
      ['/me', alice],
      ['/me', bob],
      ['/news'],
      ['/news'],
    ]) {
      const response = await app.inject({ url, cookies })
      states.push(`${response.json().data} ${response.headers['x-cache']}`)
    }
    return states
  }
  t.same(await cacheStates({}), ['alice MISS', 'alice MISS', 'bob MISS', 'news MISS', 'news MISS'])
  t.same(await cacheStates({ saveUninitialized: false, rolling: false }), [
    ...['alice MISS', 'alice HIT', 'bob MISS', 'news MISS', 'news HIT'],
  ])
})

t.test('@fastify/http-proxy', async (t) => {
  const upstream = bare(t).post('/echo', ({ body }, reply) => reply.code(418).send(body))
  const app = await suite(t)
  await app.register(httpProxy, { upstream: await listen(upstream), prefix: '/old', ...guarded })
  const passed = await post(app, '/old/echo', { a: 1 }, signedIn)
  t.match(passed, { statusCode: 418, body: /^{"a":1}$/ })
  t.match((await post(app, '/old/echo', { a: 1 })).json(), { error: { code: 'UNAUTHENTICATED' } })
})

t.test('@fastify/under-pressure', async (t) => {
  const app = await suite(t, {
    first: (app) => app.register(underPressure, { maxHeapUsedBytes: 1, sampleInterval: 10 }),
  })
  app.get('/work', open, () => 'done')
  await app.ready()
  await waitFor(async () => app.isUnderPressure())
  const refused = await app.inject('/work')
  t.match(refused, { statusCode: 503, body: '"success":false', headers: { 'retry-after': '10' } })
  t.equal((await app.inject('/health/ready')).statusCode, 503)
  t.equal((await app.inject('/health/live')).statusCode, 200)
})

t.test('@fastify/otel', async (t) => {
  const exporter = new InMemorySpanExporter()
  const otel = new FastifyOtelInstrumentation()
  otel.setTracerProvider(
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
  )
  const app = await suite(t, { first: (app) => app.register(otel.plugin()) })
  app.get(
    '/me/:id',
    { config: { access: 'authenticated', cache: { ttl: '1m' } } },
    ({ user }) => user.id,
  )
  const get = (headers) => app.inject({ url: '/me/1', headers })
  t.same((await get(signedIn)).json(), { success: true, data: 'alice' })
  t.equal((await get(signedIn)).headers['x-cache'], 'HIT')
  t.equal((await get({})).statusCode, 401)
  const requests = exporter.getFinishedSpans().filter(({ name }) => name === 'request')
  t.same(
    requests.map(
      ({ attributes }) => `${attributes['http.route']} ${attributes['http.response.status_code']}`,
    ),
    ['/me/:id 200', '/me/:id 200', '/me/:id 401'],
  )
})

for (const allowBatchedQueries of [false, true]) {
  t.test(`mercurius${allowBatchedQueries ? ', with batches' : ''}`, async (t) => {
    const app = await suite(t)
    await app.register(async (scope) => {
      scope.access('authenticated')
      await scope.register(mercurius, {
        schema: 'type Query { me: String }',
        resolvers: { Query: { me: (_root, _input, { reply }) => reply.request.user.id } },
        allowBatchedQueries,
      })
      scope.get('/rest', () => 'rest')
    })
    const ask = async (query, headers = signedIn) =>
      (await post(app, '/graphql', { query }, headers)).json()
    const get = async (url) => (await app.inject({ url, headers: signedIn })).json()
    t.same(await ask('{ me }'), { data: { me: 'alice' } })
    t.same(await get('/graphql?query={me}'), { data: { me: 'alice' } })
    t.match(await ask('{ you }'), { data: null, errors: [{ message: /you/ }], success: undefined })
    t.same(await get('/rest'), { success: true, data: 'rest' })
    const refused = await post(app, '/graphql', { query: '{ me }' })
    t.match(refused, { statusCode: 401, body: '"errors":' })
  })
}

t.test('better-auth', async (t) => {
  const auth = betterAuth({
    database: memoryAdapter({ user: [], session: [], account: [], verification: [] }),
    secret: crypto.randomUUID(),
    baseURL: 'http://127.0.0.1',
    emailAndPassword: { enabled: true },
    telemetry: { enabled: false },
  })
  const authenticate = async ({ headers }) => {
    const found = await auth.api.getSession({ headers: fromNodeHeaders(headers) })
    return found && { id: found.user.id, roles: [], name: found.user.name }
  }
  const app = await suite(t, { gate: { authenticate } })
  await app.register(async (scope) => {
    scope.removeAllContentTypeParsers()
    scope.addContentTypeParser('*', (_request, _payload, done) => done(null))
    scope.all('/api/auth/*', { config: { access: 'unchecked' } }, (request, reply) =>
      toNodeHandler(auth)(request.raw, reply.hijack().raw),
    )
  })
  app.get('/me', guarded, ({ user }) => user.name)
  const url = await listen(app)
  const signedUp = await fetch(`${url}/api/auth/sign-up/email`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', origin: 'http://127.0.0.1' },
    body: JSON.stringify({
      name: 'alice',
      email: 'alice@example.com',
      password: 'a long password',
    }),
  })
  t.match(await signedUp.json(), { user: { name: 'alice' }, success: undefined })
  const headers = { cookie: signedUp.headers.get('set-cookie').split(';')[0] }
  t.same((await app.inject({ url: '/me', headers })).json(), { success: true, data: 'alice' })
  t.equal((await app.inject('/me')).statusCode, 401)
})
