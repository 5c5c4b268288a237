import { Readable } from 'node:stream'
import { createGunzip, gzipSync } from 'node:zlib'
import unifiedResponse from '@portcullis/unified-response'
import { Type } from '@sinclair/typebox'
import fc from 'fast-check'
import Fastify from 'fastify'
import t from 'tap'
import { enveloped, json, object, post } from './support.ts'

const echo = (request) => request.body
const Product = Type.Object(
  {
    name: Type.String({ 'x-error-code': 'BAD_NAME' }),
    stock: Type.Optional(Type.Union([Type.Null(), Type.Integer()])),
    active: Type.Optional(Type.Union([Type.Null(), Type.Boolean()])),
    size: Type.Optional(Type.Union([Type.Literal('S'), Type.Literal('L')])),
    place: Type.Optional(Type.Object({ lat: Type.Number() })),
    tags: Type.Optional(Type.Array(Type.String())),
  },
  { additionalProperties: false },
)

t.test('strict validation leaves bodies as sent, and coerces the rest', async (t) => {
  const app = await enveloped({ validation: 'strict', maxDetails: 6 })
  const number = object({ n: { type: 'integer', default: 1 } })
  app.register(async (scope) => {
    scope.addSchema({ ...Product, $id: 'product' })
    scope.post('/', { schema: { body: { $ref: 'product#' } } }, echo)
  })
  const headers = object({ 'X-N': { type: 'integer' } }, { required: ['X-N'] })
  app.get('/:n', { schema: { params: number, querystring: number, headers } }, (request) => [
    request.params.n,
    request.query.n,
    request.headers['x-n'],
  ])
  const details = async (body) => (await post(app, '/', body)).json().error.details

  const product = { name: 'a', stock: 0, active: false }
  t.strictSame((await post(app, '/', product)).json().data, product)
  t.strictSame((await json(app, { url: '/4?n=5', headers: { 'x-n': '6' } })).data, [4, 5, 6])
  t.match(await json(app, '/4?n=x'), { message: 'n must be integer' })
  t.same(await details({ name: null }), [
    { field: 'name', message: 'must be string', code: 'BAD_NAME' },
  ])
  t.same(await details({ typo: 1, size: 'M', place: { lat: '1' }, tags: [1] }), [
    { field: 'name', message: 'is required', code: 'BAD_NAME' },
    { field: 'typo', message: 'is not a known field' },
    { field: 'size', message: 'must be one of S, L' },
    { field: 'place.lat', message: 'must be number' },
    { field: 'tags.0', message: 'must be string' },
  ])
  t.same(await details([]), [{ field: 'body', message: 'must be object' }])
  t.equal((await details({ name: 'a', tags: Array(50).fill(1) })).length, 6, 'up to a cap')
  t.equal((await details({ name: 'a', tags: Array(1e5).fill(1) })).length, 1, 'one if it is huge')
})

t.test("by default Fastify's own rules and the app's Ajv options hold", async (t) => {
  const onCreate = (ajv) => ajv.addFormat('even', (value) => value.length % 2 === 0)
  const app = await enveloped({}, { ajv: { onCreate } })
  app.post('/', { schema: { body: Product } }, echo)
  app.post('/list', { schema: { body: { type: 'array' } } }, echo)
  const body = object({ a: { type: 'string', format: 'even' } })
  app.post('/attached', { schema: { body }, attachValidation: true }, (request) => {
    return request.validationError.validation
  })
  app.post('/async', { schema: { body: { $async: true, ...body } } }, echo)
  t.strictSame((await post(app, '/', { name: 1, typo: 1 })).json().data, { name: '1' })
  t.same((await post(app, '/list', '1', { 'content-type': 'application/json' })).json().data, [1])
  t.equal((await post(app, '/', { size: 'M' })).json().error.details.length, 2)
  const attached = await post(app, '/attached', { a: 'hunter2' })
  t.match(attached.json().data, [{ keyword: 'format' }])
  t.notMatch(attached.body, /hunter2/, 'the input is not kept in the error')
  t.match((await post(app, '/async', { a: 'x' })).json().error.details, [{ field: 'a' }])
})

