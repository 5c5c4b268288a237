import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import { kyselyCheck } from '@portcullis/health-metrics'
import type { SqlCatalogue } from '@portcullis/sql-crud-resource'
import { mount, needing } from './drivers.js'
import type { Connection, DatabaseOptions } from './types.js'

export async function openSql(url: string, options: DatabaseOptions): Promise<Connection> {
  const { connectDatabase, introspect, sqlCrudResource } = await needing(
    '@portcullis/sql-crud-resource kysely',
    import('@portcullis/sql-crud-resource'),
  )
  const { createMissing: mayCreate = false, readOnly, poolSize } = options
  const file = /^sqlite:(?:\/\/)?(.*)/.exec(url)?.[1]
  if (file && mayCreate) await mkdir(dirname(file), { recursive: true })
  const db = await connectDatabase(url, { readOnly, poolSize, existing: !mayCreate })
  // What introspection has described is served without reading its definition again.
  const catalogues = new WeakMap<object, SqlCatalogue>()
  return {
    native: db,
    hasTransactions: true,
    async serve(scope, { bsonTypes: _forMongo, counters: _alsoForMongo, ...resource }) {
      const { name, schema, table = name, createMissing = mayCreate } = resource
      const catalogue = catalogues.get(schema)
      await mount(sqlCrudResource, scope, { ...resource, db, table, createMissing, catalogue })
    },
    async introspect(choice) {
      const { catalogue, ...found } = await introspect(db, choice)
      for (const { schema } of found.resources) catalogues.set(schema, catalogue)
      return found
    },
    check: kyselyCheck(db),
    close: () => db.destroy(),
  }
}
