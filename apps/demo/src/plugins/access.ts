import { randomBytes } from 'node:crypto'
import { authStrategies, memoryStore, redisStore } from '@portcullis/auth-strategies'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { createUsers, expandRoles, makePassword, roles } from '../data/accounts.js'

declare module 'fastify' {
  interface FastifyInstance {
    /** The accounts' password, if the demo made it and so has to show it. */
    madePassword: string | undefined
  }
}

declare module '@portcullis/rbac-bouncers' {
  interface AccessNames {
    role: keyof typeof roles
    permission: 'trips:read' | 'trips:write' | 'cities:write' | 'countries:write'
  }
}

/** Who is calling, and the gate that decides what they may call. */
export const access = fastifyPlugin(async (app: FastifyInstance) => {
  const { redis, settings, limiter } = app
  const password = settings.DEMO_PASSWORD ?? (await makePassword(app))
  app.decorate('madePassword', settings.DEMO_PASSWORD ? undefined : password)

  await app.register(authStrategies, {
    store: redis ? redisStore(redis, { prefix: `${settings.REDIS_PREFIX}auth:` }) : memoryStore(),
    users: await createUsers(password),
    jwt: { secret: settings.JWT_SECRET ?? randomBytes(32) },
    apiKeys: { expandRoles },
    // Without a Basic challenge, browsers show the console's log-in and not their own.
    basic: { challenge: false },
    // The log-in route spends this quota itself. Basic spends it on any route, but only by failing.
    passwords: {
      beforeAttempt: ({ request, via }) => via === 'basic' && limiter.check('login', request),
      // A refusal here means that a parallel guess spent the last point, which is no fault.
      afterFailure: ({ request, via }) =>
        via === 'basic' && limiter.acquire('login', request).catch(() => {}),
    },
  })

  await app.register(rbacBouncers, {
    authenticate: app.auth.identify,
    challenge: app.auth.challenge,
    roles,
    onDecision: (event) => app.observe.gate(event),
  })
})
