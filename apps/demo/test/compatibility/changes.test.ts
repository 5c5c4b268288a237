import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { EventClient, findService, waitFor } from '@portcullis/testing'
import t from 'tap'
import { caller, emptyDatabase } from '../support.ts'
import { databases } from './dumps.ts'
import { openFeedService } from './feed-service.ts'

const fixtures = new URL('./fixtures/', import.meta.url)
const sets = readdirSync(fixtures).filter((set) => existsSync(new URL(`${set}/changes`, fixtures)))
t.ok(sets.includes('1.1'))

for (const set of sets) {
  const read = (name) => readFileSync(new URL(`${set}/changes/${name}`, fixtures), 'utf8')

  for (const [kind, { file, restore }] of Object.entries(databases)) {
    const { skip } = kind === 'sqlite' ? { skip: false } : await findService(kind)
    t.test(`${set}: the log of changes on ${kind}`, { skip }, async (t) => {
      const { position, events, history, failures } = JSON.parse(read('expected.json'))[kind]
      const url = await emptyDatabase(t, kind)
      await restore(url, read(file))
      const consumed = []
      const { app, address } = await openFeedService(t, url, ({ type, id }) => {
        consumed.push(`${type} ${id}`)
      })
      const call = caller(app)
      await call('POST', '/notes', { title: 'New' })

      const stream = await EventClient.open(`${address}/notes/changes?after=${position}`)
      t.hasStrict(await stream.take(7), [
        { event: 'ready', id: position },
        ...events,
        { data: { record: { title: 'Pending' } } },
        { data: { record: { title: 'New' } } },
      ])
      t.hasStrict((await call('GET', '/notes/1/history')).data, history)
      t.hasStrict((await app.changeFeed.failures()).data, failures)
      await waitFor(() => consumed.length === 3)
      await app.changeFeed.resend(failures[0].id)
      await waitFor(() => consumed.length === 4)
      t.same(consumed, ['deleted 2', 'created 3', 'created 4', 'updated 1'])
    })
  }
}
