import { connectDatabase } from '@portcullis/sql-crud-resource'
import { uniqueName } from '@portcullis/testing'
import { onEachDatabase } from './databases.js'
import { integer, object, orNull, run, serve, text, time } from './serving.js'

const serial = {
  sqlite: 'integer primary key',
  postgres: 'serial primary key',
  mysql: 'int auto_increment primary key',
}

await onEachDatabase('defaults and generated columns', async (t, { kind, db }) => {
  await run(
    db,
    `create table items (id ${serial[kind]}, a int, twice int generated always as (a * 2) stored,
      status varchar(9) default 'new', made timestamp not null default current_timestamp)`,
  )
  const schema = object(
    {
      id: integer,
      a: integer,
      twice: integer,
      status: orNull(text),
      made: { ...time, readOnly: true },
    },
    ['twice', 'made'],
  )
  const { send, app } = await serve(db, {}, { schema })
  t.match(await send('POST /items', { a: 2, twice: 99 }), {
    status: 201,
    body: { twice: 4, status: 'new', made: /^20.*Z$/ },
  })
  t.match((await send('POST /items', { status: null })).body, { id: 2, status: null })
  t.match((await send('PATCH /items/1', { a: 3, status: 'old' })).body, { twice: 6, status: 'old' })
  t.match(await send('PATCH /items/1', { twice: 7 }), {
    status: 400,
    body: { message: 'twice is read-only' },
  })
  t.match((await send('PUT /items/1', { a: 4, twice: 6 })).body, { twice: 8, status: 'new' })
  t.match((await send('PATCH /items/1', { status: null })).body, { status: null })
  await app.resource('items').seed([
    { id: 7, a: 1, twice: 0 },
    { id: 8, status: 'old' },
  ])
  t.match(await app.resource('items').get(7), { twice: 2, status: 'new' })

  const scoped = await serve(
    db,
    {},
    { schema, rows: () => ({ status: { ne: 'new' }, not: { twice: { gt: 10 } } }) },
  )
  t.equal(
    (await scoped.send('POST /items', { a: 1 })).status,
    403,
    'a default cannot leave the scope',
  )
  t.equal((await scoped.send('PATCH /items/1', { a: 6 })).status, 403, 'nor can a generated value')
  t.equal((await scoped.send('POST /items', { a: 1, status: 'old' })).status, 201)
  t.same(await scoped.column('/items?', 'a'), [4, undefined, undefined, 1])
})

await onEachDatabase(
  'sequences that no column owns, and identities that insist',
  async (t, { db }) => {
    await run(
      db,
      'create sequence "the ids"',
      `create table items (id int primary key default nextval('"the ids"'), n int generated always as identity)`,
    )
    const { send, app } = await serve(db, { id: integer, n: integer })
    t.same((await send('POST /items', { n: 5 })).body, { id: 1, n: 1 })
    await app.resource('items').seed([{ id: 50 }])
    t.equal((await send('POST /items', {})).body.id, 51)

    await run(db, 'create table others (id bigint generated always as identity primary key)')
    const others = await serve(db, { id: integer }, { table: 'others' })
    await others.app.resource('items').seed([{ id: 5 }])
    t.same((await others.send('POST /items', {})).body, { id: 6 })
  },
  ['postgres'],
)

const refusing = {
  sqlite: [
    "create trigger refuse before insert on items when new.name = 'x' begin select raise(abort, 'No x here'); end",
  ],
  postgres: [
    "create function refuse() returns trigger language plpgsql as 'begin if new.name = ''x'' then raise exception ''No x here''; end if; return new; end'",
    'create trigger refuse before insert on items for each row execute function refuse()',
  ],
  mysql: [
    "create trigger refuse before insert on items for each row if new.name = 'x' then signal sqlstate '45000' set message_text = 'No x here'; end if",
  ],
}

await onEachDatabase("the database's own rules", async (t, { kind, db }) => {
  await run(
    db,
    `create table items (id ${serial[kind]}, name text, size int, constraint is_small check (size < 9))`,
    ...refusing[kind],
  )
  const { send } = await serve(db, { id: integer, name: text, size: integer })
  t.match(await send('POST /items', { name: 'x' }), { status: 400, body: { message: 'No x here' } })
  t.match(await send('POST /items', { size: 9 }), {
    status: 400,
    body: { message: /rule is_small/ },
  })

  await run(db, `create table others (id ${serial[kind]}, needed int not null)`)
  t.match(
    (await serve(db, { id: integer }, { table: 'others' })).logs.text(),
    /others.needed needs a value/,
  )
})

