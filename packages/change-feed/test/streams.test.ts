import { waitFor } from '@portcullis/testing'
import t from 'tap'
import { brief, emptyDatabase, refusalOf, start } from './support.ts'

t.test('a bad request is refused, and holds no stream', async (t) => {
  const { open, follow } = await start(t, undefined, { feed: { streams: { perCaller: 1 } } })
  for (const [query, cause] of [
    ['after=12', /after is not a position/],
    ['colour=red', /colour/],
    ['sort=id', /sort is not allowed/],
    ['count=many', /count/],
  ]) {
    const refusal = await refusalOf(await open('ada', `/notes/changes?${query}`))
    t.match(refusal, { status: 400, message: cause })
  }
  const { response } = await follow('ada')
  t.has(response.headers, { 'x-accel-buffering': 'no', 'cache-control': 'no-store, no-transform' })
})

t.test("another log's position is a reset", async (t) => {
  const [one, other] = [await start(t), await start(t)]
  const stream = await one.open('ada', `/notes/changes?after=${(await other.follow('ada')).lastId}`)
  t.same(brief(await stream.take(2)), ['reset', 'ready'])
})

t.test('a log that lost its end is not resumed as if it had not', async (t) => {
  const url = await emptyDatabase(t)
  let db: unknown
  const { notes, follow, open } = await start(t, url, {
    async setup() {
      const { connectDatabase } = await import('@portcullis/sql-crud-resource')
      db = await connectDatabase(url)
      t.teardown(() => db.destroy())
    },
  })
  const [head] = await db.selectFrom('portcullis_changes_state').selectAll().execute()
  const stream = await follow('root')
  await notes.create({ id: 'lost' })
  const [{ id }] = await stream.take()
  await db.transaction().execute(async (undo) => {
    await undo.deleteFrom('portcullis_changes').execute()
    await undo.updateTable('portcullis_changes_state').set(head).execute()
  })
  t.same(brief(await stream.take()), ['reset'])
  await notes.create({ id: 'a' })
  await notes.create({ id: 'b' })
  t.same(brief(await stream.take(2)), ['created a', 'created b'])
  t.same(brief(await (await open('root', `/notes/changes?after=${id}`)).take()), ['reset'])
})

t.test('streams are limited', async (t) => {
  const { app, open, follow } = await start(t, undefined, {
    feed: { streams: { perCaller: 2, total: 3 } },
  })
  const first = await follow('ada')
  await follow('ada')
  t.has(await refusalOf(await open('ada')), { status: 429, code: 'TOO_MANY_STREAMS' })
  await follow('bob')
  t.has(await refusalOf(await open('bob')), { status: 503 })
  first.close()
  await waitFor(async () => (await app.changeFeed.status()).streams === 2)
  await t.resolves(follow('ada'))
})

t.test('keep-alives carry the position past what the caller does not get', async (t) => {
  const { notes, follow } = await start(t, undefined, { feed: { streams: { keepAlive: 100 } } })
  const stream = await follow('ada')
  const { lastId } = stream
  await waitFor(() => stream.comments > 0)
  await notes.create({ id: 'a', ownerId: 'bob' })
  await waitFor(() => stream.lastId !== lastId)
  t.same(brief(stream.events), ['ready'])
})

t.test('a slow client is cut off, holds up no other, and resumes', async (t) => {
  const { app, notes, follow } = await start(t, await emptyDatabase(t), {
    feed: { streams: { backlog: 65_536, stallTimeout: '1s' } },
  })
  const [slow, quick] = [await follow('ada'), await follow('root', '/notes/changes?count=1')]
  slow.response.pause()
  const ids = Array.from({ length: 100 }, (_, at) => `n${at}`)
  for (const id of ids) await notes.create({ id, ownerId: 'ada', title: 'x'.repeat(250_000) })
  await notes.create({ id: 'last', ownerId: 'ada', count: 1 })
  t.same(brief(await quick.take()), ['created last'])
  await waitFor(async () => (await app.changeFeed.status()).streams === 1)
  slow.response.resume()
  await slow.closed

  const got = slow.events.slice(1)
  t.ok(got.length < ids.length)
  // It may be cut off again on a busy machine.
  for (let { lastId } = slow; got.length <= ids.length; ) {
    const again = await follow('ada', `/notes/changes?after=${lastId}`)
    await waitFor(() => !again.isOpen || again.events.at(-1).data.id === 'last')
    got.push(...again.events.slice(1))
    lastId = again.lastId
  }
  t.same(
    got.map(({ data }) => data.id),
    [...ids, 'last'],
  )
})

t.test('streams end', async (t) => {
  await t.test('when the app closes, though a client has stopped reading', async (t) => {
    const { app, notes, follow } = await start(t, await emptyDatabase(t), {
      feed: { streams: { stallTimeout: '1h' } },
    })
    const [stalled, reading] = [await follow('ada'), await follow('root')]
    stalled.response.pause()
    for (let at = 0; at < 60; at++) {
      await notes.create({ id: `n${at}`, ownerId: 'ada', title: 'x'.repeat(250_000) })
    }
    await reading.take(60)
    await app.close()
    await reading.closed
    t.ok(reading.response.complete)
  })

  await t.test('when a graceful shutdown closes the listener', async (t) => {
    const { app, follow } = await start(t)
    const stream = await follow('ada')
    app.server.close()
    await stream.closed
    t.ok(stream.response.complete)
  })

  await t.test('at their greatest age', async (t) => {
    const { follow } = await start(t, undefined, { feed: { streams: { maxDuration: 200 } } })
    const stream = await follow('ada')
    await stream.closed
    t.ok(stream.response.complete)
  })
})
