import { fileURLToPath } from 'node:url'
import swagger from '@fastify/swagger'
import { crudResource } from '@portcullis/crud-resource'
import { typeCheck } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { notes, send, serve } from './app.js'

const withGate = (routes = []) => Fastify().decorate('accessMatrix', () => ({ routes }))

t.test('a bad option fails the boot and is named', async (t) => {
  const schemaOf = (properties) => ({ schema: Type.Object(properties) })
  const cases = [
    [{ row: () => ({}) }, 'row is unknown'],
    [{ store: undefined }, 'store'],
    [{ schema: Type.String() }, 'schema must describe an object'],
    [schemaOf({ at: Type.Date() }), "use a string with format 'date-time'"],
    [schemaOf({ 'a.b': Type.String() }), '"a.b" cannot be the name'],
    [schemaOf({ next: Type.Recursive((self) => Type.Object({ next: self })) }), 'recursive'],
    [schemaOf({ a: Type.Object({ b: Type.String({ readOnly: true }) }) }), 'a.b is nested'],
    [{ id: 'code' }, 'id: the schema has no field code'],
    [{ version: 'title' }, 'version: title must be'],
    [{ rows: { ownerId: 'a' } }, 'rows must be a function'],
    [{ fields: { salary: {} } }, 'fields.salary is unknown'],
    [{ fields: { title: { read: undefined } } }, 'fields.title.read must be'],
    [{ fields: { id: { read: false } } }, 'cannot be hidden'],
    [{ fields: { title: { read: false } }, defaultSort: 'title' }, 'defaultSort: title'],
    [{ indexes: [{ fields: ['nope'] }] }, 'indexes[0].fields: nope'],
    [{ sortable: ['nope'] }, 'sortable: nope'],
    [{ limits: { pageSize: 0 } }, 'limits.pageSize'],
    [{ limits: { queryTime: '5' } }, 'limits.queryTime'],
    [{ relations: { a: { resource: 'notes' } } }, 'relations.a needs a field'],
    [{ relations: { a: { resource: 'notes', field: 'place' } } }, 'relations.a.field: place'],
    [{ relations: { title: { resource: 'notes', field: 'total' } } }, 'has the name of a field'],
    [{ shareReads: 'no' }, 'shareReads must be'],
    [{ routes: { list: false } }, 'routes.list is unknown'],
    [{ hooks: { before: { update() {} } } }, 'hooks.before.update is unknown'],
    [{ access: { read: 'public', wirte: 'x' } }, 'access.wirte is unknown'],
    [{ relations: { a: { resource: 'nope', field: 'total' } } }, 'relations.a: no single'],
    [{ relations: { a: { resource: 'notes', field: 'title' } } }, 'relations.a: the id there'],
  ]
  for (const [options, message] of cases) {
    const error = await serve(t, options).catch((error) => error)
    t.match(error, { code: 'INVALID_OPTION', message: /^crud-resource: resource "notes": / })
    t.match(error.message, message)
  }
})

t.test('access goes to the gate, and needs one', async (t) => {
  await t.rejects(serve(t, { access: 'authenticated' }), { code: 'GATE_MISSING' })
  await t.rejects(serve(t, { access: { read: 'public' } }), {
    message: /POST \/notes, but no gate/,
  })
  await t.resolves(serve(t, { access: 'public' }))

  const app = withGate()
  const configs = {}
  app.addHook('onRoute', ({ method, url, config }) => {
    if (method !== 'HEAD') configs[`${method} ${url}`] = config
  })
  const routes = { count: false, replace: false, patch: { config: { access: 'own', cache: 1 } } }
  const access = { read: 'public', write: { roles: ['editor'] } }
  await app.register(crudResource, notes({ access, routes, config: { quota: 'q' } })).ready()
  t.strictSame(configs, {
    'GET /notes': { quota: 'q', access: 'public', envelope: 'page' },
    'GET /notes/:id': { quota: 'q', access: 'public' },
    'POST /notes': { quota: 'q', access: access.write },
    'PATCH /notes/:id': { quota: 'q', access: 'own', cache: 1 },
    'DELETE /notes/:id': { quota: 'q', access: access.write },
  })
})

t.test('a relation may not widen access unless it is trusted', async (t) => {
  const boot = (access, trusted, matrix?) => {
    const app = withGate(matrix)
    const relations = { other: { resource: 'others', field: 'total', trusted } }
    app.register(crudResource, notes({ access: { roles: ['a'] }, relations }))
    const others = notes({ prefix: '/others', access })
    if (matrix) app.register(async (scope) => scope.register(crudResource, others))
    else app.register(crudResource, others)
    return app.ready()
  }
  await t.rejects(boot({ roles: ['b'] }), /relations.other: the read access of "others"/)
  await t.resolves(boot({ roles: ['b'] }, true))
  await t.resolves(boot({ roles: ['a'] }))
  await t.resolves(boot('public'))
  const matrix = (policy) =>
    ['/notes', '/notes/:id', '/others', '/others/:id'].map((url) => ({
      method: 'GET',
      url,
      policy: url.startsWith('/notes') ? 'role a' : policy,
    }))
  await t.resolves(boot({ roles: ['a'] }, false, matrix('role a')))
  await t.rejects(boot({ roles: ['a'] }, false, matrix('role a and role admin')), /read access/)
})

