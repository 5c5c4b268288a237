import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { connectDatabase } from '@portcullis/sql-crud-resource'
import { onEachDatabase } from './databases.js'
import { integer, run, serve, serveAll, text, time } from './serving.js'

const idsOf = async (resource, query) => (await resource.find(query)).data.map(({ id }) => id)

/** On one connection, so that what its session has prepared can be counted. */
function onOneConnection(name, body, kinds?) {
  const test = async (t, { kind, url }) => {
    const db = await connectDatabase(url, { poolSize: 1 })
    await body(t, { kind, db }).finally(() => db.destroy())
  }
  return onEachDatabase(name, test, kinds)
}

async function preparedIn(kind, db) {
  if (kind === 'postgres') return (await run(db, 'select name from pg_prepared_statements')).length
  const [closed, made] = await run(
    db,
    "show session status where variable_name in ('Com_stmt_close', 'Com_stmt_prepare')",
  )
  return made.Value - closed.Value
}

await onOneConnection(
  'a shape is right for values that need other SQL',
  async (t, { kind, db }) => {
    await run(
      db,
      'create table items (id int primary key, big bigint, price decimal(30, 20), day date, name varchar(9))',
      `insert into items values (1, 9007199254740992, 1, '2024-01-02', 'ab'),
      (2, 9007199254740993, ${kind === 'sqlite' ? 1.5 : '1.00000000000000000001'}, '2024-03-04', '1x'),
      (3, 5, 2.25, '2024-03-05', 'Ac')`,
    )
    const items = (await serveAll(db)).app.resource('items')
    const cases = [
      [{ big: '5' }, [3]],
      [{ big: '9007199254740993' }, [2]],
      [{ price: 1 }, [1]],
      [{ price: '2.25' }, [3]],
      [{ day: { gt: '2024-03-04' } }, [3]],
      [{ day: { gt: '2024-01-02' } }, [2, 3]],
      [{ name: { startsWith: '1' } }, [2]],
      [{ name: { startsWith: 'a' } }, [1, 3]],
      [{ id: { in: [1, 2, 9] } }, [1, 2]],
      [{ id: { in: [7, 8, 9, 3] } }, [3]],
      [{ id: { nin: [1, 2, 9] } }, [3]],
      [{ id: 2 }, [2]],
      [{ id: 2 ** 40 }, []],
    ]
    // Often enough for PostgreSQL to settle on one plan, and in both orders.
    for (const [where, ids] of [...cases, ...cases.toReversed()]) {
      const answers = []
      for (let again = 0; again < 8; again++) answers.push(await idsOf(items, { where }))
      t.same(
        [answers, await items.count({ where })],
        [Array(8).fill(ids), ids.length],
        JSON.stringify(where),
      )
    }
  },
)

await onOneConnection(
  'filters that vary without end take no more memory',
  async (t, { kind, db }) => {
    const names = [...'abcdefgh']
    await run(db, `create table items (id int primary key, ${names.map((name) => `${name} int`)})`)
    const schema = Object.fromEntries(['id', ...names].map((name) => [name, integer]))
    const items = (await serve(db, schema, { id: { from: 'client' } })).app.resource('items')
    const operators = ['lt', 'gt', 'ne', 'eq']
    setFlagsFromString('--expose-gc')
    const collect = runInNewContext('gc')
    let shape = 0
    async function heapAfter(count) {
      for (const end = shape + count; shape < end; shape++) {
        const tests = names.map((name, at) => [name, { [operators[(shape >> (2 * at)) & 3]]: at }])
        const fields = ['id', ...names.filter((_, at) => (shape >> at) & 1)]
        // A statement is prepared when its shape comes again.
        for (let again = 0; again < 2; again++)
          await items.find({ where: Object.fromEntries(tests), fields })
      }
      collect()
      return process.memoryUsage().heapUsed
    }
    const full = await heapAfter(1200)
    const growth = (await heapAfter(2000)) - full
    t.ok(growth < 1_500_000, `the heap grew by ${growth} bytes`)
    if (kind !== 'sqlite') t.equal(await preparedIn(kind, db), 100, 'statements in the database')
  },
)

await onOneConnection(
  'prepared statements outlast a migration',
  async (t, { kind, db }) => {
    const [key, moment] =
      kind === 'postgres' ? ['serial', 'timestamp(3)'] : ['int auto_increment', 'datetime(3)']
    const create = `create table items (id ${key} primary key, name varchar(9), amount int, at ${moment})`
    await run(db, create)
    const { app } = await serve(db, { id: integer, name: text, amount: integer, at: time })
    const items = app.resource('items')
    let amount = 0
    async function work(title) {
      for (const company of [1, 1, 1, 2, 2]) {
        const body = () => ({ name: 'a', amount: ++amount })
        const [made] = await Promise.all(
          Array.from({ length: company }, () => items.create(body())),
        )
        const where = { amount: made.amount }
        const inside = items.transaction((transaction) => items.find({ where }, { transaction }))
        t.same([(await inside).data, (await items.find({ where })).data], [[made], [made]], title)
      }
    }
    await work('before')
    t.ok((await preparedIn(kind, db)) > 0, 'some are prepared')
    const widen = kind === 'postgres' ? 'alter name type text' : 'modify name text'
    const migrations = [
      ['alter table items add other int'],
      [`alter table items ${widen}`],
      ['drop table items', create],
      ...(kind === 'postgres' ? [['deallocate all']] : []),
    ]
    for (const statements of migrations) {
      await run(db, ...statements)
      await work(statements[0])
    }
  },
  ['postgres', 'mysql'],
)

await onOneConnection(
  'a prepared insert does not convert through the type that a column had',
  async (t, { db }) => {
    await run(
      db,
      "set timezone = 'Asia/Tokyo'",
      'create table items (id serial primary key, at timestamp(3))',
    )
    const items = (await serve(db, { id: integer, at: time })).app.resource('items')
    const at = '2024-06-01T23:00:00.000Z'
    async function write() {
      for (let again = 0; again < 3; again++) await items.create({ at })
      await Promise.all([items.create({ at }), items.create({ at })])
    }
    await write()
    await run(db, "alter table items alter at type timestamptz(3) using at at time zone 'UTC'")
    await write()
    t.same(await run(db, 'select at, count(*)::int from items group by at'), [
      { at: new Date(at), count: 10 },
    ])
  },
  ['postgres'],
)
