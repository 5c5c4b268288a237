import { randomBytes } from 'node:crypto'
import { changeFeed, changes } from '@portcullis/change-feed'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { findService, startEndpoint, startProxy, waitFor } from '@portcullis/testing'
import Fastify from 'fastify'
import { Webhook } from 'standardwebhooks'
import t from 'tap'
import { emptyDatabase, schema, start } from './support.ts'

const resources = ['notes']
const newSecret = () => `whsec_${randomBytes(24).toString('base64')}`
const secret = newSecret()

async function endpointFor(t) {
  const endpoint = await startEndpoint()
  t.teardown(() => endpoint.stop())
  return endpoint
}
const idsAt = ({ deliveries }) => deliveries.map(({ body }) => JSON.parse(body).data.id)

t.test('a consumer keeps its place over a restart', async (t) => {
  const url = await emptyDatabase(t)
  const got = []
  const setup = (app) => app.changeFeed.consume('index', { resources }, ({ id }) => got.push(id))
  const writer = await start(t, url)
  await writer.notes.create({ id: 'before' })
  await writer.call('root', 'GET', '/notes/before/history')

  const first = await start(t, url, { setup })
  await writer.notes.create({ id: 'a' })
  await waitFor(() => got.length === 1)
  await first.app.close()
  await writer.notes.create({ id: 'b' })
  await writer.app.close()
  await start(t, url, { setup })
  await waitFor(() => got.length === 2)
  t.same(got, ['a', 'b'])
})

const { skip } = await findService('postgres')

t.test('another instance takes over from one that is cut off', { skip }, async (t) => {
  const url = await emptyDatabase(t, 'postgres')
  const proxy = await startProxy(url)
  t.teardown(() => proxy.stop())
  const story = []
  const feed = { lease: '2s' }
  await start(t, proxy.url, {
    feed,
    setup: (app) =>
      app.changeFeed.consume('index', { resources }, async ({ id }, { signal }) => {
        story.push(`first starts ${id}`)
        await proxy.stop()
        await new Promise((resolve) => {
          signal.onabort = () => resolve(story.push('first lets go'))
        })
      }),
  })
  const writer = await start(t, url)
  for (const id of ['a', 'b']) await writer.notes.create({ id })
  await waitFor(() => story.length > 0)
  await start(t, url, {
    feed,
    setup: (app) =>
      app.changeFeed.consume('index', { resources }, ({ id }) => story.push(`second has ${id}`)),
  })
  await waitFor(() => story.length === 4)
  t.same(story, ['first starts a', 'first lets go', 'second has a', 'second has b'])
})

t.test('a consumer that is gone holds entries until it is forgotten', async (t) => {
  const url = await emptyDatabase(t)
  const old = await start(t, url, {
    setup: (app) => app.changeFeed.consume('old', { resources }, () => {}),
  })
  await t.rejects(old.app.changeFeed.forget('old'), { statusCode: 409 })
  await old.app.close()

  const lines = []
  const logger = { level: 'warn', stream: { write: (line) => lines.push(line) } }
  const { app, notes, call } = await start(t, url, { feed: { retention: 1 }, server: { logger } })
  const logged = async () => (await call('root', 'GET', '/notes/a/history')).data.length
  await notes.create({ id: 'a' })
  await waitFor(() => lines.join().includes('kept for old'))
  t.equal(await logged(), 1)
  t.has((await app.changeFeed.status()).consumers, [{ name: 'old', behind: 1 }])
  await app.changeFeed.forget('old')
  await waitFor(async () => (await logged()) === 0)
})

