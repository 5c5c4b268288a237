// Where the server itself would change a value and say nothing.
import { connectDatabase, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { skipWithout, startPgbouncer } from '@portcullis/testing'
import { Kysely, PostgresDialect } from 'kysely'
import pg from 'pg'
import { onEachDatabase } from './databases.js'
import { integer, object, orNull, run, serve, serveAll, time } from './serving.js'

await onEachDatabase(
  'floats keep every digit in a database that is set to print 15',
  async (t, { db, url }) => {
    const sizes = [0.1 + 0.2, 0.3, 0.3000000000000001]
    await run(
      db,
      'create table items (id serial primary key, size float8 not null, small real not null default 1.2345678)',
      `insert into items (size) values (${sizes.join('), (')})`,
      `alter database ${new URL(url).pathname.slice(1)} set extra_float_digits = 0`,
    )
    async function check(t, address) {
      const own = await connectDatabase(address)
      try {
        const { walk, logs } = await serveAll(own)
        const rows = await walk('/items?sort=size&limit=1')
        t.strictSame(
          rows.map(({ size }) => size),
          sizes.toSorted(),
        )
        t.equal(rows[0].small, 1.2345678)
        t.same(logs.lines, [])
      } finally {
        await own.destroy()
      }
    }
    await t.test('directly', (t) => check(t, url))
    await t.test('through PgBouncer', { skip: skipWithout('pgbouncer') }, async (t) => {
      const pooler = await startPgbouncer(url, [])
      await check(t, pooler.url).finally(() => pooler.stop())
    })

    const pool = new pg.Pool({ connectionString: url, statement_timeout: 5000 })
    const foreign = new Kysely({ dialect: new PostgresDialect({ pool }) })
    const { logs } = await serveAll(foreign).finally(() => foreign.destroy())
    t.match(logs.lines, [{ msg: /set extra_float_digits/ }])
  },
  ['postgres'],
)

const forms = {
  postgres: {
    time: [
      ['12:34:56', '08:00:00.5'],
      ['12:34:56+02', '12:34:56Z', '2024-06-01 12:34:56'],
    ],
    'time(3)': [['12:34:56.789'], ['12:34:56 PST']],
    timetz: [['12:34:56+02'], ['noon']],
  },
  mysql: {
    time: [
      ['12:34:56', '-100:00:00'],
      ['1234', '12:34:56+02', '2024-06-01 12:34:56'],
    ],
    year: [
      ['2024', '0000'],
      ['24', '2024.6', '0'],
    ],
    "set('r','w')": [
      ['r,w', ''],
      ['3', 'r,x', 'R'],
    ],
  },
}

await onEachDatabase(
  'text that a column would make another value of is refused',
  async (t, { kind, db }) => {
    for (const [type, [kept, refused]] of Object.entries(forms[kind])) {
      await run(
        db,
        'drop table if exists items',
        `create table items (id int primary key, value ${type})`,
      )
      const { send } = await serveAll(db)
      for (const [id, value] of kept.entries()) {
        t.same((await send('POST /items', { id, value })).body, { id, value }, type)
        const found = await send(`GET /items?value[eq]=${encodeURIComponent(value)}`)
        t.same(found.body.data, [{ id, value }], type)
      }
      for (const value of refused) {
        const refusal = { status: 400, body: { message: /value/ } }
        t.match(await send('POST /items', { id: 9, value }), refusal, `${type} ${value}`)
        t.match(await send('PATCH /items/0', { value }), refusal, `${type} ${value}`)
      }
    }
  },
  ['postgres', 'mysql'],
)

await onEachDatabase(
  'a time of zeros is a group of its own, and not null',
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int auto_increment primary key, at datetime(6))',
      "insert ignore into items (at) values (null), ('0000-00-00'), ('0000-00-00'), ('2024-06-01 00:00:00.000001')",
    )
    const { send } = await serve(
      db,
      { id: integer, at: orNull(time) },
      { routes: { aggregate: true } },
    )
    const { body } = await send('GET /items/aggregate?groupBy=at')
    t.strictSame(
      body.data.map(({ group, count }) => [group.at, count]),
      [
        [null, 1],
        ['0000-00-00 00:00:00.000000', 2],
        ['2024-06-01T00:00:00.000Z', 1],
      ],
    )
    t.match((await send('GET /items/aggregate?distinct=at')).body.data, [{ distinct: { at: 2 } }])
    const zoned = await send('GET /items/aggregate?groupBy=month(at)&timeZone=America/New_York')
    t.strictSame(
      zoned.body.data.map(({ group }) => group.at),
      [null, '0000-00', '2024-05'],
    )
    await run(
      db,
      'create table coarse (id int auto_increment primary key, at datetime)',
      'insert ignore into coarse select * from items',
    )
    const coarse = await serve(
      db,
      { id: integer, at: orNull(time) },
      { table: 'coarse', routes: { aggregate: true } },
    )
    t.equal(
      (await coarse.send('GET /items/aggregate?groupBy=at')).body.data[1].group.at,
      '0000-00-00 00:00:00',
    )
  },
  ['mysql'],
)

