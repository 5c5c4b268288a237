import { once } from 'node:events'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import cors from '@fastify/cors'
import { captureLogs, waitFor } from '@portcullis/testing'
import * as exported from '@portcullis/unified-response'
import Fastify from 'fastify'
import t from 'tap'
import { enveloped, json, named, object, record, responds } from './support.ts'

const { ConflictError, NotFoundError, serverOptions, unifiedResponse } = exported
const throwing = (value) => () => {
  throw value
}
const coded = (fields) => Object.assign(new Error('marker'), fields)

t.test('an unexpected error is logged and not shown', async (t) => {
  const details = [{ field: 'marker', message: 'marker' }]
  const values = [
    coded({ code: 'marker', details }),
    coded({ statusCode: 200 }),
    new exported.InternalError('marker'),
    'marker',
    { message: 'marker' },
    null,
    undefined,
    0,
  ]
  const logs = captureLogs('error')
  const app = await enveloped({}, { logger: logs.logger })
  for (const [index, value] of values.entries()) {
    app.get(`/sync/${index}`, responds({ 200: named }), throwing(value))
    app.get(`/async/${index}`, async () => Promise.reject(value))
  }
  app.get('/sync/unwritable', responds({ 200: { ...named, required: ['name'] } }), () => 'marker')
  app.get('/async/unwritable', async (_request, reply) => reply.created({ id: 1n }))
  for (const index of [...values.keys(), 'unwritable']) {
    for (const way of ['sync', 'async']) {
      logs.lines.length = 0
      const reply = await app.inject(`/${way}/${index}`)
      t.equal(reply.statusCode, 500)
      t.notOk(reply.headers.location)
      t.strictSame(reply.json(), {
        success: false,
        message: 'Internal Server Error',
        error: { code: 'INTERNAL_ERROR' },
        requestId: reply.headers['x-request-id'],
      })
      t.equal(logs.lines.length, 1)
      if (values[index]) t.match(logs.text(), /marker/)
    }
  }
})

t.test('an onSend hook that always fails shows nothing either', async (t) => {
  const app = await enveloped()
  app.get('/', { onSend: async () => Promise.reject(new Error('marker')) }, () => 1)
  const reply = await app.inject('/')
  t.equal(reply.statusCode, 500)
  t.match(reply.json(), { success: false, message: 'Internal Server Error' })
})

t.test('errors from every scope and hook have one shape, and keep their headers', async (t) => {
  const headers = { 'retry-after': 3, 'content-length': '1', 'x-bad': 'a\nb' }
  const fail = throwing(new NotFoundError('Gone fishing', { headers }))
  const app = Fastify()
  app.addHook('onRequest', async (request) => request.url === '/early' && fail())
  await app.register(unifiedResponse)
  app.get('/root', responds({ 404: named, default: named }), fail)
  app.get('/off', { config: { envelope: false } }, fail)
  app.get('/hook', { onRequest: fail }, () => 1)
  app.register(async (scope) => void scope.get('/sibling', fail))
  app.register(async (a) => void a.register(async (b) => void b.get('/b', fail)), { prefix: '/a' })
  for (const url of ['/root', '/off', '/hook', '/sibling', '/a/b', '/early', '/unknown']) {
    const reply = await app.inject(url)
    t.equal(reply.statusCode, 404)
    t.strictSame(reply.json(), {
      success: false,
      message: url === '/unknown' ? 'There is no route GET /unknown' : 'Gone fishing',
      error: { code: 'NOT_FOUND' },
      requestId: reply.headers['x-request-id'],
    })
    if (url !== '/unknown') t.equal(reply.headers['retry-after'], '3')
  }
})

t.test('error classes, and what a 5xx shows', async (t) => {
  const classes = {
    BadRequestError: [400, 'BAD_REQUEST'],
    ValidationError: [400, 'VALIDATION_FAILED'],
    UnauthenticatedError: [401, 'UNAUTHENTICATED'],
    ForbiddenError: [403, 'FORBIDDEN'],
    ConflictError: [409, 'CONFLICT'],
    GoneError: [410, 'GONE'],
    PreconditionFailedError: [412, 'PRECONDITION_FAILED'],
    PayloadTooLargeError: [413, 'PAYLOAD_TOO_LARGE'],
    UnprocessableError: [422, 'UNPROCESSABLE'],
    RateLimitedError: [429, 'RATE_LIMITED'],
    BadGatewayError: [502, 'BAD_GATEWAY'],
    UnavailableError: [503, 'UNAVAILABLE'],
    GatewayTimeoutError: [504, 'GATEWAY_TIMEOUT'],
  }
  const details = [{ field: 'a', message: 'is odd' }]
  const app = await enveloped()
  app.get('/:name', ({ params }) => new (Reflect.get(exported, params.name))('Why', { details }))
  app.get('/hidden', throwing(coded({ statusCode: 503, headers: { 'retry-after': '1' } })))
  app.get('/status', (_request, reply) => reply.code(409).send(new Error('Taken')))
  for (const [name, [status, code]] of Object.entries(classes)) {
    const reply = await app.inject(`/${name}`)
    t.equal(reply.statusCode, status)
    t.match(reply.json(), { message: 'Why', error: { code, details } })
  }
  const hidden = await app.inject('/hidden')
  t.match(hidden.json(), { message: 'Service Unavailable', error: { code: 'UNAVAILABLE' } })
  t.equal(hidden.headers['retry-after'], '1')
  t.match(await json(app, '/status'), { message: 'Taken', error: { code: 'CONFLICT' } })
})

