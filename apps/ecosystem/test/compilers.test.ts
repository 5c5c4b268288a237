import formbody from '@fastify/formbody'
import swagger from '@fastify/swagger'
import { TypeBoxValidatorCompiler } from '@fastify/type-provider-typebox'
import { apiConsole } from '@portcullis/api-console'
import { hashPassword } from '@portcullis/auth-strategies'
import { changeFeed, changes } from '@portcullis/change-feed'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { healthMetrics } from '@portcullis/health-metrics'
import { importExport } from '@portcullis/import-export'
import { defineOperation, operations } from '@portcullis/operations'
import { postmanExport } from '@portcullis/postman-export'
import { portcullis } from '@portcullis/server'
import { openapiTransform, unifiedResponse } from '@portcullis/unified-response'
import { Type as OldType } from '@sinclair/typebox'
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod'
import t from 'tap'
import Type from 'typebox'
import { z } from 'zod'
import { bare, post } from './support.ts'

const Person = z.object({ name: z.string().min(2), email: z.email(), age: z.int().min(18) })

function useZod(app) {
  app.setValidatorCompiler(validatorCompiler)
  app.setSerializerCompiler(serializerCompiler)
}

const greet = defineOperation({
  name: 'greet',
  input: OldType.Object({ name: OldType.String() }),
  output: OldType.Object({ text: OldType.String() }),
  http: true,
  handler: ({ name }) => ({ text: `Hello, ${name}`, secret: 1 }),
})

for (const enveloped of [false, true]) {
  t.test(
    `our routes work under Zod's compilers${enveloped ? ', in the envelope' : ''}`,
    async (t) => {
      const app = bare(t)
      useZod(app)
      if (enveloped) await app.register(unifiedResponse)
      await app.register(swagger, { openapi: {}, transform: openapiTransform })
      await app.register(postmanExport, { routes: true })
      await app.register(healthMetrics)
      await app.register(operations, { operations: [greet] })
      await app.register(apiConsole, { openapi: () => app.swagger() })
      app.post(
        '/people',
        { schema: { body: Person, response: { 200: Person } } },
        ({ body }) => body,
      )

      const dataOf = (response) => (enveloped ? response.json().data : response.json())
      t.same((await app.inject('/health/live')).json(), { status: 'ok' })
      t.same(dataOf(await post(app, '/greet', { name: 'Ada' })), { text: 'Hello, Ada' })
      t.equal((await post(app, '/greet', {})).statusCode, 400)
      t.match((await post(app, '/people', {})).body, /name/)

      const { paths } = (await app.inject('/docs/openapi.json')).json()
      const json = 'application/json'
      t.equal(paths['/people'].post.requestBody.content[json].schema.properties.age.minimum, 18)
      for (const [path, field] of [
        ['/people', 'email'],
        ['/greet', 'text'],
      ]) {
        const { properties } = paths[path].post.responses[200].content[json].schema
        t.ok((enveloped ? properties.data.properties : properties)[field], `the reply of ${path}`)
      }

      const collection = (await app.inject('/postman/collection.json')).json()
      const items = (node) => (node.item ? node.item.flatMap(items) : [node])
      const { request, response } = items(collection).find(({ name }) => name === 'POST /people')
      const sample = JSON.parse(request.body.raw)
      t.same(dataOf(await post(app, '/people', sample)), sample, 'the sample body is valid')
      t.equal('success' in JSON.parse(response[0].body), enveloped)
    },
  )
}

