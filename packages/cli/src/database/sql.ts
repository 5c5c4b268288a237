import { kyselyCheck } from '@portcullis/health-metrics'
import type { ServeCommand } from '../command.js'
import { type Database, needing } from './database.js'

export async function openSql(
  { url, write, schema, only, except }: ServeCommand,
  title: string,
): Promise<Database> {
  const { connectDatabase, introspect, sqlStore } = await needing(
    '@portcullis/sql-crud-resource kysely',
    import('@portcullis/sql-crud-resource'),
  )
  const db = await connectDatabase(url, { readOnly: !write, existing: true })
  const { resources, catalogue, skipped, notes } = await introspect(db, { schema, only, except })
  const tables = resources.map(({ table, columns, createMissing, ...definition }) => ({
    definition,
    store: sqlStore({ db, table, columns, createMissing, catalogue }),
  }))
  return {
    title,
    tables,
    skipped,
    notes,
    hasTransactions: true,
    check: kyselyCheck(db),
    close: () => db.destroy(),
  }
}
