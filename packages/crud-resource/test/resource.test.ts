import { setImmediate as nextTurn } from 'node:timers/promises'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { captureLogs } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { jsonPatch, notes, send, serve } from './app.js'

const as = (user) => ({ request: { headers: { 'x-user': user } } })
const userOf = (request) => request.headers['x-user']
const rows = [
  { id: 1, title: 'a', ownerId: 'alice', total: 7 },
  { id: 2, title: 'b', ownerId: 'alice' },
  { id: 3, title: 'c', ownerId: 'bob' },
]

async function counting(t, options = {}) {
  const queries = []
  const app = await serve(t, { onQuery: (event) => queries.push(event), ...options })
  const resource = app.resource('notes')
  await resource.seed(rows)
  queries.length = 0
  return { app, resource, queries }
}

t.test('reads by id in one turn share a query, and each gets its own copy', async (t) => {
  const { resource, queries } = await counting(t, {
    fields: { total: { read: (request) => userOf(request) === 'admin' } },
    hooks: { after: { get: ({ result, request }) => result.tags.push(userOf(request)) } },
  })
  const [first, second, third, missing] = await Promise.all([
    resource.get(1, as('alice')),
    resource.get(1, as('admin')),
    resource.get(2, { ...as('bob'), fields: 'title' }),
    resource.get(9, as('bob')).catch((error) => error.statusCode),
  ])
  t.equal(queries.length, 1)
  t.match(queries[0], { resource: 'notes', operation: 'find', durationMs: Number })
  t.strictSame(first, { id: 1, title: 'a', ownerId: 'alice', tags: ['alice'] })
  t.strictSame(second, { ...rows[0], tags: ['admin'] })
  t.strictSame([third, missing], [{ id: 2, title: 'b' }, 404])
})

t.test('a shared query crosses no row scope and no transaction', async (t) => {
  const { resource, queries } = await counting(t, {
    rows: (request) => ({ ownerId: userOf(request) }),
  })
  const title = (id, options) =>
    resource.get(id, options).then(
      (record) => record.title,
      (error) => error.statusCode,
    )
  const reads = [
    title(1, as('alice')),
    title(3, as('alice')),
    title(1, as('bob')),
    title(3, as('bob')),
  ]
  t.same(await Promise.all(reads), ['a', 404, 404, 'c'])
  t.equal(queries.length, 2)
  await resource.transaction(async (transaction) => {
    await resource.patch(1, { title: 'uncommitted' }, { transaction })
    t.same(await Promise.all([title(1), title(1, { transaction })]), ['a', 'uncommitted'])
  })
})

/** A memory store whose next answer to `find` can be held back. */
function holdingStore() {
  const inner = memoryStore()
  const control = { hold: undefined }
  const open = async (model, context) => {
    const store = await inner.open(model, context)
    const find = async (query, call) => {
      const { hold } = control
      control.hold = undefined
      const records = await store.find(query, call)
      await hold
      return records
    }
    return { ...store, find }
  }
  return { store: { ...inner, open }, control }
}

t.test('a read never joins a query that has been sent', async (t) => {
  const { store, control } = holdingStore()
  const { resource } = await counting(t, { store })
  let release
  control.hold = new Promise((resolve) => {
    release = resolve
  })
  const early = resource.get(1)
  while (control.hold) await nextTurn()
  await resource.patch(1, { title: 'new' })
  t.equal((await resource.get(1)).title, 'new')
  release()
  t.equal((await early).title, 'a')
})

t.test('sharing can be turned off, and a large batch is split', async (t) => {
  const readAll = async (options) => {
    const { resource, queries } = await counting(t, options)
    await Promise.all(Array.from({ length: 300 }, (_, at) => resource.get((at % 3) + 1)))
    return queries.length
  }
  t.same([await readAll({}), await readAll({ shareReads: false })], [2, 300])
})

t.test('a shared query that times out is not repeated, and each gets its own 503', async (t) => {
  const { store, control } = holdingStore()
  const { resource, queries } = await counting(t, { store, limits: { queryTime: '200ms' } })
  control.hold = new Promise(() => {})
  const errors = await Promise.all([1, 2].map((id) => resource.get(id).catch((error) => error)))
  t.match(errors, [{ statusCode: 503 }, { statusCode: 503 }])
  t.not(errors[0], errors[1])
  t.equal(queries.length, 1)
})

t.test('a call that takes too long is a 503, and the next one works', async (t) => {
  const { store, control } = holdingStore()
  const { app, queries } = await counting(t, { store, limits: { queryTime: '200ms' } })
  control.hold = new Promise(() => {})
  t.match(await send(app, 'GET /notes'), { status: 503, body: { code: 'UNAVAILABLE' } })
  t.match(queries, [{ error: { code: 'UNAVAILABLE' } }])
  t.equal((await send(app, 'GET /notes')).status, 200)
})