t.test("a relation heeds the gate's rules when neither resource has an access", async (t) => {
  const boot = (other) => {
    const app = withGate(
      ['/notes', '/notes/:id', '/others', '/others/:id'].map((url) => ({
        method: 'GET',
        url,
        policy: url.startsWith('/notes') ? 'authenticated' : other,
      })),
    )
    app.register(crudResource, notes({ relations: { a: { resource: 'others', field: 'total' } } }))
    return app.register(crudResource, notes({ prefix: '/others' })).ready()
  }
  await t.rejects(boot('role admin'), /read access/)
  await t.resolves(boot('authenticated'))
  await t.resolves(boot('public'))
})

t.test('a resource stays in its scope, and leaves the routes beside it alone', async (t) => {
  const app = Fastify()
  const extend = (scope, resource) =>
    scope.post('/quick', (request) => resource.create({ title: request.body }, { request }))
  for (const prefix of ['/v1', '/v2']) {
    app.register(
      async (scope) => {
        await scope.register(crudResource, notes({ extend }))
        scope.get('/size', () => scope.resource('notes').count())
      },
      { prefix },
    )
  }
  t.equal(
    (await send(app, 'POST /v1/notes/quick', 'hi', { 'content-type': 'text/plain' })).status,
    200,
  )
  t.same([(await send(app, 'GET /v1/size')).body, (await send(app, 'GET /v2/size')).body], [1, 0])
  t.notOk(app.hasDecorator('resource'))
  const twice = Fastify()
    .register(crudResource, notes())
    .register(crudResource, notes({ routes: false }))
  await t.rejects(twice.ready(), /name is taken/)
  const plain = await serve(t, { routes: false })
  t.throws(() => plain.resource('nope'), { code: 'UNKNOWN_RESOURCE' })
  t.equal((await send(plain, 'GET /notes')).status, 404)
})

t.test('the express-toolkit preset', async (t) => {
  const app = await serve(t, { preset: 'express-toolkit' })
  await send(app, 'POST /notes', [{ title: 'a', total: 1 }, { title: 'b' }])
  t.match((await send(app, 'PUT /notes/1', { title: 'c' })).body, { title: 'c', total: 1 })
  t.same((await send(app, 'PUT /notes/1/replace', { title: 'b' })).body, {
    id: 1,
    title: 'b',
    tags: [],
  })
  t.same((await send(app, 'PUT /notes?title=b', { total: 2 })).body, { count: 2 })
  t.same((await send(app, 'DELETE /notes?total[eq]=2')).body, { count: 2 })
})

t.test('schemas with references, unions and intersections', async (t) => {
  const app = Fastify().addSchema({ $id: 'When', type: 'string', format: 'date-time' })
  const schema = {
    $id: 'Note',
    definitions: { place: { properties: { at: { $ref: 'When#' } } } },
    allOf: [
      Type.Object({ kind: Type.Union([Type.Literal('a'), Type.Literal('b'), Type.Null()]) }),
      { properties: { place: { $ref: '#/definitions/place', nullable: true } } },
      Type.Object({ visits: Type.Record(Type.String(), Type.Ref('When')) }),
      Type.Object({ either: Type.Union([Type.String(), Type.Object({ a: Type.Number() })]) }),
    ],
  }
  app.register(crudResource, notes({ schema }))
  const [at, utc] = ['2024-01-01T01:00:00+01:00', '2024-01-01T00:00:00.000Z']
  const note = { place: { at }, visits: { rome: at }, either: { a: 1 } }
  t.strictSame((await send(app, 'POST /notes', note)).body, {
    id: 1,
    kind: null,
    place: { at: utc },
    visits: { rome: utc },
    either: { a: 1 },
  })
  t.equal((await send(app, 'POST /notes', { ...note, place: null })).status, 201)
  t.match(
    (await send(app, 'POST /notes', { ...note, kind: 'c' })).body.message,
    'kind must be one of',
  )
})

t.test('OpenAPI shows each filter and body', async (t) => {
  const app = Fastify()
  await app.register(swagger, { openapi: { openapi: '3.1.0' } })
  const options = {
    preset: 'express-toolkit',
    version: 'version',
    fields: { total: { write: () => false } },
  }
  await app.register(crudResource, notes(options)).ready()
  const operations = Object.values(app.swagger().paths).flatMap((path) => Object.values(path))
  const byId = Object.fromEntries(operations.map((operation) => [operation.operationId, operation]))
  t.equal(Object.keys(byId).length, 11)
  t.ok(operations.every(({ summary, tags }) => summary && tags.join() === 'notes'))
  const names = byId.findNotes.parameters.map(({ name }) => name)
  for (const name of ['limit', 'title[contains]', 'total[eq]', 'place.lat[lt]', 'tags', 'where']) {
    t.ok(names.includes(name), name)
  }
  t.match(byId.createNotes.requestBody.content['application/json'].schema.anyOf[0], {
    required: ['title'],
    properties: {
      id: { readOnly: true },
      version: { readOnly: true },
      total: { 'x-restricted': true },
    },
  })
  const { content } = byId.patchNotes.requestBody
  t.equal(Object.keys(content).length, 3)
  t.notOk(content['application/json'].schema.required)
  t.match(JSON.stringify(content), 'Pack')
})

t.test('a resource is typed from its schema', async (t) => {
  t.equal(await typeCheck([fileURLToPath(new URL('fixtures/typed.ts', import.meta.url))]), '')
})
