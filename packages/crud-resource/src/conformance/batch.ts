import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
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

    await once.expect(422, 'POST /api/batch', { operations: [post('/lines', { size: 1 })] })
    await api
      .with({ 'if-match': '"1"' })
      .expect(400, 'POST /api/batch', { operations: [cart] }, 'ifMatch')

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

  async 'an upsert that races inside a transaction merges, and keeps to If-Match'(harness) {
    const schema = record({ sku: { ...text, maxLength: 20 }, count: integer }, ['sku'])
    const indexes = [{ fields: ['sku'], unique: true }]
    const apps = await harness.startTwo({
      items: {
        schema,
        indexes,
        upsert: true,
        idempotency: true,
        version: 'version',
        limits: patience,
      },
    })
    const path = '/items?onConflict=sku'
    const client = (at: number) => (apps[at % 2] as Client).as('ada')
    const keyed = await times(6, (at) =>
      client(at)
        .with({ 'idempotency-key': `key ${at}` })
        .send(`POST ${path}`, { sku: 'a', count: at }),
    )
    const batched = await times(6, (at) =>
      client(at).send('POST /api/batch', { operations: [post(path, { sku: 'b', count: at })] }),
    )
    assert.deepEqual([tally(keyed), tally(batched)], [{ 200: 5, 201: 1 }, { 200: 6 }])

    const at = (version: number) => client(0).with({ 'if-match': `"${version}"` })
    await at(1).expect(412, `POST ${path}`, { sku: 'a', count: 9 })
    await at(1).expect(412, `POST ${path}`, { sku: 'c' })
    await at(6).expect(412, `POST ${path}`, [{ sku: 'a' }])
    assert.equal((await at(6).expect(200, `POST ${path}`, { sku: 'a', count: 9 })).count, 9)
    assert.deepEqual(await client(0).column('/items?sort=sku', 'sku'), ['a', 'b'])
  },

  async 'batches that take two records in opposite orders both succeed'(harness) {
    // Each holds its first record until the other has had time to take its own.
    const hooks = { after: { patch: () => sleep(50) } }
    const apps = await harness.startTwo({ products: { ...products, hooks } })
    await apps[0].expect(201, 'POST /products', [{ stock: 5 }, { stock: 5 }])
    const take = (id: number) => ({
      method: 'PATCH',
      path: `/products/${id}`,
      body: [{ op: 'increment', path: '/stock', value: -1 }],
    })
    const answers = await times(2, (at) =>
      (apps[at] as Client).send('POST /api/batch', { operations: [take(1 + at), take(2 - at)] }),
    )
    assert.deepEqual(
      [tally(answers), await apps[0].column('/products', 'stock')],
      [{ 200: 2 }, [3, 3]],
    )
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