t.test('a scope that is not a sound filter is a 500, never all rows', async (t) => {
  const scopes = [undefined, null, [], { ownerId: undefined }, { ownerId: {} }, { nope: 1 }]
  scopes.push({ or: [{ ownerId: { in: [undefined] } }] }, { ownerId: { ne: undefined } }, new Map())
  for (const scope of scopes) {
    const { app, queries } = await counting(t, { rows: async () => scope })
    t.equal((await send(app, 'GET /notes')).status, 500)
    t.equal((await send(app, 'DELETE /notes/1')).status, 500)
    t.same(queries, [])
  }
})

t.test('field rules allow only on true, and a secret can be set but not read', async (t) => {
  const schema = Type.Object({
    level: Type.Integer({ default: 1 }),
    note: Type.Optional(Type.String()),
    password: Type.String({ writeOnly: true }),
  })
  const fields = { level: { write: () => 'yes' }, note: { read: async () => true } }
  const app = await serve(t, { schema, fields })
  t.equal((await send(app, 'POST /notes', { password: 'a', level: 2 })).status, 403)
  t.equal((await send(app, 'POST /notes', { password: 'a', note: 'n' })).status, 403)
  t.strictSame((await send(app, 'POST /notes', { password: 'a' })).body, { id: 1, level: 1 })
  await app.resource('notes').patch(1, { level: 3 })
  t.equal((await send(app, 'PATCH /notes/1', { level: 4 })).status, 403)
  t.equal((await send(app, 'PUT /notes/1', { id: 1, level: 3 })).status, 200)
  await send(app, 'PATCH /notes/1', [{ op: 'replace', path: '/password', value: 'b' }], jsonPatch)
  t.equal((await send(app, 'PUT /notes/1', {})).status, 200)
  t.equal((await send(app, 'GET /notes?password[startsWith]=b')).status, 403)
  t.strictSame(await app.resource('notes').get(1), { id: 1, level: 3, password: 'b' })
})

t.test('hooks see the whole record, in every format and in bulk', async (t) => {
  const calls = []
  const shout = ({ data, previous }) => {
    if (data.title !== previous?.title) data.title = data.title.toUpperCase()
  }
  const { app } = await counting(t, {
    routes: { patchMany: true, deleteMany: true },
    hooks: {
      before: {
        all: ({ operation }) => calls.push(operation),
        create: shout,
        patch: [shout],
        find({ query }) {
          query.sort ??= '-id'
        },
        delete() {
          throw Object.assign(new Error('Kept for ever'), { statusCode: 423 })
        },
      },
      after: {
        count(context) {
          context.result *= 10
        },
      },
    },
  })
  await send(app, 'POST /notes', [{ title: 'd' }])
  await send(app, 'PATCH /notes/1', [{ op: 'add', path: '/title', value: 'x' }], jsonPatch)
  await send(app, 'PATCH /notes?id[in]=2,3', { title: 'y' })
  t.equal((await send(app, 'DELETE /notes/1')).status, 423)
  t.equal((await send(app, 'DELETE /notes?id=1')).status, 423)
  t.same(
    (await send(app, 'GET /notes')).body.data.map(({ title }) => title),
    ['D', 'Y', 'Y', 'X'],
  )
  t.same((await send(app, 'GET /notes/count')).body, { count: 40 })
  t.same(calls, ['create', 'patch', 'patch', 'patch', 'delete', 'delete', 'find', 'count'])
})

t.test('a reply hook reshapes every body', async (t) => {
  const reply = (body, { route }) => ({ route, result: body.data?.length ?? body.title })
  const { app } = await counting(t, { hooks: { reply } })
  t.same((await send(app, 'GET /notes')).body, { route: 'find', result: 3 })
  t.same((await send(app, 'GET /notes/1')).body, { route: 'get', result: 'a' })
  t.match(await send(app, 'DELETE /notes/1'), { status: 204, body: '' })
})

t.test('onWrite is awaited, and a callback that fails changes no answer', async (t) => {
  const { logger, text } = captureLogs()
  const events = []
  const onWrite = async ({ operation, count, ids }) => {
    await nextTurn()
    events.push([operation, count, ids])
    throw new Error('write marker')
  }
  const onQuery = () => {
    throw new Error('query marker')
  }
  const app = await serve(t, { onWrite, onQuery, routes: { deleteMany: true } }, { logger })
  t.equal((await send(app, 'POST /notes', [{ title: 'a' }, { title: 'b' }])).status, 201)
  t.same(events.splice(0), [['create', 2, [1, 2]]])
  await send(app, 'PUT /notes/1', { title: 'c' })
  await send(app, 'DELETE /notes/1')
  await send(app, 'DELETE /notes/1')
  await send(app, 'DELETE /notes?title=b')
  t.same(events, [
    ['replace', 1, [1]],
    ['delete', 1, [1]],
    ['delete', 1, [2]],
  ])
  t.match(text(), 'write marker')
  t.match(text(), 'query marker')
})

