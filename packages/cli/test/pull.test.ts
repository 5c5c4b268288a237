import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { runSql, sqlDatabase } from './databases.ts'
import { emptyFolder, makeProject } from './projects.ts'

t.setTimeout(900_000)

t.test('a project follows its database, and keeps its rules', async (t) => {
  const url = await sqlDatabase(t, 'sqlite', [
    'create table artist (artist_id integer primary key, name text)',
    'create table album (album_id integer primary key, artist_id int references artist)',
    'create table old (id integer primary key)',
    'create table unwanted (id integer primary key, album_id int references album)',
    'create table secrets (id integer primary key)',
    "insert into artist values (1, 'Can')",
    'insert into album values (1, 1)',
  ])
  const project = await makeProject(
    emptyFolder(t),
    'shop',
    '--database',
    url,
    '--except',
    'secrets',
  )
  const { folder, read, pull } = project
  const list = (path) => readdirSync(join(folder, path))
  const everything = () =>
    ['src/schema', 'src/resources'].flatMap((path) =>
      list(path).map((file) => read(`${path}/${file}`)),
    )

  const rules = read('src/resources/album.ts').replace(
    "{ roles: ['admin'] }",
    "{ read: 'public', write: { roles: ['admin'] } }",
  )
  writeFileSync(join(folder, 'src/resources/album.ts'), rules)
  writeFileSync(join(folder, 'src/schema/mine.ts'), 'export {}\n')
  writeFileSync(
    join(folder, 'src/schema/old.ts'),
    read('src/schema/old.ts').replaceAll('\n', '\r\n'),
  )
  rmSync(join(folder, 'src/resources/unwanted.ts'))
  t.match(await pull('--check'), { code: 0, out: /^src\/schema matches/ })

  await runSql(url, [
    'alter table album add column label text',
    'drop table old',
    'create table fresh (id integer primary key)',
  ])
  const before = everything()
  const { code, out } = await pull('--check')
  t.equal(code, 1)
  t.match(out, /album.ts:\n +\+ label: string \| null/)
  t.match(out, 'old.ts: its table is gone')
  t.match(out, 'fresh.ts: a new table')
  t.same(everything(), before, '--check changes nothing')

  t.match(await pull(), { code: 0, out: 'delete src/resources/old.ts' })
  t.equal(read('src/resources/album.ts'), rules)
  t.same(list('src/schema'), ['album.ts', 'artist.ts', 'fresh.ts', 'mine.ts', 'unwanted.ts'])
  t.same(list('src/resources'), ['album.ts', 'artist.ts', 'fresh.ts', 'old.ts'])
  t.match(await pull('--check'), { code: 0 })

  rmSync(join(folder, 'src/resources/old.ts'))
  const { send, stranger, printed } = await project.start(t)
  t.same((await stranger.send('GET /api/album/1')).body.data, {
    album_id: 1,
    artist_id: 1,
    label: null,
  })
  t.equal((await stranger.send('GET /api/album/1?include=artist')).status, 400, 'it opens no other')
  t.match(printed, '"album.artist","album.unwanted"')
  t.match((await send('GET /api/artist/1?include=album')).body.data, { album: [{ album_id: 1 }] })
  t.equal((await stranger.send('GET /api/fresh')).status, 401)
  t.equal((await send('GET /api/fresh')).status, 200)
  for (const table of ['unwanted', 'secrets'])
    t.equal((await send(`GET /api/${table}`)).status, 404)
})
