import { once } from 'node:events'
import { Readable } from 'node:stream'
import { Client as FirstClient } from '@modelcontextprotocol/sdk/client/index.js'
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js'
import { mcpServer } from '@portcullis/mcp-server'
import { AUTHORIZE, DENY } from '@portcullis/rbac-bouncers'
import { captureLogs } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import { z } from 'zod'
import { connect, rpc, serve } from './support.ts'

const both = { access: { permission: ['notes:read', 'notes:write'] } }
const callOf = (name, input, id = 1) => ({
  jsonrpc: '2.0',
  id,
  method: 'tools/call',
  params: { name, arguments: input },
})

function notes(app) {
  app.addSchema({ $id: 'Tag', type: 'string', maxLength: 9 })
  app.addSchema({ $id: 'Note', type: 'object', properties: { tag: { $ref: 'Tag#' } } })
  app.get('/notes', { schema: { summary: 'List notes' } }, ({ user }) => [`of ${user.id}`])
  app.get('/notes/:id', ({ params }, reply) => reply.header('etag', '"1"').send(params))
  app.get('/notes/newest', { schema: { summary: 'The newest' } }, () => ({}))
  app.post('/notes', { config: both, schema: { body: { $ref: 'Note#' } } }, ({ body }, reply) =>
    reply.code(201).send(body),
  )
  app.delete('/notes/:id', { config: both }, (_request, reply) => reply.code(204).send())
  app.get('/hidden', { schema: { hide: true } }, () => 'hidden')
  app.get('/closed', { config: { mcp: false } }, () => 'closed')
  const owner = ({ params, user }) => (params.name === user?.id ? AUTHORIZE : DENY)
  app.get('/people/:name', { config: { access: { bouncers: [owner] } } }, () => 'mine')
}

for (const [era, options] of [
  ['legacy', {}],
  ['modern', { versionNegotiation: { mode: 'auto' } }],
]) {
  t.test(`the ${era} protocol: four tools, which act as their caller`, async (t) => {
    const { url } = await serve(t, { write: true, instructions: 'Notes' }, notes)
    const alice = await connect(t, url, 'alice', options)
    const bob = await connect(t, url, 'bob', options)
    t.equal(alice.client.getProtocolEra(), era)
    t.equal(alice.client.getInstructions(), 'Notes')
    const { tools } = await alice.client.listTools()
    t.same(
      tools.map(({ name, annotations }) => [
        name,
        annotations.readOnlyHint,
        annotations.destructiveHint,
      ]),
      [
        ['list_routes', true, false],
        ['describe_route', true, false],
        ['read', true, false],
        ['write', false, true],
      ],
    )
    const answers = await Promise.all(
      [alice, bob].map(({ use }) => use('read', { path: '/notes' })),
    )
    t.same(
      answers.map(({ json }) => json().body.data),
      [['of alice'], ['of bob']],
    )
    const create = { method: 'POST', path: '/notes', body: { tag: 'é' } }
    t.match((await bob.use('write', create)).json(), { status: 201, body: { data: { tag: 'é' } } })
    t.match(await alice.use('write', create), { isError: true, text: /^{"status":403.*FORBIDDEN/ })
    t.match(await bob.use('write', { ...create, body: { tag: 'far too long' } }), {
      isError: true,
      text: /VALIDATION_FAILED/,
    })
    t.same((await bob.use('write', { method: 'DELETE', path: '/notes/1' })).json(), {
      status: 204,
      headers: {},
      body: null,
    })
    t.match((await alice.use('read', { path: '/notes/São Paulo' })).json(), {
      headers: { etag: '"1"' },
      body: { data: { id: 'São Paulo' } },
    })
    t.match(await alice.use('read', { path: '/people/bob' }), { isError: true, text: /403/ })
    t.match(await alice.use('read', { ...create }), { isError: true }, 'read takes no method')
  })
}

t.test('the first SDK connects with no error, and write is off by default', async (t) => {
  const { app, url } = await serve(t, {}, notes)
  const client = new FirstClient({ name: 'test', version: '1.0.0' })
  client.onerror = (error) => t.fail(error.message)
  const requestInit = { headers: { authorization: 'Bearer bob' } }
  await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit }))
  const { tools } = await client.listTools()
  t.same(
    tools.map(({ name }) => name),
    ['list_routes', 'describe_route', 'read'],
  )
  const listed = await client.callTool({ name: 'list_routes', arguments: {} })
  t.notMatch(listed.content[0].text, /POST|DELETE/)
  const refused = await rpc(app, callOf('write', { method: 'DELETE', path: '/notes/1' }))
  t.match(refused.body, /write not found/)
  client.onerror = undefined
  await client.close()
})

