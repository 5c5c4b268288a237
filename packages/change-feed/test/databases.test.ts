import { changes } from '@portcullis/change-feed'
import { crudBatch, crudResource } from '@portcullis/crud-resource'
import { waitFor } from '@portcullis/testing'
import t from 'tap'
import { brief, onEachDatabase, schema, start } from './support.ts'

await onEachDatabase(t, 'the log', async (t, url, kind) => {
  const consumed = []
  const options = {
    notes: { upsert: true, routes: { patchMany: true, deleteMany: true } },
    async setup(app, storeOf) {
      await app.register(crudBatch, { access: 'authenticated' })
      await app.register(crudResource, {
        prefix: '/lines',
        store: storeOf('lines'),
        schema: { ...schema, properties: { ...schema.properties, part: { type: 'integer' } } },
        id: ['id', 'part'],
        access: 'authenticated',
        softDelete: true,
        extensions: [changes()],
      })
      app.changeFeed.consume('index', { resources: ['notes'] }, (change) => consumed.push(change))
    },
  }
  // Together, as two instances that start on an empty database.
  const [one, two] = await Promise.all([start(t, url, options), start(t, url, options)])
  const { notes, call } = one

  await t.test('has every kind of write, and none that was rolled back', async (t) => {
    const stream = await two.follow('ada')
    await call('ada', 'POST', '/notes', { id: 'a', price: '9007199254740993', title: 'é\n😀' })
    await call('ada', 'POST', '/notes', [{ id: 'b' }, { id: 'c' }])
    await call('ada', 'PUT', '/notes/b', { title: 'replaced' })
    await notes.increment('b', { count: 2 })
    await call('ada', 'POST', '/notes?onConflict=id', [{ id: 'c', title: 'merged' }])
    await call('ada', 'POST', '/notes?onConflict=id', { id: 'd' })
    await call('ada', 'PATCH', '/notes?id[in]=a,b', { status: 'done' })
    await call('ada', 'DELETE', '/notes?id=b')
    await call('ada', 'DELETE', '/notes/c')
    await notes.seed([{ id: 'a' }, { id: 'e', ownerId: 'ada' }])

    const step = (id) => ({ method: 'POST', path: '/notes', body: { id } })
    const batch = (...ids) => call('ada', 'POST', '/api/batch', { operations: ids.map(step) })
    t.has(await batch('never', 'a'), { status: 409 })
    t.has(await call('ada', 'POST', '/notes', [{ id: 'never' }, { id: 'a' }]), { status: 409 })
    await t.rejects(
      notes.transaction(async (transaction) => {
        await notes.patch('a', { title: 'never' }, { transaction })
        throw new Error('no')
      }),
    )
    await batch('f', 'g')

    const events = await stream.take(14)
    t.same(brief(events), [
      ...['created a', 'created b', 'created c', 'updated b', 'updated b', 'updated c'],
      ...['created d', 'updated a', 'updated b', 'deleted b', 'deleted c', 'created e'],
      ...['created f', 'created g'],
    ])
    t.has(events[0].data.record, { price: '9007199254740993', title: 'é\n😀' })
    t.strictSame(events[7].data, { id: 'a', record: await notes.get('a') })
    t.strictSame(events[9].data, { id: 'b' })

    await waitFor(() => consumed.length >= 14)
    t.same(
      consumed.map(({ type, id }) => `${type} ${id}`),
      brief(events),
      'a consumer gets the same, on one instance',
    )
    t.has(consumed[4], { by: null, operation: 'patch', before: { count: 0 }, after: { count: 2 } })

    const resumed = await one.follow('ada', '/notes/changes', { 'last-event-id': events[4].id })
    t.same(await resumed.take(9), events.slice(5), 'another instance resumes')
  })

  await t.test('has soft deletes and restores, by a composite key', async (t) => {
    const stream = await one.follow('ada', '/lines/changes')
    await call('ada', 'POST', '/lines', { id: 'x', part: 2 })
    await call('ada', 'DELETE', '/lines/x/2')
    t.has(await call('ada', 'GET', '/lines/x/2/history'), { status: 404 })
    await call('ada', 'POST', '/lines/x/2/restore')
    const id = { id: 'x', part: 2 }
    t.has(await stream.take(3), [
      { event: 'created', data: { id } },
      { event: 'deleted', data: { id } },
      { event: 'updated', data: { id, record: id } },
    ])
    t.has((await call('ada', 'GET', '/lines/x/2/history')).data, [
      { operation: 'restore', by: 'ada', before: null, after: id },
      { operation: 'delete', before: id, after: null },
      { operation: 'create', before: null },
    ])
  })

  // SQLite has one writer at a time.
  if (kind !== 'sqlite') {
    await t.test('misses nothing of a transaction that commits after later ones', async (t) => {
      const stream = await two.follow('ada')
      let early: unknown
      await notes.transaction(async (transaction) => {
        await notes.create({ id: 'slow', ownerId: 'ada' }, { transaction })
        // Enough that a database might rather scan the table, and so meet the open row's lock.
        await two.notes.createMany(Array.from({ length: 300 }, (_, at) => ({ id: `many${at}` })))
        for (const id of ['quick1', 'quick2']) await two.notes.create({ id, ownerId: 'ada' })
        early = await stream.take(2)
      })
      t.same(brief(early), ['created quick1', 'created quick2'], 'which it does not hold up')
      t.same(brief(await stream.take()), ['created slow'])
      const resumed = await one.follow('ada', `/notes/changes?after=${early[1].id}`)
      t.same(brief(await resumed.take()), ['created slow'])
      await waitFor(() => consumed.some(({ id }) => id === 'slow'))
    })
  }

  await t.test("keeps each record's order under writers on both instances", async (t) => {
    const ids = ['p', 'q', 'r']
    for (const id of ids) await notes.create({ id, ownerId: 'bob' })
    const stream = await two.follow('bob')
    const writers = [one, two].flatMap((instance) =>
      ids.map(async (id) => {
        for (let round = 0; round < 10; round++) {
          await instance.notes.increment(id, { count: 1 })
          await instance.notes.create({ id: crypto.randomUUID(), ownerId: 'bob' })
        }
      }),
    )
    await Promise.all(writers)
    const events = await stream.take(120)
    for (const id of ids) {
      t.same(
        events.filter(({ data }) => data.id === id).map(({ data }) => data.record.count),
        Array.from({ length: 20 }, (_, at) => at + 1),
      )
    }
    t.equal(new Set(events.map(({ data }) => data.id)).size, 63)
  })

  await t.test('has each record of a write that is larger than any batch', async (t) => {
    const stream = await two.follow('root', '/notes/changes?status=bulk')
    const many = Array.from({ length: 1200 }, (_, at) => ({ id: `bulk${at}`, status: 'bulk' }))
    await notes.seed(many)
    await notes.deleteMany({ status: 'bulk' })
    const events = brief(await stream.take(2400))
    t.same(new Set(events.slice(0, 1200)), new Set(many.map(({ id }) => `created ${id}`)))
    t.same(new Set(events.slice(1200)), new Set(many.map(({ id }) => `deleted ${id}`)))
  })
})

