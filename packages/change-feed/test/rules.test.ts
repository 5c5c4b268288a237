import { changes } from '@portcullis/change-feed'
import { connectDatabase } from '@portcullis/sql-crud-resource'
import { waitFor } from '@portcullis/testing'
import t from 'tap'
import { brief, emptyDatabase, refusalOf, start } from './support.ts'

const quick = { streams: { recheckInterval: 100 } }

t.test('a stream follows the filter and the scope', async (t) => {
  const { notes, follow } = await start(t)
  const [ada, bob, done] = await Promise.all([
    follow('ada'),
    follow('bob'),
    follow('ada', '/notes/changes?status=done'),
  ])
  const { lastId } = bob
  await notes.create({ id: 'a', ownerId: 'ada' })
  await notes.patch('a', { status: 'done' })
  await notes.patch('a', { status: 'open' })
  await notes.patch('a', { ownerId: 'bob' })
  await notes.delete('a')
  for (const ownerId of ['ada', 'bob']) await notes.create({ id: ownerId, ownerId, status: 'done' })

  t.same(brief(await ada.take(5)), ['created a', 'updated a', 'updated a', 'left a', 'created ada'])
  t.strictSame(ada.events[4].data, { id: 'a' })
  t.same(brief(await done.take(3)), ['updated a', 'left a', 'created ada'])
  const events = await bob.take(3)
  t.same(brief(events), ['updated a', 'deleted a', 'created bob'])
  const replay = await follow('bob', '/notes/changes?after=AAAAAAAAAAAAAAAAAAAAAA', {
    'last-event-id': lastId,
  })
  t.same(await replay.take(3), events, 'so does a replay, which takes the header before after=')
})

t.test('fields that a read would hide', async (t) => {
  const url = await emptyDatabase(t)
  const changed = []
  const { notes, follow, open, call } = await start(t, url, {
    setup: (app) => app.changeFeed.consume('all', { resources: ['notes'] }, (c) => changed.push(c)),
  })
  const [ada, root] = [await follow('ada'), await follow('root')]
  await notes.create({ id: 'a', ownerId: 'ada', remark: 'x', pin: 'PIN' })
  await notes.patch('a', { remark: 'y' })
  await notes.delete('a')
  await notes.create({ id: 'b', ownerId: 'ada', remark: 'z' })

  t.same(brief(await ada.take(3)), ['created a', 'deleted a', 'created b'], 'nor that they changed')
  t.notMatch(JSON.stringify(ada.events), /remark|PIN/)
  t.has(await root.take(2), [{ data: { record: { remark: 'x' } } }, { event: 'updated' }])
  t.notMatch(JSON.stringify(await call('ada', 'GET', '/notes/b/history')), 'remark')
  t.has((await call('root', 'GET', '/notes/b/history')).data, [{ after: { remark: 'z' } }])
  for (const filter of ['remark=x', 'pin=PIN']) {
    t.has(await refusalOf(await open('ada', `/notes/changes?${filter}`)), { status: 403 }, filter)
  }
  await waitFor(() => changed.length > 0)
  t.equal(changed[0].after.remark, 'x')
  t.notMatch(JSON.stringify(changed[0].record), 'remark')

  const db = await connectDatabase(url)
  t.teardown(() => db.destroy())
  const stored = await db.selectFrom('portcullis_changes').selectAll().execute()
  t.equal(stored.length, 4)
  t.notMatch(JSON.stringify(stored), 'PIN', 'writeOnly values are not in the log')
})

t.test('a scope that the log cannot judge shows nothing', async (t) => {
  const { open } = await start(t, undefined, { notes: { rows: () => ({ pin: { ne: 'x' } }) } })
  t.has(await refusalOf(await open('ada')), { status: 500 })
})

t.test('the hooks of find', async (t) => {
  const { notes, follow, call } = await start(t, undefined, {
    notes: {
      hooks: {
        before: {
          find({ query }) {
            query.where = [query.where ?? [], { status: { ne: 'hidden' } }].flat()
          },
        },
        after: {
          async find({ result, request }) {
            result.data = result.data.filter(({ title }) => title !== 'drop')
            if (request?.user.id === 'ada') for (const note of result.data) note.title = '***'
          },
        },
      },
    },
  })
  const [ada, root] = [await follow('ada'), await follow('root')]
  await notes.create({ id: 'hidden', ownerId: 'ada', status: 'hidden' })
  await notes.create({ id: 'dropped', ownerId: 'ada', title: 'drop' })
  await notes.create({ id: 'a', ownerId: 'ada', title: 'plain' })
  t.has(await ada.take(), [{ data: { id: 'a', record: { title: '***' } } }])
  t.has(await root.take(), [{ data: { id: 'a', record: { title: 'plain' } } }])
  t.has((await call('ada', 'GET', '/notes/a/history')).data, [{ after: { title: '***' } }])
  for (const id of ['hidden', 'dropped']) {
    t.has(await call('ada', 'GET', `/notes/${id}/history`), { status: 404 })
  }
  await notes.patch('a', { title: 'drop' })
  t.same(brief(await ada.take()), ['left a'])
})