t.test('webhooks are signed as Standard Webhooks says', async (t) => {
  const endpoint = await endpointFor(t)
  const next = newSecret()
  const { notes } = await start(t, undefined, {
    setup: (app) =>
      app.changeFeed.webhook('partner', {
        resources,
        url: endpoint.url,
        secret: [secret, next],
        headers: { authorization: 'Bearer partner' },
      }),
  })
  await notes.create({ id: 'a', title: 'Zoë', remark: 'internal', pin: '1234' })
  await notes.patch('a', { count: 1 })
  await notes.delete('a')
  await waitFor(() => endpoint.deliveries.length === 3)

  const verified = (key) =>
    endpoint.deliveries.map(({ body, headers }) => new Webhook(key).verify(body, headers))
  const record = { id: 'a', title: 'Zoë', status: 'open' }
  t.strictSame(
    verified(secret).map(({ type, data }) => ({ type, data })),
    [
      { type: 'notes.created', data: { id: 'a', record: { ...record, count: 0 } } },
      { type: 'notes.updated', data: { id: 'a', record: { ...record, count: 1 } } },
      { type: 'notes.deleted', data: { id: 'a' } },
    ],
  )
  t.match(verified(next)[0].timestamp, /^\d{4}-.*Z$/)
  t.throws(() => verified(newSecret()))
  t.equal(endpoint.deliveries[0].headers.authorization, 'Bearer partner')
})

t.test('a webhook retries in order, and holds up no other', async (t) => {
  const [flaky, dead, sound] = [await endpointFor(t), await endpointFor(t), await endpointFor(t)]
  const arrivals = []
  flaky.answer = (response) =>
    response.writeHead(arrivals.push(performance.now()) <= 3 ? 500 : 200).end()
  dead.answer = () => {}
  const { notes } = await start(t, undefined, {
    setup(app) {
      for (const [name, { url }] of Object.entries({ dead, flaky, sound })) {
        app.changeFeed.webhook(name, {
          resources,
          url,
          secret,
          timeout: '1h',
          retry: { delay: 50 },
        })
      }
    },
  })
  for (const id of ['a', 'b']) await notes.create({ id })
  await waitFor(() => flaky.deliveries.length === 5 && sound.deliveries.length === 2)
  t.same([flaky, sound, dead].map(idsAt), [['a', 'a', 'a', 'a', 'b'], ['a', 'b'], ['a']])
  t.equal(new Set(flaky.deliveries.map(({ headers }) => headers['webhook-id'])).size, 2)
  t.ok(arrivals[3] - arrivals[2] >= 190, 'the wait doubles')
  await dead.stop()
})

t.test('a redirect, a timeout and a refused connection are failures', async (t) => {
  const [moved, silent, absent] = [await endpointFor(t), await endpointFor(t), await endpointFor(t)]
  moved.answer = (response) => response.writeHead(307, { location: '/elsewhere' }).end()
  silent.answer = () => {}
  await absent.stop()
  const { app, notes } = await start(t, undefined, {
    setup(app) {
      for (const [name, { url }] of Object.entries({ moved, silent, absent })) {
        const timeout = name === 'silent' ? 100 : '10s'
        app.changeFeed.webhook(name, { resources, url, secret, timeout, retry: { attempts: 1 } })
      }
    },
  })
  const feed = app.changeFeed
  await notes.create({ id: 'a' })
  await waitFor(async () => (await feed.failures()).data.length === 3)
  const failureOf = async (consumer) => (await feed.failures({ consumer })).data[0]
  t.match((await failureOf('moved')).error, 'answered 307')
  t.same(
    moved.deliveries.map(({ url }) => url),
    ['/hook'],
  )
  t.match((await failureOf('silent')).error, 'No answer within 100 ms')
  t.match((await failureOf('absent')).error, 'ECONNREFUSED')

  await absent.start()
  await feed.resend((await failureOf('absent')).id)
  await waitFor(async () => !(await failureOf('absent')))
  t.same(idsAt(absent), ['a'])
  await feed.discard((await failureOf('moved')).id)
  t.equal((await feed.failures()).data.length, 1)
  await t.rejects(feed.resend('unknown'), { statusCode: 404 })
})

