import { connectDatabase, sqlStore } from '@portcullis/sql-crud-resource'
import { findService, scratchDatabase } from '@portcullis/testing'
import t from 'tap'
import { nullable, serve } from './support.ts'

const schema = {
  type: 'object',
  required: ['id'],
  properties: { id: { type: 'integer' }, land: nullable('integer'), twin: nullable('integer') },
}
const deferredKey = (table, column) => (definition) =>
  definition.addForeignKeyConstraint(`to_${table}`, [column], table, ['id'], (key) =>
    key.deferrable().initiallyDeferred(),
  )

for (const kind of ['sqlite', 'postgres']) {
  const skip = kind !== 'sqlite' && (await findService(kind)).skip
  await t.test(`${kind}: a key that only the commit checks names its row`, { skip }, async (t) => {
    const { url, drop } = await scratchDatabase(kind)
    t.teardown(drop)
    const db = await connectDatabase(url)
    t.teardown(() => db.destroy())
    const table = (name) =>
      db.schema.createTable(name).addColumn('id', 'integer', (id) => id.primaryKey())
    await table('lands').execute()
    await table('places')
      .addColumn('land', 'integer')
      .addColumn('twin', 'integer')
      .$call(deferredKey('lands', 'land'))
      .$call(deferredKey('places', 'twin'))
      .execute()
    await db.insertInto('lands').values({ id: 1 }).execute()
    const store = sqlStore({ db, table: 'places' })
    const { send, resource } = await serve(t, { schema, store, id: { from: 'client' } })

    // Each names a place that comes in a later batch.
    const rows = Array.from({ length: 1200 }, (_, at) => `${at + 1},${at % 2 || ''},1200\n`)
    const file = `id,land,twin\n${rows.join('')}`
    const refusal = (row) => ({ status: 400, details: [{ row, message: /related record/ }] })
    t.match(await send(`${file}1201,7,\n`, 'dryRun=true'), refusal(1202))
    t.match(await send(`${file}1201,7,\n`), refusal(1202))
    t.match(await send(`${file}1201,1,5000\n`), { status: 409, message: /related record/ })
    t.match(await send(file, 'dryRun=true'), { status: 200, created: 1200 })
    t.equal(await resource.count(), 0)
    t.match(await send(file), { status: 200, created: 1200 })
    t.match(await send('id,land\n1,1\n2,7\n', 'onConflict=id'), refusal(3))

    await resource.transaction(async (transaction) => {
      await resource.create({ id: 2000, land: 2 }, { transaction })
      await transaction.native.insertInto('lands').values({ id: 2 }).execute()
    })
    t.equal(await resource.count(), 1201, 'the key is still deferred for everyone else')
  })
}
