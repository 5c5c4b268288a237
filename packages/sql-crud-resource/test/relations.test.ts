import { introspect, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { clientOf } from '@portcullis/testing'
import Fastify from 'fastify'
import { onEachDatabase } from './databases.js'
import { integer, object, orNull, run, serve, text, time } from './serving.js'

async function start(db, resources) {
  const app = Fastify()
  for (const { name, ...options } of resources) {
    const shared = {
      prefix: `/${name}`,
      table: name,
      relationQueries: true,
      routes: { aggregate: true },
    }
    await app.register(sqlCrudResource, { name, db, ...shared, ...options })
  }
  await app.ready()
  const client = clientOf(app)
  const list = async (url) => (await client.send(`GET ${url}`)).body
  const ids = async (url) => (await client.walk(url)).map(({ id }) => id)
  return { app, list, ids, ...client }
}

await onEachDatabase('found relations answer as a join does', async (t, { db }) => {
  await run(
    db,
    'create table artist (id bigint primary key, name varchar(40))',
    'create table track (id int primary key, artist_id bigint, price decimal(10,2), foreign key (artist_id) references artist (id))',
    'create table playlist (id int primary key, name varchar(40))',
    'create table entry (playlist_id int, track_id int, primary key (playlist_id, track_id), foreign key (playlist_id) references playlist (id), foreign key (track_id) references track (id))',
    'create table likes (fan bigint, idol bigint, primary key (fan, idol), foreign key (fan) references artist (id), foreign key (idol) references artist (id))',
    'create table portcullis_idempotency (id int primary key)',
    "insert into artist values (9007199254740993, 'b'), (9007199254740992, 'a')",
    'insert into track values (1, 9007199254740993, 0.10), (2, 9007199254740992, 0.99), (3, null, 1), (4, 9007199254740993, 0.20)',
    "insert into playlist values (1, 'x'), (2, 'y')",
    'insert into entry values (1, 1), (2, 1), (2, 2)',
    'insert into likes values (9007199254740993, 9007199254740992)',
  )
  const { resources, skipped } = await introspect(db)
  t.match(skipped, [{ name: 'portcullis_idempotency' }])
  const { list, ids } = await start(db, resources)
  t.same(await ids('/track?sort=artist.name&limit=1'), [3, 2, 1, 4])
  t.same(await ids('/track?playlist.name=y&artist.name=b'), [1])
  t.match((await list('/track/1?include=playlist.track')).playlist, [
    { track: { length: 1 } },
    { track: { length: 2 } },
  ])
  t.match((await list('/artist?name=b&include=artist_by_fan,artist_by_idol')).data, [
    { artist_by_fan: [{ name: 'a' }], artist_by_idol: { length: 0 } },
  ])
  t.same(
    (await list('/track/aggregate?groupBy=artist.name&sum=price')).data.map(({ group, sum }) => [
      group['artist.name'],
      sum.price,
    ]),
    [
      [null, '1.00'],
      ['a', '0.99'],
      ['b', '0.30'],
    ],
  )
})

const uuid = { type: 'string', format: 'uuid' }
const [first, second] = ['0a', '0b'].map((end) => `aaaaaaaa-0000-4000-8000-0000000000${end}`)

await onEachDatabase(
  'a key and its reference may be stored in different forms',
  async (t, { kind, db }) => {
    const bytes = { postgres: 'bytea', mysql: 'binary(16)', sqlite: 'blob' }[kind]
    const exact = {
      postgres: 'collate "POSIX"',
      mysql: 'character set latin1 collate latin1_bin',
      sqlite: 'collate rtrim',
    }[kind]
    const forms = [
      [uuid, 'char(32)', 'varchar(36)'],
      [uuid, 'varchar(36)', bytes],
      [uuid, bytes, 'char(32)'],
      ...(kind === 'postgres' ? [[uuid, 'uuid', 'char(32)']] : []),
      [text, `varchar(36) ${exact}`, 'varchar(40)'],
    ]
    const json = { postgres: 'jsonb', mysql: 'json', sqlite: 'text' }[kind]
    for (const [at, [key, ownType, referenceType]] of forms.entries()) {
      await run(
        db,
        `create table owners${at} (code ${ownType} not null primary key, name varchar(9))`,
        `create table pets${at} (id int primary key, owner ${referenceType}, friends ${json})`,
      )
      const { app, ids, list } = await start(db, [
        {
          ...{ name: 'owners', table: `owners${at}`, id: 'code', search: ['name'] },
          schema: object({ code: key, name: text }),
          relations: { pets: { resource: 'pets', foreignField: 'owner' } },
        },
        {
          ...{ name: 'pets', table: `pets${at}`, id: { field: 'id', from: 'client' } },
          schema: object({
            id: integer,
            owner: orNull(key),
            friends: { type: 'array', items: key },
          }),
          relations: {
            keeper: { resource: 'owners', field: 'owner' },
            pals: { resource: 'owners', field: 'friends' },
          },
        },
      ])
      await app.resource('owners').createMany([
        { code: first, name: 'z' },
        { code: second, name: 'y' },
      ])
      await app.resource('pets').createMany([
        { id: 1, owner: first, friends: [second] },
        { id: 2, owner: second, friends: [] },
      ])
      const owners = async (query) => (await list(`/owners?${query}`)).data?.map(({ code }) => code)
      t.same(
        [
          await ids('/pets?keeper.name=z'),
          await ids('/pets?sort=keeper.name&limit=1'),
          await ids('/pets?pals.name=y'),
          await owners('pets.id=2'),
          await owners('search=Z'),
        ],
        [[1], [2, 1], [1], [second], [first]],
        `${ownType} from ${referenceType}`,
      )
    }
  },
)

await onEachDatabase(
  'a new table gets a foreign key, whichever is registered first',
  async (t, { kind, db }) => {
    await run(db, 'create table owners (id int primary key)', 'insert into owners values (1), (2)')
    const owners = {
      name: 'owners',
      schema: object({ id: integer }),
      id: { field: 'id', from: 'client' },
    }
    const child = (name, onDelete) => ({
      name,
      createMissing: true,
      schema: object({ ownerId: orNull(integer), tag: text }),
      indexes: [{ fields: ['tag'], unique: true }],
      relations: { owner: { resource: 'owners', field: 'ownerId', onDelete } },
    })
    const resources = [child('early', 'cascade'), owners, child('late', 'null')]
    await start(db, resources)
    const { send, list } = await start(db, resources)
    const column = kind === 'mysql' ? 'ownerId' : '"ownerId"'
    for (const name of ['early', 'late']) {
      await t.rejects(run(db, `insert into ${name} (${column}) values (3)`), /foreign key/i)
      t.equal((await send(`POST /${name}`, { ownerId: 1, tag: 'a' })).status, 201)
      t.equal((await send(`POST /${name}`, { ownerId: 2, tag: 'a' })).status, 409)
      t.equal((await send(`POST /${name}`, { ownerId: 2 ** 40 })).status, 400)
    }
    await run(db, 'delete from owners where id = 1')
    t.same(
      [(await list('/early')).data, (await list('/late')).data.map(({ ownerId }) => ownerId)],
      [[], [null]],
    )
  },
)

await onEachDatabase(
  'without the search index, boot says which statement to run',
  async (t, { db }) => {
    await run(
      db,
      'create table items (code varchar(9) primary key, name varchar(40))',
      "insert into items values ('a', 'São Paulo')",
    )
    const boot = () =>
      serve(db, { code: text, name: text }, { id: 'code', search: ['name'], createMissing: false })
    const statements = []
    let api
    while (!api && statements.length < 4) {
      api = await boot().catch(async ({ message }) => {
        statements.push(/run: (create .*)/.exec(message)[1])
        await run(db, statements.at(-1))
      })
    }
    t.match(statements, [/portcullis_words_items_/, /portcullis_search/])
    t.match(api.logs.lines.map(({ msg }) => msg).join(), /create index .*word/)
    t.match((await api.send('GET /items?search=sao+paulo')).body.data, [{ code: 'a' }])
  },
)

await onEachDatabase(
  'times are grouped as replies show them, however they are stored',
  async (t, { kind, db }) => {
    const type = { postgres: 'timestamp', mysql: 'timestamp(6) null', sqlite: 'datetime' }[kind]
    const stored = [
      '2027-01-31 23:30:00.000100',
      '2027-01-31 23:30:00.000900',
      '2027-02-01 08:00:00',
    ]
    await run(
      db,
      `create table items (id int primary key, at ${type})`,
      `insert into items values ${stored.map((at, id) => `(${id}, '${at}')`)}`,
    )
    const { list } = await start(db, [
      { name: 'items', readOnly: true, schema: object({ id: integer, at: time }) },
    ])
    const counts = async (query) =>
      (await list(`/items/aggregate?${query}`)).data.map(
        ({ group, count }) => `${group.at} ${count}`,
      )
    t.same(await counts('groupBy=at'), ['2027-01-31T23:30:00.000Z 2', '2027-02-01T08:00:00.000Z 1'])
    t.same(await counts('groupBy=month(at)&timeZone=Europe/Berlin'), ['2027-02 3'])
    t.match((await list('/items/aggregate?max=at&distinct=at')).data, [
      { max: { at: '2027-02-01T08:00:00.000Z' }, distinct: { at: 2 } },
    ])
  },
)

await onEachDatabase(
  'decimals that do not fit their scale are not rounded in a sum',
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int primary key, price decimal(10,2))',
      "insert into items values (1, 0.1), (2, 0.2), (3, 0.005), (4, 'n/a')",
    )
    const { list } = await start(db, (await introspect(db)).resources)
    t.match((await list('/items/aggregate?sum=price&id[ne]=3')).data, [{ sum: { price: '0.30' } }])
    t.match((await list('/items/aggregate?sum=price')).data, [
      { count: 4, sum: { price: '0.305' } },
    ])
  },
  ['sqlite'],
)

