import { connectDatabase, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { captureLogs } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { CamelCasePlugin, sql } from 'kysely'
import t from 'tap'
import { onEachDatabase } from './databases.js'

const Nullable = (schema) => Type.Union([schema, Type.Null()])
const run = (db, statement) => sql.raw(statement).execute(db)

async function serve(options, server = {}) {
  const app = Fastify(server)
  await app.register(sqlCrudResource, { prefix: '/items', table: 'items', ...options }).ready()
  const send = async (method, url, payload?) => {
    const reply = await app.inject({ method, url: `/items${url}`, payload })
    return { status: reply.statusCode, ...reply.json() }
  }
  return { send, items: app.resource('items') }
}

const legacy = {
  sqlite: `item_no integer primary key, label varchar(10) collate nocase not null unique,
    made_at datetime default current_timestamp, state text default 'new'`,
  postgres: `item_no serial primary key, label varchar(10) collate "und-x-icu" not null unique,
    made_at timestamp default now(), state mood default 'new'`,
  mysql: `item_no int auto_increment primary key, label varchar(10) not null unique,
    made_at datetime(6) default now(6), state enum('old', 'new') default 'new'`,
}

await onEachDatabase('an existing table', async (t, { kind, db }) => {
  if (kind === 'postgres') await run(db, "create type mood as enum ('old', 'new')")
  await run(db, 'create table makers (id integer primary key)')
  await run(
    db,
    `create table items (${legacy[kind]}, stock smallint, price decimal(6,2), lat real, place_lon real,
      maker integer, untouched text, foreign key (maker) references makers (id))`,
  )
  await run(
    db,
    `insert into items (label, made_at, state, untouched) values
      ('a', '2024-01-01 10:00:00.000300', 'old', 'keep'), ('b', '2024-01-01 10:00:00.000100', 'new', null)`,
  )
  const { logger, text } = captureLogs('warn')
  const schema = Type.Partial(
    Type.Object({
      id: Type.Integer(),
      label: Type.String(),
      madeAt: Type.String({ format: 'date-time' }),
      state: Type.String(),
      stock: Nullable(Type.Integer()),
      price: Type.Number(),
      place: Type.Object({ lat: Type.Number(), lon: Type.Number() }),
      maker: Type.Integer(),
    }),
  )
  const columns = { id: 'item_no', madeAt: 'made_at', 'place.lat': 'lat' }
  const renaming = db.withPlugin(new CamelCasePlugin())
  const { send } = await serve({ db: renaming, schema, columns }, { logger })
  t.match(text(), /items.label compares by the collation .*; to change it: (alter|rebuild)/)

  const first = { id: 1, label: 'a', madeAt: '2024-01-01T10:00:00.000Z', state: 'old', stock: null }
  t.strictSame(await send('GET', '/1'), { status: 200, ...first })
  const page = await send('GET', '?sort=madeAt&limit=1')
  t.match(page.data, [{ id: 2, madeAt: first.madeAt }], 'sorted by the digits that are not shown')
  const next = await send('GET', `?sort=madeAt&limit=1&cursor=${page.meta.nextCursor}`)
  t.match(next, { data: [first], meta: { nextCursor: null } })

  const item = { label: 'c', price: 12.5, place: { lat: 0.1, lon: 2 } }
  t.match(await send('POST', '', item), {
    status: 201,
    id: 3,
    ...item,
    state: 'new',
    madeAt: String,
  })
  const ids = async (query) => (await send('GET', `?${query}`)).data?.map(({ id }) => id)
  t.same(await ids('place.lat=0.1&price[gt]=12'), [3])
  t.same(await ids('place[null]=true&sort=state'), [2, 1])
  t.same(await ids('state=other&stock[lt]=99999999999&place.lat[lt]=1e300'), [])
  t.same(await ids('label[startsWith]=C'), [3])
  t.equal((await send('GET', '/99999999999')).status, 404)

  t.match(await send('POST', '', { label: 'a' }), { status: 409, message: /this label/ })
  t.match(await send('POST', '', { label: 'd', maker: 7 }), { status: 409, message: /related/ })
  t.match(await send('POST', '', {}), { status: 400, message: /^label / })
  // SQLite's columns have no bounds.
  const beyond = kind === 'sqlite' ? {} : { stock: 40_000, price: 10_000, label: 'x'.repeat(11) }
  for (const [name, value] of Object.entries(beyond)) {
    t.match(await send('PATCH', '/1', { [name]: value }), { status: 400, message: `${name} must` })
  }
  t.equal((await send('PUT', '/1', { ...first, stock: 3 })).stock, 3)
  const { rows } = await run(db, 'select stock, untouched from items where item_no = 1')
  t.same(rows, [{ stock: 3, untouched: 'keep' }])
})

await onEachDatabase('boot checks and additions', async (t, { db, url }) => {
  const base = { id: Type.Integer(), name: Type.String({ maxLength: 50 }) }
  const boot = (properties, options = {}) =>
    serve({ db, schema: Type.Object(properties), ...options })
  const refused = (promise, message) =>
    t.rejects(promise, {
      code: 'SCHEMA_MISMATCH',
      message: new RegExp(`^sql-crud-resource: .*${message}`),
    })
  await refused(boot(base), 'the table items does not exist')

  const others = await Promise.all([1, 2, 3].map(() => connectDatabase(url)))
  const first = { createMissing: true, indexes: [{ fields: ['name'] }] }
  await Promise.all(others.map((db) => boot(base, { ...first, db })))
  await Promise.all(others.map((db) => db.destroy()))
  await (await boot(base)).items.create({ name: 'a' })

  const wider = { ...base, tags: Type.Array(Type.String(), { default: ['x'] }) }
  await refused(boot(wider), 'the column items.tags does not exist')
  await refused(boot({ ...base, name: Type.Integer() }), 'the column items.name is .* integer')
  await refused(boot({ ...base, name: Nullable(Type.String()) }), 'items.name is not null')
  await refused(boot(base, { id: 'name' }), 'items.name is the id, but is not')
  const indexes = [{ fields: ['name'], unique: true }]
  await refused(boot(base, { indexes, createMissing: false }), 'run: create unique index')
  await t.rejects(boot(wider, { indexes: [{ fields: ['tags'] }] }), /cannot index the list tags/)
  await t.rejects(boot(base, { columns: { nope: 'x' } }), { code: 'INVALID_OPTION' })

  const { items } = await boot(wider, { indexes, createMissing: true })
  t.same(await items.get(1), { id: 1, name: 'a', tags: ['x'] })
  await t.rejects(items.create({ name: 'a' }), { statusCode: 409 })
  await boot(base, { createMissing: true })
  t.same((await items.get(1)).tags, ['x'], 'nothing is dropped')

  const undone = items.transaction(async (transaction) => {
    await run(transaction.native, 'delete from items')
    t.equal(await items.count({}, { transaction }), 0)
    throw new Error('timeout of my own')
  })
  await t.rejects(undone, { message: 'timeout of my own' })
  t.equal(await items.count(), 1)
})

const shouting = {
  sqlite: (event) =>
    `create trigger on_${event} after ${event} on items begin
      update items set name = upper(name) where id = new.id; end`,
  postgres: (event) =>
    `create or replace function shout() returns trigger language plpgsql as
      'begin new.name = upper(new.name); return new; end';
    create trigger on_${event} before ${event} on items for each row execute function shout()`,
  mysql: (event) =>
    `create trigger on_${event} before ${event} on items for each row set new.name = upper(new.name)`,
}

await onEachDatabase('a write answers with the row as stored', async (t, { kind, db }) => {
  const options = { db, schema: Type.Object({ name: Type.String() }), version: 'version' }
  await serve({ ...options, createMissing: true })
  for (const event of ['insert', 'update']) await run(db, shouting[kind](event))
  const { items } = await serve(options)
  t.same(await items.create({ name: 'a' }), { id: 1, name: 'A', version: 1 })
  t.same(await items.patch(1, { name: 'b' }), { id: 1, name: 'B', version: 2 })
})

await onEachDatabase(
  'a damaged row fails no read that shares its query',
  async (t, { kind, db }) => {
    const charset = kind === 'mysql' ? 'character set latin1' : ''
    await run(db, `create table items (id varchar(9) ${charset} primary key, tags text)`)
    await run(db, `insert into items values ('good', '[]'), ('bad', '[')`)
    const schema = Type.Object({ id: Type.String(), tags: Type.Array(Type.String()) })
    const { items } = await serve({ db, schema })
    const statuses = (ids) =>
      Promise.all(
        ids.map((id) =>
          items.get(id).then(
            () => 200,
            (error) => error.statusCode,
          ),
        ),
      )
    t.same(await statuses(['good', 'bad', 'none']), [200, 200, 404])
    t.same(await items.get('bad'), { id: 'bad', tags: '[' })
    t.same(await statuses(['good', '😀']), [200, kind === 'mysql' ? 400 : 404])
  },
  ['sqlite', 'mysql'],
)

await onEachDatabase('a seed of wide and long rows', async (t, { db }) => {
  const names = Array.from({ length: 40 }, (_, at) => `n${at}`)
  const properties = Object.fromEntries(names.map((name) => [name, Type.Integer({ default: 1 })]))
  const schema = Type.Object({ id: Type.Integer(), body: Type.String(), ...properties })
  const { items } = await serve({ db, schema, createMissing: true })
  const body = (at) => (at < 40 ? '😀'.repeat(110_000) : '')
  const rows = Array.from({ length: 2001 }, (_, at) => ({ id: at + 1, body: body(at) }))
  t.same(await items.seed(rows), { inserted: 2001, skipped: 0 })
  t.ok((await items.get(1)).body === body(0))
})

await onEachDatabase(
  'arrays, UUIDs and a schema',
  async (t, { db }) => {
    await run(db, 'create schema shop')
    await run(db, 'create table shop.items (id uuid primary key, tags text[], sizes int[])')
    const id = Type.String({ format: 'uuid' })
    const schema = Type.Object({
      id,
      tags: Type.Array(Type.String()),
      sizes: Nullable(Type.Array(Type.Integer())),
    })
    const { items } = await serve({ db, table: 'shop.items', schema })
    const item = await items.create({ tags: ['a', 'b"'] })
    t.same(item, { id: item.id, tags: ['a', 'b"'], sizes: null })
    await items.patch(item.id.toUpperCase(), { sizes: [1, 2] })
    t.same((await items.find({ where: { tags: 'b"', sizes: { gt: 1 } } })).data, [
      { ...item, sizes: [1, 2] },
    ])
  },
  ['postgres'],
)

t.test('bad options are named', async (t) => {
  await t.rejects(serve({ schema: Type.Object({}) }), /db must be a Kysely instance/)
  await t.rejects(connectDatabase('oracle://x'), /the url must start with/)
  await t.rejects(connectDatabase('sqlite::memory:', { pool: 1 }), /pool is not an option/)
})
