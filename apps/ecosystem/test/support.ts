import { healthMetrics } from '@portcullis/health-metrics'
import { rateLimiter } from '@portcullis/rate-limiter'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { responseCache } from '@portcullis/response-cache'
import { serverOptions, unifiedResponse } from '@portcullis/unified-response'
import Fastify from 'fastify'

export const signedIn = { authorization: 'alice' }
export const open = { config: { access: 'public' } }
export const guarded = { config: { access: 'authenticated' } }

export function bare(t, options = {}) {
  const app = Fastify({ ...serverOptions(), forceCloseConnections: true, ...options })
  t.teardown(() => app.close())
  return app
}

/** The plugins that every request passes. `first` registers what must come before them. */
export async function suite(t, { first = (_app) => {}, envelope = {}, gate = {} } = {}) {
  const app = bare(t)
  await first(app)
  await app.register(unifiedResponse, { validation: 'strict', jsonBodies: true, ...envelope })
  await app.register(rateLimiter, { max: 1000, timeWindow: '1 minute' })
  await app.register(rbacBouncers, {
    authenticate: ({ headers }) =>
      headers.authorization && { id: headers.authorization, roles: [] },
    ...gate,
  })
  await app.register(responseCache)
  await app.register(healthMetrics, { metrics: { config: { access: 'public' }, process: false } })
  return app
}

export const listen = (app) => app.listen({ port: 0, host: '127.0.0.1' })
export const post = (app, url, payload?, headers = {}) =>
  app.inject({ method: 'POST', url, payload, headers })
export const metricsOf = async (app) => (await app.inject('/metrics')).body
