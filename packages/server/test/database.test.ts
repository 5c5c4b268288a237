import { openDatabase, portcullis } from '@portcullis/server'
import { captureLogs, clientOf, findService, scratchDatabase } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'

const record = (more = {}) => ({ type: 'object', properties: { id: { type: 'integer' }, ...more } })
const notes = {
  name: 'notes',
  prefix: '/notes',
  schema: record({ title: { type: 'string' } }),
  access: 'public',
}

async function open(t, url, options, logger = false) {
  const database = await openDatabase(url, options)
  const app = Fastify({ logger })
  app.addHook('onClose', database.close)
  t.teardown(() => app.close())
  await app.register(portcullis, { database, console: false, postman: false })
  return { app, database, ...clientOf(app) }
}

for (const kind of ['sqlite', 'postgres', 'mysql', 'mongo']) {
  t.test(kind, { skip: kind !== 'sqlite' && (await findService(kind)).skip }, async (t) => {
    const { url, name, drop } = await scratchDatabase(kind)
    t.teardown(drop)
    const { app, database, send } = await open(t, url, { createMissing: true })
    t.match(database, { kind, title: name, hasTransactions: true })
    await database.serve(app, { ...notes, table: 'jottings' })
    t.equal((await send('POST /notes', { title: 'Pack' })).status, 201)
    t.match(await send('GET /health'), { status: 200, body: { checks: { database: {} } } })
    t.match(
      await app.metrics.registry.metrics(),
      'database_query_duration_seconds_count{resource="notes"',
    )

    const reader = await open(t, url, { readOnly: true })
    const [found] = (await reader.database.introspect({ only: ['jottings'] })).resources
    await reader.database.serve(reader.app, { ...found, prefix: '/found', access: 'public' })
    t.match((await reader.send('GET /found')).body.data, [{ title: 'Pack' }])
    t.equal((await reader.send('POST /found', {})).status, 404)
  })
}

t.test('nothing is created unless that is asked for', async (t) => {
  const { url, drop } = await scratchDatabase('sqlite')
  t.teardown(drop)
  await t.rejects(openDatabase(url), /no SQLite database/)
  await (await openDatabase(url, { createMissing: true })).close()
  const { app, database } = await open(t, url)
  await t.rejects(database.serve(app, notes), { code: 'SCHEMA_MISMATCH' })
  await t.rejects(openDatabase(url, { readonly: true }), /readonly is not an option/)
  await t.rejects(openDatabase('oracle://ada:hunter22@127.0.0.1/shop'), /must start with/)
})

t.test('serveAll keeps only the relations that show nothing new', async (t) => {
  const logs = captureLogs('warn')
  const { app, database, send } = await open(
    t,
    'sqlite::memory:',
    { createMissing: true },
    logs.logger,
  )
  const to = (resource, more) => ({ resource, field: 'id', ...more })
  await database.serveAll(app, [
    { name: 'closed', prefix: '/closed', schema: record(), access: 'authenticated' },
    {
      name: 'open',
      prefix: '/open',
      schema: record(),
      access: { read: 'public', write: 'authenticated' },
    },
    {
      ...notes,
      relations: {
        a: to('closed'),
        b: to('open'),
        c: to('absent'),
        d: to('closed', { trusted: true }),
      },
    },
  ])
  const statuses = []
  for (const name of 'abcd') statuses.push((await send(`GET /notes?include=${name}`)).status)
  t.same(statuses, [400, 200, 400, 200])
  t.same(logs.lines.find((line) => line.relations).relations, ['notes.a', 'notes.c'])
})

t.test('serveAll never drops a relation that is enforced', async (t) => {
  const { app, database } = await open(t, 'sqlite::memory:', { createMissing: true })
  const relations = { parent: { resource: 'closed', field: 'id', onDelete: 'restrict' } }
  await database.serveAll(app, [
    { name: 'closed', prefix: '/closed', schema: record(), access: 'authenticated' },
    { ...notes, relations },
  ])
  await t.rejects(app.ready(), /relations\.parent: the read access/)
})
