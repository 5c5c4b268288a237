import assert from 'node:assert/strict'
import type { FastifyRequest } from 'fastify'
import { type Cases, integer, jsonPatch, nullable, record, text, userOf, where } from './harness.js'

const byQuery = { patchMany: true, deleteMany: true }
const isAdmin = (request: FastifyRequest) => userOf(request) === 'admin'

export const accessCases: Cases = {
  async 'no filter or write gets out of the row scope'(harness) {
    const api = await harness.start({
      notes: {
        schema: record({ ownerId: text, title: text }, ['ownerId']),
        rows: (request) => ({ ownerId: userOf(request) }),
        routes: byQuery,
      },
    })
    const [alice, bob] = [api.as('alice'), api.as('bob')]
    const own = await alice.expect(201, 'POST /notes', { title: 'a', ownerId: 'bob' })
    const theirs = await bob.expect(201, 'POST /notes', { title: 'b' })
    assert.equal(own.ownerId, 'alice')
    const either = where({ or: [{ ownerId: 'bob' }, { title: 'a' }] })
    const page = await alice.expect(200, `GET /notes?${either}&total=true`)
    assert.deepEqual(page, { data: [own], meta: { limit: 20, nextCursor: null, total: 1 } })
    assert.deepEqual(await alice.expect(200, 'GET /notes/count?ownerId=bob'), { count: 0 })
    for (const method of ['GET', 'PUT', 'PATCH', 'DELETE']) {
      await alice.expect(404, `${method} /notes/${theirs.id}`, { title: 'x' })
    }
    for (const line of [`PUT /notes/${own.id}`, `PATCH /notes/${own.id}`, 'PATCH /notes?title=a']) {
      await alice.expect(403, line, { ownerId: 'bob' })
    }
    assert.deepEqual(await alice.expect(200, `PATCH /notes?${either}`, { title: 'a' }), {
      count: 1,
    })
    assert.deepEqual(await alice.expect(200, `DELETE /notes?${either}`), { count: 1 })
    assert.deepEqual(await bob.list('/notes'), [theirs])
    await api.expect(500, 'GET /notes')
  },

  async 'list, get and create agree on a scope with or and not'(harness) {
    const api = await harness.start({
      notes: {
        schema: record({ ownerId: nullable(text), level: nullable(integer) }),
        rows: (request) => ({ or: [{ ownerId: userOf(request) }, { not: { level: { gt: 1 } } }] }),
      },
    })
    const rows = ['alice', 'bob', null].flatMap((ownerId) =>
      [1, 2, null].map((level) => ({ ownerId, level })),
    )
    const stored = await api.app.resource('notes').createMany(rows)
    const alice = api.as('alice')
    const listed = await alice.column('/notes')
    assert.equal(listed.length, 7)
    for (const { id, ...row } of stored) {
      await alice.expect(listed.includes(id) ? 200 : 404, `GET /notes/${id}`)
      await alice.expect(listed.includes(id) ? 201 : 403, 'POST /notes', row)
    }
  },

  async 'a hidden field cannot be read, probed or overwritten'(harness) {
    const schema = record({
      name: text,
      rank: integer,
      salary: { ...nullable(integer), default: null },
    })
    const api = await harness.start({ staff: { schema, fields: { salary: { read: isAdmin } } } })
    const [admin, alice] = [api.as('admin'), api.as('alice')]
    await admin.expect(201, 'POST /staff', { name: 'a', salary: 777 })
    const probes = ['salary=777', where({ or: [{ name: 'x' }, { salary: { gt: 1 } }] })]
    for (const query of [...probes, 'sort=salary', 'sortby=salary', 'fields=salary']) {
      await alice.expect(403, `GET /staff?${query}`, undefined, 'salary')
    }
    await alice.expect(403, 'GET /staff/count?salary[null]=true')
    for (const step of [
      { op: 'test', path: '/salary', value: 777 },
      { op: 'copy', from: '/salary', path: '/rank' },
      { op: 'move', from: '/salary', path: '/rank' },
      { op: 'replace', path: '/salary', value: 777 },
      { op: 'remove', path: '/salary' },
      { op: 'replace', path: '', value: { id: 1, salary: 777 } },
    ]) {
      await alice.with(jsonPatch).expect(403, 'PATCH /staff/1', [step], 'salary')
    }
    for (const line of ['POST /staff', 'PUT /staff/1', 'PATCH /staff/1']) {
      await alice.expect(403, line, { salary: 777 }, 'salary')
    }
    const visible = { id: 1, name: 'b' }
    assert.deepEqual(await alice.expect(200, 'PATCH /staff/1', { name: 'b' }), visible)
    assert.deepEqual(await alice.expect(200, 'PUT /staff/1', visible), visible)
    const whole = [{ op: 'replace', path: '', value: visible }]
    assert.deepEqual(await alice.with(jsonPatch).expect(200, 'PATCH /staff/1', whole), visible)
    assert.deepEqual(await alice.list('/staff'), [visible])
    assert.deepEqual(await admin.list('/staff'), [{ ...visible, salary: 777 }])
    assert.deepEqual(await alice.expect(201, 'POST /staff', { name: 'c' }), { id: 2, name: 'c' })
  },

  async 'server fields cannot be written, yet a record can be put back'(harness) {
    const api = await harness.start({
      notes: {
        schema: record({ title: text, author: { ...text, readOnly: true } }, ['author']),
        version: 'version',
        timestamps: true,
        hooks: { before: { create: ({ data }) => Object.assign(data, { author: 'server' }) } },
      },
    })
    const forged = { author: 'me', version: 9, createdAt: '2000-01-01T00:00:00Z' }
    const created = await api.expect(201, 'POST /notes', { ...forged, id: 50 })
    assert.deepEqual([created.id, created.author, created.version], [1, 'server', 1])
    assert.ok(String(created.createdAt) > '2020')
    for (const [name, value] of Object.entries(forged)) {
      await api.expect(400, 'PATCH /notes/1', { [name]: value }, name)
      await api.expect(400, 'PATCH /notes/1', { [name]: null }, name)
      const step = { op: 'add', path: `/${name}`, value }
      await api.with(jsonPatch).expect(400, 'PATCH /notes/1', [step], name)
    }
    await api.expect(200, 'PUT /notes/1', created)
    const { updatedAt } = await api.expect(200, 'PUT /notes/1', { ...forged, title: 't' })
    assert.deepEqual(await api.list('/notes'), [{ ...created, title: 't', version: 3, updatedAt }])
  },
}