t.test('the list leaves out what the gate would refuse, and audits nothing', async (t) => {
  const refusals = []
  const gate = { onDecision: (event) => event.status && refusals.push(event) }
  const { url } = await serve(t, { write: true }, notes, { gate })
  const [alice, bob] = [await connect(t, url, 'alice'), await connect(t, url, 'bob')]
  const list = async ({ use }, input?) =>
    (await use('list_routes', input)).json().routes.map(({ method, path }) => `${method} ${path}`)
  t.same(await list(alice), [
    'GET /notes',
    'GET /notes/:id',
    'GET /notes/newest',
    'GET /people/:name',
  ])
  t.same(await list(bob, { search: 'post NOTES' }), ['POST /notes'], 'two roles together')
  t.same(refusals, [])

  const asked = { method: 'POST', path: '/notes' }
  t.match((await bob.use('describe_route', asked)).json(), {
    body: { $ref: 'Note#' },
    schemas: { Note: { type: 'object' }, Tag: { maxLength: 9 } },
    response: { 200: { properties: { success: {} } } },
  })
  t.strictSame(
    (await alice.use('describe_route', asked)).text,
    (await alice.use('describe_route', { path: '/absent' })).text,
  )
  t.equal((await bob.use('describe_route', { path: '/notes/7?x=1' })).json().path, '/notes/:id')
  t.equal(
    (await bob.use('describe_route', { path: '/notes/newest/' })).json().summary,
    'The newest',
  )
  for (const path of ['/closed', '/%63losed']) {
    t.match(await bob.use('read', { path }), { isError: true, text: /NOT_OVER_MCP/ })
  }
  await alice.use('write', asked)
  t.equal(refusals.length, 1, 'a real refusal is audited')
})

t.test('a long list is paged, and Zod schemas are described', async (t) => {
  const { url } = await serve(t, {}, (app) => {
    const querystring = z.object({ text: z.string().max(5) })
    app.get('/zod', { schema: { querystring }, validatorCompiler: () => () => true }, () => '')
    for (let at = 0; at < 250; at++) app.get(`/tables/${at}`, () => '')
  })
  const { use } = await connect(t, url, 'bob')
  t.match((await use('list_routes')).json(), {
    routes: { length: 200 },
    total: 251,
    note: /offset 200/,
  })
  t.equal((await use('list_routes', { offset: 200 })).json().routes.length, 51)
  const described = (await use('describe_route', { path: '/zod', part: 'query' })).json()
  t.same(described.query.properties, { text: { type: 'string', maxLength: 5 } })
  t.notOk(described.response)
})