t.test('whatever a handler throws is kept as a failure', async (t) => {
  const thrown = [Object.create(null), new AggregateError([new Error('inner')]), 'text', undefined]
  const handler = ({ id }) => Promise.reject(thrown[id])
  const { app, notes } = await start(t, undefined, {
    setup: (app) => app.changeFeed.consume('a', { resources, retry: { attempts: 1 } }, handler),
  })
  for (const id of Object.keys(thrown)) await notes.create({ id })
  const errors = async () => (await app.changeFeed.failures()).data.map(({ error }) => error)
  await waitFor(async () => (await errors()).length === thrown.length)
  t.match((await errors()).sort(), [/^AggregateError/, /null prototype/, 'text', 'undefined'])
})

t.test('a write to a soft-deleted record does not bring it back', async (t) => {
  const got = []
  const { app, notes } = await start(t, await emptyDatabase(t), {
    async setup(app, storeOf) {
      await app.register(crudResource, {
        prefix: '/steps',
        store: storeOf('steps'),
        schema: {
          type: 'object',
          properties: { noteId: { type: ['string', 'null'], maxLength: 40 } },
        },
        access: 'authenticated',
        softDelete: true,
        relations: { note: { resource: 'notes', field: 'noteId', onDelete: 'null' } },
        extensions: [changes()],
      })
      app.changeFeed.consume('a', { resources: ['steps'] }, ({ type, operation, record }) =>
        got.push([type, operation, record !== null]),
      )
    },
  })
  const steps = app.resource('steps')
  await notes.create({ id: 'a' })
  const { id } = await steps.create({ noteId: 'a' })
  await steps.delete(id)
  await notes.delete('a')
  await steps.restore(id)
  await waitFor(() => got.length === 4)
  t.same(got, [
    ['created', 'create', true],
    ['deleted', 'delete', false],
    ['deleted', 'patch', false],
    ['updated', 'restore', true],
  ])
})

t.test('mistakes stop the boot, and are named', async (t) => {
  const hook = { resources, url: 'http://127.0.0.1/hook', secret }
  const handler = () => {}
  const feeds = [
    [{ retention: 'soon' }, /retention/],
    [{ table: 'a b' }, /table/],
    [{ stream: {} }, /stream is not an option/],
    [{ streams: { recheckInterval: '6s' } }, /streams.recheckInterval/],
  ]
  for (const [feed, message] of feeds) {
    await t.rejects(start(t, undefined, { feed }), { code: 'INVALID_OPTION', message })
  }
  const consumers = [
    [(feed) => feed.consume('a b', { resources }, handler), /name/],
    [(feed) => feed.consume('a', {}, handler), /a: resources/],
    [(feed) => feed.consume('a', { resources: ['note'] }, handler), /note has no changes/],
    [(feed) => feed.consume('a', { resources }), /handler/],
    [(feed) => feed.consume('a', { resources, retry: { attempts: 0 } }, handler), /attempts/],
    [(feed) => [feed.webhook('a', hook), feed.webhook('a', hook)], /two consumers/],
    [(feed) => feed.webhook('a', { ...hook, secret: 'hunter2' }), /secret must be [^2]*$/],
    [(feed) => feed.webhook('a', { ...hook, url: 'file:///hook' }), /url/],
    [(feed) => feed.webhook('a', { ...hook, headers: { key: undefined } }), /headers.key must/],
    [(feed) => feed.webhook('a', { ...hook, headers: { 'Webhook-Id': 'a' } }), /Webhook-Id is set/],
  ]
  for (const [declare, message] of consumers) {
    const setup = (app) => declare(app.changeFeed)
    await t.rejects(start(t, undefined, { setup }), { code: 'INVALID_OPTION', message })
  }
  const { app } = await start(t)
  t.throws(() => app.changeFeed.consume('late', { resources }, handler), /before the app is ready/)

  const resource = (prefix) => ({ prefix, schema, store: memoryStore(), extensions: [changes()] })
  await t.rejects(Fastify().register(crudResource, resource('/a')).ready(), /register changeFeed/)
  const apart = Fastify().register(changeFeed).register(crudResource, resource('/a'))
  await t.rejects(apart.register(crudResource, resource('/b')).ready(), /another connection/)
})
