import { introspect } from '@portcullis/sql-crud-resource'
import { onEachDatabase } from './databases.js'
import { run, serveAll } from './serving.js'

process.env.TZ = 'America/New_York'
const uuid = '0f8fad5b-d9cb-469f-a165-70867728950e'

/** By column type: two values in ascending order, as they are sent both ways. */
const samples = {
  postgres: {
    smallint: [-32768, 7],
    bigint: ['9', '9007199254740993'],
    'numeric(30,10)': ['-0.5000000000', '12345678.1234567891'],
    numeric: ['1.10', '100000000000000000000000'],
    money: ['-3.50', '1234.56'],
    real: [0.1, 3.25],
    boolean: [false, true],
    'char(3)': ['ab ', 'abc'],
    date: ['0001-01-01', '2024-06-01'],
    timestamp: ['1969-12-31T23:59:59.999Z', '2024-03-10T02:30:00.000Z'],
    timestamptz: ['2024-11-03T05:30:00.000Z', '2024-11-03T06:30:00.000Z'],
    time: ['09:00:00', '10:00:00.123456'],
    timetz: ['09:00:00+02', '10:00:00+00'],
    interval: ['9 days 01:00:00', '1 year 2 mons'],
    bytea: ['AP8=', '/w=='],
    uuid: [uuid, uuid.replace('0f', 'ff')],
    inet: ['9.0.0.1', '10.0.0.0/8'],
    tsvector: ["'a':1", "'b':2 'c':1"],
    point: ['(1,2)', '(3,4.5)'],
    int4range: ['[1,5)', '[10,11)'],
    'bit(4)': ['0011', '1000'],
    xml: ['<a/>', '<b>x</b>'],
    mood: ['happy', 'sad'],
    positive: [1, 20],
    price: ['1.00', '19.90'],
    pair: ['(,)', '(1,"a b")'],
    jsonb: [{ a: [1, null] }, 'text'],
    'text[]': [['a"\\,', null, 'NULL'], []],
    'int[][]': [
      [
        [1, 2],
        [3, null],
      ],
      [],
    ],
    'bigint[]': [['9007199254740993'], ['1', '2']],
    'numeric[]': [['1.10'], ['2']],
    'timestamptz[]': [['2024-01-01T00:00:00.000Z'], []],
    'bytea[]': [['AP8='], []],
    'mood[]': [['sad'], ['happy', 'sad']],
    'jsonb[]': [[{ a: [1] }, [2]], []],
  },
  mysql: {
    'tinyint(1)': [false, true],
    'int unsigned': [0, 4294967295],
    'bigint unsigned': ['9', '18446744073709551615'],
    'int(5) zerofill': [7, 123456],
    'decimal(30,10)': ['12345678.1234567891', '12345678.1234567892'],
    float: [0.1, 3.25],
    double: [0.1 + 0.2, 1e21],
    date: ['1000-01-01', '2024-06-01'],
    datetime: ['1969-12-31T23:59:59.000Z', '2024-03-10T02:30:00.000Z'],
    'timestamp(6) null': ['2024-11-03T05:30:00.000Z', '2024-11-03T06:30:00.000Z'],
    time: ['-01:00:00', '100:00:00'],
    year: ['1999', '2024'],
    "enum('z', 'it''s')": ["it's", 'z'],
    "set('a', 'b')": ['a', 'a,b'],
    'bit(4)': ['0011', '1000'],
    blob: ['AP8=', '/w=='],
    'varbinary(4)': ['AA==', 'AAA='],
    'binary(16)': [uuid, uuid.replace('0f', 'ff')],
    point: ['POINT(1 2)', 'POINT(3 4.5)'],
    longtext: ['a', 'b'],
    json: [{ a: [1, null] }, 'text'],
  },
  sqlite: {
    integer: [-1, 7],
    bigint: ['9', '9007199254740993'],
    'decimal(10,2)': ['2.00', '19.90'],
    real: [0.1, 0.1 + 0.2],
    boolean: [false, true],
    date: ['1999-01-01', '2024-06-01'],
    datetime: ['1969-12-31T23:59:59.999Z', '2024-03-10T02:30:00.000Z'],
    time: ['09:00:00', '10:00:00'],
    blob: ['AP8=', '/w=='],
    uuid: [uuid, uuid.replace('0f', 'ff')],
    'varchar(2)': ['007', 'longer than declared'],
    '': [7, 'text'],
    json: [{ a: [1, null] }, 'text'],
  },
}

