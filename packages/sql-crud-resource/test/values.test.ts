import { onEachDatabase } from './databases.js'
import { integer, object, orNull, run, serve, text, time } from './serving.js'

process.env.TZ = 'America/New_York'
const steps = 'application/json-patch+json'

await onEachDatabase(
  'a write to JSON changes only what the caller changed',
  async (t, { kind, db }) => {
    const json = kind === 'postgres' ? 'jsonb' : 'json'
    await run(
      db,
      `create table items (id int primary key, prefs ${json}, free ${json}, parts ${json}, version int)`,
      `insert into items values (1, '{"theme":"dark","billing":"c1"}',
      '{"n":1147386954405658704,"fine":0.12345678901234567890123,"a":1,"$ref":"x","__proto__":{"b":1}}',
      '[{"sku":"a","count":1,"cost":5},{"sku":"b","count":2,"cost":6}]', 1)`,
    )
    const parts = { type: 'array', items: object({ sku: text, count: integer }) }
    const properties = { id: integer, prefs: object({ theme: text }), free: {}, parts }
    const { send } = await serve(db, properties, { id: { from: 'client' }, version: 'version' })
    const stored = async (name) => {
      const [row] = await run(
        db,
        `select ${kind === 'mysql' ? `cast(${name} as char)` : `cast(${name} as text)`} as value from items`,
      )
      return row.value.replaceAll(' ', '')
    }

    t.same((await send('PATCH /items/1', { prefs: { theme: 'light' } })).body.prefs, {
      theme: 'light',
    })
    t.same(JSON.parse(await stored('prefs')), { theme: 'light', billing: 'c1' })

    const { body } = await send('PATCH /items/1', { free: { a: 2 } })
    t.match(body.free, { n: '1147386954405658704', fine: '0.12345678901234567890123', a: 2 })
    t.equal((await send('PUT /items/1', { ...body, free: { ...body.free, a: 3 } })).status, 200)
    t.equal(
      (await send('PATCH /items/1', [{ op: 'copy', from: '/free/n', path: '/free/m' }], steps))
        .status,
      200,
    )
    for (const part of [
      '"n":1147386954405658704',
      '"m":1147386954405658704',
      '"fine":0.12345678901234567890123',
      '"__proto__":{"b":1}',
      '"a":3',
    ]) {
      t.match(await stored('free'), part)
    }
    t.match(await send('PATCH /items/1', '{"free":{"k":1147386954405658705}}'), {
      status: 400,
      body: { message: /^free.k .* as text/ },
    })

    await send('PATCH /items/1', {
      parts: [
        { sku: 'c', count: 9 },
        { sku: 'a', count: 7 },
        { sku: 'b', count: 2 },
      ],
    })
    t.strictSame(JSON.parse(await stored('parts')), [
      { sku: 'c', count: 9 },
      { sku: 'a', count: 7, cost: 5 },
      { sku: 'b', count: 2, cost: 6 },
    ])
  },
)

await onEachDatabase('ids beyond 2^53 are exact, whatever the field', async (t, { db }) => {
  const ids = ['9007199254740992', '9007199254740993']
  await run(
    db,
    'create table items (id bigint primary key, name text)',
    `insert into items values (1, 'a'), (${ids[0]}, 'b'), (${ids[1]}, 'c')`,
  )
  for (const [id, first] of [
    [integer, 1],
    [text, '1'],
    [{ ...text, format: 'int64' }, '1'],
  ]) {
    const { send, column, logs } = await serve(db, { id, name: text }, { id: { from: 'client' } })
    t.strictSame(await column('/items?limit=1'), [first, ...ids])
    t.strictSame(await column('/items?limit=1&sort=-id'), [first, ...ids].reverse())
    t.strictSame((await send(`PATCH /items/${ids[1]}`, { name: 'd' })).body, {
      id: ids[1],
      name: 'd',
    })
    const both = await Promise.all(ids.map((each) => send(`GET /items/${each}`)))
    t.same(
      both.map(({ body }) => body.name),
      ['b', 'd'],
    )
    t.same(await column(`/items?id=${ids[1]}`), [ids[1]])
    t.equal((await send('GET /items/abc')).status, 400)
    t.equal(
      logs.text().match(/items.id holds a value that does not fit/g)?.length,
      id === integer ? 1 : undefined,
    )
  }
})

