import { randomBytes } from 'node:crypto'
import { redisStore as authStore, authStrategies } from '@portcullis/auth-strategies'
import { redisStore as limiterStore, passwordQuota, rateLimiter } from '@portcullis/rate-limiter'
import { expandRoles, rbacBouncers } from '@portcullis/rbac-bouncers'
import { redisStore as cacheStore, responseCache } from '@portcullis/response-cache'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { createUsers, makePassword, roles } from '../data/accounts.js'

declare module 'fastify' {
  interface FastifyInstance {
    /** The accounts' password, if the demo made it and so has to show it. */
    madePassword: string | undefined
  }
}

/** Limits, who is calling, the gate and the cache. Without Redis, each keeps its state in memory. */
export const guards = fastifyPlugin(async (app: FastifyInstance) => {
  const { redis, settings, observe } = app
  const keysOf = (part: string) => ({ prefix: `${settings.REDIS_PREFIX}${part}:` })
  const password = settings.DEMO_PASSWORD ?? (await makePassword(app))
  app.decorate('madePassword', settings.DEMO_PASSWORD ? undefined : password)

  await app.register(rateLimiter, {
    store: redis && limiterStore(redis, keysOf('limits')),
    max: settings.RATE_LIMIT_MAX,
    timeWindow: '1 minute',
    quotas: {
      login: { key: 'address', points: settings.LOGIN_LIMIT_MAX, duration: '1 minute' },
      reports: { points: settings.REPORT_QUOTA, duration: '1d' },
    },
    onRefusal: observe.onRefusal,
  })
  await app.register(authStrategies, {
    store: redis && authStore(redis, keysOf('auth')),
    users: await createUsers(password),
    jwt: { secret: settings.JWT_SECRET ?? randomBytes(32) },
    apiKeys: { expandRoles: (names) => expandRoles(roles, names) },
    // Without a Basic challenge, browsers show the console's log-in and not their own.
    basic: { challenge: false },
    passwords: passwordQuota(app.limiter, 'login'),
  })
  const { identify: authenticate, challenge } = app.auth
  await app.register(rbacBouncers, {
    authenticate,
    challenge,
    roles,
    onDecision: observe.onDecision,
  })
  const store = redis && cacheStore(redis, keysOf('cache'))
  await app.register(responseCache, { store, onLookup: observe.onLookup })
})