t.test("the preset, log-in and a resource's extensions work under Zod's compilers", async (t) => {
  const app = bare(t)
  useZod(app)
  const ada = { id: 'ada', roles: [], passwordHash: await hashPassword('secret', { logN: 4 }) }
  await app.register(portcullis, {
    auth: { users: { findByUsername: () => ada } },
    health: { shutdown: false },
  })
  await app.register(changeFeed)
  await app.register(crudResource, {
    prefix: '/people',
    schema: Person.refine(({ name }) => name !== 'Nobody'),
    store: memoryStore(),
    access: 'authenticated',
    extensions: [importExport(), changes()],
  })
  app.post('/own', { config: { access: 'public' }, schema: { body: Person } }, () => '')

  const login = { username: 'ada', password: 'secret' }
  for (const wrong of [{ username: 'ada' }, { ...login, password: 1 }, { ...login, more: 1 }]) {
    t.match((await post(app, '/auth/login', wrong)).json().error, { code: 'VALIDATION_FAILED' })
  }
  const authorization = `Bearer ${(await post(app, '/auth/login', login)).json().data.accessToken}`
  const get = (url) => app.inject({ url, headers: { authorization } })
  t.same((await get('/auth/me')).json().data, { id: 'ada', roles: [] })
  const load = (name) =>
    post(app, '/people/import', `name,email,age\n${name},a@example.com,30`, {
      authorization,
      'content-type': 'text/csv',
    })
  t.equal((await load('Nobody')).statusCode, 400)
  t.match((await load('Ada')).json().data, { created: 1 })
  t.match((await get('/people/export?format=csv')).body, 'Ada,a@example.com,30')
  t.match((await get('/people/1/history')).json().data, [{ after: { name: 'Ada' } }])
  t.equal((await post(app, '/own', {})).statusCode, 400)
  t.match((await get('/docs/openapi.json')).json(), {
    paths: { '/own': { post: { requestBody: {} } } },
  })
})

t.test('the probes outlast compilers that are set after them', async (t) => {
  const app = bare(t)
  await app.register(healthMetrics)
  useZod(app)
  t.match((await app.inject('/health')).json(), { status: 'ok' })
})

t.test("TypeBox's compiler names each missing and unknown field", async (t) => {
  const app = bare(t).setValidatorCompiler(TypeBoxValidatorCompiler)
  await app.register(unifiedResponse)
  const home = Type.Object({ city: Type.String() }, { additionalProperties: false })
  app.post(
    '/',
    { schema: { body: Type.Object({ name: Type.String(), age: Type.Number(), home }) } },
    () => '',
  )
  t.same((await post(app, '/', { home: { city: 'Lyon' } })).json().error.details, [
    { field: 'name', message: 'is required' },
    { field: 'age', message: 'is required' },
  ])
  t.same((await post(app, '/', { name: '', age: 1, home: { town: '' } })).json().error.details, [
    { field: 'home.city', message: 'is required' },
    { field: 'home.town', message: 'is not a known field' },
  ])
})

t.test('strict validation coerces a form, and nothing else', async (t) => {
  const app = bare(t)
  await app.register(unifiedResponse, { validation: 'strict' })
  await app.register(formbody)
  const body = {
    type: 'object',
    properties: { n: { type: 'integer' } },
    additionalProperties: false,
  }
  app.post('/', { schema: { body } }, ({ body }) => body)
  const form = (text) =>
    post(app, '/', text, { 'content-type': 'application/x-www-form-urlencoded' })
  t.strictSame((await form('n=3')).json().data, { n: 3 })
  t.match((await form('n=x&m=1')).json().error.details, [{ field: 'm' }, { field: 'n' }])
  t.equal((await post(app, '/', { n: '3' })).statusCode, 400)
})

t.test('reply.serialize gives what send would', async (t) => {
  const app = bare(t)
  await app.register(unifiedResponse)
  const schema = { response: { 200: { type: 'object', properties: { a: { type: 'integer' } } } } }
  const sends = (payload) => (_request, reply) => reply.send(reply.serialize(payload))
  app.get('/typed', { schema }, sends({ a: 1, secret: 2 }))
  app.get('/free', sends({ a: 1 }))
  app.get('/wrapped', { schema }, (request, reply) =>
    sends({ success: true, data: { a: 1 } })(request, reply.type('application/json')),
  )
  app.get('/plain', { schema, config: { envelope: false } }, sends({ a: 1, secret: 2 }))
  for (const url of ['/typed', '/free', '/wrapped']) {
    t.equal((await app.inject(url)).body, '{"success":true,"data":{"a":1}}', url)
  }
  t.equal((await app.inject('/plain')).body, '{"a":1}')
})

t.test('a second 404 handler is told where to go', async (t) => {
  const app = bare(t)
  await app.register(unifiedResponse)
  t.throws(() => app.setNotFoundHandler(() => ''), /pass yours as "notFound"/)
  app.register(async (scope) => void scope.setNotFoundHandler(() => 'own'), { prefix: '/own' })
  t.equal((await app.inject('/own/x')).body, 'own')
})
