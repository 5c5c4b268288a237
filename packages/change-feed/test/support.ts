import { changeFeed, changes } from '@portcullis/change-feed'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { mongoStore } from '@portcullis/mongo-crud-resource'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { connectDatabase, sqlStore } from '@portcullis/sql-crud-resource'
import { EventClient, findService, scratchDatabase } from '@portcullis/testing'
import Fastify from 'fastify'
import { MongoClient } from 'mongodb'

export const schema = {
  type: 'object',
  properties: {
    id: { type: 'string', maxLength: 40 },
    ownerId: { type: 'string', maxLength: 40 },
    title: { type: 'string' },
    status: { type: 'string', default: 'open' },
    count: { type: 'integer', default: 0 },
    price: { type: 'string', format: 'int64' },
    remark: { type: 'string' },
    pin: { type: 'string', writeOnly: true },
  },
  required: ['id'],
}

const isAdmin = (request) => request.user.roles.includes('admin')

/** Runs a test on each database. It gets the URL of an empty one. */
export async function onEachDatabase(t, name, test) {
  for (const kind of ['sqlite', 'postgres', 'mysql', 'mongo']) {
    const skip = kind !== 'sqlite' && (await findService(kind)).skip
    await t.test(`${kind}: ${name}`, { skip, timeout: 180_000 }, async (t) =>
      test(t, await emptyDatabase(t, kind), kind),
    )
  }
}

export async function emptyDatabase(t, kind = 'sqlite') {
  const database = await scratchDatabase(kind)
  t.teardown(() => database.drop())
  return database.url
}

/** Gives a function from a table's name to its store. */
export async function connect(app, url) {
  if (!url) {
    const store = memoryStore()
    return () => store
  }
  if (url.startsWith('mongodb')) {
    const client = await MongoClient.connect(url)
    app.addHook('onClose', () => client.close())
    return (name) => mongoStore({ collection: client.db().collection(name) })
  }
  const db = await connectDatabase(url)
  app.addHook('onClose', () => db.destroy())
  return (table) => sqlStore({ db, table, createMissing: true })
}

/** An instance that serves `/notes`. The header `x-user` names the caller, if `users` has them. */
export async function start(t, url?, { feed = {}, notes = {}, setup, server } = {}) {
  const app = Fastify(server)
  t.teardown(() => app.close())
  const users = new Map(
    ['ada', 'bob', 'root'].map((id) => [id, { id, roles: id === 'root' ? ['admin'] : [] }]),
  )
  const storeOf = await connect(app, url)
  await app.register(rbacBouncers, {
    authenticate: (request) => users.get(request.headers['x-user']),
    roles: { admin: {} },
  })
  await app.register(changeFeed, feed)
  await app.register(crudResource, {
    prefix: '/notes',
    store: storeOf('notes'),
    schema,
    id: { from: 'client' },
    access: 'authenticated',
    rows: (request) => (isAdmin(request) ? {} : { ownerId: request.user.id }),
    fields: { remark: { read: isAdmin } },
    extensions: [changes()],
    ...notes,
  })
  await setup?.(app, storeOf)
  const address = await app.listen({ host: '127.0.0.1', port: 0 })

  async function call(user, method, path, payload?) {
    const reply = await app.inject({ method, url: path, payload, headers: { 'x-user': user } })
    return { ...(reply.body && reply.json()), status: reply.statusCode }
  }
  async function open(user, path = '/notes/changes', headers = {}) {
    const client = await EventClient.open(address + path, { 'x-user': user, ...headers })
    t.teardown(() => client.close())
    return client
  }
  /** A stream whose `ready` has been taken. */
  async function follow(...given) {
    const client = await open(...given)
    const [{ event }] = await client.take()
    if (event !== 'ready') throw new Error(`The first event is ${event}`)
    return client
  }
  const table = (name) => app.resource(name)
  return { app, address, users, notes: table('notes'), call, open, follow }
}

/** Events as text such as `created a`. */
export const brief = (events) => events.map(({ event, data }) => `${event} ${data.id ?? ''}`.trim())

export async function refusalOf(client) {
  await client.closed
  return { status: client.response.statusCode, ...JSON.parse(client.text) }
}
