import { createRequire } from 'node:module'
import postmanExport from '@portcullis/postman-export'
import { Type } from '@sinclair/typebox'
import fc from 'fast-check'
import Fastify from 'fastify'
import t from 'tap'
import { buildLibrary } from './fixtures/library.ts'
import { exported, requestNamed, requestsOf, schemaErrors } from './support.ts'

const { Collection, VariableScope } = createRequire(import.meta.url)('postman-collection')
const text = { type: 'string' }
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
})
const ok = async () => ({})
const outline = (app) =>
  requestsOf(app.postman.collection()).map(({ folder, name }) => `${folder}: ${name}`)

t.test('the documents load in the SDK, and are the same every time', async (t) => {
  const [{ app }, { app: again }] = [await buildLibrary(), await buildLibrary()]
  await Promise.all([app.ready(), again.ready()])
  const collection = app.postman.collection()
  t.equal(JSON.stringify(again.postman.collection()), JSON.stringify(collection))
  t.same(again.postman.environment(), app.postman.environment())

  const loaded = []
  new Collection(collection).forEachItem((item) => loaded.push(item.name))
  t.same(
    loaded,
    requestsOf(collection).map(({ name }) => name),
  )
  t.equal(new VariableScope(app.postman.environment()).get('baseUrl'), 'http://127.0.0.1:3000')

  collection.item[0].item[0].request.url = 5
  t.not(schemaErrors(collection).length, 0, 'the schema check can fail')
  t.same(schemaErrors(app.postman.collection()), [], 'a change to a copy does not last')
})

t.test('folders, names and what is left out', async (t) => {
  const declare = (app) => {
    app.get('/api/cities/count', { schema: { tags: ['Places/Cities'], operationId: 'count' } }, ok)
    app.get(
      '/api/cities',
      { schema: { tags: ['Places/Cities'], summary: 'List', description: 'All of them' } },
      ok,
    )
    app.route({ method: ['GET', 'HEAD'], url: '/both', handler: ok })
    app.head('/probe', ok)
    app.get('/moved', { config: { postman: { name: 'Mine', folder: ['x', 'y'] } } }, ok)
    app.get('/hidden', { schema: { hide: true } }, ok)
    app.get('/private', { config: { postman: false } }, ok)
    app.get('/off', { config: { access: 'disabled' } }, ok)
    app.options('*', ok)
    app.register(async (scope) => scope.get('/', ok), { prefix: '/root' })
  }
  const app = await exported(declare)
  const rest = [': HEAD /probe', ': GET /root']
  const both = ['both: GET /both', 'both: HEAD /both']
  t.same(outline(app), [...rest, 'api/cities: List', 'api/cities: count', ...both, 'x/y: Mine'])
  t.equal(requestNamed(app, 'List').request.description, 'All of them')
  t.same(outline(await exported(declare, { groupBy: 'tag' })), [
    ...rest,
    ...['Places/Cities: List', 'Places/Cities: count', ...both, 'x/y: Mine'],
  ])
})

t.test('schemas are read as hooks leave them, in either order', async (t) => {
  for (const hookFirst of [true, false]) {
    const app = Fastify()
    const wrap = () =>
      app.addHook('onRoute', (route) => {
        route.schema = { response: { 200: object({ data: route.schema.response[200] }) } }
      })
    if (hookFirst) wrap()
    await app.register(postmanExport)
    if (!hookFirst) wrap()
    app.get('/n', { schema: { response: { 200: { type: 'integer', examples: [7] } } } }, ok)
    await app.ready()
    const [saved] = requestNamed(app, 'GET /n').response
    t.same([saved.code, JSON.parse(saved.body)], [200, { data: 7 }])
  }
})

t.test('config.postman gives the example', async (t) => {
  const postman = {
    body: { owner: '{{tenant}}' },
    params: { id: 'a/b' },
    query: { tag: ['x&y', '{{tenant}}'] },
    headers: { 'X-Tenant': '{{tenant}}' },
  }
  const app = await exported((app) => app.put('/things/:id', { config: { postman } }, ok), {
    variables: { tenant: 'acme' },
  })
  const { url, header, body, description } = requestNamed(app, 'PUT /things/:id').request
  t.equal(url.raw, '{{baseUrl}}/things/:id?tag=x%26y&tag={{tenant}}')
  t.same(url.variable, [{ key: 'id', value: 'a%2Fb' }])
  t.same(header[0], { key: 'x-tenant', value: '{{tenant}}' })
  t.same(JSON.parse(body.raw), postman.body)
  t.match(description, /A run skips this request/)
  t.match(app.postman.environment().values[1], { key: 'tenant', value: 'acme', type: 'default' })
})