await onEachDatabase(
  'long decimals are exact, and a walk over them ends',
  async (t, { db }) => {
    const values = ['1', '2', '3'].map((digit) => `12345678.123456789${digit}`)
    await run(
      db,
      'create table items (id int primary key, price decimal(30,10))',
      `insert into items values (3, ${values[0]}), (1, ${values[1]}), (2, ${values[2]})`,
    )
    for (const price of [{ type: 'number' }, { ...text, format: 'decimal' }]) {
      const { send, column } = await serve(db, { id: integer, price }, { id: { from: 'client' } })
      t.strictSame(await column('/items?sort=price&limit=1', 'price'), values)
      t.strictSame(await column('/items?sort=-price&limit=1', 'price'), values.toReversed())
      t.same(await column(`/items?price=${values[1]}`), [1])
      t.same(await column(`/items?price[gt]=${values[0]}`), [1, 2])
      t.equal((await send('PATCH /items/1', `{"price":${values[0]}}`)).status, 400)
      t.equal((await send('PATCH /items/1', { price: '0.00000000001' })).status, 400)
    }
  },
  ['postgres', 'mysql'],
)

await onEachDatabase(
  'SQLite says what it cannot hold, and sends what does not fit',
  async (t, { db }) => {
    await run(
      db,
      'create table items (id integer primary key, done boolean, year integer, name text, price decimal(30,10), at datetime, tags text)',
      `insert into items values (1, 'f', '', 'a', 0.1, 'soon"', '{"a":1}'), (2, 'false', '2012è', x'00ff', 'n/a', null, '[1,null,"x"]'),
      (3, 1, 1.5, cast(x'61ff' as text), 12, '2024-06-01 23:00:00', '[2]'), (4, 2, 2012, 'b', null, 12.5e40, null), (5, 0, null, null, 9e999, '', '[')`,
    )
    const properties = {
      id: integer,
      done: { type: 'boolean' },
      year: integer,
      name: text,
      price: { ...text, format: 'decimal' },
      at: time,
      tags: { type: 'array', items: integer },
    }
    const { send, column, walk, brokenWalks } = await serve(db, properties)
    t.strictSame(await column('/items?', 'done'), ['f', 'false', true, 2, false])
    t.strictSame(await column('/items?', 'year'), ['', '2012è', 1.5, 2012, undefined])
    t.strictSame(await column('/items?', 'price'), [
      '0.1000000000',
      'n/a',
      '12.0000000000',
      undefined,
      'Infinity',
    ])
    t.strictSame(await column('/items?', 'at'), [
      'soon"',
      undefined,
      '2024-06-01T23:00:00.000Z',
      12.5e40,
      '',
    ])
    t.strictSame(await column('/items?', 'tags'), [{ a: 1 }, [1, null, 'x'], [2], undefined, '['])
    t.same(await brokenWalks('/items', ['done', 'year', 'name', 'price', 'at']), [])
    t.same(await column('/items?year[gt]=2000'), [4])
    t.same(await column('/items?tags[gt]=1'), [3])

    const dump = () =>
      run(
        db,
        'select quote(done), quote(year), hex(name), quote(price), quote(at), tags from items',
      )
    const before = await dump()
    for (const row of await walk('/items?'))
      t.strictSame((await send(`PUT /items/${row.id}`, row)).body, row)
    t.strictSame(await dump(), before)
    t.match(await send('PATCH /items/3', { price: '12345678.1234567891' }), {
      status: 400,
      body: { message: /^price .*SQLite holds/ },
    })
  },
  ['sqlite'],
)