t.test('included records keep their own scope, field rules and limit', async (t) => {
  const app = Fastify()
  await app.register(crudResource, {
    prefix: '/users',
    id: 'name',
    schema: Type.Object({ name: Type.String() }),
    store: memoryStore(),
    relations: { notes: { resource: 'notes', foreignField: 'ownerId' } },
    limits: { relatedRows: 2 },
  })
  const scope = (request) => ({ ownerId: userOf(request) })
  await app.register(crudResource, notes({ rows: scope, fields: { total: { read: false } } }))
  await app.resource('users').seed([{ name: 'alice' }, { name: 'bob' }])
  await app.resource('notes').seed(rows)
  const { body } = await send(app, 'GET /users?include=notes', undefined, { 'x-user': 'alice' })
  const visible = rows.slice(0, 2).map(({ total, ...row }) => ({ ...row, tags: [] }))
  t.strictSame(body.data, [
    { name: 'alice', notes: visible },
    { name: 'bob', notes: [] },
  ])
  await t.rejects(app.resource('users').find({ include: 'notes' }), /would include over 2/)
  t.equal((await send(app, 'POST /users', { name: 'count' })).status, 400)
})

t.test('a transaction is of no use on another connection, or once it has ended', async (t) => {
  const [{ resource }, { resource: other }] = [await counting(t), await counting(t)]
  const stray = resource.transaction((transaction) => other.get(1, { transaction }))
  await t.rejects(stray, /another connection/)
  const transaction = await resource.transaction(async (transaction) => transaction)
  await t.rejects(resource.delete(1, { transaction }), /already ended/)
})

t.test('a patch by query is bounded', async (t) => {
  const { resource } = await counting(t, { limits: { patchRows: 2 } })
  await t.rejects(resource.patchMany({ id: { gt: 0 } }, { title: 'x' }), /more than 2 records/)
  const { app } = await counting(t, {
    limits: { bulkPatchSize: 1000 },
    routes: { patchMany: true },
  })
  const large = { title: 'x'.repeat(1000) }
  t.match((await send(app, 'PATCH /notes?id[gt]=0', large)).body.message, 'over 1000 bytes')
  t.same((await send(app, 'GET /notes/count?title[startsWith]=x')).body, { count: 0 })
  t.equal((await send(app, 'PATCH /notes/1', large)).status, 200)
  t.equal(await resource.count({ where: { title: 'x' } }), 0)
})

t.test('a hook that refuses one read leaves the others of its turn alone', async (t) => {
  const get = ({ request }) => {
    if (userOf(request) === 'bob') throw Object.assign(new Error('No'), { statusCode: 403 })
  }
  const { resource } = await counting(t, { hooks: { before: { get } } })
  const answers = await Promise.allSettled(
    ['bob', 'alice'].map((user) => resource.get(1, as(user))),
  )
  t.match(answers, [{ reason: { statusCode: 403 } }, { value: { title: 'a' } }])
})

t.test('patches cannot grow a record without bound, nor onWrite hold a reply', async (t) => {
  const { logger, text } = captureLogs()
  const limits = { recordSize: 200, queryTime: '300ms' }
  const onWrite = ({ operation }) => operation === 'delete' && new Promise(() => {})
  const app = await serve(t, { limits, onWrite }, { logger })
  await send(app, 'POST /notes', { title: 'x'.repeat(100) })
  t.match((await send(app, 'PATCH /notes/1', { extra: 'x'.repeat(100) })).body.message, '200 bytes')
  t.equal((await send(app, 'DELETE /notes/1', undefined, { 'if-match': '"1"' })).status, 412)
  t.equal((await send(app, 'DELETE /notes/1')).status, 204)
  t.match(text(), 'did not finish in time')
})

t.test('a seed reports its progress, and writes nothing if a record is bad', async (t) => {
  const resource = (await serve(t)).resource('notes')
  await t.rejects(resource.seed([...rows, { title: 'd' }]), /Record 3: id is required/)
  t.equal(await resource.count(), 0)
  const events = []
  await resource.seed(rows, { onProgress: (event) => events.push(event) })
  t.same(events.at(-1), { done: 3, total: 3 })
})
