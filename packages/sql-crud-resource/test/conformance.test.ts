import { conformanceCases } from '@portcullis/crud-resource/conformance'
import { sqlStore } from '@portcullis/sql-crud-resource'
import { onEachDatabase } from './databases.js'

await onEachDatabase('conformance', async (t, { db }) => {
  const store = (table) => sqlStore({ db, table, createMissing: true })
  for (const { name, run } of conformanceCases({
    store,
    exactNumbers: true,
    anyKey: true,
    businessWrites: true,
    relations: true,
    aggregates: true,
  }))
    await t.resolves(run(), name)
})
