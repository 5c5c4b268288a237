import assert from 'node:assert/strict'
import type { Row } from '../model/json.js'
import { statusOf } from '../support/errors.js'
import {
  type Cases,
  date,
  integer,
  listOf,
  nullable,
  object,
  record,
  text,
  userOf,
} from './harness.js'

const lines = {
  schema: object({ order: integer, code: text, owner: text, quantity: integer }, ['order', 'code']),
  id: ['order', 'code'],
}

export const keyCases: Cases = {
  async 'a composite key works wherever an id does'(harness) {
    const ids: unknown[] = []
    const api = await harness.start({
      lines: {
        ...lines,
        version: 'version',
        routes: { patchMany: true },
        rows: (request) => (userOf(request) ? { owner: userOf(request) } : {}),
        onWrite: (event) => ids.push(...event.ids),
      },
    })
    const line = { order: 1, code: 'a/é b', owner: 'ada', quantity: 1 }
    const { headers } = await api.send('POST /lines', line)
    assert.equal(headers.location, '/lines/1/a%2F%C3%A9%20b')
    const url = String(headers.location)
    await api.expect(201, 'POST /lines', [
      { ...line, order: 2 },
      { ...line, code: 'count' },
    ])
    await api.expect(409, 'POST /lines', line, 'order and code')
    await api.expect(400, 'POST /lines', { order: 3 }, 'code')
    assert.deepEqual(await api.expect(200, `GET ${url}`), { ...line, version: 1 })
    assert.deepEqual(await api.expect(200, 'GET /lines/1/count?fields=owner'), {
      order: 1,
      code: 'count',
      owner: 'ada',
    })
    await api.expect(400, 'GET /lines/x/count', undefined, 'order')
    await api.expect(404, 'GET /lines/2/count')
    await api.as('bob').expect(404, `PATCH ${url}`, { quantity: 2 })
    await api.expect(400, `PATCH ${url}`, { code: 'b' }, 'code')
    await api.expect(200, `PUT ${url}`, { owner: 'ada', quantity: 5 })
    assert.deepEqual(await api.column('/lines', 'quantity'), [5, 1, 1])
    assert.deepEqual(await api.expect(200, 'PATCH /lines?quantity=1', { quantity: 2 }), {
      count: 2,
    })
    await api.expect(204, `DELETE ${url}`)
    assert.deepEqual(ids.at(-1), { order: 1, code: line.code })
    assert.deepEqual(await api.column('/lines', 'quantity'), [2, 2])

    const resource = api.app.resource('lines')
    assert.equal((await resource.get({ order: 1, code: 'count' })).quantity, 2)
    await assert.rejects(resource.get(1), { statusCode: 400, message: /order and code/ })
  },

  async 'composite keys are seeded, share reads and are referred to'(harness) {
    let queries = 0
    const api = await harness.start({
      lines: {
        ...lines,
        relations: { notes: { resource: 'notes', foreignField: ['lineOrder', 'lineCode'] } },
        onQuery: () => queries++,
      },
      notes: {
        schema: record({ lineOrder: nullable(integer), lineCode: text }),
        relations: { line: { resource: 'lines', field: ['lineOrder', 'lineCode'] } },
      },
    })
    const resource = api.app.resource('lines')
    const rows = Array.from({ length: 1200 }, (_, at) => ({
      order: at,
      code: 'ab'[at % 2],
      quantity: at,
    }))
    assert.deepEqual(await resource.seed(rows.slice(0, 5)), { inserted: 5, skipped: 0 })
    assert.deepEqual(await resource.seed([...rows, { order: 0, code: 'b' }]), {
      inserted: 1196,
      skipped: 5,
    })
    queries = 0
    const reads = [
      { order: 1, code: 'b' },
      { order: 1, code: 'a' },
      { order: 2, code: 'a' },
    ]
    const answers = await Promise.all(
      reads.map((id) => resource.get(id).then(({ quantity }) => quantity, statusOf)),
    )
    assert.deepEqual([answers, queries], [[1, 404, 2], 1])

    const references = [
      [1, 'b'],
      [2, 'b'],
      [null, 'a'],
      [1, 'b'],
    ]
    await api.expect(
      201,
      'POST /notes',
      references.map(([lineOrder, lineCode]) => ({ lineOrder, lineCode })),
    )
    assert.deepEqual(await api.column('/notes?include=line', 'line'), [
      rows[1],
      null,
      null,
      rows[1],
    ])
    const notes = (await api.column('/lines?order[in]=1,2&include=notes', 'notes')) as Row[][]
    assert.deepEqual(
      notes.map((list) => list.map(({ id }) => id)),
      [[1, 4], []],
    )
  },

  async 'a time can be a key'(harness) {
    const api = await harness.start({
      readings: { schema: object({ at: date, value: integer }), id: 'at' },
    })
    await api.expect(201, 'POST /readings', [
      { at: '2024-01-01T01:00:00+01:00' },
      { at: '2023-12-31T23:59:59.999Z' },
    ])
    await api.expect(200, 'PATCH /readings/2024-01-01T00:00:00Z', { value: 1 })
    assert.deepEqual(await api.walk('/readings?limit=1'), [
      { at: '2023-12-31T23:59:59.999Z' },
      { at: '2024-01-01T00:00:00.000Z', value: 1 },
    ])
    await api.expect(404, 'GET /readings/2024-01-01T00:00:00.0001Z')
  },

  async 'a cursor over long text fits in a URL'(harness) {
    const api = await harness.start({ notes: { schema: record({ body: text }) } })
    await api.expect(
      201,
      'POST /notes',
      ['c', 'a', 'b'].map((letter) => ({ body: letter.repeat(20_000) })),
    )
    assert.deepEqual(
      (await api.walk('/notes?sort=body&limit=1&fields=id')).map(({ id }) => id),
      [2, 3, 1],
    )
    const cursor = String(
      ((await api.expect(200, 'GET /notes?sort=body&limit=1')).meta as Row).nextCursor,
    )
    assert.ok(cursor.length < 200)
    await api.expect(200, 'PATCH /notes/2', { body: 'z' })
    await api.expect(409, `GET /notes?sort=body&cursor=${cursor}`, undefined, 'start again')
  },
}

export const keylessCases: Cases = {
  async 'a resource with no key is read-only, and walks every row'(harness) {
    const properties = { name: text, rank: nullable(integer), tags: listOf(text) }
    const writer = await harness.start({ things: { schema: record(properties) } })
    const rows = Array.from({ length: 45 }, (_, at) => ({
      name: 'aAb'[at % 3],
      rank: at % 4 || null,
      tags: [String(at % 7)],
    }))
    await writer.expect(201, 'POST /things', rows)
    const api = await harness.start({
      things: { schema: object(properties), id: false, limits: { skip: 10 } },
    })
    const texts = (list: Row[]) => list.map((row) => JSON.stringify(row)).sort()
    for (const sort of ['', '&sort=name', '&sort=-rank']) {
      assert.deepEqual(texts(await api.walk(`/things?limit=4${sort}`)), texts(rows), sort)
    }
    const ranks = (await api.walk('/things?limit=7&sort=-rank&name=b')).map(({ rank }) => rank)
    assert.deepEqual([...new Set(ranks)], [3, 2, 1, null])
    for (const line of ['GET /things/1', 'POST /things', 'PATCH /things/1', 'DELETE /things/1'])
      await api.expect(404, line, {})
    await assert.rejects(api.app.resource('things').create({}), { statusCode: 405 })
    await assert.rejects(api.app.resource('things').deleteMany({ name: 'a' }), { statusCode: 405 })
  },
}
