import { memoryStore, redisStore, responseCache } from '@portcullis/response-cache'
import Fastify from 'fastify'
import { citySchema } from '../../city.js'
import { loopback, type Start, type WebSettings } from '../contract.js'
import { type ById, cityFinder } from './shared.js'

async function storeFor({ redis }: WebSettings) {
  if (!redis) return memoryStore()
  const { Redis } = await import('ioredis')
  return redisStore(new Redis(redis.url), { prefix: `${redis.prefix}cache:` })
}

export const start: Start<WebSettings> = async (settings) => {
  const findCity = cityFinder(settings)
  const app = Fastify()
  await app.register(responseCache, { store: await storeFor(settings) })

  let handled = 0
  app.get<ById>(
    '/cities/:id',
    {
      config: { cache: { ttl: '1d', tags: ['cities'], shared: true } },
      schema: { response: { 200: citySchema } },
    },
    async (request) => {
      const city = findCity(request.params.id)
      handled++
      return city
    },
  )
  app.get('/handled', async () => ({ handled }))
  await app.listen(loopback)
  return app.server
}
