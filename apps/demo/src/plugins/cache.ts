import { memoryStore, redisStore, responseCache } from '@portcullis/response-cache'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'

export const cache = fastifyPlugin(async (app: FastifyInstance) => {
  const { redis, settings } = app
  await app.register(responseCache, {
    store: redis ? redisStore(redis, { prefix: `${settings.REDIS_PREFIX}cache:` }) : memoryStore(),
    onLookup: (event) => app.observe.cache(event),
  })
})
