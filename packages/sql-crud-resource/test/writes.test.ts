import { setTimeout as sleep } from 'node:timers/promises'
import { waitFor } from '@portcullis/testing'
import Sqlite from 'better-sqlite3'
import { Kysely, SqliteDialect } from 'kysely'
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

await onEachDatabase(
  "a table's own conflict clause neither drops a write nor deletes another row",
  async (t, { db }) => {
    for (const clause of ['ignore', 'REPLACE']) {
      await run(
        db,
        'drop table if exists items',
        `create table items (id integer primary key, code text unique on conflict ${clause})`,
        "insert into items values (1, 'a'), (2, 'b')",
      )
      const { send, app } = await serve(db, { id: integer, code: text })
      t.equal((await send('POST /items', { code: 'a' })).status, 409, clause)
      t.equal((await send('PATCH /items/2', { code: 'a' })).status, 409, clause)
      const many = Array.from({ length: 150 }, (_, at) => ({ id: at + 10, code: `c${at % 149}` }))
      await t.rejects(app.resource('items').createMany(many), { statusCode: 409 }, clause)
      t.same(await run(db, 'select id, code from items order by id'), [
        { id: 1, code: 'a' },
        { id: 2, code: 'b' },
      ])
    }
  },
  ['sqlite'],
)

await onEachDatabase(
  "overriding a table's conflict clause leaves those of its triggers alone",
  async (t, { db }) => {
    const remember = 'begin insert or ignore into kinds values (new.kind); end'
    for (const clause of ['ignore', 'replace']) {
      await run(
        db,
        'drop table if exists items',
        'drop table if exists kinds',
        'create table kinds (name text primary key)',
        `create table items (id integer primary key on conflict ${clause}, code text unique on conflict ${clause},
          kind text not null on conflict ${clause} default 'other')`,
        `create trigger added after insert on items ${remember}`,
        `create trigger changed after update on items ${remember}`,
        "insert into items values (1, 'a', 'old')",
      )
      const { send } = await serve(
        db,
        { id: integer, code: text, kind: text },
        { id: { from: 'client' } },
      )
      const statusOf = async (...request) => (await send(...request)).status
      t.equal(await statusOf('POST /items', { id: 2, code: 'b', kind: 'old' }), 201, clause)
      t.equal(await statusOf('POST /items', { id: 3, code: 'c', kind: 'new' }), 201, clause)
      t.equal(await statusOf('PATCH /items/3', { kind: 'old' }), 200, clause)
      t.equal(await statusOf('POST /items', { id: 4, code: 'a', kind: 'old' }), 409, clause)
      t.equal(await statusOf('POST /items', { id: 1, code: 'd', kind: 'old' }), 409, clause)
      t.equal(await statusOf('PATCH /items/2', { code: 'a' }), 409, clause)
      t.same(await run(db, 'select * from items order by id'), [
        { id: 1, code: 'a', kind: 'old' },
        { id: 2, code: 'b', kind: 'old' },
        { id: 3, code: 'c', kind: 'old' },
      ])
    }
  },
  ['sqlite'],
)

await onEachDatabase(
  'a counted id beyond 2^53 is exact, with any Kysely instance',
  async (t, { db, url }) => {
    await run(
      db,
      'create table items (id integer primary key, code text)',
      "insert into items values (9007199254740992, 'a')",
    )
    const database = new Sqlite(url.slice('sqlite:'.length))
    const other = new Kysely({ dialect: new SqliteDialect({ database }) })
    t.teardown(() => other.destroy())
    const ids = []
    for (const each of [db, other, db, other, other]) {
      const { send } = await serve(each, { id: integer, code: text })
      ids.push((await send('POST /items', { code: 'b' })).body.id)
    }
    t.strictSame(
      ids,
      [3, 4, 5, 6, 7].map((last) => `900719925474099${last}`),
    )
  },
  ['sqlite'],
)
