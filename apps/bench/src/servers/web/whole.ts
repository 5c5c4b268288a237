import { mongoCrudResource } from '@portcullis/mongo-crud-resource'
import { responseCache } from '@portcullis/response-cache'
import { MongoClient } from 'mongodb'
import { citySchema } from '../../city.js'
import { loopback, type Start, type WebSettings } from '../contract.js'
import { type ById, cityFinder } from './shared.js'
import { guardedApp } from './suite.js'

/** A plain route, a cached one and a resource, all behind the guards. */
export const start: Start<WebSettings> = async (settings) => {
  const findCity = cityFinder(settings)
  const client = await MongoClient.connect(settings.mongoUrl as string)
  const app = await guardedApp(settings)
  await app.register(responseCache)

  const access = { roles: ['editor'] }
  const schema = { response: { 200: citySchema } }
  const cache = { ttl: '10s', tags: ['cities'], shared: true }
  for (const [prefix, config] of [
    ['/cities', { access }],
    ['/cached', { access, cache }],
  ] as const) {
    app.get<ById>(`${prefix}/:id`, { config, schema }, async (request) =>
      findCity(request.params.id),
    )
  }
  await app.register(mongoCrudResource, {
    prefix: '/stored',
    collection: client.db().collection('cities'),
    schema: citySchema,
    access,
  })
  await app.listen(loopback)
  return app.server
}
