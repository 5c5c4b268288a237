import { connectDatabase, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { startProxy, waitFor } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { sql } from 'kysely'
import { onEachDatabase } from './databases.js'

const unavailable = { status: 503, code: 'UNAVAILABLE', message: /^The database is unavailable/ }

await onEachDatabase(
  'connections that a failover leaves silent or read-only are replaced',
  async (t, { kind, url }) => {
    const proxy = await startProxy(url)
    const lost = []
    const onError = ({ error }) => lost.push(error.message)
    const db = await connectDatabase(proxy.url, { poolSize: 1, onError })
    const app = Fastify()
    await app.register(sqlCrudResource, {
      name: 'notes',
      db,
      table: 'notes',
      createMissing: true,
      schema: Type.Object({ title: Type.String() }),
      limits: { queryTime: '500ms' },
    })
    const notes = app.resource('notes')
    try {
      const session = kind === 'mysql' ? 'session' : 'session characteristics as'
      await sql.raw(`set ${session} transaction read only`).execute(db)
      await t.rejects(notes.create({ title: 'refused' }), { statusCode: 503 })
      await waitFor(() => notes.create({ title: 'stored' }))

      proxy.freeze()
      await t.rejects(notes.count(), { statusCode: 503 })
      await waitFor(() => lost.includes('The server did not answer'))
      await proxy.resume()
      t.equal((await waitFor(() => notes.find())).data[0].title, 'stored')
    } finally {
      await db.destroy()
      await proxy.stop()
    }
  },
  ['postgres', 'mysql'],
)

await onEachDatabase(
  'an outage is a 503, and service resumes',
  async (t, { url, db: direct }) => {
    const proxy = await startProxy(url)
    const db = await connectDatabase(proxy.url, { poolSize: 1 })
    const app = Fastify()
    await app.register(sqlCrudResource, {
      prefix: '/notes',
      db,
      table: 'notes',
      createMissing: true,
      schema: Type.Object({ title: Type.String() }),
      limits: { queryTime: '1s' },
    })
    const notes = app.resource('notes')
    const send = async (method, url, payload?) => {
      const reply = await app.inject({ method, url, payload })
      return { status: reply.statusCode, ...reply.json() }
    }
    const recovered = () => waitFor(async () => (await send('GET', '/notes/1')).status === 200)
    try {
      await notes.create({ title: 'first' })

      await proxy.stop()
      t.match(await send('GET', '/notes/1'), unavailable)
      t.match(await send('POST', '/notes', [{ title: 'a' }, { title: 'b' }]), unavailable)
      await proxy.resume()
      await recovered()

      proxy.freeze()
      t.match(await send('GET', '/notes'), unavailable)
      t.match(await send('POST', '/notes', { title: 'late' }), unavailable)
      await proxy.resume()
      await recovered()

      const cut = notes.transaction(async (transaction) => {
        await notes.create({ title: 'half' }, { transaction })
        proxy.cut()
        await notes.create({ title: 'other half' }, { transaction })
      })
      await t.rejects(cut, { code: 'UNAVAILABLE' })
      await recovered()

      await direct.transaction().execute(async (locker) => {
        await sql`select * from notes for update`.execute(locker)
        t.match(await send('PATCH', '/notes/1', { title: 'blocked' }), unavailable)
      })
      await recovered()
      t.same((await notes.find()).data, [{ id: 1, title: 'first' }], 'no refused write lands later')
    } finally {
      await db.destroy()
      await proxy.stop()
    }
  },
  ['postgres', 'mysql'],
)

await onEachDatabase(
  "another connection's lock holds up writes, and nothing else",
  async (t, { url, db }) => {
    const app = Fastify()
    const schema = Type.Object({ id: Type.Integer() })
    const limits = { queryTime: '2s' }
    await app.register(sqlCrudResource, {
      name: 'notes',
      db,
      table: 'notes',
      createMissing: true,
      schema,
      limits,
    })
    const notes = app.resource('notes')
    const other = await connectDatabase(url)

    await sql`begin immediate`.execute(other)
    await t.rejects(notes.create({}), { code: 'UNAVAILABLE' })
    const waiting = notes.create({})
    // This runs only if the wait leaves the event loop free.
    setTimeout(() => sql`rollback`.execute(other), 20)
    await waiting
    t.equal(await notes.count(), 1, 'the write that timed out was not made later')
    await other.destroy()
  },
  ['sqlite'],
)
