import { createHmac } from 'node:crypto'
import multipart from '@fastify/multipart'
import swagger from '@fastify/swagger'
import { defineOperation, fileInput, inputChecksum } from '@portcullis/operations'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { ObjectId } from 'mongodb'
import t from 'tap'
import { appWith, echo } from './helpers.js'

const post = (app, url, body?, headers?) => app.inject({ method: 'POST', url, body, headers })

t.test('path, query and body merge, and the path wins', async (t) => {
  const fields = {
    id: Type.Integer(),
    title: Type.String(),
    draft: Type.Boolean({ default: true }),
    years: Type.Optional(Type.Array(Type.Integer())),
    rating: Type.Optional(Type.Union([Type.Number(), Type.Null()])),
  }
  const app = await appWith(echo(fields, { http: { url: '/trips/:id', status: 201 } }))
  const reply = await post(app, '/trips/1?id=2&title=query&years=2024&rating=null', {
    id: 3,
    title: 'body',
  })
  t.equal(reply.statusCode, 201)
  t.strictSame(reply.json(), { id: 1, title: 'body', draft: true, years: [2024], rating: null })
  t.strictSame((await post(app, '/trips/1?title=007&draft=false&years=1&years=2')).json(), {
    id: 1,
    title: '007',
    draft: false,
    years: [1, 2],
  })

  const refused = [
    ['/trips/0x10', { title: 'a' }, 'id'],
    ['/trips/%20', { title: 'a' }, 'id'],
    ['/trips/1?rating=1e999', { title: 'a' }, 'rating'],
    ['/trips/1?title=a&title=b', undefined, 'title'],
    ['/trips/1?titel=a', { title: 'a' }, 'titel'],
    ['/trips/1?__proto__=a', { title: 'a' }, '__proto__'],
    ['/trips/1', { title: null }, 'title'],
    ['/trips/1', { title: 'a', draft: 'false' }, 'draft'],
    ['/trips/1', { title: 'a', years: [1, '2'] }, 'years.1'],
    ['/trips/1', [], 'body'],
    ['/trips/1', { title: JSON.parse(`${'['.repeat(70)}${']'.repeat(70)}`) }, 'input'],
  ]
  for (const [url, body, field] of refused) {
    const answer = await post(app, url, body)
    t.equal(answer.statusCode, 400, url)
    t.match(answer.json(), { code: 'VALIDATION_FAILED', message: field, details: [{ field }] })
  }
})

t.test('it is an ordinary route: config, hooks, stripping and OpenAPI', async (t) => {
  const app = Fastify()
  await app.register(swagger, { openapi: {} })
  app.addSchema({ $id: 'Code', type: 'string', maxLength: 2 })
  app.addHook('preParsing', async (request) => {
    request.user = { id: request.routeOptions.config.access, roles: [] }
  })
  const report = defineOperation({
    name: 'report',
    summary: 'A report',
    input: Type.Object({ code: Type.Ref('Code'), top: Type.Integer({ default: 5 }) }),
    output: Type.Object({ by: Type.String(), request: Type.String(), unit: Type.String() }),
    http: { method: 'GET', url: '/reports/:code' },
    config: { access: 'authenticated' },
    handler: (_input, { user, requestId, services }) => ({
      by: user.id,
      request: requestId,
      unit: services.unit,
      secret: 'dropped',
    }),
  })
  const others = [
    echo({}, { name: 'hidden', hidden: true }),
    echo({}, { name: 'disabled', disabled: true }),
    echo({}, { name: 'serverOnly', http: undefined }),
    echo({}, { name: 'silent', output: undefined }),
  ]
  await appWith([report, ...others], { prefix: '/v1', services: { unit: 'km' } }, app)

  t.same((await app.inject('/v1/reports/FR')).json(), {
    by: 'authenticated',
    request: 'req-1',
    unit: 'km',
  })
  t.equal((await app.inject('/v1/reports/FRA')).statusCode, 400)
  for (const [name, status] of Object.entries({
    hidden: 200,
    disabled: 404,
    serverOnly: 404,
    silent: 204,
  })) {
    t.equal((await post(app, `/v1/${name}`)).statusCode, status, name)
  }
  const { paths } = app.swagger()
  t.same(Object.keys(paths), ['/v1/reports/{code}', '/v1/silent'])
  t.match(paths['/v1/reports/{code}'].get, {
    operationId: 'report',
    summary: 'A report',
    parameters: [
      { name: 'top', in: 'query', required: false },
      { name: 'code', in: 'path' },
    ],
  })
})

t.test('custom types decode and encode, and a parameter has its own error code', async (t) => {
  const Id = Type.Transform(Type.String({ 'x-error-code': 'BAD_ID' }))
    .Decode((text) => ObjectId.createFromHexString(text))
    .Encode((id) => id.toHexString())
  const Moment = Type.Transform(Type.String({ format: 'date-time' }))
    .Decode((text) => new Date(text))
    .Encode((date) => date.toISOString())
  const Shape = Type.Object({
    id: Id,
    stops: Type.Array(Type.Object({ at: Type.Union([Moment, Type.Null()]) }), {
      'x-error-code': 'BAD_STOPS',
    }),
  })
  let seen
  const app = await appWith(
    defineOperation({
      name: 'echo',
      input: Shape,
      output: Shape,
      http: true,
      handler: (input) => (seen = input),
    }),
  )
  const id = 'a'.repeat(24)
  const reply = await post(app, '/echo', {
    id,
    stops: [{ at: '2024-01-01T01:00:00+02:00' }, { at: null }],
  })
  t.same(reply.json(), { id, stops: [{ at: '2023-12-31T23:00:00.000Z' }, { at: null }] })
  t.type(seen.id, ObjectId)
  t.type(seen.stops[0].at, Date)

  t.match((await post(app, '/echo', { id: 'nope', stops: [] })).json().details, [
    { field: 'id', code: 'BAD_ID' },
  ])
  t.match((await post(app, '/echo', { stops: [{ at: 1 }] })).json().details, [
    { field: 'id', code: 'BAD_ID', message: 'is required' },
    { field: 'stops.0.at', code: 'BAD_STOPS' },
  ])
  t.equal((await post(app, '/echo', { id, stops: Array(50).fill(1) })).json().details.length, 20)
})

