import swagger from '@fastify/swagger'
import { crudBatch, crudResource, memoryStore, openapiRecords } from '@portcullis/crud-resource'
import { openDatabase } from '@portcullis/server'
import { captureLogs, findService, scratchDatabase } from '@portcullis/testing'
import { unifiedResponse } from '@portcullis/unified-response'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod'
import t from 'tap'
import Type from 'typebox'
import * as v from 'valibot'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { bare, post } from './support.ts'

async function serve(t, schema, options = {}, app = bare(t)) {
  await app.register(unifiedResponse)
  await app.register(crudResource, { prefix: '/things', schema, store: memoryStore(), ...options })
  return callerOf(app)
}

function callerOf(app) {
  const send = async (method, url, payload?) => {
    const response = await app.inject({ method, url: `/things${url}`, payload })
    const { data, error } = response.json()
    return error ? `${response.statusCode} ${response.json().message ?? error.message}` : data
  }
  return { app, send, things: app.resource('things') }
}

const isEven = (n) => n % 2 === 0
const inOrder = ({ from, to }) => from <= to

for (const [library, schema] of Object.entries({
  'TypeBox 1': Type.Refine(
    Type.Object({
      id: Type.Integer(),
      from: Type.Refine(Type.Integer({ minimum: 0 }), isEven, () => 'must be even'),
      to: Type.Integer(),
    }),
    inOrder,
    () => 'must be in order',
  ),
  Zod: z
    .object({ id: z.int(), from: z.int().min(0).refine(isEven, 'must be even'), to: z.int() })
    .refine(inOrder, 'must be in order'),
  Valibot: toStandardJsonSchema(
    v.pipe(
      v.object({
        id: v.pipe(v.number(), v.integer()),
        from: v.pipe(v.number(), v.minValue(0), v.check(isEven, 'must be even')),
        to: v.number(),
      }),
      v.check(inOrder, 'must be in order'),
    ),
  ),
  ArkType: type({
    id: 'number.integer',
    from: type('number.integer >= 0').narrow((n, context) => isEven(n) || context.mustBe('even')),
    to: 'number',
  }).narrow((range, context) => inOrder(range) || context.mustBe('in order')),
})) {
  t.test(`refinements of ${library} run on every kind of write`, async (t) => {
    const options = { upsert: true, routes: { patchMany: true }, timestamps: true }
    const { send, things } = await serve(t, schema, options)
    t.match(await send('POST', '', { from: 2, to: 5 }), { id: 1, from: 2, createdAt: String })
    const [odd, reversed] = [/400 from .*must be even/, /400 .*must be in order/]
    t.match(await send('POST', '', { from: 3, to: 5 }), odd)
    t.match(await send('POST', '', { from: 6, to: 5 }), reversed, 'though the id is missing')
    t.equal(await send('POST', '', { from: 2 }), '400 to is required')
    t.equal(await send('POST', '', { from: 2, to: 5, by: 1 }), '400 by is not a known field')
    t.match(
      await send('POST', '', [
        { from: 2, to: 5 },
        { from: 3, to: 5 },
      ]),
      /400 Record 1: from/,
    )
    t.match(await send('PATCH', '/1', { to: 1 }), reversed)
    t.match(await send('PATCH', '?id=1', { from: 3 }), odd)
    t.match(await send('PUT', '/1', { from: 3, to: 5 }), odd)
    await t.rejects(things.upsert({ id: 1, from: 3, to: 5 }, { on: ['id'] }), /must be even/)
    await t.rejects(things.seed([{ id: 9, from: 3, to: 5 }]), /must be even/)
    await t.rejects(things.increment(1, { from: 1 }), /must be even/)
    await t.rejects(things.increment(1, { from: -4 }), { statusCode: 409 })
    t.match(await send('GET', ''), { length: 1, 0: { from: 2, to: 5 } })
  })
}

const Member = z.object({
  ownerId: z
    .string()
    .regex(/^user-/)
    .meta({ readOnly: true }),
  email: z.string().trim().toLowerCase().max(20, 'is too long for us'),
  code: z.string().regex(/^abc$/i).optional(),
  token: z.uuid().default(() => crypto.randomUUID()),
  joinedAt: z.date().nullable(),
  price: z.string().meta({ format: 'decimal' }).optional(),
  home: z.object({ city: z.string().trim(), floor: z.int().nullable() }).optional(),
  tags: z.array(z.enum(['a', 'b'])).default([]),
})

for (const kind of ['sqlite', 'postgres', 'mysql', 'mongo']) {
  const { skip } = kind === 'sqlite' ? {} : await findService(kind)
  t.test(`a Zod resource on ${kind}`, { skip }, async (t) => {
    const scratch = await scratchDatabase(kind)
    t.teardown(() => scratch.drop())
    const database = await openDatabase(scratch.url, { createMissing: true })
    const app = bare(t).addHook('onClose', database.close)
    await app.register(unifiedResponse)
    const hooks = { before: { create: ({ data }) => Object.assign(data, { ownerId: 'user-1' }) } }
    await database.serve(app, { name: 'things', prefix: '/things', schema: Member, hooks })
    const { send } = callerOf(app)

    const joinedAt = '2030-01-01T01:00:00+01:00'
    const body = {
      email: `  ADA@example.com${' '.repeat(9)}`,
      code: 'ABC',
      joinedAt,
      price: '19.95',
    }
    const ada = await send('POST', '', { ...body, home: { city: ' Lyon ' } })
    t.strictSame(ada, {
      ...body,
      id: ada.id,
      ownerId: 'user-1',
      email: 'ada@example.com',
      token: ada.token,
      joinedAt: '2030-01-01T00:00:00.000Z',
      home: { city: 'Lyon', floor: null },
      tags: [],
    })
    t.not((await send('POST', '', { email: 'b' })).token, ada.token, 'a default is made each time')
    t.same(await send('PATCH', `/${ada.id}`, { email: ' X ' }), { ...ada, email: 'x' })
    t.match(await send('GET', '?joinedAt[lt]=2031-01-01T00:00:00Z'), { length: 1 })
    t.equal(await send('POST', '', { email: 'x'.repeat(21) }), '400 email is too long for us')
    t.match(await send('POST', '', { email: 'x', code: 'abd' }), /400 code/)
    t.match(
      await send('POST', '', { email: 'x', home: { city: '', flor: 1 } }),
      /home.flor is not a known/,
    )
  })
}