await onEachDatabase(
  'a column of each type is read, written, filtered and sorted',
  async (t, { kind, db }) => {
    if (kind === 'postgres') {
      await run(
        db,
        "create type mood as enum ('sad', 'happy')",
        'create domain positive as int check (value > 0)',
        'create domain price as numeric(6,2)',
        'create type pair as (a int, b text)',
      )
    }
    const types = Object.keys(samples[kind])
    await run(
      db,
      `create table items (id int primary key, ${types.map((type, at) => `c${at} ${type}`)})`,
    )
    const { send, column, brokenWalks } = await serveAll(db)
    const rowOf = (id, which) => ({
      id,
      ...Object.fromEntries(
        types.map((type, at) => [`c${at}`, samples[kind][type][which] ?? null]),
      ),
    })
    const rows = [rowOf(1, 1), rowOf(2, 0), rowOf(3, 2)]
    for (const row of rows) t.strictSame((await send('POST /items', row)).body, row)
    t.strictSame((await send('GET /items')).body.data, rows)

    const sortable = []
    for (const [at, type] of types.entries()) {
      const [low] = samples[kind][type]
      if (/^json|\]\[/.test(type)) continue
      t.same(
        await column(`/items?c${at}=${encodeURIComponent([low].flat()[0])}`),
        type === 'mood[]' ? [1, 2] : [2],
        `${type} is found`,
      )
      t.same(await column(`/items?c${at}[null]=true`), [3], `${type} is null`)
      if (type.endsWith('[]')) continue
      t.same(await column(`/items?sort=c${at}&limit=1`), [3, 2, 1], `${type} is sorted`)
      sortable.push(`c${at}`)
    }
    t.same(await brokenWalks('/items', sortable), [])
    t.strictSame((await send('PUT /items/1', rowOf(1, 0))).body, rowOf(1, 0))

    const refused = {
      postgres: ['interval', 'positive', 'price', 'mood', 'bytea'],
      mysql: ['bit(4)', 'time', 'point', 'blob', 'bigint unsigned'],
      sqlite: ['blob', 'decimal(10,2)'],
    }
    for (const type of refused[kind]) {
      const name = `c${types.indexOf(type)}`
      const { status, body } = await send('PATCH /items/1', {
        [name]: type === 'positive' ? -1 : '-1.2.3',
      })
      t.match([status, body.message], [400, type === 'point' ? /./ : new RegExp(`^${name} `)], type)
    }
    if (kind === 'postgres') {
      const name = `c${types.indexOf('inet')}`
      t.match(await send(`GET /items?${name}=nowhere`), {
        status: 400,
        body: { message: `${name} is not a value` },
      })
    }
  },
)