await onEachDatabase(
  "a default is written in the column's own form, as Prisma needs",
  async (t, { db }) => {
    await run(
      db,
      'create table items (id integer primary key, at datetime not null default current_timestamp)',
      'create index by_time on items (at)',
      'insert into items values (1, 1700000000000), (2, 4100000000000)',
    )
    const { app, send } = await serve(db, { id: integer, at: time })
    const { body } = await send('POST /items', {})
    t.same((await send(`GET /items?at=${body.at}`)).body.data, [body])
    t.equal((await send('PUT /items/1', {})).status, 200)
    await app.resource('items').createMany(Array(150).fill({}))
    await app.resource('items').seed([{ id: 500 }])
    t.same(await run(db, 'select typeof(at) as kind, count(*) as count from items group by 1'), [
      { kind: 'integer', count: 154 },
    ])
    t.equal((await send(`GET /items/count?at[gte]=${body.at}`)).body.count, 154)
  },
  ['sqlite'],
)

await onEachDatabase(
  'an upsert never picks one of the times that share a millisecond',
  async (t, { kind, db }) => {
    await run(
      db,
      `create table items (id serial primary key, at ${kind === 'mysql' ? 'datetime' : 'timestamp'}(6) unique, n int)`,
      "insert into items (at, n) values ('2024-06-01 00:00:01.1001', 0), ('2024-06-01 00:00:01.1009', 0), ('2024-06-01 00:00:02.2005', 0)",
    )
    const indexes = [{ fields: ['at'], unique: true }]
    const { send } = await serve(
      db,
      { id: integer, at: time, n: integer },
      { indexes, upsert: true },
    )
    const upsert = (second) =>
      send('POST /items?onConflict=at', { at: `2024-06-01T00:00:${second}Z`, n: 1 })
    t.match(await upsert('01.100900'), { status: 400, body: { message: /at most 3 digits/ } })
    t.equal((await upsert('01.100')).status, 409)
    t.equal((await upsert('02.200000')).status, 200)
    t.same(await run(db, 'select n from items order by id'), [{ n: 0 }, { n: 0 }, { n: 1 }])
  },
  ['postgres', 'mysql'],
)

await onEachDatabase(
  'a column that refers to such a time takes its form, and not its default',
  async (t, { db }) => {
    await run(
      db,
      'create table days (at datetime primary key default current_timestamp)',
      'create table visits (id integer primary key, day datetime references days (at))',
      'insert into days values (1700000000000)',
    )
    const days = { name: 'days', table: 'days', db, schema: object({ at: time }), id: 'at' }
    const relations = { of: { resource: 'days', field: 'day', onDelete: 'restrict' } }
    const { send } = await serve(
      db,
      { id: integer, day: time },
      { table: 'visits', relations },
      (app) => app.register(sqlCrudResource, { ...days, prefix: '/days' }),
    )
    t.equal((await send('POST /items', { day: new Date(1700000000000) })).status, 201)
    t.equal((await send('POST /items', {})).status, 201)
    t.same(await run(db, 'select typeof(day) as kind from visits order by id'), [
      { kind: 'integer' },
      { kind: 'null' },
    ])
  },
  ['sqlite'],
)