t.test('a failure that is sent by hand gets the envelope and loses nothing', async (t) => {
  const app = await enveloped({}, { genReqId: () => 'id' })
  const sends = (payload) => (_request, reply) => void reply.code(409).send(payload)
  const failure = (message, code, rest = {}) => {
    return { success: false, message, error: { code }, requestId: 'id', ...rest }
  }
  app.get('/text', sends('Taken'))
  app.get('/empty', sends())
  app.get('/object', sends({ message: 'Taken', code: 'TAKEN' }))
  app.get('/schema', responds({ 409: named }), sends(record))
  app.get('/whole', sends(failure('Mine', 'MINE')))
  app.register(async (scope) => {
    scope.setErrorHandler((_error, _request, reply) => reply.code(400).send(record))
    scope.get('/own', responds({ 400: named }), throwing(new Error()))
  })
  t.strictSame(await json(app, '/text'), failure('Taken', 'CONFLICT'))
  t.strictSame(await json(app, '/empty'), failure('Conflict', 'CONFLICT'))
  t.strictSame(await json(app, '/object'), failure('Taken', 'TAKEN'))
  const data = { name: 'Paris' }
  t.strictSame(await json(app, '/schema'), failure('Conflict', 'CONFLICT', { data }))
  t.strictSame(await json(app, '/whole'), failure('Mine', 'MINE'))
  t.strictSame(await json(app, '/own'), data, "a scope's own error handler keeps its shape")
})

t.test('mappers, from the innermost scope outwards', async (t) => {
  const mapping = (type, fields) => (error) => (error instanceof type ? fields : undefined)
  const events = []
  const app = await enveloped({
    mappers: [mapping(RangeError, { statusCode: 416 }), mapping(URIError, { statusCode: 414 })],
    onError: async (event) => Promise.reject(events.push(event)),
  })
  const errors = { range: new RangeError(), uri: new URIError() }
  const fail = ({ params }) => errors[params.name]
  app.get('/root/:name', fail)
  app.register(async (scope) => {
    scope.addErrorMapper(mapping(RangeError, new ConflictError())).get('/inner/:name', fail)
  })
  app.register(async (scope) => {
    scope.addErrorMapper(throwing(new Error('marker'))).get('/broken/:name', fail)
  })
  const table = { '/root/range': 416, '/inner/range': 409, '/inner/uri': 414, '/broken/uri': 500 }
  for (const [url, status] of Object.entries(table)) {
    t.equal((await app.inject(url)).statusCode, status, url)
  }
  t.match(events[1], { route: '/inner/:name', statusCode: 409, code: 'CONFLICT' })
  t.equal(events[1].error, errors.range)
})

t.test('stack traces, problem details, other keys and other 404 handlers', async (t) => {
  const details = [{ field: 'name', message: 'is taken' }]
  async function answer(options, url = '/') {
    const app = await enveloped(options, { genReqId: () => 'id' })
    const error = new ConflictError('Taken', { details })
    return app.get('/', responds({ 409: object({}) }), throwing(error)).inject(url)
  }
  t.match((await answer({ stack: true })).json().error.stack, /Taken\n\s+at /)
  const problem = await answer({ problemDetails: true })
  t.match(problem.headers['content-type'], /^application\/problem\+json/)
  t.strictSame(problem.json(), {
    type: 'about:blank',
    title: 'Conflict',
    status: 409,
    detail: 'Taken',
    code: 'CONFLICT',
    details,
    requestId: 'id',
  })
  const keys = {
    success: 'ok',
    message: 'why',
    error: 'e',
    code: 'c',
    details: 'd',
    requestId: 'r',
  }
  const renamed = { ok: false, why: 'Taken', e: { c: 'CONFLICT', d: details }, r: 'id' }
  t.strictSame((await answer({ keys })).json(), renamed)
  t.equal((await answer({ keys }, '/%c0')).json().ok, false)
  t.equal((await answer({ notFound: () => 'index' }, '/none')).body, 'index')
  t.equal((await answer({ notFound: false }, '/none')).json().error, 'Not Found')
})

