import { waitFor } from '@portcullis/testing'
import t from 'tap'
import { onEachDatabase, start } from './support.ts'

await onEachDatabase(t, 'creates that arrive together', async (t, url, kind) => {
  const changes = []
  let inserts = 0
  const { notes, call } = await start(t, url, {
    notes: {
      onQuery({ operation }) {
        if (operation === 'insert') inserts++
      },
    },
    setup: (app) => app.changeFeed.consume('all', { resources: ['notes'] }, (c) => changes.push(c)),
  })
  const ownerOf = (at) => (at % 2 ? 'ada' : 'bob')
  const createAll = (ids) =>
    Promise.all(ids.map((id, at) => call(ownerOf(at), 'POST', '/notes', { id, title: `${id}!` })))
  const logged = async (count) => {
    await waitFor(() => changes.length >= count)
    return changes.splice(0).map(({ id, by, after }) => `${id} ${by} ${after.ownerId}`)
  }

  const ids = Array.from({ length: 20 }, (_, at) => `n${at}`)
  t.has(
    await createAll(ids),
    ids.map((id, at) => ({ status: 201, id, title: `${id}!`, ownerId: ownerOf(at) })),
  )
  t.same(
    new Set(await logged(20)),
    new Set(ids.map((id, at) => `${id} ${ownerOf(at)} ${ownerOf(at)}`)),
    'each is logged under its own caller',
  )
  // MySQL 8 cannot return the rows of a shared statement.
  if (kind !== 'mysql') t.ok(inserts < ids.length, 'they share transactions')

  t.has(await createAll(['a', 'n0', 'b']), [{ status: 201 }, { status: 409 }, { status: 201 }])
  t.same((await logged(2)).sort(), ['a bob bob', 'b bob bob'], 'one refusal spoils no other')

  if (kind === 'sqlite') return
  let blocked: unknown
  await notes.transaction(async (transaction) => {
    await notes.create({ id: 'held' }, { transaction })
    blocked = createAll(['held'])
    t.has(await createAll(['c', 'd']), [{ status: 201 }, { status: 201 }], 'nor one that waits')
  })
  t.has(await blocked, [{ status: 409 }])
  t.same((await logged(3)).sort(), ['c bob bob', 'd ada ada', 'held null undefined'])
})
