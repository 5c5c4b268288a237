import { execFile } from 'node:child_process'
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { inspect, promisify } from 'node:util'
import { connectDatabase, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { Type } from '@sinclair/typebox'
import Sqlite from 'better-sqlite3'
import Fastify from 'fastify'
import { sql } from 'kysely'
import t from 'tap'
import { onEachDatabase } from './databases.js'

async function emptyFolder(t) {
  const folder = await mkdtemp(join(tmpdir(), 'portcullis-'))
  t.teardown(() => rm(folder, { recursive: true }))
  return folder
}

await onEachDatabase('readOnly: the database refuses every write', async (t, { url, db }) => {
  await sql`create table notes (id integer primary key)`.execute(db)
  await sql`insert into notes values (1)`.execute(db)
  const lost = []
  const onError = ({ error }) => lost.push(error)
  const reader = await connectDatabase(url, { readOnly: true, poolSize: 2, onError })
  try {
    const refused = /read.?only/i
    const writes = ['insert into notes values (2)', 'delete from notes', 'drop table notes']
    await Promise.all(writes.map((write) => t.rejects(sql.raw(write).execute(reader), refused)))
    const inTransaction = reader.transaction().execute((open) => sql.raw(writes[0]).execute(open))
    await t.rejects(inTransaction, refused)

    const app = Fastify()
    const schema = Type.Object({ id: Type.Integer() })
    const options = { name: 'notes', table: 'notes', schema, id: { from: 'client' } }
    await app.register(sqlCrudResource, { ...options, db: reader })
    await t.rejects(app.resource('notes').delete(1))
    t.same((await app.resource('notes').find()).data, [{ id: 1 }])
    t.same(lost, [], 'a refusal is not taken for a failover')
  } finally {
    await reader.destroy()
  }
})

for (const option of ['readOnly', 'existing']) {
  await t.test(`${option}: a SQLite file is taken as it is found`, async (t) => {
    const folder = await emptyFolder(t)
    const open = (name) => connectDatabase(`sqlite:${join(folder, name)}`, { [option]: true })
    await mkdir(join(folder, 'folder'))
    await writeFile(join(folder, 'text'), 'id,title\n1,first\n')
    new Sqlite(join(folder, 'real')).exec('create table notes (id integer)').close()
    const before = await readFile(join(folder, 'real'))

    const code = 'INVALID_OPTION'
    await t.rejects(open('absent'), { code, message: /no SQLite database at .*absent$/ })
    await t.rejects(open('absent/below'), { code, message: /no SQLite database at/ })
    await t.rejects(open('folder'), { code, message: /folder is a folder/ })
    await t.rejects(open('text'), { code, message: /text is not a SQLite database/ })
    const db = await open('real')
    t.same((await sql`pragma journal_mode`.execute(db)).rows, [{ journal_mode: 'delete' }])
    t.same(await readFile(join(folder, 'real')), before)
    if (option === 'existing') await t.resolves(sql`insert into notes values (1)`.execute(db))
    await db.destroy()
    t.same(await readdir(folder), ['folder', 'real', 'text'])
    await t.rejects(connectDatabase('sqlite::memory:', { [option]: 'yes' }), {
      message: `${option} must be true or false`,
    })
  })
}

await t.test("a setting in a SQLite url is not taken for the file's name", async (t) => {
  const folder = await emptyFolder(t)
  await t.rejects(connectDatabase(`sqlite:${folder}/app.db?mode=ro`), /cannot set mode/)
  t.same(await readdir(folder), [])
})

await onEachDatabase(
  'mariadb:// is mysql://',
  async (t, { url }) => {
    const db = await connectDatabase(url.replace(/^mysql/, 'mariadb'))
    t.same((await sql`select 1 as one`.execute(db)).rows, [{ one: 1 }])
    await db.destroy()
  },
  ['mysql'],
)

await t.test('no error holds the password', async (t) => {
  const passwords = ['hun/ter2', 'hun#ter2', 'hun?ter2', 'a@hun/ter2', '12/hunter2', 'a@hun#ter2']
  const urls = ['postgres', 'mysql', 'oracle'].flatMap((scheme) => [
    ...passwords.map((password) => `${scheme}://app:${password}@127.0.0.1/shop`),
    `${scheme}://app:hunter2@127.0.0.1:port/shop`,
    `${scheme}://app:hunter2@127.0.0.1/shop?sslpassword=hunter2`,
  ])
  for (const url of [...urls, 'mysql://app:hunter2%@127.0.0.1/shop']) {
    const error = await connectDatabase(url).catch((error) => error)
    t.equal(error.code, 'INVALID_OPTION', url)
    t.notMatch(inspect(error), /hun\b|ter2/)
  }
})

await t.test('a missing driver is named, with the command that installs it', async (t) => {
  // Looks for the drivers from a folder that has none.
  const hook = `export const resolve = (name, context, next) =>
    next(name, /^(pg|mysql2|better-sqlite3)$/.test(name)
      ? { ...context, parentURL: ${JSON.stringify(`file://${await emptyFolder(t)}/`)} } : context)`
  const program = `import { register } from 'node:module'
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)})
    const { connectDatabase } = await import('@portcullis/sql-crud-resource')
    for (const url of ['postgres://127.0.0.1/a', 'mysql://127.0.0.1/a', 'sqlite::memory:'])
      await connectDatabase(url).catch((error) => console.log(error.message))`
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', program],
    { cwd: new URL('..', import.meta.url), env: {} },
  )
  t.same(
    stdout.trim().split('\n'),
    ['pg', 'mysql2', 'better-sqlite3'].map(
      (name) => `sql-crud-resource: this database needs the ${name} package: npm install ${name}`,
    ),
  )
})
