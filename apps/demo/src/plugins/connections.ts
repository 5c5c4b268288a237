import { type Database, logRedisOutages, openDatabase, redisOptions } from '@portcullis/server'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Redis } from 'ioredis'
import { state } from '../data/state.js'

declare module 'fastify' {
  interface FastifyInstance {
    database: Database
    /** One client for the limiter, the cache and the tokens. Undefined without REDIS_URL. */
    redis: Redis | undefined
  }
}

export const connections = fastifyPlugin(async (app: FastifyInstance) => {
  const { DATABASE_URL, REDIS_URL, REDIS_SENTINELS, REDIS_SENTINEL_PASSWORD } = app.settings
  const sentinel = { sentinels: REDIS_SENTINELS, sentinelPassword: REDIS_SENTINEL_PASSWORD }
  app.decorate(
    'redis',
    REDIS_URL ? new Redis(REDIS_URL, redisOptions(REDIS_URL, sentinel)) : undefined,
  )
  if (app.redis) logRedisOutages(app.redis, app.log)
  app.addHook('onClose', async () => app.redis?.disconnect())

  try {
    app.decorate('database', await openDatabase(DATABASE_URL, { createMissing: true }))
    app.addHook('onClose', app.database.close)
    await app.database.serve(app, state)
  } catch (cause) {
    throw new Error(`The database in DATABASE_URL cannot be used: ${(cause as Error).message}`)
  }
})
