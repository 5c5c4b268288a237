// ETags against what really handles them: the databases, a browser's cache and a compressing proxy.
import { setTimeout as sleep } from 'node:timers/promises'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { mongoStore } from '@portcullis/mongo-crud-resource'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { responseCache } from '@portcullis/response-cache'
import { connectDatabase, sqlStore } from '@portcullis/sql-crud-resource'
import {
  findMongod,
  findService,
  launchBrowser,
  skipWithout,
  startMongo,
} from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { MongoClient } from 'mongodb'
import t from 'tap'
import { startNginx } from './drill/nginx.ts'
import { caller, emptyDatabase, openDemo, signedIn } from './support.ts'

const Item = Type.Object({
  shop: Type.String(),
  code: Type.String(),
  title: Type.String(),
  cost: Type.Optional(Type.Number()),
  at: Type.Optional(Type.String({ format: 'date-time' })),
  place: Type.Optional(Type.Object({ lat: Type.Number(), name: Type.Optional(Type.String()) })),
  extra: Type.Optional(Type.Unknown()),
})
const items = { prefix: '/items', schema: Item, id: 'code', version: 'version' }
const item = (more = {}) => ({ shop: 's', code: 'a', title: 'old', ...more })
const ifMatch = (tag) => ({ 'if-match': tag })

async function serve(t, options, setup?) {
  const app = Fastify()
  t.teardown(() => app.close())
  await setup?.(app)
  await app.register(crudResource, { ...items, store: memoryStore(), ...options })
  return app
}

/** Gives a function that makes a store for a table. */
async function openStores(t, kind) {
  if (!kind.includes('mongo')) {
    const db = await connectDatabase(await emptyDatabase(t, kind))
    t.teardown(() => db.destroy())
    const columns = { 'place.lat': 'lat', 'place.name': 'place_name' }
    return (table) => sqlStore({ db, table, columns, createMissing: true })
  }
  const server = kind === 'mongo' ? undefined : await startMongo({ replicaSet: false })
  t.teardown(() => server?.stop())
  const client = await MongoClient.connect(server?.url ?? (await emptyDatabase(t, kind)))
  t.teardown(() => client.close())
  return (name) => mongoStore({ collection: client.db().collection(name) })
}

const skips = {
  sqlite: false,
  postgres: (await findService('postgres')).skip,
  mysql: (await findService('mysql')).skip,
  mongo: (await findService('mongo')).skip,
  'standalone mongo': !findMongod() && 'mongod is not on the PATH',
}

for (const [kind, skip] of Object.entries(skips)) {
  t.test(`tags of records whose ids come from clients, on ${kind}`, { skip }, async (t) => {
    const storeFor = await openStores(t, kind)

    for (const [id, url] of [
      ['code', '/items/a'],
      [['shop', 'code'], '/items/s/a'],
    ]) {
      await t.test(`a record is deleted and made again at ${url}`, async (t) => {
        const call = caller(await serve(t, { id, store: storeFor(`items${url.length}`) }))
        const old = (await call('POST', '/items', item({ extra: { a: null } }))).headers.etag
        const projected = (await call('GET', `${url}?fields=version`)).headers.etag
        t.equal((await call('DELETE', url, undefined, ifMatch(projected))).status, 204)
        t.equal((await call('DELETE', url, undefined, ifMatch(old))).status, 404)
        await call('POST', '/items', item({ extra: {} }))
        t.equal((await call('GET', url, undefined, { 'if-none-match': old })).status, 200)
        for (const tag of [old, projected]) {
          t.equal((await call('PATCH', url, { title: 'x' }, ifMatch(tag))).status, 412)
          t.equal((await call('PUT', url, item(), ifMatch(tag))).status, 412)
          t.equal((await call('DELETE', url, undefined, ifMatch(tag))).status, 412)
        }

        let tag = '"1"'
        const extra = { zebra: [1, { b: 2, a: null }], a: 0.1 }
        for (const [method, body] of [
          ['PATCH', { cost: 0.1, at: '2024-06-01T12:00:00.5+02:00', place: { lat: 1 }, extra }],
          ['PATCH', { cost: null, place: { name: 'é' }, extra: { b: 1 } }],
          ['PATCH', { place: null }],
          ['PUT', item()],
        ]) {
          const { status, headers } = await call(method, url, body, ifMatch(tag))
          t.equal(status, 200)
          tag = headers.etag
          t.equal((await call('GET', url)).headers.etag, tag)
        }
        t.equal((await call('DELETE', url, undefined, ifMatch(`"1", ${tag}`))).status, 204)
      })
    }

    await t.test('the record is made again just before the write', async (t) => {
      const rival = caller(await serve(t, { store: storeFor('raced') }))
      let replace
      let replacing
      const provider = storeFor('raced')
      const late =
        (write) =>
        async (...inputs) => {
          replacing ??= replace()
          // A lock holds the rival back until this write is done.
          await Promise.race([replacing, sleep(200)])
          return write(...inputs)
        }
      async function open(...inputs) {
        const store = await provider.open(...inputs)
        return { ...store, update: late(store.update), delete: late(store.delete) }
      }
      const call = caller(await serve(t, { store: { ...provider, open } }))
      for (const [method, body] of [['PATCH', { cost: 1 }], ['DELETE']]) {
        const url = `/items/${method}`
        const { headers } = await call('POST', '/items', item({ code: method }))
        replacing = undefined
        replace = async () => {
          await rival('DELETE', url)
          return rival('POST', '/items', item({ code: method, title: 'new' }))
        }
        const { status } = await call(method, url, body, ifMatch(headers.etag))
        t.ok([200, 204, 412].includes(status), `${status}`)
        t.equal((await replacing).status, 201)
        t.match(await rival('GET', url), { title: 'new', version: 1 })
      }
    })
  })
}

