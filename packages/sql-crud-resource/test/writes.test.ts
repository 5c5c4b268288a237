import { setTimeout as sleep } from 'node:timers/promises'
import { waitFor } from '@portcullis/testing'
import { onEachDatabase } from './databases.js'
import { integer, object, run, serve, text } from './serving.js'

await onEachDatabase(
  'soft delete over a unique index says what to run',
  async (t, { kind, db }) => {
    const options = {
      schema: object({ id: integer, code: { ...text, maxLength: 9 } }, ['code']),
      indexes: [{ fields: ['code'], unique: true }],
      createMissing: true,
    }
    await (await serve(db, {}, options)).send('POST /items', { code: 'a' })
    await run(
      db,
      `alter table items add column ${kind === 'mysql' ? '`deletedAt` datetime(3)' : `"deletedAt" ${kind === 'postgres' ? 'timestamptz(3)' : 'text'}`}`,
    )
    const soft = { ...options, softDelete: true, createMissing: false }
    const { code, message } = await serve(db, {}, soft).catch((error) => error)
    t.equal(code, 'SCHEMA_MISMATCH')
    await run(db, ...message.split('run: ')[1].split('; '))

    const { send, logs } = await serve(db, {}, soft)
    t.same(logs.lines, [])
    const statuses = []
    for (const line of ['POST /items', 'DELETE /items/1', 'POST /items', 'POST /items'])
      statuses.push((await send(line, { code: 'a' })).status)
    t.same(statuses, [409, 204, 201, 409])
    if (kind !== 'mysql')
      t.match((await serve(db, {}, { ...options, createMissing: false })).logs.text(), 'is partial')
  },
)

await onEachDatabase('expired idempotency keys remove themselves', async (t, { db }) => {
  await t.rejects(serve(db, { id: integer }, { createMissing: false }), /or run: create table/)
  const { app } = await serve(
    db,
    { id: integer },
    { createMissing: true, idempotency: { ttl: '2s' } },
    (app) =>
      app.addHook('onRequest', async (request) => Object.assign(request, { user: { id: 'ada' } })),
  )
  await app.inject({
    method: 'POST',
    url: '/items',
    payload: {},
    headers: { 'idempotency-key': 'a secret key' },
  })
  const stored = () => run(db, 'select * from portcullis_idempotency')
  t.match(await stored(), [{ reply: /"version":1/ }])
  t.notMatch(JSON.stringify(await stored()), 'secret')
  await waitFor(async () => (await stored()).length === 0)
  await app.close()
})

await onEachDatabase(
  'a deadlock is a 503, and the function runs once',
  async (t, { db }) => {
    const { app } = await serve(db, { id: integer, n: integer }, { createMissing: true })
    const items = app.resource('items')
    await items.createMany([{ n: 0 }, { n: 0 }])
    let holding = 0
    const add = (first, second) =>
      items
        .transaction(async (transaction) => {
          await items.get(first, { transaction })
          holding++
          while (holding < 2) await sleep(5)
          await items.increment(second, { n: 1 }, { transaction })
          return 200
        })
        .catch((error) => error.statusCode)
    t.same([(await Promise.all([add(1, 2), add(2, 1)])).sort(), holding], [[200, 503], 2])
  },
  ['postgres', 'mysql'],
)