t.test('a clean-up may sort or shorten a list', async (t) => {
  const Stop = z.object({ day: z.int(), note: z.string().optional() })
  const { send } = await serve(
    t,
    z.object({
      tags: z.array(z.string()).overwrite((tags) => [...new Set(tags)]),
      stops: z
        .array(Stop)
        .overwrite((stops) => stops.toSorted((one, other) => one.day - other.day)),
    }),
  )
  t.strictSame(
    await send('POST', '', { tags: ['a', 'a', 'b'], stops: [{ day: 2, note: 'x' }, { day: 1 }] }),
    {
      id: 1,
      tags: ['a', 'b'],
      stops: [{ day: 1 }, { day: 2, note: 'x' }],
    },
  )
})

t.test('an old fault does not block a patch of another field, nor is it rewritten', async (t) => {
  const store = memoryStore()
  const opened = []
  const keeping = { ...store, open: async (...given) => (opened[0] ??= await store.open(...given)) }
  const shape = { n: z.int(), name: z.string(), note: z.string() }
  const before = await serve(t, z.object(shape), { store: keeping })
  await before.send('POST', '', { n: 3, name: ' Ada ', note: '' })
  const trimmed = z.string().trim()
  const stricter = z.object({ n: z.int().refine(isEven), name: trimmed, note: trimmed })
  const { send } = await serve(t, stricter, { store: keeping })
  t.same(await send('PATCH', '/1', { note: ' new ' }), { id: 1, n: 3, name: ' Ada ', note: 'new' })
  t.match(await send('PATCH', '/1', { n: 5 }), /400 n/)
})

t.test('what a resource cannot honour is named at boot', async (t) => {
  for (const [field, message] of [
    [z.bigint(), /"a" is of the type bigint/],
    [z.string().transform(Number), /"a" has a transform/],
    [z.stringbool(), /"a" turns string into boolean/],
    [z.string().refine(async () => true), /"a" has an async refinement/],
  ]) {
    await t.rejects(serve(t, z.object({ a: field })), { code: 'INVALID_OPTION', message })
  }
  await t.rejects(serve(t, mini.object({ a: mini.string() })), /cannot give JSON Schema/)
  const { send } = await serve(t, z.object({ a: z.string().superRefine(async () => {}) }))
  t.match(await send('POST', '', { a: '' }), /^500/, 'one that boot cannot see is never skipped')

  const { logger, lines } = captureLogs()
  const at = Type.Codec(Type.String()).Decode(Number).Encode(String)
  await serve(t, Type.Object({ at }), {}, bare(t, { logger }))
  t.match(JSON.stringify(lines), /the codec of \W+at\W+ is not applied/)
})

t.test("resources and batches work under Zod's compilers", async (t) => {
  const app = bare(t)
    .setValidatorCompiler(validatorCompiler)
    .setSerializerCompiler(serializerCompiler)
  const schema = z.object({ name: z.string(), secret: z.string().meta({ writeOnly: true }) })
  const { send } = await serve(t, schema, { routes: { aggregate: true } }, app)
  await app.register(crudBatch, { url: '/batch' })
  t.same(await send('POST', '', { name: 'a', secret: 's' }), { id: 1, name: 'a' })
  t.same(await send('GET', ''), [{ id: 1, name: 'a' }])
  t.match(await send('GET', '/aggregate'), [{ count: 1 }])
  const operations = [{ method: 'PATCH', path: '/things/1', body: { name: 'b' } }]
  t.match((await post(app, '/batch', { operations })).json().data.results, [
    { data: { name: 'b' } },
  ])
})

t.test('openapiRecords names each record, and requires what every reader gets', async (t) => {
  const app = bare(t)
  const components = { schemas: { Things: { type: 'string' } } }
  await app.register(swagger, {
    openapi: { openapi: '3.1.0', components },
    transformObject: openapiRecords,
  })
  app.get('/own/', () => '')
  const schema = Member.extend({ schema: z.string() })
  const relations = { parent: { resource: 'things', field: 'id' } }
  await serve(t, schema, { fields: { email: { read: () => true } }, relations }, app)
  await app.ready()
  const { paths, components: made } = app.swagger()
  t.same(Object.keys(paths).sort(), ['/own/', '/things', '/things/count', '/things/{id}'])
  t.same(Object.keys(made.schemas), ['Things', 'Things2'])
  t.same(made.schemas.Things2.required, ['id', 'ownerId', 'token', 'joinedAt', 'tags', 'schema'])
  t.same(made.schemas.Things2.properties.home.required, ['city', 'floor'])
  t.notMatch(JSON.stringify([paths, made]), /x-(record|required|relation|one-or-many)/)
})