await onEachDatabase(
  "PostgreSQL's values that JSON lacks",
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int primary key, sizes int[], score float8, small real, price numeric, at timestamptz, day date, place jsonb)',
      `insert into items values (1, '{1,NULL}', 'NaN', 0.1, 'NaN', 'infinity', 'infinity', '{"x":"far"}'),
      (2, '{{1,2},{3,4}}', '-Infinity', 'NaN', 1.10, '0044-03-15 12:00+00 BC', '0044-03-15 BC', '{"x":2}'),
      (3, '{}', 1.5, 0.1, 1.1, '12000-01-01 00:00+00', '2024-06-01', '{"x":[1]}'), (4, null, 'NaN', null, 2, '2024-06-01 00:00+00', '10000-01-01', '7')`,
    )
    const number = { type: 'number' }
    const properties = {
      id: integer,
      sizes: { type: 'array', items: integer },
      score: number,
      small: number,
      price: number,
      at: time,
      day: { ...text, format: 'date' },
      place: object({ x: number }),
    }
    const { send, walk, column, brokenWalks } = await serve(db, properties, {
      id: { from: 'client' },
    })
    const rows = await walk('/items?')
    t.strictSame(rows[0], {
      id: 1,
      sizes: [1, null],
      score: 'NaN',
      small: 0.1,
      price: 'NaN',
      at: 'infinity',
      day: 'infinity',
      place: { x: 'far' },
    })
    t.match(rows[1], {
      sizes: [
        [1, 2],
        [3, 4],
      ],
      score: '-Infinity',
      price: 1.1,
      at: '0044-03-15T12:00:00 BC',
      day: '0044-03-15 BC',
    })
    t.same(await brokenWalks('/items', ['score', 'small', 'price', 'at', 'day', 'place.x']), [])
    t.same(await column('/items?score[gt]=0'), [3])
    t.same(await column('/items?place.x[gte]=0'), [2])
    const before = await run(db, 'select items::text from items order by id')
    for (const row of rows) t.equal((await send(`PUT /items/${row.id}`, row)).status, 200)
    t.same(await run(db, 'select items::text from items order by id'), before)
  },
  ['postgres'],
)

await onEachDatabase(
  "MySQL's zero dates, and a timestamp in another zone",
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int primary key, done tinyint(1), at datetime not null, day date, stamp timestamp(6) null)',
      "insert into items values (1, 2, '0000-00-00', '0000-00-00', from_unixtime(1730611800.000001)), (2, 1, '2024-00-10', '2024-06-01', from_unixtime(1730615400)), (3, 0, '2024-06-01', null, null)",
    )
    await db.connection().execute(async (connection) => {
      await run(connection, "set time_zone = '-05:00'")
    })
    const { send, walk, column, brokenWalks } = await serve(
      db,
      {
        id: integer,
        done: { type: 'boolean' },
        at: time,
        day: { ...text, format: 'date' },
        stamp: time,
      },
      { id: { from: 'client' } },
    )
    t.strictSame((await walk('/items?'))[0], {
      id: 1,
      done: 2,
      at: '0000-00-00 00:00:00',
      day: '0000-00-00',
      stamp: '2024-11-03T05:30:00.000Z',
    })
    t.same(await brokenWalks('/items', ['done', 'at', 'day', 'stamp']), [])
    t.same(await column('/items?stamp=2024-11-03T05:30:00Z'), [1])
    await send('PATCH /items/3', { stamp: '2024-11-03T06:30:00Z' })
    t.same(
      await run(db, 'select cast(unix_timestamp(stamp) as signed) as at from items where id = 3'),
      [{ at: 1730615400 }],
    )
  },
  ['mysql'],
)

