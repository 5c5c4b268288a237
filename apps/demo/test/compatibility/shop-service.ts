import { openDatabase } from '@portcullis/server'
import Fastify from 'fastify'

const text = { type: 'string', maxLength: 50 }
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })

/** A program with soft delete, idempotency keys, a search and an enforced relation. Releases must run it as it stands. */
export async function openShop(t, url) {
  const database = await openDatabase(url, { createMissing: true })
  const app = Fastify()
  t.teardown(() => app.close().finally(() => database.close()))
  app.addHook('onRequest', async (request) => void Object.assign(request, { user: { id: 'ada' } }))
  await database.serve(app, {
    name: 'goods',
    prefix: '/goods',
    schema: object({
      id: { type: 'integer' },
      code: text,
      title: text,
      price: { type: 'string', format: 'decimal', 'x-precision': 12, 'x-scale': 2 },
    }),
    indexes: [{ fields: ['code'], unique: true }],
    softDelete: true,
    idempotency: { ttl: '3650d' },
    search: ['title'],
  })
  await database.serve(app, {
    name: 'lines',
    prefix: '/lines',
    schema: object({ cart: text, goodId: { type: 'integer' } }),
    id: ['cart', 'goodId'],
    relations: { good: { resource: 'goods', field: 'goodId', onDelete: 'restrict' } },
    relationQueries: true,
  })
  await database.serve(app, {
    name: 'titles',
    table: 'goods',
    prefix: '/titles',
    schema: object({ title: text }),
    id: false,
  })
  await app.ready()
  return async (method, url, payload?, headers?) => {
    const reply = await app.inject({ method, url, payload, headers })
    return { status: reply.statusCode, headers: reply.headers, body: reply.body && reply.json() }
  }
}

export const keyed = [
  { code: 'a', title: 'Crème brûlée', price: '4.50' },
  { 'idempotency-key': 'first' },
]
export const walks = ['/lines?sort=-good.price&limit=1', '/titles?sort=title&limit=1']
