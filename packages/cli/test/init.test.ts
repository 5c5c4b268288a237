import { readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findService, freePort, scratchDatabase } from '@portcullis/testing'
import { Decimal128, MongoClient } from 'mongodb'
import t from 'tap'
import { sqlDatabase } from './databases.ts'
import { emptyFolder, execute, makeProject } from './projects.ts'
import { finish, serve } from './serving.ts'

t.setTimeout(900_000)

/** Both have the same routes, schemas and policies, and give the same replies. */
async function answersAsServe(t, project, url, lines) {
  const [own, served] = await Promise.all([project.start(t), serve(t, [url, '--write'])])
  const routesOf = async ({ send }) => {
    const { paths, components } = (await send('GET /docs/openapi.json')).body
    const { body } = await send('GET /docs/access.json')
    return {
      paths,
      components,
      matrix: body.routes.map(({ method, url, policy }) => [method, url, policy]),
    }
  }
  t.strictSame(await routesOf(own), await routesOf(served))
  for (const line of lines) {
    const [first, second] = [await own.send(line), await served.send(line)]
    t.equal(first.status, 200, line)
    t.strictSame(first.body, second.body, line)
    t.equal((await own.stranger.send(line)).status, 401)
  }
  await served.stop()
  return own
}

const shop = [
  'create table artist (artist_id int primary key, name varchar(40) not null unique)',
  'create table album (album_id int primary key, artist_id int, price decimal(6,2), foreign key (artist_id) references artist (artist_id))',
  'create table tag (tag_id bigint primary key)',
  'create table album_tag (album_id int, tag_id bigint, primary key (album_id, tag_id), foreign key (album_id) references album (album_id) on delete cascade, foreign key (tag_id) references tag (tag_id))',
  'create view priced as select price from album',
  "insert into artist values (1, 'Björk')",
  'insert into album values (1, 1, 19.9)',
]
const reads = ['GET /api/album/1?include=artist', 'GET /api/priced']

const dollar = '$'
const planted = `*/ process.exit(7) /* ' " \\ \` ${dollar}{process.exit(7)}\n// @ts-expect-error \u2028\u202e ${'and so on '.repeat(12)}end`
const oddTables = [
  `it's \`${dollar}{exit(7)}\``,
  'R&D: é',
  'Album',
  'class',
  '__proto__',
  'Type',
  'con',
  '..a',
  '表',
]

t.test(
  'postgres: odd names and comments stay text',
  { skip: (await findService('postgres')).skip },
  async (t) => {
    const literal = `'${planted.replaceAll("'", "''")}'`
    const url = await sqlDatabase(t, 'postgres', [
      ...shop,
      `create type mood as enum ('it''s', '*/', ${[...'abcdefgh'].map((letter) => `'${letter.repeat(12)}'`)})`,
      ...oddTables.flatMap((name) => [
        `create table "${name}" (id int primary key, "__proto__" text, "a'b c" mood, moods mood[], data jsonb)`,
        `insert into "${name}" values (1, 'x', '*/', null, '{"a":1}')`,
      ]),
      'create table "../../escaped" (id int primary key)',
      `comment on table album is ${literal}`,
      `comment on column album.price is '@ts-expect-error'`,
      `comment on column artist.name is 'As on the sleeve'`,
    ])
    const parent = emptyFolder(t)
    const project = await makeProject(parent, 'My Shop', '--database', url)
    t.match(project.printed, /Skipped:\n.*escaped: no route can have "\/"/)
    t.same(readdirSync(parent), ['My Shop'])
    t.match(project.read('src/schema/artist.ts'), '  /** As on the sleeve */\n  name: string\n')
    const files = readdirSync(join(project.folder, 'src/schema'))
    t.equal(new Set(files.map((file) => file.toLowerCase())).size, 5 + oddTables.length)
    t.match(await project.lint(), { code: 0 })
    t.match(await project.npm('test'), { code: 0, out: /pass 2/ })

    const odd = oddTables.map((name) => `GET /api/${encodeURIComponent(name)}/1`)
    const { send, stop } = await answersAsServe(t, project, url, [...reads, ...odd])
    t.match(JSON.stringify((await send('GET /docs/openapi.json')).body), JSON.stringify(planted))
    const operations = [
      { method: 'POST', path: '/api/artist', body: { artist_id: 2, name: 'Can' } },
    ]
    t.match(await send('POST /api/batch', { operations }), { status: 200 })
    t.equal(await stop(), 0, 'a signal ends it gracefully')
    t.match(await project.pull('--check'), { code: 0 })

    t.equal(statSync(join(project.folder, '.env')).mode & 0o077, 0)
    await execute(project.folder, 'git', 'init')
    await execute(project.folder, 'git', 'add', '.')
    const { out } = await execute(project.folder, 'git', 'ls-files')
    t.match(out, 'vendor/portcullis-server-')
    t.notMatch(out, /\.env|node_modules/)
    t.equal(
      (await execute(project.folder, 'git', 'grep', '-F', url)).code,
      1,
      'the URL is nowhere else',
    )
  },
)

t.test(
  'mysql: with a table named batch',
  { skip: (await findService('mysql')).skip },
  async (t) => {
    const url = await sqlDatabase(t, 'mysql', [...shop, 'create table batch (id int primary key)'])
    const project = await makeProject(emptyFolder(t), 'shop', '--database', url)
    t.match(project.printed, /takes no batches/)
    await answersAsServe(t, project, url, [...reads, 'GET /api/batch'])
  },
)

t.test('mongo: nested documents', { skip: (await findService('mongo')).skip }, async (t) => {
  const { url, drop } = await scratchDatabase('mongo')
  t.teardown(drop)
  const client = await MongoClient.connect(url)
  const cast = [{ name: 'Ana', born: new Date(0) }]
  const film = {
    _id: 1,
    price: Decimal128.fromString('1.50'),
    cast,
    rating: { stars: 4, by: null },
    mixed: 1,
  }
  await client
    .db()
    .collection('films')
    .insertMany([film, { _id: 2, mixed: 'one', rating: null }])
  await client.close()
  const project = await makeProject(emptyFolder(t), 'films', '--database', url)
  t.match(await project.lint(), { code: 0 })
  t.match(await project.npm('test'), { code: 0 })
  await answersAsServe(t, project, url, ['GET /api/films'])
})

t.test('a mistake is one line, and leaves nothing behind', async (t) => {
  const cwd = emptyFolder(t)
  writeFileSync(join(cwd, 'notes.txt'), 'mine')
  const away = `postgres://ada:hunter22@127.0.0.1:${await freePort()}/shop`
  for (const [words, message] of [
    [['init', '.'], /is not empty/],
    [['init', 'notes.txt'], /is a file/],
    [['init'], /takes one folder/],
    [['init', away], /takes one folder/],
    [['init', 'shop', '--write'], /--write is not a flag of init/],
    [['init', 'shop', '--only', 'a'], /without --database/],
    [['init', 'shop', '--database', away], /cannot open shop/],
    [['init', 'shop', '--database', 'sqlite:missing.db'], /no SQLite database/],
    [['pull'], /in the folder of a project/],
    [['pull', away], /from DATABASE_URL/],
  ]) {
    const { code, error } = await finish(words, {}, { cwd })
    t.same([code, error.split('\n').length, error.includes('hunter22')], [1, 2, false], error)
    t.match(error, message)
  }
  t.same(readdirSync(cwd), ['notes.txt'])
})