await onEachDatabase('keys, relations, defaults and comments', async (t, { kind, db }) => {
  const serial = {
    sqlite: 'integer primary key',
    postgres: 'bigserial primary key',
    mysql: 'bigint auto_increment primary key',
  }[kind]
  const reference = kind === 'mysql' ? 'bigint' : 'int'
  await run(
    db,
    `create table person (id ${serial}, email varchar(40) not null unique ${kind === 'mysql' ? "comment 'Where to write'" : ''},
      role varchar(9) not null default 'guest', boss ${reference}, foreign key (boss) references person (id))`,
    `create table trip (code varchar(9) not null default 'none' primary key, owner_id ${reference}, guideId ${reference}, owner text,
      foreign key (owner_id) references person (id), foreign key (guideId) references person (id))`,
    'create table stop (trip_id varchar(9), place int, primary key (trip_id, place), foreign key (trip_id) references trip (code))',
    'create table note (trip varchar(9), place int, body text, foreign key (trip, place) references stop (trip_id, place))',
    'create table tag (name varchar(9) not null unique)',
    'create view busy as select owner_id, count(*) as trips from trip group by owner_id',
  )
  if (kind === 'postgres') await run(db, "comment on column person.email is 'Where to write'")
  const { resources, send, skipped } = await serveAll(db)
  const found = Object.fromEntries(resources.map((resource) => [resource.name, resource]))
  t.same(skipped, [])
  t.strictSame(
    resources.map(({ id }) => id),
    [
      false,
      false,
      { field: 'id', from: 'server' },
      ['trip_id', 'place'],
      { field: 'name', from: 'client' },
      { field: 'code', from: 'database' },
    ],
  )
  t.same(found.person.schema.required, ['email'])
  t.same(found.person.indexes, [{ fields: ['email'], unique: true }])
  t.equal(
    found.person.schema.properties.email.description,
    kind === 'sqlite' ? undefined : 'Where to write',
  )
  const guide = kind === 'postgres' ? 'guideid' : 'guideId'
  const namesOf = (name) => Object.keys(found[name].relations).sort()
  t.same(namesOf('person'), ['boss_person', 'person', `trip_by_${guide}`, 'trip_by_owner_id'])
  t.same(namesOf('trip'), [
    kind === 'postgres' ? 'guideid_person' : 'guide',
    'owner_id_person',
    'stop',
  ])
  t.same([namesOf('stop'), namesOf('note')], [['note', 'trip'], ['stop']])

  const { body: person } = await send('POST /person', { email: 'a@example.com' })
  t.strictSame(person, {
    id: kind === 'sqlite' ? 1 : '1',
    email: 'a@example.com',
    role: 'guest',
    boss: null,
  })
  t.equal((await send('POST /trip', { owner_id: 1 })).headers.location, '/trip/none')
  await send('POST /stop', { trip_id: 'none', place: 1 })
  await run(db, "insert into note values ('none', 1, 'a')")
  t.strictSame((await send('GET /trip/none?include=owner_id_person')).body.owner_id_person, person)
  t.match((await send('GET /person/1?include=trip_by_owner_id')).body.trip_by_owner_id, [
    { code: 'none' },
  ])
  t.match((await send('GET /stop/none/1?include=note,trip')).body, {
    note: [{ body: 'a' }],
    trip: { code: 'none' },
  })
  t.match((await send('GET /note?include=stop')).body.data, [{ stop: { place: 1 } }])
  t.match((await send('GET /busy?trips[gte]=1')).body.data, [
    { trips: kind === 'sqlite' ? 1 : '1' },
  ])

  const chosen = await introspect(db, { only: ['trip', 'stop', 'tag'], except: ['tag'] })
  t.same(
    chosen.resources.map(({ name, relations }) => [name, Object.keys(relations)]),
    [
      ['stop', ['trip']],
      ['trip', ['stop']],
    ],
  )
  await t.rejects(introspect(db, { except: ['persons'] }), /except: there is no table "persons"/)
})

await onEachDatabase(
  'a view is walked in one order, also where a collation ties its rows',
  async (t, { kind, db }) => {
    const loose = {
      sqlite: 'text collate nocase',
      postgres: 'text',
      mysql: 'text collate utf8mb4_general_ci',
    }[kind]
    const values = Array.from(
      { length: 40 },
      (_, at) => `('${['ab', 'AB', 'Ab', 'aB'][at % 4]}', ${at % 3}, '[${at % 5}]')`,
    )
    await run(
      db,
      `create table base (name ${loose}, n int, free json)`,
      `insert into base values ${values}`,
      'create view items as select * from base',
    )
    const { brokenWalks } = await serveAll(db)
    for (const path of ['/items', '/base']) t.same(await brokenWalks(path, ['name', 'n'], 3), [])
  },
)

await onEachDatabase(
  'the catalogue takes as many queries for 30 tables as for 3',
  async (t, { db }) => {
    let queries = 0
    const counting = db.withPlugin({
      transformQuery: ({ node }) => node,
      async transformResult({ result }) {
        queries++
        return result
      },
    })
    const counts = []
    await introspect(counting)
    for (let at = 1; at <= 30; at++) {
      await run(
        db,
        `create table t${at} (id int primary key, name varchar(9) unique, parent int references t1 (id))`,
      )
      // The first round also makes the checks that are made once for a connection.
      if (![2, 3, 30].includes(at)) continue
      queries = 0
      await serveAll(counting)
      counts.push(queries)
    }
    t.ok(counts[1] > 0)
    t.equal(counts[2], counts[1])
  },
)

await onEachDatabase(
  'partitions, another schema, and what cannot be read',
  async (t, { db }) => {
    await run(
      db,
      'create schema "a.b"',
      'create table "a.b".buyer (id int primary key)',
      'create table "a.b".sale (at timestamptz, id serial, buyer_id int, primary key (at, id)) partition by range (at)',
      `create table "a.b".sale_2024 partition of "a.b".sale for values from ('2024-01-01') to ('2025-01-01')`,
      'alter table "a.b".sale_2024 add foreign key (buyer_id) references "a.b".buyer',
      'create materialized view "a.b".later as select 1 as n with no data',
      'create table "a.b".bare ()',
    )
    const { resources, skipped, send } = await serveAll(db, { schema: 'a.b' })
    t.same(
      resources.map(({ name, relations }) => [name, Object.keys(relations)]),
      [
        ['buyer', ['sale']],
        ['sale', ['buyer']],
      ],
    )
    t.match(skipped, [
      { name: 'bare', reason: /no columns/ },
      { name: 'later', reason: /refresh/ },
    ])
    const { headers } = await send('POST /sale', { at: '2024-06-01T00:00:00.123456Z' })
    t.equal(headers.location, '/sale/2024-06-01T00%3A00%3A00.123456Z/1')
    t.equal((await send(`DELETE ${headers.location}`)).status, 204)
    t.equal((await send('POST /sale', { at: '2030-06-01T00:00:00Z' })).status, 400)
  },
  ['postgres'],
)

