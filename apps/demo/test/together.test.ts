// The plugins on the way of a request, composed in ways that the demo itself does not show.
import { brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import { rateLimiter } from '@portcullis/rate-limiter'
import { AUTHENTICATE, rbacBouncers } from '@portcullis/rbac-bouncers'
import { responseCache } from '@portcullis/response-cache'
import { connectDatabase, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { waitFor } from '@portcullis/testing'
import { unifiedResponse } from '@portcullis/unified-response'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'

let now = Date.now()
t.capture(Date, 'now', () => now)

function authenticate({ headers }) {
  const id = headers['x-user']
  return id && { id, roles: id === 'root' ? ['admin'] : [] }
}

const plugins = [
  [unifiedResponse, { validation: 'strict', jsonBodies: true, autoNoContent: true }],
  [compress, { threshold: 200 }],
  [rateLimiter, { quotas: { daily: { points: 1000, duration: '1d' } } }],
  [rbacBouncers, { authenticate, roles: { admin: {} } }],
  [responseCache, {}],
]

const Note = Type.Object({
  id: Type.Integer(),
  owner: Type.String({ readOnly: true }),
  text: Type.String(),
  version: Type.Integer(),
})
const stale = { ttl: '1m', stale: '1m' }
const open = (cache) => ({ config: { access: 'public', cache } })

async function build(t, order) {
  const app = Fastify()
  t.teardown(() => app.close())
  for (const [plugin, options] of order) await app.register(plugin, options)
  return app
}

async function withNotes(t, order) {
  const app = await build(t, order)
  const db = await connectDatabase('sqlite::memory:')
  app.addHook('onClose', () => db.destroy())
  await app.register(sqlCrudResource, {
    prefix: '/notes',
    db,
    table: 'notes',
    createMissing: true,
    schema: Note,
    version: 'version',
    access: 'authenticated',
    rows: (request) => ({ owner: request.user.id }),
    config: { quota: 'daily', cache: { ...stale, tags: 'notes', invalidates: { tags: 'notes' } } },
  })
  const call = (user, route, payload?, headers = {}) => {
    const [method, url] = route.split(' ')
    return app.inject({ method, url, payload, headers: { 'x-user': user, ...headers } })
  }
  return call
}

const seen = (reply) => `${reply.statusCode} ${reply.headers['x-cache']}`

for (const [name, order] of Object.entries({
  forwards: plugins,
  backwards: plugins.toReversed(),
})) {
  t.test(`a cached resource, registered ${name}`, async (t) => {
    const call = await withNotes(t, order)
    const text = 'é'.repeat(300)
    const packed = gzipSync(Buffer.from(JSON.stringify([{ text }, { text }]), 'latin1'))
    const created = await call('ann', 'POST /notes', packed, {
      'content-type': 'application/json; charset=iso-8859-1',
      'content-encoding': 'gzip',
    })
    t.match(created.json(), { success: true, data: [{ text }, { text }] })

    const list = (user, headers?) => call(user, 'GET /notes?limit=1', undefined, headers)
    const miss = await list('ann', { 'accept-encoding': 'gzip' })
    const hit = await list('ann', { 'accept-encoding': 'br' })
    const plain = await list('ann')
    t.same([miss, hit, plain].map(seen), ['200 MISS', '200 HIT', '200 HIT'])
    t.equal(String(gunzipSync(miss.rawPayload)), plain.body)
    t.equal(String(brotliDecompressSync(hit.rawPayload)), plain.body)
    t.match(plain.json(), { success: true, data: [{ text }], meta: { limit: 1 } })
    t.match(hit.headers, { link: miss.headers.link, vary: /accept-encoding/, ratelimit: /r=997/ })
    t.not(hit.headers['x-request-id'], miss.headers['x-request-id'])
    t.same((await list('bob')).json().data, [])
    t.equal((await list('')).statusCode, 401)

    const unchanged = await list('ann', { 'if-none-match': hit.headers.etag })
    t.same([seen(unchanged), unchanged.body], ['304 HIT', ''])
    for (const expected of ['200 MISS', '200 HIT']) {
      const head = await call('ann', 'HEAD /notes?limit=1')
      t.same([seen(head), head.body], [expected, ''])
      t.equal(Number(head.headers['content-length']), plain.rawPayload.length)
    }

    const read = (headers?) => call('ann', 'GET /notes/1', undefined, headers)
    const patch = (tag) => call('ann', 'PATCH /notes/1', { text: 'new' }, { 'if-match': tag })
    const { etag } = (await read()).headers
    t.equal((await patch('"9"')).statusCode, 412)
    t.equal(seen(await read()), '200 HIT')
    t.equal((await patch(etag)).statusCode, 200)
    t.match((await read({ 'if-none-match': etag })).json(), { data: { text: 'new', version: 2 } })
    t.equal((await call('ann', 'DELETE /notes/1')).statusCode, 204)
    t.match((await read()).json(), { success: false, error: { code: 'NOT_FOUND' } })
  })

  t.test(`a conditional request refreshes a stale record, registered ${name}`, async (t) => {
    const call = await withNotes(t, order)
    await call('ann', 'POST /notes', { text: 'a' })
    const { etag } = (await call('ann', 'GET /notes/1')).headers
    const revalidate = () => call('ann', 'GET /notes/1', undefined, { 'if-none-match': etag })
    now += 61_000
    t.equal(seen(await revalidate()), '304 STALE')
    await waitFor(async () => seen(await revalidate()) === '304 HIT')
  })

  t.test(`a refresh answers as a request would, registered ${name}`, async (t) => {
    const app = await build(t, order)
    const handlers = {
      '/nothing': async () => {},
      '/text': async () => 'hi',
      '/helper': (_request, reply) => reply.success({ a: 1 }, { message: 'Done' }),
      '/page': (_request, reply) => reply.paginate({ fetch: () => [1], count: () => 30 }),
    }
    for (const [url, handler] of Object.entries(handlers)) app.get(url, open(stale), handler)
    const shape = ({ statusCode, body, headers }) => [statusCode, body, headers.link]
    for (const url of Object.keys(handlers)) {
      const first = shape(await app.inject(url))
      now += 61_000
      t.same(shape(await app.inject(url)), first, `${url} stale`)
      const refreshed = await waitFor(async () => {
        const reply = await app.inject(url)
        return reply.headers['x-cache'] === 'HIT' && reply
      })
      t.same(shape(refreshed), first, `${url} refreshed`)
    }
  })

  t.test(`a refresh wraps what replaces an empty reply, registered ${name}`, async (t) => {
    const app = await build(t, order)
    const values = [undefined, 'hi']
    app.get('/', open(stale), async () => values.shift())
    await app.inject('/')
    now += 61_000
    t.equal(seen(await app.inject('/')), '204 STALE')
    await waitFor(async () => seen(await app.inject('/')) === '200 HIT')
    t.equal((await app.inject('/')).body, '{"success":true,"data":"hi"}')
  })

  t.test(`a stale reply stands in for a failure, registered ${name}`, async (t) => {
    const app = await build(t, order)
    let runs = 0
    app.get('/', open({ ttl: '1m', staleIfError: '1m' }), async () => {
      if (runs++ > 0) throw Object.assign(new Error('Away'), { headers: { 'retry-after': '1' } })
      return 'x'.repeat(300)
    })
    const { body } = await app.inject('/')
    now += 61_000
    const reply = await app.inject({ url: '/', headers: { 'accept-encoding': 'gzip' } })
    t.same([seen(reply), reply.headers['retry-after']], ['200 STALE', undefined])
    t.equal(String(gunzipSync(reply.rawPayload)), body)
  })

  t.test(`what a scope guards is never public to proxies, registered ${name}`, async (t) => {
    const app = await build(t, order)
    const cache = { ttl: '1m', shared: true }
    app.get('/open', open(cache), async () => 1)
    app.register(async (scope) => {
      scope.access('authenticated')
      scope.bouncer(({ headers }) => (headers['x-partner'] ? AUTHENTICATE : undefined))
      scope.get('/guarded', { config: { cache } }, async () => 1)
    })
    const control = async (url) =>
      (await app.inject({ url, headers: { 'x-partner': 'a' } })).headers['cache-control']
    t.equal(await control('/open'), 'public, max-age=60')
    t.equal(await control('/guarded'), 'private, max-age=60')
  })
}
