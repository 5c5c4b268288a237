import assert from 'node:assert/strict'
import type { Row } from '../model/json.js'
import {
  type Cases,
  integer,
  jsonPatch,
  listOf,
  nullable,
  object,
  record,
  text,
  where,
} from './harness.js'

const byQuery = { patchMany: true, deleteMany: true }

export const writeCases: Cases = {
  async 'a field of no fixed type keeps null apart from no value'(harness) {
    const mixed = { type: ['string', 'number', 'null'] }
    const api = await harness.start({ notes: { schema: record({ free: {}, mixed }) } })
    await api.expect(201, 'POST /notes', { free: null })
    assert.deepEqual(await api.list('/notes'), [{ id: 1, free: null, mixed: null }])
    for (const note of [{}, { free: null }]) {
      await api.expect(200, 'PUT /notes/1', note)
      assert.deepEqual(await api.list('/notes'), [{ id: 1, ...note, mixed: null }])
    }
  },

  async 'values come back as they were sent'(harness) {
    const optional = { note: text, free: {}, map: { type: 'object' }, price: { type: 'number' } }
    const flags = { stock: nullable(integer), active: nullable({ type: 'boolean' }) }
    const schema = record({ name: text, ...flags, ...optional }, ['name'])
    const api = await harness.start({ items: { schema } })
    const samples: Row[] = [
      { name: '', stock: 0, active: false, price: 0.1 + 0.2 },
      { name: '$gt \\ \' " ? 😀 ', stock: -(2 ** 53 - 1), active: true, price: 1.7e308 },
      { name: 'null', stock: null, active: null, price: 5e-300, free: '12' },
      { name: 'x', stock: 1, active: null, free: [{ 'a.b': null }], map: { '': '$x', 2: [1.5] } },
    ]
    for (const sample of samples) {
      const created = await api.expect(201, 'POST /items', sample)
      assert.deepEqual(created, { id: created.id, ...sample })
      assert.deepEqual(await api.expect(200, `GET /items/${created.id}`), created)
      const patched = await api.expect(200, `PATCH /items/${created.id}`, { note: 'n' })
      assert.deepEqual(await api.expect(200, `GET /items/${created.id}`), patched)
      assert.deepEqual(await api.expect(200, `PUT /items/${created.id}`, created), created)
      assert.deepEqual(await api.expect(200, `GET /items/${created.id}`), created)
    }
    const refused: [string, string][] = [
      ['{"name":null}', 'name'],
      ['{"name":"a","stock":"1"}', 'stock'],
      ['{"name":"a","stock":9007199254740993}', 'stock'],
      ['{"name":"a","price":1e999}', 'price'],
      ['{"name":"a\\u0000"}', 'name'],
      ['{"name":"\\ud800"}', 'name'],
      ['{"name":"a","nmae":1}', 'nmae'],
      ['{"name":"a","map":{"$where":1}}', 'map.$where'],
      ['{"name":"a","free":[{"__proto__":{}}]}', '__proto__'],
    ]
    for (const [body, field] of refused) await api.expect(400, 'POST /items', body, field)
    assert.deepEqual(await api.expect(200, 'GET /items/count'), { count: samples.length })
  },

  async 'a patch keeps what it does not name, and the result must be valid'(harness) {
    const schema = record(
      {
        title: text,
        status: { ...text, default: 'draft' },
        rank: { ...nullable(integer), default: 5 },
        view: { ...object({ theme: { ...text, default: 'light' }, size: integer }), default: {} },
        tags: { ...listOf(text), maxItems: 2 },
      },
      ['title'],
    )
    const api = await harness.start({ notes: { schema } })
    const defaults = { status: 'draft', rank: 5, view: { theme: 'light' } }
    assert.deepEqual(await api.expect(201, 'POST /notes', { title: 'a' }), {
      id: 1,
      title: 'a',
      ...defaults,
    })
    await api.expect(200, 'PATCH /notes/1', { status: 'out', view: { theme: 'dark' }, tags: ['a'] })
    await api.expect(200, 'PATCH /notes/1', { title: 'x', rank: null, view: { size: 2 } })
    const append = { op: 'add', path: '/tags/-', value: 'b' }
    await api.with(jsonPatch).expect(400, 'PATCH /notes/1', [append, append], 'tags')
    await api.with(jsonPatch).expect(200, 'PATCH /notes/1', [append])
    await api.expect(400, 'PATCH /notes/1', { title: null }, 'title')
    await api.expect(400, 'PATCH /notes/1', { status: null }, 'status')
    await api.expect(400, 'PATCH /notes/1', { id: 2 }, 'id')
    await api.expect(400, 'PUT /notes/1', { id: 2, title: 'b' }, 'id')
    const stored = {
      id: 1,
      title: 'x',
      status: 'out',
      rank: null,
      view: { theme: 'dark', size: 2 },
    }
    assert.deepEqual(await api.list('/notes'), [{ ...stored, tags: ['a', 'b'] }])
    await api.expect(200, 'PUT /notes/1', { title: 'b' })
    assert.deepEqual(await api.list('/notes'), [{ id: 1, title: 'b', ...defaults }])
    await api.expect(204, 'DELETE /notes/1')
    for (const method of ['GET', 'PUT', 'PATCH', 'DELETE']) {
      await api.expect(404, `${method} /notes/1`, { title: 'c' })
    }
    assert.equal((await api.expect(201, 'POST /notes', { title: 'a' })).id, 2)
  },

  async 'a duplicate is a 409 that names the field, and leaves nothing half-written'(harness) {
    const schema = record({ email: nullable(text), team: text })
    const indexes = [{ fields: ['email'], unique: true }]
    const api = await harness.start({ users: { schema, indexes, routes: byQuery } })
    const users = [{ email: 'a' }, { email: 'A' }, { email: 'a ' }, { team: 't' }, { team: 't' }]
    const created = await api.expect(201, 'POST /users', users)
    const attempts: [string, unknown][] = [
      ['POST /users', { email: 'a' }],
      ['POST /users', [{ email: 'new' }, { email: 'a' }]],
      ['POST /users', [{ email: 'twin' }, { email: 'twin' }]],
      ['PATCH /users/2', { email: 'a' }],
      ['PUT /users/2', { email: 'a' }],
      ['PATCH /users?team=t', { email: 'shared' }],
    ]
    for (const [line, body] of attempts) {
      const { message } = await api.expect(409, line, body)
      assert.equal(message, 'A record with this email already exists')
    }
    await api.expect(400, 'POST /users', [{ email: 'new' }, { email: 1 }], 'Record 1: email')
    await api.expect(400, 'POST /users', { email: 'x'.repeat(256) }, 'email')
    assert.deepEqual(await api.list('/users'), created)
  },

  async 'a write by query touches exactly the rows that a list shows'(harness) {
    const schema = record({ status: text, tags: listOf(text) })
    const api = await harness.start({ notes: { schema, routes: byQuery, version: 'version' } })
    const notes = ['old', 'old', 'Old', 'new'].map((status) => ({ status, tags: [status] }))
    const created = await api.expect(201, 'POST /notes', notes)
    const vague = ['', 'stauts=old', where({}), where({ and: [{}] }), 'status=old&limit=1']
    for (const query of vague) {
      await api.expect(400, `DELETE /notes?${query}`)
      await api.expect(400, `PATCH /notes?${query}`, { status: 'x' })
    }
    const failing = [{ op: 'test', path: '/id', value: 1 }]
    await api.with(jsonPatch).expect(409, 'PATCH /notes?status=old', failing)
    assert.deepEqual(await api.list('/notes'), created)
    assert.deepEqual(await api.expect(200, 'PATCH /notes?status=old', { status: 'old' }), {
      count: 2,
    })
    assert.deepEqual(await api.expect(200, 'PATCH /notes?status=none', {}), { count: 0 })
    assert.deepEqual(await api.column('/notes', 'version'), [2, 2, 1, 1])
    assert.deepEqual(await api.expect(200, 'DELETE /notes?tags=old'), { count: 2 })
    assert.deepEqual(await api.column('/notes', 'status'), ['Old', 'new'])
  },

  async 'a seed skips ids that exist, and new ids come after it'(harness) {
    const schema = record({ name: text, big: { type: 'boolean', default: false } }, ['name'])
    const indexes = [{ fields: ['name'], unique: true }]
    const [api, other] = await harness.startTwo({ cities: { schema, indexes } })
    const cities = api.app.resource('cities')
    const rows = Array.from({ length: 4500 }, (_, at) => ({ id: 9000 - at * 2, name: `c${at}` }))
    await assert.rejects(cities.seed([...rows, { id: 1 }]), /Record 4500: name is required/)
    assert.deepEqual(await cities.seed(rows.slice(0, 10)), { inserted: 10, skipped: 0 })
    await api.expect(200, 'PATCH /cities/9000', { big: true })
    const results = await Promise.all([cities.seed(rows), other.app.resource('cities').seed(rows)])
    assert.equal(results[0].inserted + results[1].inserted, 4490)
    assert.equal(await cities.count(), 4500)
    assert.equal((await cities.get(9000)).big, true)
    await assert.rejects(cities.seed([{ id: 1, name: 'c1' }]), { statusCode: 409 })
    assert.ok(Number((await other.expect(201, 'POST /cities', { name: 'new' })).id) > 9000)
    await cities.create({ id: 20_000, name: 'given' })
    assert.ok(Number((await other.expect(201, 'POST /cities', { name: 'next' })).id) > 20_000)
  },
}
