import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Redis } from 'ioredis'
import type { Settings } from '../settings.js'

declare module 'fastify' {
  interface FastifyInstance {
    /** Undefined without REDIS_URL. */
    redis: Redis | undefined
  }
}

/** Under Sentinel the URL's host is the name of the primary, and the rest of it holds as usual. */
function sentinelOptions(url: URL, { REDIS_SENTINELS, REDIS_SENTINEL_PASSWORD }: Settings) {
  if (REDIS_SENTINELS.length === 0) return {}
  return {
    name: url.hostname,
    sentinels: REDIS_SENTINELS.map((entry) => {
      const colon = entry.lastIndexOf(':')
      const host = entry.slice(0, colon).replace(/^\[|\]$/g, '')
      return { host, port: Number(entry.slice(colon + 1)) }
    }),
    sentinelPassword: REDIS_SENTINEL_PASSWORD,
    sentinelCommandTimeout: 2000,
    // Leaves a primary as soon as it is replaced: what it takes after that is lost.
    failoverDetector: true,
    // Under Sentinel, ioredis would connect in plain text whatever the URL says.
    ...(url.protocol === 'rediss:' && { enableTLSForSentinelMode: true, sentinelTLS: {} }),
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
    ...sentinelOptions(new URL(REDIS_URL), app.settings),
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