t.test('one browser profile, two users', { skip: skipWithout('chromium') }, async (t) => {
  const browser = await launchBrowser(t)
  const isAdmin = (request) => request.user?.id === 'admin'
  const authenticate = ({ headers: { authorization: id } }) => id && { id, roles: [] }

  async function open(t, options) {
    const statuses = []
    const app = await serve(t, options, async (app) => {
      await app.register(rbacBouncers, { authenticate })
      await app.register(responseCache)
      app.get('/', { config: { access: 'public' } }, () => 'A page')
      app.addHook('onResponse', async ({ url }, reply) => {
        if (url === '/items/a') statuses.push(reply.statusCode)
      })
    })
    await app.resource('items').create(item({ cost: 7 }))
    const address = await app.listen({ host: '127.0.0.1', port: 0 })
    const page = await browser.newPage()
    t.teardown(() => page.close())
    await page.goto(address)
    const read = (authorization?) =>
      page.evaluate(async (authorization) => {
        const reply = await fetch('/items/a', { headers: authorization ? { authorization } : {} })
        const { cost } = await reply.json()
        return { status: reply.status, cost, ...Object.fromEntries(reply.headers) }
      }, authorization)
    return { app, read, statuses }
  }

  const fields = { cost: { read: isAdmin } }
  await t.test('the guest does not get the field that admin fetched', async (t) => {
    const { read, statuses } = await open(t, { access: 'public', fields })
    t.match(await read('admin'), { cost: 7, 'cache-control': /^private$/ })
    t.equal((await read('admin')).cost, 7)
    t.equal((await read()).cost, undefined)
    t.same(statuses, [200, 304, 200])
  })

  await t.test('nor from a cached route', async (t) => {
    const config = { cache: { ttl: '1m' } }
    const { app, read } = await open(t, { access: 'authenticated', fields, config })
    await fetch(`${app.listeningOrigin}/items/a`, { headers: { authorization: 'guest' } })
    t.match(await read('admin'), { cost: 7, 'cache-control': 'private, max-age=60' })
    const guest = await read('guest')
    t.same([guest.status, guest.cost, guest['x-cache']], [200, undefined, 'HIT'])
  })

  await t.test('a guarded route that is shared is still cached, and still guarded', async (t) => {
    const config = { cache: { ttl: '1m', shared: true } }
    const { read } = await open(t, { access: 'authenticated', config })
    t.match(await read('admin'), { status: 200, 'x-cache': 'MISS' })
    t.equal((await read()).status, 401)
    t.match(await read('guest'), { status: 200, 'x-cache': 'HIT' })
  })
})

t.test('behind the deployed NGINX, with gzip', { skip: skipWithout('nginx') }, async (t) => {
  async function behindNginx(t, app) {
    await app.listen({ host: '127.0.0.1', port: 0 })
    const instance = app.server.address()
    return startNginx(t, [instance, instance])
  }

  await t.test('the demo takes the tags that the proxy has weakened', async (t) => {
    const call = await signedIn(await behindNginx(t, await openDemo(t)), 'admin')
    const tags = Array.from({ length: 20 }, (_, at) => `${at}`.repeat(50))
    const { location } = (await call('POST', '/api/trips', { title: 'Lyon', tags })).headers
    const { headers } = await call('GET', location)
    t.has(headers, { 'content-encoding': 'gzip', etag: 'W/"1"', 'cache-control': 'private' })
    t.equal((await call('GET', location, undefined, { 'if-none-match': headers.etag })).status, 304)
    t.equal((await call('PATCH', location, { budget: 1 }, ifMatch(headers.etag))).status, 200)
    t.equal((await call('PATCH', location, { budget: 2 }, ifMatch(headers.etag))).status, 412)
  })

  await t.test('a resource without the option says what to do', async (t) => {
    for (const acceptWeakEtags of [false, true]) {
      const call = caller(await behindNginx(t, await serve(t, { acceptWeakEtags })))
      await call('POST', '/items', item({ extra: 'x'.repeat(2000) }))
      const { etag } = (await call('GET', '/items/a')).headers
      t.match(etag, /^W\/"1-\w+"$/)
      t.match(
        await call('PATCH', '/items/a', { cost: 1 }, ifMatch(etag)),
        acceptWeakEtags ? { status: 200 } : { status: 412, message: /proxy.*acceptWeakEtags/ },
      )
    }
  })
})
