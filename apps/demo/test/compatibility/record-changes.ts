// Writes the change feed's fixtures: FIXTURES=<name> npx tap run apps/demo/test/compatibility/record-changes.ts
import { EventClient, waitFor } from '@portcullis/testing'
import t from 'tap'
import { caller, emptyDatabase } from '../support.ts'
import { databases } from './dumps.ts'
import { openFeedService } from './feed-service.ts'
import { saverFor } from './recording.ts'

const save = saverFor('changes/')

const expected = {}
for (const [kind, { file, dump }] of Object.entries(databases)) {
  await t.test(kind, async (t) => {
    const url = await emptyDatabase(t, kind)
    const { app, address, database } = await openFeedService(t, url, ({ operation }) => {
      if (operation === 'create') return undefined
      // The patch becomes a failure, and the consumer stays before the delete.
      if (operation === 'patch') throw new Error('Refused')
      return new Promise(() => {})
    })
    const stream = await EventClient.open(`${address}/notes/changes`)
    const [ready] = await stream.take()
    const call = caller(app)
    await call('POST', '/notes', [{ title: 'Été', total: '9007199254740993' }, { title: 'Gone' }])
    await call('PATCH', '/notes/1', { title: 'Hiver' })
    await call('DELETE', '/notes/2')
    const events = await stream.take(4)
    const { data: history } = await call('GET', '/notes/1/history')
    await waitFor(async () => (await app.changeFeed.status()).consumers[0].behind === 1)
    const { data: failures } = await app.changeFeed.failures()
    // With the feed stopped, this one stays pending.
    await app.close()
    await app.resource('notes').create({ title: 'Pending' })
    await database.close()
    expected[kind] = { position: ready.id, events, history, failures }
    save(file, await dump(url))
    t.equal(failures.length, 1)
  })
}
save('expected.json', JSON.stringify(expected))