await onEachDatabase(
  'a sum of integers is exact whatever else their column holds',
  async (t, { db }) => {
    await run(
      db,
      'create table items (id int primary key, kind text, amount bigint)',
      `insert into items values (1, 'whole', 9007199254740993), (2, 'whole', '2'), (3, 'whole', null),
        (4, 'text', 9007199254740993), (5, 'text', '7 apples'), (6, 'text', x'3132'),
        (7, 'large', 9223372036854775807), (8, 'large', 1)`,
    )
    const { list } = await start(db, (await introspect(db)).resources)
    const sums = async (query) =>
      (await list(`/items/aggregate?groupBy=kind&sum=amount&${query}`)).data.map(
        ({ group, sum }) => `${group.kind} ${sum.amount}`,
      )
    t.same(await sums('kind=whole'), ['whole 9007199254740995'])
    t.same(await sums('kind=text'), ['text 9007199254740993'])
    t.same(await sums('kind=large'), ['large 9223372036854775808'])
    // The group that is left out would be first if its text counted.
    t.same(await sums('kind[ne]=large&sort=-sum.amount&limit=1'), ['whole 9007199254740995'])
    t.match((await list('/items/aggregate?avg=amount&kind=whole')).data, [
      { avg: { amount: '4503599627370497.5' } },
    ])
  },
  ['sqlite'],
)
