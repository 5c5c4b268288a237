import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { jsonPatch, notes, send, serve } from './app.js'

const userOf = (request) => request.headers['x-user']
const isAdmin = (request) => userOf(request) === 'admin'
const owned = (request) => ({ ownerId: userOf(request) })
const client = (app, user) => (line, body?, headers?) =>
  send(app, line, body, { 'x-user': user, ...headers })
const statusOf = async (answer) => (await answer).status

t.test('each kind of scope holds on create, replace and patch', async (t) => {
  const kinds = [
    [{ total: { gte: 1, lte: 5 } }, { total: 1 }, { total: 6 }],
    [{ total: { gt: 1, lt: 5 } }, { total: 2 }, { total: 5 }],
    [{ total: [1, 2] }, { total: 2 }, { total: 3 }],
    [{ total: { nin: [1, null] } }, { total: 2 }, { total: 1 }],
    [{ total: null }, {}, { total: 0 }],
    [{ tags: 'a' }, { tags: ['b', 'a'] }, { tags: [] }],
    [{ 'place.lat': 1 }, { place: { lat: 1 } }, { place: { lat: 2 } }],
    [{ ownerId: { startsWith: 'é.' } }, { ownerId: 'É.a' }, { ownerId: 'éxa' }],
    [{ ownerId: { contains: 'b' } }, { ownerId: 'aBc' }, { ownerId: 'ac' }],
    [
      { at: { lt: new Date('2024-01-01') } },
      { at: '2024-01-01T01:00:00+02:00' },
      { at: '2023-12-31T23:00:00-02:00' },
    ],
  ]
  for (const [scope, inside, outside] of kinds) {
    const app = await serve(t, { rows: async () => scope, routes: { patchMany: true } })
    const steps = Object.entries(outside).map(([key, value]) => ({
      op: 'add',
      path: `/${key}`,
      value,
    }))
    const [good, bad] = [
      { title: 'a', ...inside },
      { title: 'a', ...outside },
    ]
    const created = await send(app, 'POST /notes', good)
    const statuses = [
      created.status,
      await statusOf(send(app, 'POST /notes', [good, bad])),
      await statusOf(send(app, 'PUT /notes/1', bad)),
      await statusOf(send(app, 'PATCH /notes/1', outside)),
      await statusOf(send(app, 'PATCH /notes/1', steps, jsonPatch)),
      await statusOf(send(app, 'PATCH /notes?id=1', outside)),
    ]
    t.same(statuses, [201, 403, 403, 403, 403, 403], JSON.stringify(scope))
    t.strictSame((await app.resource('notes').find()).data, [created.body])
  }
})

t.test("a scope survives removals, hooks and guesses at another's version", async (t) => {
  const give = ({ data }) => {
    if (data.title === 'gift') data.ownerId = 'bob'
  }
  const widen = (context) => {
    context.query = { where: { id: { gt: 0 } } }
  }
  const before = {
    create: give,
    replace: give,
    patch: give,
    find: widen,
    count: widen,
    delete: widen,
  }
  const routes = { deleteMany: true }
  const app = await serve(t, { rows: owned, version: 'version', hooks: { before }, routes })
  const [alice, bob] = [client(app, 'alice'), client(app, 'bob')]
  await alice('POST /notes', { title: 'a' })
  const theirs = (await bob('POST /notes', { title: 'b' })).body

  for (const line of ['POST /notes', 'PUT /notes/1', 'PATCH /notes/1']) {
    t.equal(await statusOf(alice(line, { title: 'gift' })), 403, line)
  }
  t.equal(await statusOf(alice('PATCH /notes/1', { ownerId: null })), 403)
  t.equal(
    await statusOf(alice('PATCH /notes/1', [{ op: 'remove', path: '/ownerId' }], jsonPatch)),
    403,
  )
  t.match((await alice('PUT /notes/1', { title: 'c' })).body, { ownerId: 'alice' })
  for (const method of ['GET', 'PUT', 'PATCH', 'DELETE']) {
    const guess = { 'if-match': '"7"', 'if-none-match': '*' }
    t.equal(await statusOf(alice(`${method} /notes/2`, { title: 'x' }, guess)), 404, method)
  }
  t.equal((await alice('GET /notes')).body.data.length, 1)
  t.same((await alice('GET /notes/count')).body, { count: 1 })
  t.equal(await statusOf(alice('DELETE /notes?id=1', undefined, { 'if-match': '"2"' })), 412)
  t.same((await alice('DELETE /notes?id=2')).body, { count: 1 })
  t.strictSame((await bob('GET /notes')).body.data, [theirs])
})

