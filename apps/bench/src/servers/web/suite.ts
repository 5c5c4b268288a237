import cors from '@fastify/cors'
import { redisStore as authRedisStore, authStrategies } from '@portcullis/auth-strategies'
import { healthMetrics } from '@portcullis/health-metrics'
import { redisStore as limiterRedisStore, rateLimiter } from '@portcullis/rate-limiter'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { serverOptions, unifiedResponse } from '@portcullis/unified-response'
import Fastify, { type FastifyInstance } from 'fastify'
import type { WebSettings } from '../contract.js'
import { origins, setSecurityHeaders } from './shared.js'

type Roles = Record<string, { can?: string[]; inherits?: string[] }>

export const usualRoles: Roles = {
  traveller: {},
  editor: { inherits: ['traveller'] },
  admin: { inherits: ['editor'], can: ['*'] },
}

async function redisStores({ url, prefix }: { url: string; prefix: string }) {
  const { Redis } = await import('ioredis')
  const client = new Redis(url)
  return {
    // By default an outage would be counted in memory, and so be measured as a fast Redis.
    limiter: {
      store: limiterRedisStore(client, { prefix: `${prefix}limits:` }),
      whenDown: 'refuse' as const,
    },
    auth: { store: authRedisStore(client, { prefix: `${prefix}auth:` }) },
  }
}

/** An app with no routes yet, set up as the packages' READMEs say. */
export async function guardedApp(
  settings: WebSettings,
  roles = usualRoles,
): Promise<FastifyInstance> {
  const stores = settings.redis && (await redisStores(settings.redis))
  const app = Fastify(serverOptions())
  await app.register(unifiedResponse, { validation: 'strict', jsonBodies: true })
  app.addHook('onRequest', setSecurityHeaders)
  await app.register(cors, { origin: origins })
  await app.register(rateLimiter, {
    max: settings.addressLimit,
    timeWindow: '1 minute',
    ...stores?.limiter,
  })
  await app.register(authStrategies, { jwt: { secret: settings.secret }, ...stores?.auth })
  await app.register(rbacBouncers, {
    authenticate: app.auth.identify,
    challenge: app.auth.challenge,
    roles,
  })
  await app.register(healthMetrics, { metrics: { config: { access: 'authenticated' } } })
  return app
}