await onEachDatabase('a write by id never touches two rows', async (t, { db }) => {
  await run(
    db,
    'create table stock (id int, owner varchar(9), name text)',
    "insert into stock values (1, 'ada', 'a'), (1, 'bob', 'b'), (2, 'ada', 'c'), (3, 'ada', 'd')",
  )
  await run(db, 'create view items as select * from stock')
  const properties = { id: integer, owner: text, name: text }
  for (const table of ['items', 'stock']) {
    const { send } = await serve(db, properties, {
      table,
      id: { from: 'client' },
      routes: { patchMany: true },
    })
    for (const line of ['DELETE /items/1', 'PATCH /items/1', 'PUT /items/1'])
      t.equal((await send(line, { name: 'z' })).status, 409, line)
    t.same(
      (await Promise.all([1, 2].map((id) => send(`GET /items/${id}`)))).map(({ body }) => body.id),
      [1, 2],
    )
  }
  const { send } = await serve(db, properties, {
    table: 'stock',
    id: { from: 'client' },
    rows: () => ({ owner: 'bob' }),
  })
  t.same((await send('PATCH /items/1', { name: 'z' })).body, { id: 1, owner: 'bob', name: 'z' })
  t.equal((await send('DELETE /items/1')).status, 204)
  t.same(
    (await run(db, 'select name from stock order by id')).map(({ name }) => name),
    ['a', 'c', 'd'],
  )
})

await onEachDatabase(
  'all routes agree on a key that is compared loosely',
  async (t, { kind, db }) => {
    const [type, spelling] = {
      sqlite: ['text collate nocase', 'AB'],
      postgres: ['char(5)', 'ab'],
      mysql: ['varchar(5) collate utf8mb4_general_ci', 'AB'],
    }[kind]
    await run(
      db,
      `create table items (code ${type} primary key, parent ${kind === 'postgres' ? 'varchar(5)' : type})`,
      `insert into items values ('ab', null), ('cd', '${spelling}'), ('ef', 'ab')`,
    )
    const relations = { above: { resource: 'items', field: 'parent' } }
    const { send, column } = await serve(
      db,
      { code: text, parent: orNull(text) },
      { id: 'code', relations },
    )
    const reads = await Promise.all(
      [spelling, 'cd', 'zz'].map((code) => send(`GET /items/${code}`)),
    )
    t.same(
      reads.map(({ body }) => body.code?.trim()),
      ['ab', 'cd', 'NOT_FOUND'],
    )
    t.same(
      (await column('/items?include=above', 'above')).map((row) => row?.code.trim()),
      [undefined, 'ab', 'ab'],
    )
    t.equal((await send(`PUT /items/${spelling}`, { parent: 'ef' })).body.parent, 'ef')
    t.equal((await send(`DELETE /items/${spelling}`)).status, 204)
  },
)

await onEachDatabase(
  'advice on collations is gathered, and keeps all else',
  async (t, { kind, db }) => {
    const own =
      kind === 'mysql'
        ? "varchar(9) collate utf8mb4_general_ci not null default 'a,b' comment 'kept' check (name <> 'x')"
        : `varchar(9) collate "und-x-icu" not null default 'a,b'`
    await run(
      db,
      `create table items (id ${serial[kind]}, name ${own}, other ${own.replace(/ check.*/, '')})`,
    )
    const properties = { id: integer, name: text, other: text }
    const { logs } = await serve(db, properties)
    const [warning, ...more] = logs.lines.map(({ msg }) => msg)
    t.same(more, [])
    await run(db, ...warning.match(/alter table .*/g))
    const { send, logs: after } = await serve(db, properties)
    t.same(after.lines, [])
    t.match((await send('POST /items', {})).body, { name: 'a,b', other: 'a,b' })
    t.equal((await send('POST /items', { name: 'far too long' })).status, 400)
    if (kind === 'mysql')
      t.match(JSON.stringify(await run(db, 'show create table items')), /COMMENT 'kept' CHECK/)
  },
  ['postgres', 'mysql'],
)