t.test('an open stream keeps to the rules of the day', async (t) => {
  let checks = 0
  let owners = ['ada', 'bob']
  const { notes, users, follow, open } = await start(t, undefined, {
    feed: quick,
    notes: {
      rows: async () => {
        checks++
        return { ownerId: { in: owners } }
      },
    },
  })
  const stream = await follow('root')
  const { lastId } = stream
  await notes.create({ id: 'a', ownerId: 'bob', remark: 'x' })
  t.has(await stream.take(), [{ data: { record: { remark: 'x' } } }])

  owners = ['ada']
  users.set('root', { id: 'root', roles: [] })
  const before = checks
  await waitFor(() => checks > before + 1)
  await notes.create({ id: 'b', ownerId: 'bob' })
  await notes.create({ id: 'c', ownerId: 'ada', remark: 'x' })
  const events = await stream.take()
  t.same(brief(events), ['created c'])
  t.notMatch(JSON.stringify(events), 'remark')
  t.same(await (await follow('root', `/notes/changes?after=${lastId}`)).take(), events)

  users.delete('root')
  await stream.closed
  t.ok(stream.response.complete, 'it ends when the gate refuses')
  t.has(await refusalOf(await open('root')), { status: 401 })
})

t.test('a stream that passed a change just after access was given says reset', async (t) => {
  let owners = ['ada']
  let checks = 0
  const { notes, follow } = await start(t, undefined, {
    feed: { streams: { recheckInterval: '2s' } },
    notes: {
      rows() {
        checks++
        return { ownerId: { in: owners } }
      },
    },
  })
  const rechecked = (before = checks) => waitFor(() => checks > before)
  const stream = await follow('ada')
  async function write(...ownerIds) {
    for (const ownerId of ownerIds) await notes.create({ id: `${ownerId}${++count}`, ownerId })
    return brief(await stream.take())
  }
  let count = 0
  t.same(await write('eve', 'ada'), ['created ada2'])
  owners = ['ada', 'cy']
  await rechecked()
  t.same(await write('cy'), ['created cy3'], 'not if it has missed nothing')

  await rechecked()
  owners = ['ada', 'bob']
  const [first] = await write('bob', 'ada')
  // On a slow machine the next check may come first, and then nothing is missed.
  const both = [first, ...brief(await stream.take())].sort().join()
  t.match(both, /^(created ada5,reset|created ada5,created bob4)$/)
  t.same(await write('bob'), ['created bob6'])
})

t.test('history', async (t) => {
  const { notes, call, follow } = await start(t)
  const history = (user, query = '') => call(user, 'GET', `/notes/a/history${query}`)
  const stream = await follow('ada')
  await call('ada', 'POST', '/notes', { id: 'a', title: 'an earlier record' })
  await call('ada', 'DELETE', '/notes/a')
  await call('ada', 'POST', '/notes', { id: 'a', title: 'one' })
  await call('ada', 'PATCH', '/notes/a', { title: 'two' })

  const own = await history('ada')
  t.has(own.data, [
    { by: 'ada', operation: 'patch', before: { title: 'one' }, after: { title: 'two' } },
    { by: 'ada', operation: 'create', before: null, after: { title: 'one' } },
  ])
  t.equal(own.data.length, 2, 'starts at the latest creation')
  t.match(own.data[0].at, /^\d{4}-.*Z$/)
  const created = (await stream.take(3))[2]
  t.same((await history('ada', `?cursor=${created.id}`)).data, [], 'whatever the cursor')

  const first = await history('ada', '?limit=1')
  const second = await history('ada', `?limit=1&cursor=${first.meta.nextCursor}`)
  t.same([...first.data, ...second.data], own.data)
  t.same(second.meta, { limit: 1, nextCursor: null })

  t.has(await history('bob'), { status: 404 })
  t.has(await history('nobody'), { status: 401 })
  await notes.patch('a', { ownerId: 'bob' })
  t.has(await history('ada'), { status: 404 }, 'a former owner cannot read on')
  t.has((await history('bob')).data, [
    { by: null, before: null, after: { ownerId: 'bob' } },
    { by: null, before: null, after: null },
    { by: null, before: null, after: null },
  ])
  for (const query of ['limit=0', 'limit=101', 'limit=x', 'cursor=1', 'title=one', 'sort=at']) {
    t.has(await history('bob', `?${query}`), { status: 400 }, query)
  }
})

t.test('the routes are those of find', async (t) => {
  const closed = await start(t, undefined, { notes: { access: { roles: ['admin'] } } })
  t.has(await refusalOf(await closed.open('ada')), { status: 403 })
  t.has(await closed.call('root', 'POST', '/notes', { id: 'changes' }), { status: 400 })

  const { app } = await start(t, undefined, { notes: { routes: { find: false } } })
  t.notMatch(app.printRoutes(), /changes|history/)
  const notes = { routes: { find: false }, extensions: [changes({ history: true })] }
  await t.rejects(start(t, undefined, { notes }), /needs the find route/)
})