await onEachDatabase(
  'SQLite times keep the form of the program that owns them',
  async (t, { db }) => {
    const instants = ['2024-06-01T23:00:00.000Z', '2024-06-02T01:00:00.000Z']
    const forms = {
      prisma: ['datetime', [1717282800000, 1717290000000], 1717286400250],
      drizzle: ['integer', [1717282800, 1717290000], 1717286400],
      django: [
        'datetime',
        ["'2024-06-01 23:00:00'", "'2024-06-02 01:00:00.000900'"],
        '2024-06-02 00:00:00.250000',
      ],
      sequelize: [
        'datetime',
        ["'2024-06-01 23:00:00.000 +00:00'", "'2024-06-02 01:00:00.000 +00:00'"],
        '2024-06-02 00:00:00.250 +00:00',
      ],
      mixed: ['datetime', ["'2024-06-01 23:00:00'", 1717290000000], 1717286400250],
      earlier: [
        'datetime',
        ["'2024-06-01T23:00:00.000Z'", "'2024-06-02 01:00:00'"],
        '2024-06-02 00:00:00.250000',
      ],
    }
    for (const [name, [type, values, written]] of Object.entries(forms)) {
      for (const indexed of [false, true]) {
        await run(
          db,
          'drop table if exists items',
          `create table items (id integer primary key, at ${type})`,
          `insert into items (at) values (${values.join('), (')})`,
        )
        if (indexed) await run(db, 'create index by_time on items (at)')
        const { send, column } = await serve(db, { id: integer, at: time })
        t.same(await column('/items?', 'at'), instants, name)
        const { body } = await send('POST /items', { at: '2024-06-02T02:00:00.250+02:00' })
        t.same(await run(db, 'select at from items where id = 3'), [{ at: written }], name)
        t.same(
          [await column(`/items?at=${body.at}`), await column(`/items?at=${instants[1]}`)],
          [[3], [2]],
          name,
        )
        t.same(await column(`/items?at[gt]=${instants[0]}&at[lt]=${instants[1]}`), [3], name)
        t.same(await column('/items?sort=-at&limit=1'), [2, 3, 1], name)
      }
    }

    const firstWritten = async (type, options = {}) => {
      await run(db, 'drop table items', `create table items (id integer primary key, at ${type})`)
      const { send, logs } = await serve(db, { id: integer, at: time }, options)
      await send('POST /items', { at: instants[0] })
      return [(await run(db, 'select at from items'))[0].at, /timeFormats.at/.test(logs.text())]
    }
    t.same(await firstWritten('datetime'), [instants[0], false])
    t.same(await firstWritten('datetime(6)'), ['2024-06-01 23:00:00', false])
    t.same(await firstWritten('integer'), [1717282800, true])
    t.same(await firstWritten('integer', { timeFormats: { at: 'milliseconds' } }), [
      1717282800000,
      false,
    ])
    await run(db, 'create table _prisma_migrations (id text)')
    t.same(await firstWritten('datetime default current_timestamp'), [1717282800000, false])
    await t.rejects(firstWritten('datetime', { timeFormats: { id: 'sql' } }), /timeFormats: id/)
  },
  ['sqlite'],
)

await onEachDatabase(
  'a finer time is shown to the millisecond, but in a key in full',
  async (t, { kind, db }) => {
    const type = { sqlite: 'datetime', postgres: 'timestamp', mysql: 'datetime(6)' }[kind]
    const values = ['00.0003', '00.0001', '00.001', '00'].map(
      (second, id) => `('2024-01-01 10:00:${second}', ${id}, null)`,
    )
    await run(
      db,
      `create table items (at ${type} primary key, id int not null unique, note text)`,
      `insert into items values ${values}`,
    )
    const properties = { id: integer, at: time, note: orNull(text) }
    const byId = await serve(db, properties, { id: { from: 'client' } })
    t.same(await byId.column('/items?sort=at&limit=1'), [3, 1, 0, 2])
    t.same(await byId.column('/items?at=2024-01-01T10:00:00Z'), [0, 1, 3])
    t.same(await byId.column('/items?at[gt]=2024-01-01T10:00:00Z'), [2])
    t.same(await byId.column('/items?at[lte]=2024-01-01T10:00:00Z'), [0, 1, 3])
    await byId.send('PUT /items/0', { ...(await byId.send('GET /items/0')).body, note: 'a' })

    const { send, column } = await serve(db, properties, { id: 'at' })
    t.same(
      await column('/items?limit=1', 'at'),
      ['000', '0001', '0003', '001'].map((digits) => `2024-01-01T10:00:00.${digits}Z`),
    )
    t.match((await send('GET /items/2024-01-01T10:00:00.000300Z')).body, { id: 0, note: 'a' })
    t.equal((await send('DELETE /items/2024-01-01T10:00:00.0001Z')).status, 204)
    const { headers } = await send('POST /items', { id: 9, at: '2024-01-01T10:00:00.000002Z' })
    t.equal((await send(`GET ${headers.location}`)).body.id, 9)
    t.same(await column('/items?limit=1'), [3, 9, 0, 2])
  },
)

await onEachDatabase(
  'an old row that breaks the schema blocks no other field',
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int primary key, name text, email text, note text, tags json)',
      `insert into items values (1, 'far too long', null, 'a', '["ok","too long"]')`,
    )
    const short = { ...text, maxLength: 5 }
    const schema = object(
      { id: integer, name: short, email: text, note: short, tags: { type: 'array', items: short } },
      ['email'],
    )
    const hooks = { before: { patch: ({ data }) => data } }
    const { send } = await serve(db, {}, { schema, id: { from: 'client' }, hooks })
    t.match(await send('PATCH /items/1', { note: 'b' }), {
      status: 200,
      body: { name: 'far too long', note: 'b' },
    })
    t.equal(
      (await send('PATCH /items/1', [{ op: 'add', path: '/tags/0', value: 'new' }], steps)).status,
      200,
    )
    for (const [name, value] of Object.entries({
      note: 'too long',
      name: 'still too long',
      tags: ['also too long'],
    })) {
      t.match(await send('PATCH /items/1', { [name]: value }), {
        status: 400,
        body: { message: new RegExp(`^${name}`) },
      })
    }
  },
)