t.test(
  'required headers, the validator and the steps before run ahead of the handler',
  async (t) => {
    const app = Fastify()
    // Stands for a cache, which answers from the route's last preHandler.
    app.addHook('onRoute', (route) => {
      route.preHandler = [route.preHandler, (_request, reply) => void reply.send('cached')]
    })
    const before = ({ tenant }) => {
      if (tenant === 'closed') throw Object.assign(new Error('Closed'), { statusCode: 403 })
    }
    const validate = (_input, { headers }) =>
      headers['x-tenant'] !== 'bad' && { tenant: headers['x-tenant'] }
    await appWith(
      echo({}, { before, requiredHeaders: ['X-Device'] }),
      { requiredHeaders: ['x-tenant'], validate },
      app,
    )
    const as = (tenant) => post(app, '/echo', {}, { 'x-tenant': tenant, 'x-device': 'a' })
    t.equal((await as('open')).body, 'cached')
    t.equal((await as('bad')).statusCode, 400)
    t.equal((await as('closed')).statusCode, 403)
    t.match((await post(app, '/echo')).json().details, [
      { field: 'x-tenant' },
      { field: 'x-device' },
    ])
  },
)

t.test('a checksum covers the name and the whole input, in any key order', async (t) => {
  const fields = {
    id: Type.Integer(),
    tags: Type.Array(Type.String()),
    n: Type.Integer({ default: 1 }),
  }
  const app = await appWith(
    [echo(fields, { http: { url: '/:id' } }), echo({}, { name: 'free', checksum: false })],
    { checksum: { required: true, secret: 'secret' } },
  )
  const checksum = await inputChecksum('echo', { tags: ['a', 'b'], id: 7 }, 'secret')
  t.equal(
    checksum,
    createHmac('sha256', 'secret').update('echo\n{"id":7,"tags":["a","b"]}').digest('hex'),
  )
  const send = (url, value) => post(app, url, { tags: ['a', 'b'] }, { 'x-checksum': value })
  t.equal((await send('/7', checksum.toUpperCase())).statusCode, 200)
  t.equal((await send('/8', checksum)).json().code, 'CHECKSUM_MISMATCH')
  t.equal((await send('/7?n=2', checksum)).json().code, 'CHECKSUM_MISMATCH')
  t.equal((await send('/7', 'short')).json().code, 'CHECKSUM_MISMATCH')
  t.equal((await send('/7', '')).json().code, 'VALIDATION_FAILED')
  t.equal((await post(app, '/free')).statusCode, 200)
})

t.test('file inputs have size, type and count limits', async (t) => {
  const upload = defineOperation({
    name: 'upload',
    http: true,
    input: Type.Object({
      year: Type.Integer(),
      cover: fileInput({ maxBytes: 10, types: ['image/*'] }, { 'x-error-code': 'BAD_COVER' }),
      notes: Type.Optional(Type.Array(fileInput({ maxBytes: 100 }), { maxItems: 2 })),
    }),
    output: Type.Unknown(),
    handler: async ({ year, cover, notes }) => [
      year,
      cover.name,
      await cover.text(),
      notes?.length,
    ],
  })
  await t.rejects(appWith(upload), { message: 'register @fastify/multipart' })
  const app = await appWith(upload, {}, Fastify().register(multipart))
  const address = await app.listen({ host: '127.0.0.1', port: 0 })
  t.teardown(() => app.close())

  const file = (size, type = 'image/png') => new File(['x'.repeat(size)], 'a.png', { type })
  async function send(...parts) {
    const body = new FormData()
    for (const [field, value] of [...parts, ['year', '2024']]) body.append(field, value)
    const reply = await fetch(`${address}/upload`, { method: 'POST', body })
    return [reply.status, await reply.json()]
  }
  const cover = ['cover', file(10)]
  const note = ['notes', file(100, 'text/plain')]
  t.same(await send(cover, note), [200, [2024, 'a.png', 'xxxxxxxxxx', 1]])
  t.match(await send(['cover', file(11)]), [
    413,
    { details: [{ field: 'cover', code: 'BAD_COVER' }] },
  ])
  t.match(await send(cover, ['notes', file(500_000)]), [413, { details: [{ field: 'notes' }] }])
  t.match(await send(['cover', file(1, 'text/html')]), [415, { code: 'UNSUPPORTED_MEDIA_TYPE' }])
  t.match(await send(cover, note, note, note), [400, { message: 'notes must have at most 2' }])
  t.match(await send(cover, ['other', file(1)]), [400, { message: 'other is not a file field' }])
  t.match(await send(['cover', 'text']), [400, { message: 'cover must be a file' }])
  t.match(await send(), [400, { message: 'cover is required' }])
  const cut = await post(app, '/upload', '--b\r\nnonsense', {
    'content-type': 'multipart/form-data; boundary=b',
  })
  t.equal(cut.statusCode, 400)

  t.same(await app.call('upload', { year: 1, cover: file(2) }), [1, 'a.png', 'xx', null])
  await t.rejects(app.call('upload', { year: 1, cover: file(11) }), { statusCode: 413 })
})
