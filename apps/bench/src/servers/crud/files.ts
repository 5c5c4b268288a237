import { readFileSync } from 'node:fs'
import { crudResource } from '@portcullis/crud-resource'
import { importExport } from '@portcullis/import-export'
import Fastify from 'fastify'
import { citySchema } from '../../city.js'
import { type CrudSettings, loopback, type Start } from '../contract.js'
import { connect } from './resources.js'

export const start: Start<CrudSettings> = async (settings) => {
  const { store } = await connect(settings)
  const app = Fastify()
  await app.register(crudResource, {
    prefix: '/cities',
    store: store(settings.table),
    schema: citySchema,
    extensions: [importExport()],
  })
  // Only `seed` itself is timed: it starts from records that are in memory.
  app.post<{ Querystring: { file: string } }>('/seed', async ({ query }) => {
    const records = JSON.parse(readFileSync(query.file, 'utf8'))
    const began = performance.now()
    const { inserted } = await app.resource('cities').seed(records)
    return { inserted, ms: performance.now() - began }
  })
  await app.listen(loopback)
  return app.server
}