await onEachDatabase(t, 'failures, lag and retention', async (t, url) => {
  const got = []
  const broken = new Set(['a', 'b'])
  const { app, notes, call, follow } = await start(t, url, {
    feed: { retention: 200 },
    setup({ changeFeed }) {
      const resources = ['notes']
      changeFeed.consume('picky', { resources, retry: { attempts: 2, delay: 1 } }, ({ id }) => {
        if (id === 'a' && broken.has(id)) throw new Error('not \0 this \ud800')
        got.push(`picky ${id}`)
      })
      changeFeed.consume('stuck', { resources, retry: { delay: 50, maxDelay: 50 } }, ({ id }) => {
        if (id === 'b' && broken.has(id)) throw new Error('away')
        got.push(`stuck ${id}`)
      })
    },
  })
  const feed = app.changeFeed
  const { lastId } = await follow('root')
  for (const id of ['a', 'b', 'c']) await notes.create({ id })
  const logged = async (id) => (await call('root', 'GET', `/notes/${id}/history`)).data.length

  await waitFor(async () => (await logged('a')) === 0)
  t.equal(await logged('b'), 1, 'an old entry stays until each consumer has had it')
  const { streams, consumers } = await feed.status()
  t.equal(streams, 1)
  t.has(
    consumers.find(({ name }) => name === 'stuck'),
    { behind: 2, failures: 0 },
  )
  t.ok(consumers.find(({ name }) => name === 'stuck').lagMs > 0)

  const late = await (await start(t, url)).open('root', `/notes/changes?after=${lastId}`)
  t.same(brief(await late.take(2)), ['reset', 'ready'])
  await notes.create({ id: 'd' })
  t.same(brief(await late.take()), ['created d'], 'the stream goes on from the present')

  const { data } = await feed.failures({ consumer: 'picky' })
  t.has(data, [{ attempts: 2, error: 'not  this �', change: { id: 'a', type: 'created' } }])
  await feed.resend(data[0].id)
  await waitFor(async () => (await feed.failures()).data[0].attempts === 3)
  broken.clear()
  await feed.resend(data[0].id)
  await waitFor(async () => (await feed.failures()).data.length === 0)
  await waitFor(async () => (await logged('d')) === 0)
  const of = (name) => got.filter((line) => line.startsWith(name)).map((line) => line.at(-1))
  t.same([of('picky').join(''), of('stuck').join('')], ['bcda', 'abcd'])
  t.has((await feed.status()).consumers, [
    { behind: 0, lagMs: 0 },
    { behind: 0, lagMs: 0 },
  ])
})