await onEachDatabase(
  'formats that an earlier release kept as text stay text',
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int primary key, size text, price text, photo text)',
      "insert into items values (1, '10', '1.50', 'AA=='), (2, '9', 'free', '/w==')",
    )
    const formatted = (format) => ({ ...text, format })
    const { send, column } = await serve(
      db,
      {
        id: integer,
        size: formatted('int64'),
        price: formatted('decimal'),
        photo: formatted('byte'),
      },
      { id: { from: 'client' } },
    )
    t.strictSame(await column('/items?sort=size&limit=1', 'size'), ['10', '9'])
    t.same(
      [
        await column('/items?price=1.5'),
        await column('/items?price[contains]=re&photo=%2Fw%3D%3D'),
      ],
      [[], [2]],
    )
    t.match((await send('POST /items', { id: 3, size: 7, price: '0.10' })).body, {
      size: '7',
      price: '0.10',
    })
  },
)

await onEachDatabase(
  'cents are multiples of 0.01, and a UUID may have 32 digits',
  async (t, { db }) => {
    const uuid = '0f8fad5b-d9cb-469f-a165-70867728950e'
    await run(
      db,
      'create table items (id char(32) primary key, price decimal(6,2))',
      `insert into items values ('${uuid.replaceAll('-', '')}', 1)`,
    )
    const { send } = await serve(db, {
      id: { ...text, format: 'uuid' },
      price: { type: 'number', multipleOf: 0.01 },
    })
    t.same((await send(`PATCH /items/${uuid}`, { price: 19.99 })).body, { id: uuid, price: 19.99 })
    t.match(await send(`PATCH /items/${uuid}`, { price: 19.995 }), {
      status: 400,
      body: { message: /multiple of 0.01/ },
    })
    const { body } = await send('POST /items', { price: 0.07 })
    t.same(await run(db, 'select id from items where price < 1'), [
      { id: body.id.replaceAll('-', '') },
    ])
  },
)

await onEachDatabase('a long record is sorted and searched', async (t, { db }) => {
  const { send, column } = await serve(
    db,
    { id: integer, body: text, free: {} },
    { createMissing: true },
  )
  await send('POST /items', [
    { body: `${'a'.repeat(400_000)}Ё`, free: { text: 'x'.repeat(300_000) } },
    { body: 'Ⴀ𐐀ς' },
  ])
  t.same(await column('/items?sort=-body&limit=1'), [2, 1])
  const search = (words) => column(`/items?fields=id&body[contains]=${encodeURIComponent(words)}`)
  t.same(
    [await search(`${'A'.repeat(199)}ё`), await search(`${'a'.repeat(199)}b`), await search('ⴀ𐐨Σ')],
    [[1], [], [2]],
  )
  const rare = Array.from({ length: 200 }, (_, at) => String.fromCodePoint(0x1e00 + at)).join('')
  t.same(await search(rare), [])
})

await onEachDatabase(
  "a JSON Patch keeps each element's hidden keys with that element",
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int primary key, parts json)',
      `insert into items values (1, '[{"a":1,"h":"one"},{"a":2,"h":"two"},{"a":3,"h":"three"}]')`,
    )
    const { send } = await serve(
      db,
      { id: integer, parts: { type: 'array', items: object({ a: integer }) } },
      { id: { from: 'client' } },
    )
    const patch = [
      { op: 'remove', path: '/parts/0' },
      { op: 'replace', path: '/parts/0/a', value: 1 },
      { op: 'move', from: '/parts/1', path: '/parts/0' },
      { op: 'add', path: '/parts/-', value: { a: 2 } },
    ]
    await send('PATCH /items/1', patch, steps)
    const { send: read } = await serve(db, { id: integer, parts: {} }, { id: { from: 'client' } })
    t.strictSame((await read('GET /items/1')).body.parts, [
      { a: 3, h: 'three' },
      { a: 1, h: 'two' },
      { a: 2 },
    ])
  },
)