await onEachDatabase(
  'a partial index is not taken for a unique one',
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int primary key, email text, phone text, gone int)',
      'create unique index live_email on items (email) where gone is null',
      'create unique index any_phone on items (phone) where phone is not null',
    )
    const indexes = ['email', 'phone'].map((name) => ({ fields: [name], unique: true }))
    const { logs } = await serve(
      db,
      { id: integer, email: text, phone: text },
      { id: { from: 'client' }, indexes },
    )
    t.match(logs.lines, [{ msg: /live_email is partial.*create unique index/ }])
    t.equal(logs.lines.length, 1)
  },
  ['sqlite', 'postgres'],
)

await onEachDatabase('_id is the id of a table that has no other', async (t, { kind, db }) => {
  await run(db, `create table items (_id ${serial[kind]}, name text)`)
  const { send } = await serve(db, { _id: integer, name: text })
  t.match(await send('POST /items', { name: 'a' }), {
    body: { _id: 1, id: undefined },
    headers: { location: '/items/1' },
  })
})

await onEachDatabase(
  'a user who may only select, insert, update and delete',
  async (t, { kind, db, url }) => {
    const name = uniqueName('user').slice(-20)
    const user = kind === 'mysql' ? `'${name}'@'127.0.0.1'` : name
    await run(
      db,
      `create table items (id ${kind === 'mysql' ? serial.mysql : 'int generated by default as identity primary key'}, name varchar(9))`,
      'create table others (id int primary key)',
      `create user ${user} ${kind === 'mysql' ? 'identified by' : 'password'} 'secret'`,
      `grant select, insert, update, delete on items to ${user}`,
      `grant select on others to ${user}`,
    )
    if (kind === 'mysql')
      await run(
        db,
        'create trigger shout before insert on items for each row set new.name = upper(new.name)',
      )
    const limited = await connectDatabase(url.replace(/\/\/[^@]*@/, `//${name}:secret@`))
    try {
      const { send, app, logs } = await serve(
        limited,
        { id: integer, name: text },
        { indexes: [{ fields: ['name'] }] },
      )
      t.match(logs.text(), /cannot create an index.*an index is missing/s)
      t.equal((await send('POST /items', { name: 'a' })).body.name, kind === 'mysql' ? 'A' : 'a')
      if (kind === 'postgres')
        await t.rejects(app.resource('items').seed([{ id: 9 }]), {
          statusCode: 403,
          message: /UPDATE privilege on the sequence/,
        })
      const others = await serve(
        limited,
        { id: integer },
        { table: 'others', id: { from: 'client' } },
      )
      t.match(await others.send('POST /items', { id: 1 }), {
        status: 403,
        body: { message: /INSERT privilege on the table others$/ },
      })
      if (kind === 'postgres') {
        await run(
          db,
          'alter table items enable row level security',
          'create policy reading on items for select using (true)',
        )
        const secured = await serve(limited, { id: integer, name: text })
        for (const line of ['PATCH /items/1', 'DELETE /items/1'])
          t.equal((await secured.send(line, { name: 'b' })).status, 403)
        await run(db, 'insert into others values (1)')
        const table = others.app.resource('items')
        t.same(
          await table.transaction((transaction) => table.get(1, { transaction })),
          { id: 1 },
          'a row that cannot be locked is still read',
        )
      }
    } finally {
      await limited.destroy()
      await run(db, ...(kind === 'postgres' ? [`drop owned by ${user}`] : []), `drop user ${user}`)
    }
  },
  ['postgres', 'mysql'],
)

await onEachDatabase(
  'a write conflict under snapshot isolation is a 503',
  async (t, { db }) => {
    const { app } = await serve(db, { id: integer, n: integer }, { createMissing: true })
    const items = app.resource('items')
    await items.create({ n: 0 })
    const conflicting = items.transaction(async (transaction) => {
      await run(transaction.native, 'set innodb_snapshot_isolation = on')
      await items.count({}, { transaction })
      await run(db, 'update items set n = 1')
      await items.patch(1, { n: 2 }, { transaction })
    })
    const error = await conflicting.catch((error) => error)
    t.match(error, { statusCode: 503, cause: { errno: 1020 } })
    t.equal((await items.get(1)).n, 1)
  },
  ['mysql'],
)