await onEachDatabase(
  'one odd table does not stop the rest',
  async (t, { kind, db }) => {
    await run(
      db,
      'create table gone (n int)',
      'create view broken as select n from gone',
      'drop table gone',
      'create table fine (code varchar(9) primary key)',
    )
    if (kind === 'sqlite') {
      await run(
        db,
        'create virtual table words using fts5(body)',
        "insert into words values ('a')",
        'insert into fine values (null), (null)',
      )
    }
    const { resources, skipped, notes, walk } = await serveAll(db)
    t.match(skipped, [{ name: 'broken', reason: /gone/ }])
    t.same(
      resources.map(({ name }) => name),
      kind === 'sqlite' ? ['fine', 'words'] : ['fine'],
    )
    if (kind !== 'sqlite') return
    t.match(notes, [{ name: 'fine', reason: /null in some rows/ }])
    t.same(
      [await walk('/fine?limit=1'), await walk('/words?')],
      [[{ code: null }, { code: null }], [{ body: 'a' }]],
    )
  },
  ['sqlite', 'mysql'],
)

await onEachDatabase(
  "Django's tables, and a key that is a reference",
  async (t, { db }) => {
    const json = 'text check ((JSON_VALID("data") OR "data" IS NULL))'
    await run(
      db,
      'create table django_migrations (id integer primary key)',
      `create table cat (id char(32) not null primary key, "data" ${json}, label string)`,
      'create table profile (id integer primary key references django_migrations (id))',
      'insert into django_migrations values (1), (2)',
    )
    const { send } = await serveAll(db)
    t.same((await send('POST /cat', { id: uuid, data: { a: 1 } })).body, {
      id: uuid,
      data: { a: 1 },
      label: null,
    })
    t.same(await run(db, 'select id, data from cat'), [
      { id: uuid.replaceAll('-', ''), data: '{"a":1}' },
    ])
    t.match(await send(`PATCH /cat/${uuid}`, { label: '007' }), {
      status: 400,
      body: { message: /^label would be stored as another number/ },
    })
    t.same((await send('POST /profile', { id: 2 })).body, { id: 2 })
  },
  ['sqlite'],
)

await onEachDatabase(
  'a float keeps its digits, and MyISAM is named',
  async (t, { db }) => {
    const values = [51.50735, 1234567, 1234568, 16777216]
    await run(
      db,
      'create table items (id int primary key, f float, b binary(4)) engine = MyISAM',
      `insert into items (id, f) values ${values.map((value, id) => `(${id}, ${value})`)}`,
    )
    const { send, column, notes } = await serveAll(db)
    t.strictSame(await column('/items?sort=f&limit=1', 'f'), values)
    t.same(await column('/items?f[in]=51.50735,1234567'), [0, 1])
    t.match(
      (await send('PATCH /items/1', { b: 'YQ==' })).body.message,
      'b must have exactly 4 bytes',
    )
    t.match(notes, [{ name: 'items', reason: /no transactions/ }])
  },
  ['mysql'],
)

await onEachDatabase(
  'a type with no order is walked, and a skipped write is no success',
  async (t, { db }) => {
    await run(
      db,
      'create extension hstore',
      'create table items (id int primary key, pairs hstore, label name)',
      "insert into items values (1, 'b=>1', null), (2, 'a=>1', null)",
      "create function skip() returns trigger language plpgsql as 'begin return null; end'",
      'create trigger skip before update or delete on items for each row when (old.id = 2) execute function skip()',
    )
    const { send, column } = await serveAll(db)
    t.same(await column('/items?sort=pairs&limit=1'), [2, 1])
    t.equal((await send('PATCH /items/1', { label: 'x'.repeat(64) })).status, 400)
    t.same(
      [
        (await send('PATCH /items/2', { label: 'a' })).status,
        (await send('DELETE /items/2')).status,
      ],
      [409, 409],
    )
  },
  ['postgres'],
)