t.test('a path cannot leave the app or come back to the endpoint', async (t) => {
  let elsewhere = 0
  const other = Fastify().get('/*', () => elsewhere++)
  const away = await other.listen({ port: 0, host: '127.0.0.1' })
  t.teardown(() => other.close())
  const server = { routerOptions: { ignoreTrailingSlash: true, caseSensitive: false } }
  const declare = (app) => app.get('/away', (_request, reply) => reply.redirect(away))
  const { url } = await serve(t, { write: true }, declare, { server })
  const { use } = await connect(t, url, 'bob')
  const host = away.slice('http://'.length)
  const paths = [
    away,
    `//${host}/`,
    `/\\${host}`,
    `/\t/${host}`,
    'away',
    '',
    '/a/../away',
    '/a/%2E%2e/mcp',
    '/away#x',
  ]
  for (const path of paths) {
    t.match(await use('read', { path }), { isError: true, text: /must be one of this API/ }, path)
  }
  t.match((await use('read', { path: '/away' })).json(), {
    status: 302,
    headers: { location: away },
  })
  t.equal(elsewhere, 0)
  for (const path of ['/mcp', '/mcp/', '/MCP', '/%6dcp', '/mcp?x=1']) {
    const body = callOf('list_routes', {})
    t.match(await use('write', { method: 'POST', path, body }), { text: /NOT_OVER_MCP/ }, path)
  }
})

t.test('streams and files are refused, and a stream is ended', async (t) => {
  let ran = 0
  let closed
  const { url } = await serve(t, { timeout: '2s', maxReplyBytes: 1000 }, (app) => {
    app.get('/declared', { schema: { produces: ['text/event-stream'] } }, () => ran++)
    app.get('/events', (_request, reply) => {
      closed = once(reply.raw, 'close')
      reply
        .hijack()
        .raw.writeHead(200, { 'content-type': 'text/event-stream' })
        .write(': hello\n\n')
    })
    app.get('/csv', (_request, reply) => reply.type('text/csv').send('a,b'))
    app.get('/saved', (_request, reply) =>
      reply.header('content-disposition', 'attachment').send({}),
    )
    app.get('/endless', (_request, reply) => {
      const stream = new Readable({
        read() {
          setImmediate(() => this.push('é'.repeat(333)))
        },
      })
      closed = new Promise((resolve) => stream.on('close', resolve))
      return reply.type('text/plain').send(stream)
    })
    app.get('/silent', () => {})
    app.get('/long', () => Array.from({ length: 500 }, (_, id) => ({ id })))
  })
  const { use } = await connect(t, url, 'bob')
  for (const path of ['/declared', '/events', '/csv', '/saved']) {
    t.match(await use('read', { path }), { isError: true, text: /a stream or a file/ }, path)
  }
  t.equal(ran, 0)
  await t.resolves(closed, 'the route sees its client go')
  t.notMatch((await use('list_routes')).text, 'declared')

  const long = await use('read', { path: '/long' })
  t.match(long, { isError: false, text: '{"id":3}', note: /cut after 1000 bytes.*limit=.*cursor=/ })
  t.ok(long.text.length < 1100)
  t.match(await use('read', { path: '/endless' }), { text: /"é{500}"$/, note: /cut/ })
  await t.resolves(closed)
  t.match(await use('read', { path: '/silent' }), { isError: true, text: /within 2000 ms/ })
})