t.test('a record that leaves the scope during a write is not written', async (t) => {
  const patch = async ({ request }) => {
    if (request) await app.resource('notes').patchMany({ id: 1 }, { ownerId: 'bob' })
  }
  const app = await serve(t, { rows: owned, hooks: { before: { patch } } })
  const alice = client(app, 'alice')
  await alice('POST /notes', { title: 'a' })
  t.equal(await statusOf(alice('PATCH /notes/1', { title: 'late' })), 404)
  t.match(await app.resource('notes').get(1), { title: 'a', ownerId: 'bob' })
})

t.test('a scope or rule that is empty, odd or broken lets nothing through', async (t) => {
  class Scope {
    get ownerId() {
      return 'alice'
    }
  }
  const fail = () => {
    throw Object.assign(new Error('No tenant'), { statusCode: 401 })
  }
  const cases = [
    [{ rows: () => ({ ownerId: [] }) }, [404, 403]],
    [{ rows: () => ({ or: [] }) }, [404, 403]],
    [{ rows: () => new Scope() }, [500, 500]],
    [{ rows: () => Object.create({ ownerId: 'alice' }) }, [500, 500]],
    [{ rows: async () => fail() }, [401, 401]],
    [{ fields: { total: { read: fail } } }, [401, 401]],
  ]
  for (const [options, expected] of cases) {
    const app = await serve(t, options)
    await app.resource('notes').create({ title: 'a', ownerId: 'bob' })
    const answers = [send(app, 'GET /notes/1'), send(app, 'POST /notes', { title: 'b' })]
    t.same(await Promise.all(answers.map(statusOf)), expected)
  }
})

t.test('a rule on an object covers every path inside it, on every route', async (t) => {
  const app = await serve(t, {
    fields: { place: { read: isAdmin } },
    routes: { patchMany: true, deleteMany: true },
    hooks: {
      after: { all: ({ result }) => result.id && Object.assign(result, { place: { lat: 9 } }) },
    },
  })
  await app.resource('notes').create({ title: 'a', place: { lat: 7 } })
  const alice = client(app, 'alice')
  const refused = [
    ['GET /notes?place.lat[gt]=1'],
    ['GET /notes?place[null]=true'],
    ['GET /notes?sort=-place.lat'],
    ['GET /notes/1?fields=place.lat'],
    ['DELETE /notes?place.lat=7'],
    ['PATCH /notes?place.lat=7', {}],
    ['PATCH /notes?id=1', { place: { lat: 7 } }],
    ['PATCH /notes/1', { place: null }],
    ['POST /notes', [{ title: 'b' }, { title: 'c', place: { lat: 7 } }]],
    ['PATCH /notes/1', [{ op: 'replace', path: '/place/lat', value: 7 }], jsonPatch],
    ['PATCH /notes/1', [{ op: 'copy', from: '/place/lat', path: '/total' }], jsonPatch],
  ]
  for (const [line, body, headers] of refused) {
    t.match(await alice(line, body, headers), { status: 403, body: { message: /place/ } }, line)
  }
  const visible = { id: 1, title: 'a', tags: [] }
  const whole = [{ op: 'copy', from: '', path: '/extra' }]
  t.strictSame((await alice('PATCH /notes/1', whole, jsonPatch)).body, {
    ...visible,
    extra: visible,
  })
  t.strictSame((await app.resource('notes').find({ fields: 'place' })).data, [
    { id: 1, place: { lat: 7 } },
  ])
})

t.test('a field that may be read but not written', async (t) => {
  const app = await serve(t, { fields: { total: { write: isAdmin } } })
  const [admin, alice] = [client(app, 'admin'), client(app, 'alice')]
  const stored = (await admin('POST /notes', { title: 'a', total: 1 })).body
  for (const step of [
    { op: 'remove', path: '/total' },
    { op: 'move', from: '/total', path: '/extra' },
    { op: 'copy', from: '/tags', path: '/total' },
    { op: 'replace', path: '', value: { id: 1, title: 'a', tags: [] } },
  ]) {
    const status = step.op === 'copy' ? 400 : 403
    t.equal(await statusOf(alice('PATCH /notes/1', [step], jsonPatch)), status, step.op)
  }
  t.equal(await statusOf(alice('PUT /notes/1', { ...stored, total: 2 })), 403)
  t.strictSame((await alice('PUT /notes/1', stored)).body, stored)
  t.strictSame((await alice('PUT /notes/1', { title: 'a' })).body, stored)
  t.equal((await admin('PATCH /notes/1', { total: 2 })).body.total, 2)
})

