import { crudResource } from '@portcullis/crud-resource'
import Fastify from 'fastify'
import { citySchema } from '../../city.js'
import { countrySchema, visitSchema } from '../../visit.js'
import { type CrudSettings, loopback, type Start } from '../contract.js'
import { connect } from './resources.js'

/** Visits, their cities and their countries, with relation queries and aggregates. */
export async function queriesApp(settings: CrudSettings) {
  const { store, close } = await connect(settings)
  const app = Fastify({ pluginTimeout: 100_000 })
  app.addHook('onClose', close)
  await app.register(crudResource, {
    prefix: '/countries',
    store: store('countries'),
    schema: countrySchema,
    id: 'code',
  })
  await app.register(crudResource, {
    prefix: '/cities',
    store: store(settings.table),
    schema: citySchema,
    relations: { countryInfo: { resource: 'countries', field: 'country' } },
    routes: { aggregate: true },
  })
  await app.register(crudResource, {
    prefix: '/visits',
    store: store('visits'),
    schema: visitSchema,
    relations: { city: { resource: 'cities', field: 'cityId' } },
    relationQueries: true,
  })
  await app.ready()
  return app
}

export const start: Start<CrudSettings> = async (settings) => {
  const app = await queriesApp(settings)
  await app.listen(loopback)
  return app.server
}