t.test('no secret is written', async (t) => {
  const secret = { ...text, examples: ['s3cret'], default: 's3cret' }
  const app = await exported(
    (app) => {
      const body = object({
        password: secret,
        nested: object({ pin: { ...secret, writeOnly: true } }),
      })
      const schema = {
        body,
        headers: object({ 'x-api-key': secret }),
        querystring: object({ access_token: secret }, []),
        params: object({ token: secret }),
        response: { 201: object({ key: secret, refreshToken: secret }) },
      }
      app.post('/a/:token', { schema }, ok)
      app.post(
        '/b',
        {
          schema: {
            body: { ...body, examples: [{ password: 's3cret', nested: { pin: 's3cret' } }] },
          },
        },
        ok,
      )
      const postman = {
        body: { clientSecret: 's3cret' },
        headers: { Authorization: 'Bearer s3cret' },
      }
      app.post('/c', { config: { postman } }, ok)
      app.post(
        '/login',
        { config: { postman: { body: { username: 'ann', password: 's3cret' } } } },
        ok,
      )
    },
    { variables: { adminPassword: 's3cret', signer: { secret: true } } },
  )
  const environment = app.postman.environment()
  t.notMatch(JSON.stringify([app.postman.collection(), environment]), /s3cret/)
  const secrets = environment.values.filter(({ type }) => type === 'secret')
  t.same(new Set(secrets.map(({ value }) => value)), new Set(['']))
  for (const key of [
    'adminPassword',
    'signer',
    'password',
    'accessToken',
    'requestPin',
    'pathToken',
  ]) {
    t.ok(
      secrets.some((variable) => variable.key === key),
      key,
    )
  }
})

async function refusedSamples(schemas) {
  const app = Fastify({ ajv: { customOptions: { coerceTypes: false, strict: false } } })
  await app.register(postmanExport)
  app.addSchema({
    $id: 'shared',
    definitions: { code: { ...text, pattern: '^[A-Z]{3}$' } },
    ...object({ code: { $ref: '#/definitions/code' } }),
  })
  for (const [index, value] of schemas.entries()) {
    app.post(`/${index}`, { schema: { body: object({ value }) } }, ok)
  }
  await app.ready()
  const refused = []
  for (const index of schemas.keys()) {
    const payload = JSON.parse(requestNamed(app, `POST /${index}`).request.body.raw)
    const reply = await app.inject({ method: 'POST', url: `/${index}`, payload })
    if (reply.statusCode !== 200) refused.push([schemas[index], payload])
  }
  return refused
}

t.test('samples pass the validation of the server', async (t) => {
  const formats =
    'date-time date time duration email hostname ipv4 ipv6 uri uri-reference uuid byte regex json-pointer'
  const patterns = [
    '^\\d{5}(-\\d{4})?$',
    '^(?=.*\\d)(?=.*[A-Z])\\w{8,}$',
    '^\\p{Lu}\\p{Ll}+$',
    '^[^a-z]+@x$',
    '^[\\p{L} ]+$',
  ]
  const schemas = [
    ...formats.split(' ').map((format) => ({ ...text, format })),
    ...patterns.map((pattern) => ({ ...text, pattern })),
    { ...text, pattern: '^[a-f]+$', minLength: 40, maxLength: 41 },
    { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.5 },
    { type: 'integer', examples: ['not a number'] },
    { type: ['null', 'integer'], maximum: -3 },
    { $ref: 'shared#' },
    { $ref: 'shared#/definitions/code' },
    { allOf: [{ $ref: 'shared#' }, object({ more: { const: 3 } })] },
    { oneOf: [{ type: 'integer' }, { type: 'number', minimum: 0 }, { type: 'boolean' }] },
    { anyOf: [object({ a: text }), { type: 'array', items: text }] },
    { type: 'array', items: { enum: ['a', 'b', 'c'] }, minItems: 3, uniqueItems: true },
    { type: 'array', items: [text, { type: 'integer' }], minItems: 2 },
    { type: 'object', additionalProperties: { type: 'integer' }, minProperties: 2 },
    { ...object({ a: text, b: text }, []), not: { required: ['a', 'b'] } },
    Type.Recursive((Node) => Type.Object({ name: Type.String(), children: Type.Array(Node) })),
  ]
  t.same(await refusedSamples(schemas), [])
})

