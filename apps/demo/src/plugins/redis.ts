import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Redis } from 'ioredis'

declare module 'fastify' {
  interface FastifyInstance {
    /** Undefined without REDIS_URL. */
    redis: Redis | undefined
  }
}

/** One client for the limiter, the cache and the tokens, each of which outlasts its outages. */
export const redis = fastifyPlugin(async (app: FastifyInstance) => {
  const { REDIS_URL } = app.settings
  if (!REDIS_URL) return void app.decorate('redis', undefined)

  const client = new Redis(REDIS_URL, {
    // The default waits up to five seconds between tries, and signed-in callers get 503s meanwhile.
    retryStrategy: (attempt) => Math.min(attempt * 50, 500),
    // A connection that a crashed host left open is dropped, and then made anew.
    socketTimeout: 5000,
  })
  let reported = false
  client.on('error', (error) => {
    if (!reported) app.log.warn({ err: error }, 'Redis is away')
    reported = true
  })
  client.on('ready', () => {
    reported = false
  })
  app.decorate('redis', client)
  app.addHook('onClose', async () => client.disconnect())
})
