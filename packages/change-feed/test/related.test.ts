import { changes } from '@portcullis/change-feed'
import { crudResource } from '@portcullis/crud-resource'
import { importExport } from '@portcullis/import-export'
import t from 'tap'
import { brief, onEachDatabase, refusalOf, start } from './support.ts'

const text = { type: 'string', maxLength: 40 }

await onEachDatabase(t, 'beside other features', async (t, url) => {
  const { app, notes, call, follow, open } = await start(t, url, {
    feed: { streams: { recheckInterval: 200 } },
    notes: { search: ['title'], upsert: true, extensions: [changes(), importExport()] },
    setup: (app, storeOf) =>
      app
        .register(crudResource, {
          name: 'steps',
          prefix: '/notes/:noteId/steps',
          store: storeOf('steps'),
          schema: { type: 'object', properties: { id: text, noteId: text }, required: ['noteId'] },
          id: { from: 'client' },
          access: 'authenticated',
          parent: { resource: 'notes', field: 'noteId' },
          relations: { note: { resource: 'notes', field: 'noteId', onDelete: 'cascade' } },
          relationQueries: true,
          extensions: [changes()],
        })
        .after(),
  })

  await t.test('an import is logged, unless it is refused or a dry run', async (t) => {
    const stream = await follow('ada')
    const send = async (payload, query = '') => {
      const headers = { 'x-user': 'ada', 'content-type': 'text/csv' }
      const url = `/notes/import${query}`
      return (await app.inject({ method: 'POST', url, headers, payload })).statusCode
    }
    await send('id,title\ndry,one\n', '?dryRun=true')
    await send('id,title\na,one\nb,two\n')
    t.ok((await send('id,title\nnever,one\na,taken\n')) >= 400)
    await send('id,title\na,merged\n', '?onConflict=id')
    t.same(brief(await stream.take(3)), ['created a', 'created b', 'updated a'])
    t.has((await call('ada', 'GET', '/notes/a/history')).data, [
      { by: 'ada', before: { title: 'one' }, after: { title: 'merged' } },
      { by: 'ada', operation: 'create' },
    ])
  })

  await t.test('a stream takes search=', async (t) => {
    const stream = await follow('ada', '/notes/changes?search=sao')
    const titles = { c: 'Saône', d: 'São Paulo', e: 'Lyon' }
    await Promise.all(
      Object.entries(titles).map(([id, title]) => call('ada', 'POST', '/notes', { id, title })),
    )
    t.has((await call('ada', 'GET', '/notes?search=sao')).data, [{ id: 'd' }])
    await notes.patch('d', { title: 'Rio' })
    t.same(brief(await stream.take(2)), ['created d', 'left d'])
  })

  await t.test('a cascade is logged, and a parent bounds the stream', async (t) => {
    const stream = await follow('ada', '/notes/a/steps/changes')
    t.has(await refusalOf(await open('bob', '/notes/a/steps/changes')), { status: 404 })
    const related = await refusalOf(await open('ada', '/notes/a/steps/changes?note.title=x'))
    t.match(related, { status: 400, message: /is a relation/ })
    await call('ada', 'POST', '/notes/b/steps', { id: 'other' })
    await call('ada', 'POST', '/notes/a/steps', { id: 'own' })
    const [created] = await stream.take()
    t.same(brief([created]), ['created own'])
    t.has(await call('ada', 'GET', '/notes/a/steps/own/history'), { data: [{ by: 'ada' }] })

    await call('ada', 'DELETE', '/notes/a')
    await stream.closed
    // The stream may end with its parent before the event, so it is read under the same id again.
    await call('ada', 'POST', '/notes', { id: 'a' })
    const resumed = await follow('ada', `/notes/a/steps/changes?after=${created.id}`)
    t.same(brief(await resumed.take()), ['deleted own'])
  })
})