t.test('a guarded field that predates a default blocks no write', async (t) => {
  // Two versions of one app, on the same records.
  const provider = memoryStore()
  let opened
  const store = { ...provider, open: (...inputs) => (opened ??= provider.open(...inputs)) }
  const plan = { name: Type.String() }
  const schemaOf = (plan, more) =>
    Type.Object({ title: Type.String(), plan: Type.Object(plan), ...more })
  const old = await serve(t, { store, schema: schemaOf(plan, {}) })
  await old.resource('notes').createMany([1, 2].map(() => ({ title: 'a', plan: { name: 'free' } })))
  const since = Type.String({
    format: 'date-time',
    readOnly: true,
    default: '2024-01-01T00:00:00Z',
  })
  const schema = schemaOf({ ...plan, seats: Type.Integer({ default: 1 }) }, { since })
  const app = await serve(t, { store, schema, fields: { plan: { write: false } } })
  t.equal(await statusOf(send(app, 'PATCH /notes/1', { plan: { seats: 9 } })), 403)
  t.match((await send(app, 'PATCH /notes/1', { title: 'b' })).body, { plan: { seats: 1 } })
  t.equal(await statusOf(send(app, 'PUT /notes/2', (await send(app, 'GET /notes/2')).body)), 200)
})

t.test('a relation shows no hidden key, and no record outside its scope', async (t) => {
  const app = Fastify()
  const users = { resource: 'users', field: 'ownerId' }
  const relations = { owner: users, readers: { ...users, field: 'tags' } }
  await app.register(crudResource, notes({ relations, fields: { ownerId: { read: isAdmin } } }))
  await app.register(crudResource, {
    prefix: '/users',
    id: 'name',
    schema: Type.Object({ name: Type.String(), banned: Type.Boolean({ default: false }) }),
    store: memoryStore(),
    rows: () => ({ banned: false }),
    relations: { notes: { resource: 'notes', foreignField: 'ownerId' } },
    hooks: {
      before: { find: ({ query }) => Object.assign(query, { where: { name: { ne: 'c' } } }) },
    },
  })
  await app.resource('users').seed([{ name: 'a' }, { name: 'b', banned: true }, { name: 'c' }])
  await app.resource('notes').createMany([
    { title: 'a', ownerId: 'b', tags: ['a', 'b', 'c'] },
    { title: 'b', tags: Array(1001).fill('a') },
  ])
  const [admin, alice] = [client(app, 'admin'), client(app, 'alice')]
  t.equal(await statusOf(alice('GET /notes/1?include=owner')), 403)
  t.equal(await statusOf(alice('GET /users/a?include=notes')), 403)
  const { body } = await admin('GET /notes/1?include=owner,readers')
  t.strictSame([body.owner, body.readers], [null, [{ name: 'a', banned: false }]])
  t.equal(await statusOf(admin('PUT /notes/1', body)), 200)
  t.match((await admin('GET /notes/2?include=readers')).body.message, 'over 1000 records')
})

t.test('a guarded value may be sent back in another form, or as its default', async (t) => {
  const app = await serve(t, { fields: { at: { write: false }, tags: { write: false } } })
  await app.resource('notes').create({ title: 'a', at: '2024-01-01T00:00:00Z' })
  t.equal(await statusOf(send(app, 'PATCH /notes/1', { at: '2024-01-01T01:00:00+01:00' })), 200)
  t.equal(await statusOf(send(app, 'PATCH /notes/1', { at: '2024-01-01T01:00:00Z' })), 403)
  t.equal(await statusOf(send(app, 'POST /notes', { title: 'b', tags: [] })), 201)
  t.equal(await statusOf(send(app, 'POST /notes', { title: 'b', tags: ['x'] })), 403)
})

t.test("a required server field that nothing sets is the app's fault", async (t) => {
  const app = await serve(t, { schema: Type.Object({ author: Type.String({ readOnly: true }) }) })
  t.match(await send(app, 'POST /notes', { author: 'me' }), { status: 500 })
  await t.rejects(app.resource('notes').create({}), { message: 'author is required' })
  t.equal(await app.resource('notes').count(), 0)
})