t.test('request ids', async (t) => {
  const app = Fastify(serverOptions())
  await app.register(cors)
  await app.register(unifiedResponse)
  app.get('/', (request) => request.id)
  const idFor = async (given) => {
    const reply = await app.inject({ url: '/', headers: { 'x-request-id': given } })
    t.equal(reply.json().data, reply.headers['x-request-id'])
    return reply.json().data
  }
  t.equal(await idFor('trace-1.a_B'), 'trace-1.a_B')
  for (const given of ['', 'a'.repeat(65), 'a b', '<a>']) t.match(await idFor(given), /^[\w-]{36}$/)
  const headers = { origin: 'https://a.test', 'access-control-request-method': 'GET' }
  const preflight = await app.inject({ method: 'OPTIONS', url: '/', headers })
  t.match(preflight, { statusCode: 204, headers: { 'x-request-id': /^[\w-]{36}$/ } })
})

t.test('errors that no hook can reach', async (t) => {
  const http = { connectionsCheckingInterval: 50, headersTimeout: 1000, requestTimeout: 1000 }
  const app = await enveloped({}, { http, requestTimeout: 1000 })
  t.teardown(() => app.close())
  await app.get('/notes/:id', () => 1).listen({ host: '127.0.0.1', port: 0 })
  const get = (path, more = '') =>
    `GET ${path} HTTP/1.1\r\nhost: a\r\nconnection: close\r\n${more}\r\n`
  const table = [
    [get('/notes/%c0'), 400, 'BAD_REQUEST'],
    [get(`/notes/${'a'.repeat(150)}`), 414, 'URI_TOO_LONG'],
    [get('/', `x-big: ${'a'.repeat(20_000)}\r\n`), 431, 'REQUEST_HEADER_FIELDS_TOO_LARGE'],
    [get('/notes/1', 'expect: miracles\r\n'), 417, 'EXPECTATION_FAILED'],
    ['not HTTP\r\n\r\n', 400, 'BAD_REQUEST'],
    ['GET / HTTP/1.1\r\n', 408, 'REQUEST_TIMEOUT'],
  ]
  for (const [request, status, code] of table) {
    const socket = connect(app.server.address().port, '127.0.0.1')
    socket.write(request)
    const [head, body] = (await text(socket)).split('\r\n\r\n')
    t.match(head, `HTTP/1.1 ${status} `)
    const requestId = /x-request-id: (\S+)/.exec(head)[1]
    t.match(JSON.parse(body), { success: false, error: { code }, requestId })
  }
})

t.test('serverOptions adds headers to those errors', async (t) => {
  const app = Fastify(serverOptions({ headers: { 'x-content-type-options': 'nosniff' } }))
  t.teardown(() => app.close())
  const address = await app.get('/:id', () => 1).listen({ host: '127.0.0.1', port: 0 })
  for (const path of ['/%c0', `/?${'a'.repeat(20_000)}`]) {
    t.equal((await fetch(address + path)).headers.get('x-content-type-options'), 'nosniff')
  }
  t.throws(() => serverOptions({ headers: { note: 'a\r\nb: c' } }), /invalid header "note"/)
  t.throws(() => serverOptions({ header: {} }), { code: 'INVALID_OPTION' })
})

t.test('the 503 of a closing server has a request id', async (t) => {
  const app = await enveloped()
  const release = new EventTarget()
  let closing = false
  app.addHook('preClose', async () => {
    closing = true
    await once(release, 'go')
  })
  const address = await app.get('/', () => 1).listen({ host: '127.0.0.1', port: 0 })
  const closed = app.close()
  await waitFor(() => closing)
  const reply = await fetch(address, { headers: { 'x-request-id': 'late' } })
  release.dispatchEvent(new Event('go'))
  t.same([reply.status, reply.headers.get('x-request-id')], [503, 'late'])
  await closed
})

t.test('a failure drops the headers that were meant for a success', async (t) => {
  const app = Fastify()
  await app.register(unifiedResponse)
  app.get('/:status', (request, reply) => {
    reply.header('cache-control', request.query.control).header('content-disposition', 'attachment')
    throw Object.assign(new Error('Failed'), { statusCode: Number(request.params.status) })
  })
  async function headers(status, control) {
    const { headers } = await app.inject({ url: `/${status}`, query: { control } })
    return [headers['cache-control'], headers['content-disposition']]
  }
  t.same(await headers(500, 'public, max-age=3600'), ['no-store', undefined])
  t.same(await headers(503, 's-maxage=60'), ['no-store', undefined])
  t.same(await headers(500, 'no-cache'), ['no-cache', undefined])
  t.same(await headers(404, 'max-age=60'), ['max-age=60', undefined])
})

t.test('onSuccess goes by the status of a Response', async (t) => {
  const statuses = []
  const app = Fastify()
  await app.register(unifiedResponse, { onSuccess: (event) => statuses.push(event.statusCode) })
  app.get('/:status', (request) => new Response('a', { status: Number(request.params.status) }))
  for (const url of ['/202', '/502']) await app.inject(url)
  t.same(statuses, [202])
})
