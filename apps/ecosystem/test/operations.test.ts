import { createServer } from 'node:http'
import multipart from '@fastify/multipart'
import swagger from '@fastify/swagger'
import { defineOperation, fileInput, operations } from '@portcullis/operations'
import { createClient } from '@portcullis/safe-client'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import t from 'tap'
import Type from 'typebox'
import * as v from 'valibot'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { bare, post } from './support.ts'

const isEven = (n) => n % 2 === 0
const Time = Type.Codec(Type.String({ format: 'date-time' }))
  .Decode((text) => new Date(text))
  .Encode((date) => date.toISOString())
const ZodTime = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
})

async function serve(t, ...definitions) {
  const app = bare(t)
  await app.register(multipart)
  await app.register(swagger, { openapi: {} })
  const defined = definitions.map((each) => defineOperation({ name: 'run', http: true, ...each }))
  await app.register(operations, { operations: defined })
  await app.ready()
  return app
}

const pairs = {
  'TypeBox 1': Type.Object({ n: Type.Refine(Type.Integer(), isEven, () => 'must be even') }),
  Zod: z.object({ n: z.int().refine(async (n) => isEven(n), 'must be even') }),
  Valibot: toStandardJsonSchema(
    v.object({ n: v.pipe(v.number(), v.check(isEven, 'must be even')) }),
  ),
  ArkType: type({ n: type('number').narrow((n, context) => isEven(n) || context.mustBe('even')) }),
}

for (const [library, schema] of Object.entries(pairs)) {
  t.test(`an operation with ${library}`, async (t) => {
    const handler = ({ n }) => ({ n: n * 2, secret: 1 })
    const app = await serve(t, {
      input: schema,
      output: schema,
      handler,
      http: { method: 'GET', url: '/:n' },
    })
    t.same((await app.inject('/4')).json(), { n: 8 })
    t.match(await app.inject('/3'), { statusCode: 400, body: 'must be even' })
    t.same(await app.call('run', { n: 2 }), { n: 4 })
    await t.rejects(app.call('run', { n: 3 }), {
      details: [{ field: 'n', message: /must be even/ }],
    })
    await t.rejects(app.call('run', { n: '2' }), { details: [{ field: 'n' }] })
    await t.rejects(app.call('run', {}), { details: [{ field: 'n', message: 'is required' }] })
    await t.rejects(app.call('run', { n: 2, m: 1 }), { message: 'm is not a known field' })
    t.match(app.swagger().paths['/{n}'].get.parameters, [
      { name: 'n', schema: { type: /number|integer/ } },
    ])
  })
}

for (const [library, schema] of Object.entries({
  'TypeBox 1': Type.Refine(
    Type.Object({ from: Time, to: Type.Optional(Time) }),
    (it) => !(it.to < it.from),
  ),
  'Zod codecs': z
    .object({ from: ZodTime, to: ZodTime.optional() })
    .refine((it) => !(it.to < it.from)),
  'Zod dates': z
    .object({ from: z.date(), to: z.coerce.date().optional() })
    .refine((it) => !(it.to < it.from)),
})) {
  t.test(`times are decoded and encoded with ${library}`, async (t) => {
    const handler = ({ from }) => ({ from, to: new Date(from.getTime() + 1000) })
    const app = await serve(t, { input: schema, output: schema, handler })
    const from = '2030-01-01T00:00:00.000Z'
    const expected = { from, to: '2030-01-01T00:00:01.000Z' }
    t.same((await post(app, '/run', { from })).json(), expected)
    t.same(await app.call('run', { from }), expected)
    await t.rejects(app.call('run', { from, to: '2020-01-01T00:00:00Z' }), {
      details: [{ field: 'input' }],
    })
    await t.rejects(app.call('run', { from: '2030-02-30T00:00:00Z' }), {
      details: [{ field: 'from' }],
    })
  })
}

t.test('a refinement picks a branch, and never sees a value of the wrong type', async (t) => {
  const seen = []
  const word = Type.Refine(
    Type.String({ maxLength: 5 }),
    (text) => seen.push(text) > 0 && text !== 'no',
  )
  const input = Type.Object({ list: Type.Array(Type.Union([word, Type.Null()])) })
  const app = await serve(t, { input, handler() {} })
  await t.rejects(app.call('run', { list: ['far too long'] }))
  t.same(seen, [])
  await t.resolves(app.call('run', { list: ['yes', null] }))
  await t.rejects(app.call('run', { list: ['yes', 'no'] }), { details: [{ field: 'list.1' }] })
})

