import { redisOptions } from '@portcullis/server'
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
  const { REDIS_URL: url, REDIS_SENTINELS: sentinels, REDIS_SENTINEL_PASSWORD } = app.settings
  if (!url) return void app.decorate('redis', undefined)

  const options = redisOptions(url, { sentinels, sentinelPassword: REDIS_SENTINEL_PASSWORD })
  const client = new Redis(url, options)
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
