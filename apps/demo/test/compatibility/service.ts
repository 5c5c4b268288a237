import * as auth from '@portcullis/auth-strategies'
import * as limiter from '@portcullis/rate-limiter'
import * as cache from '@portcullis/response-cache'
import Fastify from 'fastify'
import { Redis } from 'ioredis'

// The longest that is allowed, so that the fixtures stay readable for that long.
const life = '10y'

export const quotas = {
  window: { points: 10, duration: life },
  bucket: { points: 10, duration: life, algorithm: 'token-bucket' },
}

/** A program that keeps one of everything in Redis. Releases must run it as it stands. */
export async function openService(t, { REDIS_URL, REDIS_PREFIX }, passwordHash) {
  const redis = new Redis(REDIS_URL)
  const app = Fastify()
  t.teardown(() => app.close().finally(() => redis.disconnect()))
  const find = (id) => ({ id, roles: ['editor'], passwordHash })

  await app.register(limiter.rateLimiter, {
    store: limiter.redisStore(redis, { prefix: `${REDIS_PREFIX}limits:` }),
    storeTimeout: '10s',
    max: 10,
    timeWindow: life,
    quotas,
  })
  await app.register(cache.responseCache, {
    store: cache.redisStore(redis, { prefix: `${REDIS_PREFIX}cache:` }),
    storeTimeout: '10s',
  })
  await app.register(auth.authStrategies, {
    store: auth.redisStore(redis, { prefix: `${REDIS_PREFIX}auth:` }),
    users: { findByUsername: find, findById: find },
    jwt: {
      secret: 'the secret of the compatibility fixtures',
      expiresIn: life,
      refreshExpiresIn: life,
    },
    apiKeys: true,
    basic: true,
  })

  const cached = { cache: { ttl: life, tags: ['draws'], shared: true } }
  app.get('/draw', { config: cached }, () => ({ number: Math.random() }))
  app.get('/me', { onRequest: app.auth.required, config: { rateLimit: false } }, ({ user }) => user)
  await app.ready()
  return app
}