t.test("Zod's defaults, transforms, error codes and recursion", async (t) => {
  const Tree = z.object({
    get children() {
      return z.array(Tree)
    },
  })
  const input = z.object({
    words: z.string().transform((text) => text.split(' ')),
    code: z.string().regex(/^abc$/i).default('ABC').meta({ 'x-error-code': 'BAD_CODE' }),
    tree: Tree,
  })
  const output = z.object({ words: z.array(z.string()).max(2), code: z.string(), tree: Tree })
  const app = await serve(t, { input, output, handler: (given) => given })
  const tree = { children: [{ children: [] }] }
  t.same((await post(app, '/run', { words: 'a b', tree })).json(), {
    words: ['a', 'b'],
    code: 'ABC',
    tree,
  })
  await t.rejects(app.call('run', { words: '', code: 'x', tree }), {
    details: [{ code: 'BAD_CODE' }],
  })
  t.match(await post(app, '/run', { words: 'a b c', tree }), {
    statusCode: 500,
    body: 'breaks its schema',
  })
  t.ok(app.swagger().paths['/run'])
})

for (const [library, input] of Object.entries({
  'TypeBox 1': Type.Object({
    photo: Type.Optional(Type.Unsafe(fileInput({ maxBytes: 5, types: ['image/png'] }))),
  }),
  Zod: z.object({ photo: z.file().max(5).mime(['image/png', 'image/gif']) }),
})) {
  t.test(`a file with ${library}`, async (t) => {
    const texts = []
    const app = await serve(t, {
      input,
      handler: async ({ photo }) => void texts.push(await photo.text()),
    })
    const send = async (text, type) => {
      const form = new FormData()
      form.set('photo', new Blob([text], { type }), 'a')
      return (await post(app, '/run', form)).statusCode
    }
    t.same(
      [
        await send('ok', 'image/png'),
        await send('too long', 'image/png'),
        await send('ok', 'text/html'),
      ],
      [204, 413, 415],
    )
    t.same(texts, ['ok'])
  })
}

t.test('what cannot be honoured is named at boot', async (t) => {
  const cyclic = Type.Cyclic(
    { A: Type.Object({ at: Time, next: Type.Optional(Type.Ref('A')) }) },
    'A',
  )
  for (const [definition, message] of [
    [{ input: z.object({ big: z.bigint() }) }, /"big" is of the type bigint/],
    [{ input: z.string() }, /must be an object/],
    [{ input: z.object({ photo: z.file() }) }, /"photo" needs a largest size/],
    [{ input: mini.object({}) }, /cannot give JSON Schema/],
    [{ input: v.object({}) }, /toStandardJsonSchema/],
    [
      { input: z.object({}), output: z.object({ n: z.string().transform(Number) }) },
      /"n" cannot encode/,
    ],
    [{ input: Type.Object({ cyclic }) }, /Codec inside a Type.Cyclic/],
  ]) {
    await t.rejects(serve(t, { ...definition, handler() {} }), { code: 'INVALID_OPTION', message })
  }
})

t.test('safe-client with TypeBox 1', async (t) => {
  const server = createServer((request, response) => {
    request.pipe(response.setHeader('content-type', 'application/json'))
  }).listen(0, '127.0.0.1')
  t.teardown(() => void server.close().closeAllConnections())
  await new Promise((resolve) => server.on('listening', resolve))
  const even = pairs['TypeBox 1']
  const Visit = Type.Object({ at: Time, ...even.properties })
  const api = createClient({
    baseUrl: `http://127.0.0.1:${server.address().port}`,
    contract: {
      'POST /visits/:n': { params: even, body: Visit, response: Visit },
      'POST /loose': { response: Visit },
    },
  })
  const body = { at: new Date(0), n: 2, more: true }
  t.strictSame(await api.post('/visits/2', { body }), body)
  t.ok(body.at instanceof Date, "the caller's object is left alone")
  await t.rejects(api.post('/visits/3', { body }), { field: 'params.n', message: /must be even/ })
  await t.rejects(api.post('/visits/2', { body: { ...body, n: 3 } }), { field: 'body.n' })
  await t.rejects(api.post('/visits/2', { body: { n: 2 } }), { field: 'body.at' })
  await t.rejects(api.post('/loose', { body: { ...body, n: '2' } }), { field: 'response.n' })
  await t.rejects(api.post('/loose', { body: { ...body, at: 'soon' } }), { field: 'response.at' })
})