t.test("a validator of the app's own", async (t) => {
  const details = [{ field: 'title', message: 'is odd' }]
  const failure = () =>
    Object.assign(new Error('title is odd'), { code: 'VALIDATION_FAILED', details })
  const app = Fastify().setValidatorCompiler(() => () => ({ error: failure() }))
  await app.register(unifiedResponse)
  app.addSchema({ $id: 'any' })
  const throws = (error) => () => () => {
    throw error
  }
  app.post('/returned', { schema: { body: {} } }, echo)
  app.post('/thrown', { schema: { body: {} }, validatorCompiler: throws(failure()) }, echo)
  app.post('/crash', { schema: { body: {} }, validatorCompiler: throws(new Error('marker')) }, echo)
  for (const url of ['/returned', '/thrown']) {
    const reply = await post(app, url, {})
    t.equal(reply.statusCode, 400)
    t.strictSame(reply.json().error, { code: 'VALIDATION_FAILED', details })
  }
  t.match((await post(app, '/crash', {})).json(), { message: 'Internal Server Error' })
  const clash = Fastify().setValidatorCompiler(() => () => true)
  await t.rejects(clash.register(unifiedResponse, { validation: 'strict' }).ready(), /"validation"/)
})

async function withJsonBodies(jsonBodies, server = {}) {
  const app = await enveloped({ jsonBodies }, server)
  app.register(async (scope) => {
    const parser = scope.getDefaultJsonParser('error', 'error')
    const types = ['application/merge-patch+json', 'application/json-patch+json']
    scope.addContentTypeParser(types, { parseAs: 'string' }, parser)
    scope.post('/', echo)
    const preParsing = async (_request, _reply, payload) => {
      const inflated = Object.assign(createGunzip(), { receivedEncodedLength: 0 })
      payload.on('data', (chunk) => {
        inflated.receivedEncodedLength += chunk.length
      })
      return payload.pipe(inflated)
    }
    scope.post('/gzip', { preParsing }, echo)
  })
  return app
}

t.test('JSON bodies of every media type are decoded or refused by name', async (t) => {
  const app = await withJsonBodies({ maxDepth: 3 }, { bodyLimit: 1000 })
  t.teardown(() => app.close())
  const address = await app.listen({ host: '127.0.0.1', port: 0 })
  const table = [
    ['', Buffer.from('\ufeff"é"'), 'é'],
    ['', Buffer.from('1'), 1],
    ['; charset="UTF-8"', Buffer.from('"é\ufffd"'), 'é\ufffd'],
    ['; charset=us-ascii', Buffer.from('"é"'), 'é'],
    [';Charset=ISO-8859-1', Buffer.from('"é"', 'latin1'), 'é'],
    ['; charset=windows-1252', Buffer.from([0x22, 0x80, 0x22]), '€'],
    ['; charset=iso-8859-1', Buffer.from('\ufeff"é"'), 'é'],
    ['', Buffer.from('\ufeff"é"', 'utf16le'), 'é'],
    ['; charset=utf-16', Buffer.from('"é"', 'utf16le').swap16(), 'é'],
    ['', Buffer.from('[[["[\\"[{"]]]'), [[['["[{']]]],
    ['', Buffer.from('"é"', 'latin1'), 400, 'INVALID_ENCODING'],
    ['', Buffer.from([0x22, 0x61, 0x22, 0xc3]), 400, 'INVALID_ENCODING'],
    ['; charset=klingon', Buffer.from('{}'), 415, 'UNSUPPORTED_CHARSET'],
    ['', Buffer.from('[[{"a":[]}]]'), 400, 'JSON_TOO_DEEP'],
    ['', Buffer.from('{"__proto__":{}}'), 400, 'BAD_REQUEST'],
    ['', Buffer.from(' '), 400, 'BAD_REQUEST'],
    ['', Buffer.from(`"${'a'.repeat(2000)}"`), 413, 'PAYLOAD_TOO_LARGE'],
  ]
  for (const type of [
    'Application/JSON',
    'application/merge-patch+json',
    'application/json-patch+json',
  ]) {
    for (const [parameter, body, expected, code] of table) {
      const headers = { 'content-type': type + parameter }
      const reply = await fetch(address, { method: 'POST', headers, body })
      const { data, error } = await reply.json()
      t.strictSame(code ? [reply.status, error?.code] : data, code ? [expected, code] : expected)
    }
  }
  const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' }
  t.equal((await post(app, '/gzip', gzipSync('"é"'), headers)).json().data, 'é')
  t.equal(
    (await post(app, '/gzip', gzipSync('[[[[]]]]'), headers)).json().error.code,
    'JSON_TOO_DEEP',
  )
  const unzipped = await post(app, '/', Buffer.from('"é"', 'latin1'), headers)
  t.equal(unzipped.statusCode, 415, 'a false content-encoding does not get round the checks')

  const overLimit = Readable.from([Buffer.alloc(2000, ' '), Buffer.from([0xff, 0xff])])
  const late = await post(app, '/', overLimit, { 'content-type': 'application/json' })
  t.equal(late.statusCode, 413, 'a fault after the limit has nobody to tell')
})

