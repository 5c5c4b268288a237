import { crudResource, memoryStore } from '@portcullis/crud-resource'
import Fastify from 'fastify'
import t from 'tap'
import { notes, send, serve } from './app.js'

const rows = Array.from({ length: 1203 }, (_, at) => ({
  id: at + 1,
  title: `t${at % 3}`,
  total: at,
}))

t.test('findOne and each, and a filter in place of a query', async (t) => {
  const sizes = []
  const app = await serve(t, {
    hooks: { after: { find: ({ result }) => sizes.push(result.data.length) } },
  })
  const resource = app.resource('notes')
  await resource.seed(rows)
  const ids = []
  for await (const { id } of resource.each({ sort: '-total', fields: ['id'] })) ids.push(id)
  t.same([ids, sizes], [rows.map(({ id }) => id).reverse(), [500, 500, 203]])
  t.match(await resource.findOne({ where: { title: 't1' }, sort: '-total' }), { id: 1202 })
  t.equal(await resource.findOne({ where: { title: 'none' } }), undefined)
  for (const method of ['find', 'findOne', 'count'])
    await t.rejects(resource[method]({ title: 't1' }), /^title is no part of a query/)
  await t.rejects(resource.each({ title: 't1' }).next(), /^title is no part/)
  await t.rejects(resource.each({ limit: 5 }).next(), /^limit does not apply/)
  await t.rejects(resource.restore(1), /needs softDelete/)
})

t.test("a route of the app's own reads its query as the list does", async (t) => {
  const extend = (scope, resource) =>
    scope.get('/first', (request) =>
      resource.findOne(resource.parseQuery(request, { ignore: ['format'] }), { request }),
    )
  const app = await serve(t, { extend, softDelete: true, sortable: ['total'] })
  await app.resource('notes').seed(rows.slice(0, 9))
  t.match((await send(app, 'GET /notes/first?title=t1&sort=-total&format=x')).body, { id: 8 })
  for (const query of ['sort=title', 'nope=1', 'deleted=only'])
    t.equal((await send(app, `GET /notes/first?${query}`)).status, 400, query)
})

t.test('rows may differ for reads and writes, and a list of one forces nothing', async (t) => {
  const app = await serve(t, {
    rows: { read: () => ({ total: { in: [2] } }), write: () => ({ ownerId: 'ada' }) },
  })
  await app.resource('notes').seed([
    { id: 1, title: 'a', total: 2, ownerId: 'bob' },
    { id: 2, title: 'b', total: 3, ownerId: 'ada' },
  ])
  const statuses = []
  for (const line of ['GET /notes/1', 'PATCH /notes/1', 'DELETE /notes/1', 'PATCH /notes/2'])
    statuses.push((await send(app, line, line[0] === 'P' ? {} : undefined)).status)
  t.same(statuses, [200, 404, 404, 404])
  t.equal((await send(app, 'POST /notes', { title: 'c', total: 1 })).status, 403)
  t.match((await send(app, 'POST /notes', { title: 'c' })).body, { total: 2, ownerId: 'ada' })
})

t.test('what is off adds no route or parameter', async (t) => {
  const app = await serve(t)
  await send(app, 'POST /notes', { title: 'a' })
  for (const line of ['POST /notes?onConflict=id', 'GET /notes?deleted=only'])
    t.equal((await send(app, line, line[0] === 'P' ? { title: 'a' } : undefined)).status, 400)
  t.equal((await send(app, 'POST /notes/1/restore', {})).status, 404)
})

t.test('a bad option, or one that the store cannot honour, fails the boot', async (t) => {
  const { defaultId, open, ...abilities } = memoryStore()
  const plain = { defaultId, open }
  const standalone = {
    ...abilities,
    defaultId,
    open: async (...inputs) => ({ ...(await open(...inputs)), hasTransactions: false }),
  }
  const cases = [
    [{ atomic: true, store: standalone }, 'atomic needs transactions'],
    [{ idempotency: true, store: standalone }, 'idempotency needs transactions'],
    [{ idempotency: true, store: plain }, 'idempotency needs a table'],
    [{ idempotency: { ttl: 0 } }, 'idempotency.ttl must be'],
    [
      { softDelete: true, indexes: [{ fields: ['title'], unique: true }], store: plain },
      'softDelete: this store',
    ],
    [{ softDelete: { field: 'title' } }, 'softDelete: title must be'],
    [{ routes: { restore: true } }, 'routes.restore needs softDelete'],
    [{ rows: { read: undefined } }, 'rows.read must be a function'],
    [{ fields: { title: { toStored: true } } }, 'fields.title.toStored must be a function'],
    [{ id: ['id', 'title'], store: plain }, 'id: this store serves only'],
    [{ id: ['id', 'id'] }, 'different fields'],
    [{ id: false, routes: { create: true } }, 'routes.create cannot be on'],
    [{ id: { from: 'database' } }, 'the database has no default'],
  ]
  for (const [options, message] of cases)
    await t.rejects(Fastify().register(crudResource, notes(options)).ready(), new RegExp(message))
})
