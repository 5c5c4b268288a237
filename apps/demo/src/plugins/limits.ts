import { memoryStore, rateLimiter, redisStore } from '@portcullis/rate-limiter'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'

/** A limit per address on every route, and the quotas that routes name. */
export const limits = fastifyPlugin(async (app: FastifyInstance) => {
  const { redis, settings } = app
  await app.register(rateLimiter, {
    store: redis ? redisStore(redis, { prefix: `${settings.REDIS_PREFIX}limits:` }) : memoryStore(),
    max: settings.RATE_LIMIT_MAX,
    timeWindow: '1 minute',
    quotas: {
      login: { key: 'address', points: settings.LOGIN_LIMIT_MAX, duration: '1 minute' },
      reports: { points: settings.REPORT_QUOTA, duration: '1d' },
    },
    onRefusal: (event) => app.observe.limiter(event),
  })
})