t.test('so do the samples of generated schemas', async (t) => {
  const size = fc.nat(30)
  const { schema } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(size, size)
        .map(([minLength, more]) => ({ ...text, minLength, maxLength: minLength + more })),
      fc
        .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 9 }))
        .map(([low, multipleOf]) => ({
          type: 'integer',
          exclusiveMinimum: low,
          maximum: low + multipleOf,
          multipleOf,
        })),
      fc
        .tuple(tie('schema'), fc.nat(3))
        .map(([items, minItems]) => ({ type: 'array', items, minItems })),
      fc.tuple(tie('schema'), tie('schema')).map(([a, b]) => object({ a, b }, ['a'])),
      fc.tuple(tie('schema'), tie('schema')).map((anyOf) => ({ anyOf })),
    ),
  }))
  t.same(await refusedSamples(fc.sample(schema, { seed: 7, numRuns: 60 })), [])
})

t.test('an optional id or right is not made up', async (t) => {
  const list = { type: 'array', items: text }
  const scopes = { ...list, examples: [['read']] }
  const body = object({ note: text, cityId: text, roles: list, permission: text, scopes }, [])
  const app = await exported((app) => app.post('/a', { schema: { body } }, ok))
  t.same(JSON.parse(requestNamed(app, 'POST /a').request.body.raw), {
    note: 'example',
    scopes: ['read'],
  })
})

t.test('a sample is checked against an $async schema too', async (t) => {
  const body = { $async: true, ...object({ count: { type: 'integer', examples: ['many'] } }) }
  const app = await exported((app) => app.post('/a', { schema: { body } }, ok))
  t.same(JSON.parse(requestNamed(app, 'POST /a').request.body.raw), { count: 1 })
})

t.test('a create whose body cannot be sampled is held back, and says so', async (t) => {
  const body = object({ value: { ...text, minLength: 3, maxLength: 2 } })
  const app = await exported((app) =>
    app.post('/x', { schema: { body, response: { 201: {} } } }, ok),
  )
  t.match(requestNamed(app, 'POST /x').request.description, /no valid body could be sampled/)
})

t.test('the routes serve both documents, and are not exported themselves', async (t) => {
  const app = await exported((app) => app.get('/a', ok), { routes: { prefix: '/docs/postman' } })
  t.same((await app.inject('/docs/postman/collection.json')).json(), app.postman.collection())
  t.same((await app.inject('/docs/postman/environment.json')).json(), app.postman.environment())
  t.same(outline(app), [': GET /a'])
  t.equal((await (await exported(() => {})).inject('/postman/collection.json')).statusCode, 404)
})

t.test('mistakes fail at boot and are named', async (t) => {
  const access = () => ({ roles: ['admin'], routes: [] })
  for (const [options, message] of [
    [{ nmae: 'x' }, /options.nmae is not a known option/],
    [{ baseUrl: 'http://ann:pw@example.com' }, /options.baseUrl must be/],
    [{ variables: { a: { secret: true, value: 'x' } } }, /options.variables.a must be/],
    [{ accounts: { admin: {} } }, /options.accounts needs options.access/],
    [{ access, accounts: { admn: {} } }, /"admn"/],
    [{ access, accounts: { admin: { password: 'x' } } }, /accounts.admin.password/],
    [{ access: () => [] }, /options.access must return/],
  ]) {
    await t.rejects(
      exported(() => {}, options),
      { code: 'INVALID_OPTION', message },
    )
  }
  for (const [postman, message] of [
    [{ run: 'yes' }, /^postman-export: GET \/a: config.postman.run must be/],
    [{ params: { id: 1 } }, /GET \/a: config.postman.params.id/],
  ]) {
    await t.rejects(
      exported((app) => app.get('/a', { config: { postman } }, ok)),
      { message },
    )
  }
  const early = Fastify()
  await early.register(postmanExport)
  t.throws(() => early.postman.collection(), { code: 'NOT_READY' })
})

t.test('routes that the plugin cannot see are not left out in silence', async (t) => {
  const boot = async (app, options = {}) =>
    (await app.register(postmanExport, options).ready()) && true
  await t.rejects(boot(Fastify().get('/early', ok)), {
    code: 'ROUTE_BEFORE_PLUGIN',
    message: /\/early/,
  })
  t.ok(await boot(Fastify().get('/early', ok), { earlierRoutes: 'ignore' }))
  t.ok(await boot(Fastify().options('*', ok)), 'a CORS preflight route is no reason to fail')
})
