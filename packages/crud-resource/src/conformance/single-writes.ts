import assert from 'node:assert/strict'
import type { FastifyRequest } from 'fastify'
import {
  type Cases,
  type Client,
  integer,
  jsonPatch,
  object,
  record,
  tally,
  text,
  times,
  userOf,
} from './harness.js'
import { decimal } from './numbers.js'

// The machine that runs the suite may be slow, and these cases queue many writes for one record.
export const patience = { queryTime: '1m', transactionTime: '1m' }

const step = (path: string, value: unknown) => [{ op: 'increment', path, value }]

export const singleWriteCases: Cases = {
  async 'concurrent increments all count, and stop at a bound'(harness) {
    const schema = record({
      hits: integer,
      stock: { ...integer, minimum: 0 },
      score: { type: 'number' },
      price: decimal(2, { maximum: 20 }),
      note: text,
      unset: integer,
    })
    const apps = await harness.startTwo({ items: { schema, limits: patience } })
    const [api] = apps
    await api.expect(201, 'POST /items', {
      hits: 0,
      stock: 5,
      score: 0.1,
      price: '19.70',
      note: '1',
    })
    const add = (at: number, path: string, value: unknown) =>
      (apps[at % 2] as Client).with(jsonPatch).send('PATCH /items/1', step(path, value))
    assert.deepEqual(tally(await times(50, (at) => add(at, '/hits', 1))), { 200: 50 })
    assert.deepEqual(tally(await times(12, (at) => add(at, '/stock', -1))), { 200: 5, 409: 7 })
    const item = await api.app.resource('items').increment(1, { score: 0.2, price: '0.2' })
    assert.deepEqual(item, { id: 1, hits: 50, stock: 0, score: 0.3, price: '19.90', note: '1' })
    const refused = [
      ['/price', 0.11, 409],
      ['/price', 0.001, 400],
      ['/hits', 0.5, 400],
      ['/hits', 2 ** 53 - 1, 409],
      ['/hits', 'x', 400],
      ['/note', 1, 409],
      ['/unset', 1, 409],
      ['/nope', 1, 400],
      ['/id', 1, 400],
    ] as const
    for (const [path, value, status] of refused)
      assert.equal((await add(0, path, value)).status, status, `${path} by ${value}`)
    assert.deepEqual(await api.list('/items'), [item])
  },

  async 'an upsert creates once, and merges only within the scope'(harness) {
    const items = {
      schema: record({ sku: text, owner: text, name: text, count: integer }, ['sku', 'name']),
      indexes: [{ fields: ['sku'], unique: true }],
      rows: (request: FastifyRequest) => ({ owner: userOf(request) }),
      upsert: true,
      limits: patience,
    }
    const apps = (await harness.startTwo({ items })).map((api) => api.as('ada'))
    const [ada] = apps as [Client]
    const answers = await times(10, (at) =>
      (apps[at % 2] as Client).send('POST /items?onConflict=sku', { sku: 'a', name: 'first' }),
    )
    assert.deepEqual(tally(answers), { 200: 9, 201: 1 })
    const merged = await ada.expect(200, 'POST /items?onConflict=sku', {
      sku: 'a',
      count: 2,
      owner: 'bob',
    })
    assert.deepEqual(merged, { id: merged.id, sku: 'a', owner: 'ada', name: 'first', count: 2 })
    await ada.as('bob').expect(409, 'POST /items?onConflict=sku', { sku: 'a', name: 'taken' })
    await ada
      .as('bob')
      .expect(409, 'POST /items?onConflict=id', { id: merged.id, sku: 'b', name: 'taken' })
    await ada.expect(400, 'POST /items?onConflict=name', { sku: 'a', name: 'first' }, 'onConflict')
    await ada.expect(400, 'POST /items?onConflict=sku', { name: 'none' }, 'sku')
    assert.deepEqual(await ada.list('/items'), [merged])
    assert.equal(
      (await ada.app.resource('items').upsert({ sku: 'a', count: 3 }, { on: ['sku'] })).count,
      3,
    )
    if (harness.options.transactions === false) return
    await ada.expect(
      400,
      'POST /items?onConflict=sku',
      [{ sku: 'a', count: 9 }, { sku: 'c' }],
      'Record 1',
    )
    await ada.expect(201, 'POST /items?onConflict=sku', [
      { sku: 'a', name: 'second' },
      { sku: 'c', name: 'new' },
    ])
    assert.deepEqual(
      (await ada.list('/items')).map(({ name, count }) => [name, count]),
      [
        ['second', 3],
        ['new', undefined],
      ],
    )
  },

  async 'an upsert changes only the record and the values that it names'(harness) {
    const indexes = [{ fields: ['mail'], unique: true }]
    const api = await harness.start({
      users: {
        schema: object({ code: text, mail: text, more: {} }),
        id: 'code',
        indexes,
        upsert: true,
      },
      notes: { schema: object({ id: integer, name: text }), upsert: true },
    })
    const user = { code: 'a', mail: 'm', more: { theme: null, inner: { size: null }, old: 1 } }
    await api.expect(201, 'POST /users?onConflict=mail', user)
    assert.deepEqual(
      await api.expect(200, 'POST /users?onConflict=mail', { ...user, code: 'b' }),
      user,
    )
    const less = await api.expect(200, 'POST /users?onConflict=mail', {
      mail: 'm',
      more: { old: null },
    })
    assert.deepEqual(less.more, { theme: null, inner: { size: null } })
    if (harness.options.transactions === false) return
    const notes = [3, 2, 1].map((id) => ({ id, name: `was ${id}` }))
    await api.expect(201, 'POST /notes?onConflict=id', notes)
    assert.deepEqual(
      (await api.list('/notes')).map(({ name }) => name),
      ['was 3', 'was 2', 'was 1'],
    )
  },

  async 'a soft delete hides a record and frees its unique values, but not its id'(harness) {
    const events: unknown[] = []
    const api = await harness.start({
      tours: {
        schema: object({ slug: text, code: text }, ['code']),
        id: 'slug',
        indexes: [{ fields: ['code'], unique: true }],
        softDelete: true,
        version: 'version',
        routes: { deleteMany: true },
        onWrite: ({ operation, ids }) => events.push(`${operation} ${ids}`),
      },
      stops: {
        schema: record({ slug: text }),
        relations: { tour: { resource: 'tours', field: 'slug' } },
      },
    })
    await api.expect(201, 'POST /tours', {
      slug: 'a',
      code: 'x',
      deletedAt: '2024-01-01T00:00:00Z',
    })
    await api.expect(201, 'POST /stops', { slug: 'a' })
    await api.expect(409, 'POST /tours', { slug: 'b', code: 'x' }, 'code')
    await api.expect(400, 'PATCH /tours/a', { deletedAt: '2024-01-01T00:00:00Z' }, 'read-only')
    await api.expect(404, 'POST /tours/a/restore')
    await api.with({ 'if-match': '"7"' }).expect(412, 'DELETE /tours/a')
    await api.expect(204, 'DELETE /tours/a')
    for (const line of ['GET /tours/a', 'PATCH /tours/a', 'DELETE /tours/a'])
      await api.expect(404, line, {})
    assert.deepEqual(
      [await api.expect(200, 'GET /tours/count'), await api.column('/stops?include=tour', 'tour')],
      [{ count: 0 }, [null]],
    )
    await api.expect(409, 'POST /tours', { slug: 'a', code: 'y' }, 'slug')

    await api.expect(201, 'POST /tours', { slug: 'b', code: 'x' })
    await api.expect(409, 'POST /tours/a/restore', undefined, 'code')
    assert.deepEqual(await api.expect(200, 'DELETE /tours?code=x'), { count: 1 })
    assert.deepEqual(await api.column('/tours?deleted=only&deletedAt[null]=false', 'slug'), [
      'a',
      'b',
    ])
    assert.deepEqual(await api.expect(200, 'POST /tours/a/restore'), {
      slug: 'a',
      code: 'x',
      version: 3,
      deletedAt: null,
    })
    assert.deepEqual(await api.expect(200, 'GET /tours/count?deleted=only'), { count: 1 })
    assert.deepEqual(events, ['create a', 'delete a', 'create b', 'delete b', 'restore a'])
  },

  async 'onWrite gets the previous records, and the ids of a delete by query'(harness) {
    const events: unknown[] = []
    const { app } = await harness.start({
      notes: {
        schema: record({ rank: integer }),
        limits: { eventRows: 2 },
        onWrite: ({ count, ids, previous }) =>
          events.push([count, ids.toSorted(), previous.map(({ rank }) => rank).sort()]),
      },
    })
    const notes = app.resource('notes')
    await notes.seed([1, 2, 3, 4, 5, 6].map((id) => ({ id, rank: id })))
    await notes.patch(1, { rank: 7 })
    await notes.delete(1)
    await notes.deleteMany({ rank: { lt: 4 } })
    await notes.deleteMany({ rank: { gt: 0 } })
    assert.deepEqual(events.slice(1), [
      [1, [1], [1]],
      [1, [1], [7]],
      [2, [2, 3], [2, 3]],
      [3, [], []],
    ])
  },

  async 'a value is checked as it is given, and stored as toStored makes it'(harness) {
    const schema = record({ name: text, password: { ...text, maxLength: 8, writeOnly: true } })
    const api = await harness.start({
      users: {
        schema,
        fields: { password: { toStored: async (value) => String(value).repeat(30) } },
      },
    })
    const stored = async () => (await api.app.resource('users').get(1)).password
    await api.expect(400, 'POST /users', { password: 'far too long' }, 'password')
    await api.expect(201, 'POST /users', { password: 'ab' })
    await api.expect(200, 'PUT /users/1', { name: 'a' })
    assert.equal(await stored(), 'ab'.repeat(30))
    await api.expect(200, 'PATCH /users/1', { password: 'cd' })
    assert.equal(await stored(), 'cd'.repeat(30))
  },
}
