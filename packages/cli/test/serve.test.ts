import { readdirSync, readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { findService, freePort, scratchDatabase } from '@portcullis/testing'
import { Decimal128, MongoClient, ObjectId } from 'mongodb'
import t from 'tap'
import { sqlDatabase } from './databases.ts'
import { finish, serve } from './serving.ts'

const shop = [
  'create table artist (artist_id int primary key, name varchar(40) not null)',
  'create table album (album_id int primary key, artist_id int, price decimal(6,2), foreign key (artist_id) references artist (artist_id))',
  'create view priced as select price from album',
  "insert into artist values (1, 'Björk')",
  'insert into album values (1, 1, 19.9), (2, null, 5)',
]
const oddColumns = [
  'count',
  'limit',
  'a.b',
  'Größe (cm)',
  'order',
  'and',
  'active?',
  "it's, [really]",
  '2024',
  '-x',
]
const oddTables = ['batch', 'Order Details', 'R&D: é', 'a.b', 'select']

for (const kind of ['sqlite', 'postgres', 'mysql']) {
  const skip = kind !== 'sqlite' && (await findService(kind)).skip

  t.test(`${kind}: read-only, closed and documented`, { skip }, async (t) => {
    const url = await sqlDatabase(t, kind, shop)
    const files = () =>
      kind === 'sqlite' && [readdirSync(dirname(url.slice(7))), readFileSync(url.slice(7))]
    const before = files()
    const { send, stranger, base, printed, stop } = await serve(t, [url])
    t.match(base, /^http:\/\/127.0.0.1:/)
    t.match(printed.out, /\/api\/album +by album_id; include artist\n.*\n +\/api\/priced +no key/)
    t.strictSame((await send('GET /api/album/1?include=artist')).body, {
      success: true,
      data: { album_id: 1, artist_id: 1, price: '19.90', artist: { artist_id: 1, name: 'Björk' } },
    })
    t.match((await send('GET /api/artist?include=album')).body.data, [{ album: [{ album_id: 1 }] }])
    t.same((await send('GET /api/priced?sort=price')).body.data, [
      { price: '5.00' },
      { price: '19.90' },
    ])
    for (const line of ['POST /api/artist', 'PATCH /api/artist/1', 'DELETE /api/album/2'])
      t.equal((await send(line, {})).status, 404)

    const { paths } = (await stranger.send('GET /docs/openapi.json')).body
    const served = Object.keys(paths).filter((path) => path.startsWith('/api'))
    t.equal(served.length, 14)
    for (const path of served)
      t.equal((await stranger.send(`GET ${path.replace('{id}', '1')}`)).status, 401, path)
    t.equal(
      (await stranger.send('POST /auth/login', { username: 'admin', password: 'guess' })).status,
      401,
    )
    for (const path of ['/docs', '/health/ready', '/docs/postman/collection.json'])
      t.equal((await fetch(base + path)).status, 200, path)
    t.equal(await stop(), 0)
    t.same(files(), before)
  })

  t.test(`${kind}: writes, and names as people have them`, { skip }, async (t) => {
    const columns = [...oddColumns, 'constructor', '$cost'].map((name) => `"${name}" int`)
    const url = await sqlDatabase(t, kind, [
      `create table odd ("the id" varchar(200) primary key, ${columns})`,
      ...[...oddTables, 'a/b', 'left out'].map(
        (name) =>
          `create table "${name}" (id int primary key, odd_id varchar(200), foreign key (odd_id) references odd ("the id"))`,
      ),
    ])
    const { send, column, brokenWalks, printed } = await serve(
      t,
      [url, '--write', '--except', 'left out'],
      { ADMIN_PASSWORD: 'chosen by hand' },
    )
    t.notMatch(printed.out, 'chosen by hand')
    t.match(
      printed.out,
      /Skipped:\n +a\/b: no route can have "\/".*odd.constructor: .* as _constructor/s,
    )
    t.notMatch(printed.out, 'left out')

    const rowOf = (id, n) => ({
      'the id': id,
      ...Object.fromEntries([...oddColumns, '_constructor', '_$cost'].map((name) => [name, n])),
    })
    const long = 'é/?'.repeat(60)
    const { headers, body } = await send('POST /api/odd', rowOf(long, 1))
    t.strictSame(body.data, rowOf(long, 1))
    t.strictSame(
      (await send(`PATCH ${headers.location}`, rowOf(long, 2))).body.data,
      rowOf(long, 2),
    )
    await send('POST /api/odd', rowOf('a', 3))
    for (const name of oddColumns.filter((each) => each !== 'and')) {
      const where = encodeURIComponent(JSON.stringify({ [name]: 3 }))
      t.same(
        await column(`/api/odd?where=${where}&fields=${encodeURIComponent(name)}`, name),
        [3],
        name,
      )
    }
    t.same(await column('/api/odd?limit[eq]=3&count=3&a.b[gt]=2', 'the id'), ['a'])
    t.same(await brokenWalks('/api/odd', oddColumns), [])

    for (const name of oddTables) {
      const made = await send(`POST /api/${encodeURIComponent(name)}`, { id: 1, odd_id: 'a' })
      t.match(
        (await send(`GET ${made.headers.location}?include=odd`)).body.data,
        { id: 1, odd: { count: 3 } },
        name,
      )
    }
    t.equal((await send('DELETE /api/odd/a')).status, 409)
    t.match(printed.out, 'it takes no batches, since a table has its name')
    t.equal((await send('GET /docs/postman/collection.json')).status, 200)
  })
}

t.test(
  'upserts and batches, in the schema that the URL names',
  { skip: (await findService('postgres')).skip },
  async (t) => {
    const tables = [
      'create schema app',
      'create table public.tag (id int)',
      'create table app.tag (id serial primary key, name text not null unique, uses int)',
    ]
    const { send, stranger } = await serve(t, [
      `${await sqlDatabase(t, 'postgres', tables)}?schema=app`,
      '--write',
    ])
    const step = (uses) => ({
      method: 'POST',
      path: '/api/tag?onConflict=name',
      body: { name: 'a', uses },
    })
    t.equal((await stranger.send('POST /api/batch', { operations: [step(1)] })).status, 401)
    const { body } = await send('POST /api/batch', { operations: [step(1), step(2)] })
    t.same(body.data.results, [
      { status: 201, data: { id: 1, name: 'a', uses: 1 } },
      { status: 200, data: { id: 1, name: 'a', uses: 2 } },
    ])
  },
)

t.test(
  'MongoDB, with values that do not fit',
  { skip: (await findService('mongo')).skip },
  async (t) => {
    const { url, drop } = await scratchDatabase('mongo')
    const client = new MongoClient(url)
    t.teardown(() => client.close().then(drop))
    const db = client.db()
    const other = new ObjectId()
    await db.collection('films').insertMany([
      { _id: 1, year: 1999, price: Decimal128.fromString('19.90') },
      { _id: other, year: '2012è' },
      { _id: 'x', year: 2001 },
    ])
    await db.collection('numbered').insertOne({ _id: 1 })
    const { send, brokenWalks } = await serve(t, [], { DATABASE_URL: url })
    t.strictSame((await send('GET /api/films')).body.data, [
      { _id: 1, year: 1999, price: '19.90' },
      { _id: 'x', year: 2001 },
      { _id: `${other}`, year: '2012è' },
    ])
    t.strictSame((await send(`GET /api/films/${other}`)).body, {
      success: true,
      data: { _id: `${other}`, year: '2012è' },
    })
    t.same(await brokenWalks('/api/films', ['_id', 'year', 'price']), [])
    t.same((await db.listCollections().toArray()).map(({ name }) => name).sort(), [
      'films',
      'numbered',
    ])
    t.match(await finish(['serve', url.replace(db.databaseName, 'misspelt')]), {
      code: 1,
      error: /misspelt .* has no collections/,
    })
  },
)

t.test('a mistake is one line, shows no password and makes no file', async (t) => {
  const cwd = t.testdir({
    'notes.txt': 'This is no database, and long enough to have a header.'.repeat(9),
  })
  const closed = await freePort()
  const file = await sqlDatabase(t, 'sqlite', shop)
  const cases = [
    [[], /the command is/],
    [['postgres://ada:hunter22@127.0.0.1/shop'], /the command is/],
    [['serve'], /needs a database URL/],
    [['serve', file, '--writ'], /Unknown option '--writ'/],
    [['serve', 'oracle://ada:hunter22@127.0.0.1/shop'], /must start with/],
    [['serve', 'postgres://ada:hunter22/x@127.0.0.1/shop'], /write \/ as %2F/],
    [['serve', `mysql://ada:hunter22@127.0.0.1:${closed}`], /must name a database/],
    [['serve', 'postgres://ada:hunter22@127.0.0.1:port/shop'], /malformed/],
    ...['postgres', 'mysql', 'mongodb'].map((scheme) => [
      ['serve', `${scheme}://ada:hunter22@127.0.0.1:${closed}/shop`],
      /cannot open shop .*ECONNREFUSED/,
    ]),
    [['serve', 'sqlite:missing.db', '--write'], /no SQLite database at missing.db/],
    [['serve', 'sqlite:notes.txt'], /not a SQLite database/],
    [['serve', file, '--only', 'album,nope'], /--only: there is no table "nope"/],
    [['serve', file, '--schema', 'public'], /--schema does not apply/],
    [['serve', file], /PORT must be a whole number/, { PORT: '80x' }],
  ]
  for (const kind of ['postgres', 'mysql']) {
    const { url, skip } = await findService(kind)
    if (skip) continue
    cases.push([
      ['serve', url.replace(/\/\/[^@]*@/, '//nobody_here:hunter22@')],
      /cannot open .*nobody_here/,
    ])
    cases.push([
      ['serve', url.replace(/\/\w+$/, '/no_such_database')],
      /cannot open no_such_database/,
    ])
  }
  for (const [words, message, settings] of cases) {
    const { code, out, error } = await finish(words, settings, { cwd })
    t.same(
      [code, out, error.split('\n').length, error.includes('hunter22')],
      [1, '', 2, false],
      error,
    )
    t.match(error, message)
  }
  t.same(readdirSync(cwd), ['notes.txt'])
  t.match(await finish(['--help']), { code: 0, out: /^Usage: portcullis serve/ })
})
