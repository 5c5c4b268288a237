import { AsyncLocalStorage } from 'node:async_hooks'
import { connectDatabase } from '@portcullis/sql-crud-resource'
import { skipWithout, startPgbouncer, startProxy, waitFor } from '@portcullis/testing'
import { Kysely, MysqlDialect, PostgresDialect } from 'kysely'
import mysql from 'mysql2'
import pg from 'pg'
import { onEachDatabase } from './databases.js'
import { integer, run, serve, serveAll, text } from './serving.js'

const servers = ['postgres', 'mysql']
const counter = {
  postgres: 'int generated always as identity primary key',
  mysql: 'int auto_increment primary key',
}
const fields = { id: integer, name: text, amount: integer }
const createItems = (kind, more = '') =>
  `create table items (id ${counter[kind]}, name varchar(20) unique, amount int check (amount < 1000)${more})`
const bodies = (count, from = 0) =>
  Array.from({ length: count }, (_, at) => ({ name: `item ${from + at}`, amount: from + at }))
const stored = (db) => run(db, 'select id, name, amount from items order by amount')

/** Gives the list that the inserts sent through `db` are added to. */
function watchInserts(db, onInsert = (pending) => pending) {
  const execute = db.executeQuery.bind(db)
  const sent = []
  db.executeQuery = (query) => {
    // Reading `sql` before the driver does would check the deadline early, which does no harm here.
    if (!query.sql.includes('insert into')) return execute(query)
    sent.push(query.sql)
    return onInsert(execute(query))
  }
  return sent
}

function createAll(app, records, name = 'items') {
  const create = (record) =>
    app
      .resource(name)
      .create(record)
      .catch((error) => error.statusCode)
  return Promise.all(records.map(create))
}

function ownKysely(kind, url, log?) {
  const dialect =
    kind === 'mysql'
      ? new MysqlDialect({ pool: mysql.createPool(url) })
      : new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) })
  return new Kysely({ dialect, log })
}

await onEachDatabase(
  'concurrent creates share a statement, and a bad one among fifty fails alone',
  async (t, { kind, db, url }) => {
    await run(db, createItems(kind))
    const own = ownKysely(kind, url)
    for (const [title, through] of Object.entries({ ours: db, "the app's own": own })) {
      await run(db, 'delete from items')
      const { app } = await serve(through, fields)
      const inserts = watchInserts(through)
      const created = await createAll(app, bodies(50))
      t.equal(inserts.length, 1, `one statement on ${title}`)
      t.match(created, bodies(50))
      t.strictSame(created, await stored(db), 'each has its own row')

      const faults = [
        [{ name: 'item 0' }, 409],
        [{ amount: 1000 }, 400],
        [{ name: 'x'.repeat(21) }, 400],
      ]
      for (const [round, [fault, status]] of faults.entries()) {
        const sent = bodies(50, 50 * (round + 1))
        Object.assign(sent[17], fault)
        const answers = await createAll(app, sent)
        t.equal(answers[17], status)
        created.push(...answers.toSpliced(17, 1))
        t.strictSame(await stored(db), created, 'the other 49 are stored, once each')
      }
      const twins = await createAll(app, [...bodies(1, 900), ...bodies(2, 900)])
      t.equal(twins.filter((answer) => answer === 409).length, 1, 'one of two twins wins')
    }
    await own.destroy()
  },
  servers,
)

await onEachDatabase(
  'a shared create stores and answers what a lone one does',
  async (t, { kind, db }) => {
    const columns = {
      postgres: `tags varchar(20)[], at timestamptz, ratio real, bytes bytea, extra jsonb, span interval,
        fixed char(4), twice bigint generated always as (big / 2) stored`,
      mysql: `tags json, at datetime(6), ratio float, bytes blob, extra json, span time,
        fixed char(4), twice bigint as (big div 2) virtual`,
    }
    const keys = {
      counted: [`id ${counter[kind]}`, () => ({})],
      named: ['id varchar(9) primary key', (at) => ({ id: `key ${999 - at}` })],
      paired: ['a int, b bigint, primary key (a, b)', (at) => ({ a: at % 2, b: `${99 - at}` })],
      ...(kind === 'postgres' && {
        random: ['id uuid primary key default gen_random_uuid()', () => ({})],
        serial: ['id bigserial primary key', () => ({})],
      }),
    }
    for (const [name, [key]] of Object.entries(keys)) {
      await run(
        db,
        `create table ${name} (${key}, note text, state varchar(9) default 'new', big bigint,
          price decimal(8, 2), day date, ${columns[kind]})`,
      )
    }
    const { app } = await serveAll(db)
    const inserts = watchInserts(db)
    const notes = ['NULL', '', ' {"a",\\b} ', "it's 😀 ?", null, '$1']
    const records = notes.map((note, at) => ({
      note,
      ...(at % 2 && { state: `state ${at}` }),
      big: `900719925474099${at}`,
      price: `${at}.5`,
      day: '2024-02-29',
      tags: at ? [String(note), 'a,b'] : [],
      at: '2024-06-01T23:00:00.123Z',
      ratio: 0.1 * at,
      bytes: Buffer.from([at, 0, 92, 255]).toString('base64'),
      extra: { note },
      span: '01:02:03',
      fixed: 'ab',
    }))
    for (const [name, [, keyFor]] of Object.entries(keys)) {
      const resource = app.resource(name)
      const keyed = (from) => records.map((record, at) => ({ ...record, ...keyFor(from + at) }))
      const keyless = ({ id, a, b, ...others }) => others
      const alone = []
      for (const record of keyed(0)) alone.push(await resource.create(record))
      inserts.length = 0
      const shared = await createAll(app, keyed(10), name)
      t.equal(inserts.length, 2, `${name}: one statement for each set of columns`)
      t.strictSame(shared.map(keyless), alone.map(keyless))
      const read = shared.map(({ id, a, b }) => resource.get(id ?? { a, b }))
      t.strictSame(await Promise.all(read), shared)
    }
  },
  servers,
)

