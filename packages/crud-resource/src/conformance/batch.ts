import assert from 'node:assert/strict'
import type { Row } from '../model/json.js'
import { products } from './atomic.js'
import { type Cases, type Client, integer, record, tally, text, times } from './harness.js'
import { patience } from './single-writes.js'

const post = (path: string, body: unknown, name?: string) => ({ name, method: 'POST', path, body })

export const batchCases: Cases = {
  async 'a batch stores all its steps or none'(harness) {
    const told: string[] = []
    const onWrite = ({ resource, operation }: { resource: string; operation: string }) =>
      told.push(`${operation} ${resource}`)
    const api = await harness.start({
      carts: {
        schema: record({ note: text, secret: { ...text, writeOnly: true } }),
        version: 'version',
        idempotency: true,
        onWrite,
      },
      lines: {
        schema: record({ cartId: integer, note: text, size: { ...integer, minimum: 1 } }),
        onWrite,
      },
    })
    const cart = post('/carts', { note: 'gift', secret: 'x' }, 'cart')
    const line = (size: number, reference = 'cart.id') =>
      post('/lines', { cartId: { $ref: reference }, size })
    const failures = [
      [400, 2, 'size', [cart, line(1), line(0)]],
      [400, 1, 'cart.secret', [cart, line(1, 'cart.secret')]],
      [400, 0, 'cart.id', [line(1), cart]],
      [404, 1, 'No such record', [cart, { method: 'DELETE', path: '/lines/99' }]],
      [400, 1, 'write route', [cart, post('/api/batch', {})]],
    ] as const
    for (const [status, step, naming, operations] of failures) {
      const { details } = await api.expect(status, 'POST /api/batch', { operations }, naming)
      assert.equal((details as Row[])[0]?.step, step)
    }
    assert.deepEqual([await api.list('/carts'), await api.list('/lines'), told], [[], [], []])

    const once = api.as('ada').with({ 'idempotency-key': 'batch' })
    const { results } = await once.expect(200, 'POST /api/batch', { operations: [cart, line(2)] })
    const [[made], [added]] = [await api.list('/carts'), await api.list('/lines')] as [[Row], [Row]]
    assert.deepEqual(results, [
      { status: 201, data: made },
      { status: 201, data: { id: added.id, cartId: made.id, size: 2 } },
    ])
    const again = await once.send('POST /api/batch', { operations: [cart, line(2)] })
    assert.deepEqual(
      [again.body.results, again.headers['idempotent-replayed'], told],
      [results, 'true', ['create carts', 'create lines']],
    )

    const change = (ifMatch: string) => ({
      operations: [
        { method: 'DELETE', path: `/lines/${added.id}` },
        { method: 'PATCH', path: `/carts/${made.id}`, body: { note: 'b' }, ifMatch },
      ],
    })
    await api.expect(412, 'POST /api/batch', change('"2"'))
    assert.deepEqual((await api.expect(200, 'POST /api/batch', change('"1"'))).results, [
      { status: 204 },
      { status: 200, data: { ...made, note: 'b', version: 2 } },
    ])
  },

  async 'concurrent batches take only the stock that there is'(harness) {
    const apps = await harness.startTwo({
      products,
      carts: { schema: record({}), limits: patience },
      lines: { schema: record({ cartId: integer }), limits: patience },
    })
    const [api] = apps
    await api.expect(201, 'POST /products', { stock: 3 })
    const take = {
      method: 'PATCH',
      path: '/products/1',
      body: [{ op: 'increment', path: '/stock', value: -1 }],
    }
    const operations = [
      post('/carts', {}, 'cart'),
      post('/lines', { cartId: { $ref: 'cart.id' } }),
      take,
    ]
    assert.deepEqual(
      tally(
        await times(8, (at) => (apps[at % 2] as Client).send('POST /api/batch', { operations })),
      ),
      { 200: 3, 409: 5 },
    )
    const carts = await api.column('/carts')
    assert.deepEqual([carts.length, await api.column('/lines?sort=cartId', 'cartId')], [3, carts])
  },
}
