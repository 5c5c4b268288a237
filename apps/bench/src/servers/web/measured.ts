import { healthMetrics } from '@portcullis/health-metrics'
import Fastify from 'fastify'
import { citySchema } from '../../city.js'
import { loopback, type Start, type WebSettings } from '../contract.js'
import { type ById, cityFinder } from './shared.js'

export const start: Start<WebSettings> = async (settings) => {
  const findCity = cityFinder(settings)
  const app = Fastify()
  await app.register(healthMetrics)
  app.get<ById>('/cities/:id', { schema: { response: { 200: citySchema } } }, async (request) =>
    findCity(request.params.id),
  )
  await app.listen(loopback)
  return app.server
}
