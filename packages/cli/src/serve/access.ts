import { randomBytes } from 'node:crypto'
import { authStrategies, hashPassword } from '@portcullis/auth-strategies'
import { rateLimiter } from '@portcullis/rate-limiter'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import type { FastifyInstance, onRequestHookHandler } from 'fastify'
import type { Settings } from '../settings.js'

export const forAdmin = { roles: ['admin'] }

/** Limits, the one account, and the gate. Tokens last until the process ends. */
export async function guard(
  app: FastifyInstance,
  settings: Settings,
  password: string,
): Promise<void> {
  await app.register(rateLimiter, {
    max: settings.rateLimit,
    timeWindow: '1 minute',
    quotas: { login: { key: 'address', points: settings.loginLimit, duration: '1 minute' } },
  })
  const admin = { id: 'admin', roles: ['admin'], passwordHash: await hashPassword(password) }
  const find = (name: string) => (name === admin.id ? admin : undefined)
  await app.register(authStrategies, {
    users: { findByUsername: find, findById: find },
    jwt: { secret: randomBytes(32) },
    // Without a Basic challenge, browsers show the console's log-in and not their own.
    basic: { challenge: false },
    // The log-in route spends this quota itself. Basic spends it on any route, but only by failing.
    passwords: {
      beforeAttempt: ({ request, via }) => via === 'basic' && app.limiter.check('login', request),
      afterFailure: ({ request, via }) =>
        via === 'basic' && app.limiter.acquire('login', request).catch(() => {}),
    },
  })
  await app.register(rbacBouncers, {
    authenticate: app.auth.identify,
    challenge: app.auth.challenge,
    roles: { admin: { can: ['*'] } },
  })
}

const text = (maxLength: number) => ({ type: 'string', maxLength })
const closed = (properties: Record<string, object>) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
})
const tokens = closed({
  accessToken: { type: 'string' },
  refreshToken: { type: 'string' },
  expiresIn: { type: 'integer', description: 'Seconds until the access token expires' },
})

const onRequest: onRequestHookHandler = (_request, reply, done) => {
  reply.header('cache-control', 'no-store')
  done()
}

export async function sessionRoutes(app: FastifyInstance): Promise<void> {
  const tags = ['auth']
  app.addHook('onRequest', onRequest)
  app.post<{ Body: { username: string; password: string } }>('/auth/login', {
    config: { access: 'public', quota: 'login' },
    schema: {
      tags,
      summary: 'Log in',
      operationId: 'logIn',
      body: closed({
        username: { ...text(256), examples: ['admin'] },
        password: { ...text(1024), format: 'password' },
      }),
      response: { 200: tokens },
    },
    handler: (request) => app.auth.login(request, request.body),
  })
  app.post<{ Body: { refreshToken: string } }>('/auth/refresh', {
    config: { access: 'public' },
    schema: {
      tags,
      summary: 'Spend a refresh token on a new pair',
      operationId: 'refreshTokens',
      body: closed({ refreshToken: text(8192) }),
      response: { 200: tokens },
    },
    handler: (request) => app.auth.refresh(request.body.refreshToken),
  })
  app.post('/auth/logout', {
    config: { access: 'authenticated' },
    schema: {
      tags,
      summary: 'Log out',
      operationId: 'logOut',
      response: { 204: { type: 'null', description: 'Done' } },
    },
    async handler(request, reply) {
      await app.auth.logout(request)
      return reply.code(204).send()
    },
  })
}
