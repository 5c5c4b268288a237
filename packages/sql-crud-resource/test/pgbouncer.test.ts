import { connectDatabase, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { captureLogs, skipWithout, startPgbouncer } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { sql } from 'kysely'
import pg from 'pg'
import { onEachDatabase } from './databases.js'

const cancelled = { code: '57014' }
const ignoring = 'ignore_startup_parameters = statement_timeout,default_transaction_read_only'

/** With one session on the server, whatever a client leaves in it reaches the next. */
function throughPgbouncer(name, settings, body) {
  const test = async (t, { url, db: direct }) => {
    const skip = skipWithout('pgbouncer')
    if (skip) return t.pass(name, { skip })
    const pooler = await startPgbouncer(url, ['default_pool_size = 1', ...settings])
    const stranger = new pg.Client(pooler.url)
    const opened = []
    const connect = async (options) => {
      opened.push(await connectDatabase(pooler.url, options))
      return opened.at(-1)
    }
    try {
      await stranger.connect()
      await body(t, { connect, stranger, direct })
    } finally {
      await Promise.all([stranger.end(), ...opened.map((db) => db.destroy())])
      await pooler.stop()
    }
  }
  return onEachDatabase(name, test, ['postgres'])
}

async function serveNotes(db, options = {}) {
  const logs = captureLogs('warn')
  const app = Fastify({ logger: logs.logger })
  const schema = Type.Object({ title: Type.String() })
  const resource = { name: 'notes', table: 'notes', createMissing: true, schema }
  await app.register(sqlCrudResource, { ...resource, db, ...options })
  return { notes: app.resource('notes'), warnings: logs.lines }
}

for (const [kind, settings] of Object.entries({ refuses: [], ignores: [ignoring] })) {
  const title = `a PgBouncer that ${kind} start-up settings`

  await throughPgbouncer(`${title}: statements are bounded`, settings, async (t, context) => {
    const db = await context.connect({ timeout: '1s' })
    const { notes, warnings } = await serveNotes(db)
    t.same(warnings, [])
    await Promise.all(['a', 'b', 'c'].map((title) => notes.create({ title })))
    const undone = notes.transaction(async (transaction) => {
      await notes.create({ title: 'undone' }, { transaction })
      throw new Error('undo')
    })
    await t.rejects(undone, /undo/)
    t.equal(await notes.count(), 3)

    const slow = (on) => sql`select pg_sleep(${20})`.execute(on)
    await t.rejects(slow(db), cancelled)
    await t.rejects(db.transaction().setIsolationLevel('serializable').execute(slow), cancelled)
    await t.resolves(sql`vacuum notes`.execute(db), 'what no transaction can hold still runs')

    await sql`create table once (n int unique deferrable initially deferred)`.execute(db)
    const twice = (on) => sql`insert into once values (1), (1)`.execute(on)
    await t.rejects(twice(db), { code: '23505' })
    await t.rejects(db.transaction().execute(twice), { code: '23505' })
    const show = 'show statement_timeout'
    t.same((await sql.raw(show).execute(db)).rows, [{ statement_timeout: '1s' }])
    t.same((await context.stranger.query(show)).rows, [{ statement_timeout: '0' }])
  })

  await throughPgbouncer(`${title}: readOnly binds us alone`, settings, async (t, context) => {
    await context.stranger.query('create table notes (id int)')
    const db = await context.connect({ readOnly: true })
    const write = (on) => sql`insert into notes values (1)`.execute(on)
    await t.rejects(write(db), { code: '25006' })
    await t.rejects(db.transaction().execute(write), { code: '25006' })
    await t.rejects(sql`create index concurrently on notes (id)`.execute(db))
    await context.stranger.query('insert into notes values (2)')
    t.same((await sql`select id from notes`.execute(db)).rows, [{ id: 2 }])
  })
}

await throughPgbouncer(
  "a write that waited in PgBouncer's queue is not sent late",
  [],
  async (t, context) => {
    const db = await context.connect({ poolSize: 1 })
    const { notes } = await serveNotes(db, { limits: { queryTime: '500ms' } })
    await context.stranger.query('begin')
    await t.rejects(notes.create({ title: 'late' }), { statusCode: 503 })
    await context.stranger.query('commit')
    t.same((await sql`select title from notes`.execute(db)).rows, [])
  },
)

await throughPgbouncer(
  "the database's own statement_timeout is left in charge",
  [],
  async (t, context) => {
    const [{ name }] = (await sql`select current_database() as name`.execute(context.direct)).rows
    await sql`alter database ${sql.id(name)} set statement_timeout = '7s'`.execute(context.direct)
    // The setting reaches only new sessions.
    context.stranger.on('error', () => {})
    await context.stranger.query('select pg_terminate_backend(pg_backend_pid())').catch(() => {})
    const { rows } = await sql`show statement_timeout`.execute(await context.connect())
    t.same(rows, [{ statement_timeout: '7s' }])
  },
)