t.test('a call has its caller’s address and request id, and every digit', async (t) => {
  const declare = (app) => {
    app.removeAllContentTypeParsers()
    app.addContentTypeParser('*', { parseAs: 'string' }, (_request, text, done) => done(null, text))
    app.patch('/echo', ({ ip, id, headers, body }) => ({ ip, id, headers, body }))
    app.get('/big', (_request, reply) => reply.type('application/json').send('[9007199254740993]'))
  }
  const { app } = await serve(t, { write: true }, declare, { server: { trustProxy: ['10.0.0.1'] } })
  const echo = async (payload, headers?, rest?) => {
    const response = await rpc(app, payload, headers, rest)
    const results = [response.json()].flat()
    const echoed = results.map(({ result }) => JSON.parse(result.content[0].text).body.data)
    return { ...echoed[0], echoed, outerId: response.headers['x-request-id'] }
  }
  const write = (more, id?) => callOf('write', { method: 'PATCH', path: '/echo', ...more }, id)
  const forwarded = { 'x-forwarded-for': '192.0.2.7', 'if-match': '"9"' }
  const direct = await echo(write({ body: {} }), forwarded, { remoteAddress: '10.0.0.2' })
  t.match(direct, { ip: '10.0.0.2', id: direct.outerId })
  t.notOk(direct.headers['if-match'])
  t.match(await echo(write({ body: {} }), forwarded, { remoteAddress: '10.0.0.1' }), {
    ip: '192.0.2.7',
  })
  t.match(
    (await echo(write({ body: [{ op: 'remove' }], ifMatch: '"2"', idempotencyKey: 'k' }))).headers,
    {
      'content-type': 'application/json-patch+json',
      'if-match': '"2"',
      'idempotency-key': 'k',
    },
  )
  const exact = '{"n":9007199254740993,"d":-19.90,"e":1e2,"t":"a \\" 12"}'
  const batch = JSON.stringify([write({ body: 'EXACT' }, 1), write({ body: [7] }, 2)])
  const { echoed } = await echo(batch.replace('"EXACT"', exact))
  t.same(
    echoed.map(({ body }) => body),
    [exact, '[7]'],
  )
  t.match((await rpc(app, callOf('read', { path: '/big' }))).body, '[9007199254740993]')
})

t.test('the endpoint is closed to strangers, foreign pages and bad messages', async (t) => {
  const { app } = await serve(t, { origins: ['https://app.example.com'] }, notes)
  const ping = { jsonrpc: '2.0', id: 1, method: 'ping' }
  const status = async (headers, payload = ping) => (await rpc(app, payload, headers)).statusCode
  t.equal(await status({ authorization: '' }), 401)
  t.equal(await status({ origin: 'https://app.example.com' }), 200)
  t.equal(await status({ origin: 'http://127.0.0.1:3000', host: '127.0.0.1:3000' }), 200)
  for (const origin of ['https://other.example.com', 'null', 'http://127.0.0.1:3001']) {
    t.equal(await status({ origin, host: '127.0.0.1:3000' }), 403, origin)
  }
  t.equal(await status({ origin: 'http://rebound.example', host: 'rebound.example' }), 403)
  t.equal(await status({ 'content-type': 'text/plain' }, JSON.stringify(ping)), 415)
  const many = Array.from({ length: 21 }, (_, id) => ({ ...ping, id }))
  for (const payload of ['{', 'null', '7', '[]', {}, many, [ping, ping]]) {
    t.ok([202, 400].includes(await status({}, payload)), JSON.stringify(payload).slice(0, 20))
  }
  t.equal(await status({}, many), 400)
  t.equal(await status({}, { jsonrpc: '2.0', method: 'notifications/initialized' }), 202)
  t.match(await app.inject({ url: '/mcp', headers: { authorization: 'Bearer bob' } }), {
    statusCode: 405,
    headers: { allow: 'POST' },
  })
})

t.test('alone it needs no gate, and mistakes are named at boot', async (t) => {
  const { logger, lines } = captureLogs()
  const app = Fastify({ logger })
  app.get('/early', { config: { mcp: false } }, () => 'early')
  await app.register(mcpServer)
  app.get('/late', () => 'late')
  t.match((await rpc(app, callOf('read', { path: '/late' }))).body, 'late')
  t.match((await rpc(app, callOf('read', { path: '/early' }))).body, 'NOT_OVER_MCP')
  t.match(JSON.stringify(lines), /cannot list these.*\/early/)
  const wrong = {
    path: 'mcp',
    write: 'yes',
    origins: ['*'],
    timeout: 'soon',
    maxReplyBytes: 5,
    writes: true,
  }
  for (const [name, value] of Object.entries(wrong)) {
    await t.rejects(
      Fastify()
        .register(mcpServer, { [name]: value })
        .ready(),
      {
        code: 'INVALID_OPTION',
        message: name,
      },
    )
  }
})
