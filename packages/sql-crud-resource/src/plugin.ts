import { mountResource } from '@portcullis/crud-resource/store'
import fastifyPlugin from 'fastify-plugin'
import type { SqlCrudResourceOptions } from './options.js'
import { sqlStore } from './store.js'

export const sqlCrudResource = fastifyPlugin<SqlCrudResourceOptions>(
  async (scope, { db, table, columns, createMissing, timeFormats, catalogue, ...options }) => {
    const store = sqlStore({ db, table, columns, createMissing, timeFormats, catalogue })
    await mountResource(scope, options, store, 'sql-crud-resource')
  },
  { name: '@portcullis/sql-crud-resource', fastify: '^5.11.0' },
)