t.test('the content type describes what the parser gets', async (t) => {
  const app = await withJsonBodies(true)
  t.teardown(() => app.close())
  app.all('/seen', ({ headers, body }) => [headers['content-type'] ?? 'none', body ?? 'none'])
  const address = await app.listen({ host: '127.0.0.1', port: 0 })
  const seen = async (method, type, body?) => {
    const headers = { 'content-type': type }
    return (await (await fetch(`${address}/seen`, { method, headers, body })).json()).data
  }
  const latin = await seen('POST', 'application/json;charset=latin1', Buffer.from('"é"', 'latin1'))
  t.same(latin, ['application/json; charset=utf-8', 'é'])
  for (const method of ['POST', 'DELETE']) {
    t.same(await seen(method, 'application/json'), ['none', 'none'], `an empty ${method}`)
  }
})

t.test('a large body arrives whole', async (t) => {
  const app = await withJsonBodies(true)
  t.teardown(() => app.close())
  const data = 'é€'.repeat(150_000)
  const headers = { 'content-type': 'application/json' }
  const address = await app.listen({ host: '127.0.0.1', port: 0 })
  const reply = await fetch(address, { method: 'POST', headers, body: JSON.stringify(data) })
  t.ok((await reply.json()).data === data)
})

t.test('where a body is cut into chunks makes no difference', async (t) => {
  const app = await withJsonBodies({ maxDepth: 2 })
  const depthOf = (value) =>
    typeof value === 'object' && value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0
  const text = fc.string({ unit: fc.constantFrom('\\', '"', '[', '}', 'é', '😀', '\ufeff') })
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, text, fc.array(tie('value'), { maxLength: 3 })),
  }))
  const seen = new Set()
  const encodings = fc.constantFrom('utf8', 'utf16le')
  const holds = async (data, size, encoding) => {
    const bytes = Buffer.from(`\ufeff${JSON.stringify(data)}`, encoding)
    async function* chunks() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
    }
    const headers = { 'content-type': 'application/json' }
    const reply = (await post(app, '/', Readable.from(chunks()), headers)).json()
    seen.add(reply.success)
    if (depthOf(data) > 2) return reply.error.code === 'JSON_TOO_DEEP'
    return JSON.stringify(reply.data) === JSON.stringify(data)
  }
  const sizes = fc.integer({ min: 1, max: 5 })
  await fc.assert(fc.asyncProperty(value, sizes, encodings, holds), { seed: 15, numRuns: 200 })
  t.equal(seen.size, 2, 'some bodies were accepted and some refused')
})
