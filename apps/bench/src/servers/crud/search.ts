import { crudResource } from '@portcullis/crud-resource'
import Fastify from 'fastify'
import { citySchema } from '../../city.js'
import { type CrudSettings, loopback, type Start } from '../contract.js'
import { connect } from './resources.js'

export const start: Start<CrudSettings> = async (settings) => {
  const { store } = await connect(settings)
  const app = Fastify({ pluginTimeout: 100_000 })
  await app.register(crudResource, {
    prefix: '/cities',
    store: store(settings.table),
    schema: citySchema,
    search: ['name'],
  })
  await app.listen(loopback)
  return app.server
}
