import { fileURLToPath } from 'node:url'
import swagger from '@fastify/swagger'
import swaggerUi from '@fastify/swagger-ui'
import { typeCheck } from '@portcullis/testing'
import unifiedResponse from '@portcullis/unified-response'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { S } from 'fluent-json-schema'
import t from 'tap'
import { enveloped, json, named, object, record, responds } from './support.ts'

t.setTimeout(120_000)

t.test('response schemas go on stripping undeclared fields', async (t) => {
  const shared = { $id: 'city', ...named }
  const tree = (child) => object({ name: { type: 'string' }, child })
  const local = { definitions: { city: named }, ...tree({ $ref: '#/definitions/city' }) }
  const flat = {
    exact: { 200: named },
    range: { '2XX': named },
    fallback: { default: named },
    reference: { 200: { $ref: 'city#' } },
    registered: { 200: shared },
    content: { 200: { content: { 'application/json': { schema: named } } } },
    anyContent: { 200: { content: { '*/*': { schema: named } } } },
    fluent: { 200: S.object().prop('name', S.string()) },
    union: { 200: Type.Union([Type.Null(), Type.Object({ name: Type.String() })]) },
    rootReference: { 200: { $defs: { city: named }, $ref: '#/$defs/city' } },
  }
  const nested = {
    definitions: { 200: local },
    identified: { 200: { $id: 'local', ...local } },
    selfNamed: { 200: { $id: 'self', ...tree({ $ref: 'self' }), $defs: { a: { $ref: '#' } } } },
    recursive: { 200: tree({ $ref: '#' }) },
    pointer: { 200: tree(object({ name: { $ref: '#/properties/name' } })) },
    typebox: {
      200: Type.Recursive((node) =>
        Type.Object({ name: Type.String(), child: Type.Optional(node) }),
      ),
    },
  }
  const before = JSON.stringify([flat, nested])
  const app = await enveloped()
  app.addSchema(shared)
  for (const [name, response] of Object.entries({ ...flat, ...nested })) {
    app.get(`/${name}`, responds(response), () => ({ ...record, child: record }))
  }
  for (const name of Object.keys({ ...flat, ...nested })) {
    const data = { name: 'Paris', ...(name in nested && { child: { name: 'Paris' } }) }
    t.strictSame(await json(app, `/${name}`), { success: true, data }, name)
  }
  t.equal(JSON.stringify([flat, nested]), before, "the app's schemas are not changed")
})

t.test('a serialiser that does not read JSON Schema gets only its own schemas', async (t) => {
  const app = await enveloped()
  app.setSerializerCompiler(({ schema }) => {
    const keys = [...schema.keep]
    return (data) => JSON.stringify(data, keys)
  })
  app.get('/', responds({ 200: { keep: ['name'] } }), () => record)
  app.get('/bare', () => [1])
  t.strictSame(await json(app, '/'), { success: true, data: { name: 'Paris' } })
  t.strictSame(await json(app, '/bare'), { success: true, data: [1] })
})

t.test('@fastify/swagger shows the envelopes in either order', async (t) => {
  const plugins = [
    [swagger, { openapi: {} }],
    [unifiedResponse, {}],
  ]
  for (const order of [plugins, plugins.toReversed()]) {
    const app = Fastify()
    for (const [plugin, options] of order) await app.register(plugin, options)
    await app.register(swaggerUi)
    app.addSchema({ $id: 'city', ...named })
    const headers = { etag: { type: 'string' } }
    const response = {
      200: { description: 'A city', headers, ...named },
      201: { $ref: 'city#' },
      204: { type: 'null' },
      404: { description: 'No such city', type: 'null' },
    }
    app.get('/city', responds(response), () => record)
    app.get('/bare', () => 1)
    app.get('/off', responds({ 200: named }, { config: { envelope: false } }), () => record)

    const { paths } = await json(app, '/documentation/json')
    const body = (url, status) =>
      paths[url].get.responses[status].content['application/json'].schema
    t.match(paths['/city'].get.responses, {
      200: { description: 'A city', headers: { etag: {} } },
      404: { description: 'No such city' },
    })
    t.notOk(paths['/city'].get.responses[204].content)
    t.match(body('/city', 200).properties, { success: { enum: [true] }, data: named })
    t.match(body('/city', 201).properties.data.$ref, /^#\/components\/schemas\//)
    t.same(body('/bare', 200).required, ['success', 'data'])
    for (const status of [404, '4XX', '5XX']) {
      t.same(body('/city', status).required, ['success', 'message', 'error', 'requestId'])
    }
    t.ok(body('/bare', '4XX').properties.error.properties.details)
    t.same(body('/off', 200), named)
  }
})

t.test('problem details are documented under their own media type', async (t) => {
  const app = await enveloped({ problemDetails: true })
  await app.register(swagger, { openapi: {} })
  await app.get('/', () => 1).ready()
  const { content } = app.swagger().paths['/'].get.responses['4XX']
  t.ok(content['application/problem+json'].schema.properties.title)
})

t.test('handlers and helpers are checked under the TypeBox provider', async (t) => {
  const fixture = fileURLToPath(new URL('types/typebox.ts', import.meta.url))
  t.equal(await typeCheck([fixture]), '')
})