await onEachDatabase(
  'creates go alone where sharing could be told',
  async (t, { kind, db, url }) => {
    await run(db, createItems(kind))
    const tenant = new AsyncLocalStorage()
    const seen = []
    const own = ownKysely(kind, url)
    watchInserts(own, (pending) => {
      seen.push(tenant.getStore())
      return pending
    })
    const { app: tenanted } = await serve(own, fields, { shareReads: false })
    const items = tenanted.resource('items')
    await Promise.all(bodies(3).map((body) => tenant.run(body.amount, () => items.create(body))))
    t.same(seen, [0, 1, 2], 'with shareReads off, each is sent in its own context')
    await own.destroy()

    const { app } = await serve(db, fields)
    const undone = app.resource('items').transaction(async (transaction) => {
      const create = (body) => app.resource('items').create(body, { transaction })
      await Promise.all([...bodies(2, 10).map(create), createAll(app, bodies(2, 20))])
      throw new Error('undo')
    })
    await t.rejects(undone, /undo/)
    t.same(
      (await stored(db)).map(({ amount }) => amount),
      [0, 1, 2, 20, 21],
      'a transaction keeps its own',
    )

    const inserts = watchInserts(db)
    const unfit = {
      postgres: [
        'alter table items add up int references items',
        'alter table items add code bigint default txid_current()',
        'alter table items enable row level security',
      ],
      mysql: [
        'alter table items engine = MyISAM',
        'create trigger touch before insert on items for each row set new.amount = new.amount',
      ],
    }
    for (const change of unfit[kind]) {
      await run(db, 'drop table items', createItems(kind), change)
      const { app } = await serve(db, fields)
      inserts.length = 0
      t.match(await createAll(app, bodies(3)), bodies(3))
      t.equal(inserts.length, 3, change)
    }
  },
  servers,
)

await onEachDatabase(
  'a statement trigger sees one row at a time, from the moment that it is added',
  async (t, { kind, db }) => {
    await run(db, createItems(kind), 'create table seen (size int)')
    const { app } = await serve(db, fields)
    await createAll(app, bodies(5))
    await run(
      db,
      `create function note() returns trigger language plpgsql as
        'begin insert into seen select count(*) from added; return null; end'`,
      'create trigger note after insert on items referencing new table as added execute function note()',
    )
    t.match(await createAll(app, bodies(3, 5)), bodies(3, 5))
    t.same(await run(db, 'select size from seen'), [{ size: 1 }, { size: 1 }, { size: 1 }])
  },
  ['postgres'],
)

await onEachDatabase(
  "a create that waits for another transaction's lock holds up no other",
  async (t, { kind, db }) => {
    await run(db, createItems(kind))
    const { app } = await serve(db, fields)
    const [blocked] = await db.transaction().execute(async (locker) => {
      await run(locker, "insert into items (name, amount) values ('a', 500)")
      const waiting = createAll(app, [{ name: 'a', amount: 501 }])
      t.match(await createAll(app, bodies(3)), bodies(3))
      return [waiting]
    })
    t.same(await blocked, [409])
  },
  servers,
)

await onEachDatabase(
  'a shared statement whose answer is lost is not sent again',
  async (t, { kind, db: direct, url }) => {
    await run(direct, `create table items (id ${counter[kind]}, name text, amount int)`)
    const proxy = await startProxy(url)
    const db = await connectDatabase(proxy.url)
    const { app } = await serve(db, fields)
    // The rows are committed, and then the caller hears what a real cut connection has to say.
    const inserts = watchInserts(db, async (pending) => {
      await pending
      proxy.freeze()
      const asking = run(db, 'select 1')
      setImmediate(() => proxy.cut())
      await asking.finally(() => proxy.resume())
    })
    t.same(await createAll(app, bodies(5)), Array(5).fill(503))
    await waitFor(() => app.resource('items').count())
    t.equal(inserts.length, 1)
    t.match(await stored(direct), { length: 5 })
    await db.destroy()
    await proxy.stop()
  },
  servers,
)

await onEachDatabase(
  'through PgBouncer, creates are shared and nothing is prepared',
  async (t, { kind, db: direct, url }) => {
    const skip = skipWithout('pgbouncer')
    if (skip) return t.pass('PgBouncer', { skip })
    await run(direct, createItems(kind))
    // With the database's own limit in place, only the pooler's process id gives it away.
    const name = new URL(url).pathname.slice(1)
    for (const limit of ['0', '9s']) {
      await run(
        direct,
        'delete from items',
        `alter database ${name} set statement_timeout = '${limit}'`,
      )
      const pooler = await startPgbouncer(url, ['default_pool_size = 1'])
      const db = await connectDatabase(pooler.url)
      const { app } = await serve(db, fields)
      const inserts = watchInserts(db)
      for (const from of [0, 10, 20]) {
        const created = await createAll(app, bodies(10, from))
        const found = created.map(({ amount }) => app.resource('items').find({ where: { amount } }))
        t.strictSame(
          (await Promise.all(found)).flatMap(({ data }) => data),
          created,
        )
      }
      t.equal(inserts.length, 3)
      t.same(await run(db, 'select name from pg_prepared_statements'), [])
      await db.destroy()
      await pooler.stop()
    }
  },
  ['postgres'],
)
