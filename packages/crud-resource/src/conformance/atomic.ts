import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import type { FastifyRequest } from 'fastify'
import type { HookContext } from '../resource/engine/hooks.js'
import { type Cases, type Client, integer, record, tally, text, times } from './harness.js'
import { patience } from './single-writes.js'

export const products = { schema: record({ stock: { ...integer, minimum: 0 } }), limits: patience }

export const atomicCases: Cases = {
  async 'reading a record and then writing it loses no update'(harness) {
    const apps = await harness.startTwo({ products })
    await apps[0].expect(201, 'POST /products', { stock: 5 })
    const answers = await times(8, (at) => {
      const resource = (apps[at % 2] as Client).app.resource('products')
      return resource
        .transaction(async (transaction) => {
          const found = await (at % 4 < 2
            ? resource.get(1, { transaction })
            : resource.findOne({ where: { id: 1 } }, { transaction }))
          await resource.patch(1, { stock: Number(found?.stock) - 1 }, { transaction })
          return { status: 200 }
        })
        .catch((error) => ({ status: error.statusCode }))
    })
    assert.deepEqual(
      [tally(answers), await apps[0].column('/products', 'stock')],
      [{ 200: 5, 400: 3 }, [0]],
    )
  },

  async 'with retry, transactions that deadlock both end'(harness) {
    const api = await harness.start({ products })
    const resource = api.app.resource('products')
    await resource.createMany([{ stock: 0 }, { stock: 0 }])
    const add = (ids: number[]) =>
      resource.transaction(
        async (transaction) => {
          for (const id of ids) {
            await resource.increment(id, { stock: 1 }, { transaction })
            await sleep(50)
          }
        },
        { retry: true },
      )
    await Promise.all([add([1, 2]), add([2, 1])])
    assert.deepEqual(await api.column('/products', 'stock'), [2, 2])
  },

  async 'an atomic write and its hooks stand or fall together'(harness) {
    const take = ({ request, transaction }: HookContext, stock: number) =>
      request?.server.resource('products').increment(1, { stock }, { transaction })
    const told: unknown[] = []
    const apps = await harness.startTwo({
      products: { ...products, onWrite: ({ records }) => told.push(records[0]?.stock) },
      orders: {
        schema: record({ code: text, size: integer }),
        indexes: [{ fields: ['code'], unique: true }],
        atomic: true,
        limits: patience,
        hooks: {
          before: {
            create: (context) => take(context, -Number(context.data.size)),
            delete: (context) => take(context, Number(context.previous?.size)),
          },
          after: { create: ({ result }) => assert.notEqual(result.code, 'late') },
        },
      },
    })
    const [api] = apps
    await api.expect(201, 'POST /products', { stock: 7 })
    const { id } = await api.expect(201, 'POST /orders', { code: 'a', size: 2 })
    await api.expect(409, 'POST /orders', { code: 'a', size: 1 })
    await api.expect(500, 'POST /orders', { code: 'late', size: 1 })
    assert.deepEqual([await api.column('/products', 'stock'), told], [[5], [7, 5]])

    const answers = await times(20, (at) =>
      (apps[at % 2] as Client).send('POST /orders', { code: `c${at}`, size: 1 }),
    )
    assert.deepEqual(tally(answers), { 201: 5, 409: 15 })
    assert.deepEqual(
      tally(await times(4, (at) => (apps[at % 2] as Client).send(`DELETE /orders/${id}`))),
      { 204: 1, 404: 3 },
    )
    assert.deepEqual(
      [await api.column('/products', 'stock'), await api.expect(200, 'GET /orders/count')],
      [[2], { count: 5 }],
    )
  },

  async 'a row scope that queries needs no connection of its own, and runs once'(harness) {
    let runs = 0
    const { app } = await harness.start({
      members: { schema: record({ team: integer }) },
      notes: {
        schema: record({ team: integer }),
        limits: patience,
        async rows(request, { transaction }) {
          runs++
          const { data } = await request.server.resource('members').find({}, { transaction })
          return { team: { in: data.map(({ team }) => team) } }
        },
      },
    })
    await app.resource('members').create({ team: 2 })
    const notes = app.resource('notes')
    await notes.seed(Array.from({ length: 12 }, (_, at) => ({ id: at + 1, team: 2 })))
    await times(12, async (at) => {
      const request = { server: app } as FastifyRequest
      await notes.transaction(async (transaction) => {
        await notes.get(at + 1, { request, transaction })
        await notes.patch(at + 1, {}, { request, transaction })
      })
      await assert.rejects(notes.create({ team: 1 }, { request }), { statusCode: 403 })
    })
    assert.equal(runs, 12)
  },
}
