import { sessionRoutes } from '@portcullis/auth-strategies'
import { type StandardMetrics, standardMetrics } from '@portcullis/health-metrics'
import type { Access } from '@portcullis/rbac-bouncers'
import {
  securityHeaders,
  type UnifiedResponseOptions,
  unifiedResponse,
} from '@portcullis/unified-response'
import type { FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { addConsole, addOpenapi, addPostman } from './documents.js'
import { addAuth, addCache, addGate, addLimits, loginQuota, rolesOf } from './guards.js'
import { addHealth } from './health.js'
import { addMcp } from './mcp.js'
import { checkOptions, type PortcullisOptions } from './options.js'
import { over, type Wiring } from './wiring.js'

declare module 'fastify' {
  interface FastifyInstance {
    /** The standard metrics, for the `on…` callbacks of plugins that the app registers itself. */
    observe: StandardMetrics
  }
}

function operatorsOf(options: PortcullisOptions): Access | undefined {
  return options.operators ?? (rolesOf(options).admin ? { roles: ['admin'] } : undefined)
}

async function addEnvelope({ app, options: { envelope = {} } }: Wiring): Promise<void> {
  if (!envelope) return
  const defaults: UnifiedResponseOptions = {
    // An app with a validator of its own, such as Zod's, keeps it.
    validation: app.validatorCompiler ? undefined : 'strict',
    jsonBodies: true,
    // As many as a refused import has.
    maxDetails: 100,
    headers: securityHeaders,
  }
  await app.register(unifiedResponse, over(defaults, envelope))
}

async function addSessions({ app, options, sessionPrefix: prefix }: Wiring): Promise<void> {
  if (prefix === undefined) return
  const quota = options.limits === false ? undefined : loginQuota(options)
  await app.register(sessionRoutes, { ...options.sessions, prefix, quota })
}

const plugin: FastifyPluginAsync<PortcullisOptions> = async (app, options) => {
  checkOptions(options)
  const { title = 'API', health = {} } = options
  const observe = health && health.metrics !== false ? standardMetrics(app) : undefined
  if (observe) app.decorate('observe', observe)
  const wiring = { app, options, title, observe, operators: operatorsOf(options), schemes: {} }

  // The error handler reaches only the routes that come after it.
  await addEnvelope(wiring)
  // The way of a request
  await addLimits(wiring)
  await addAuth(wiring)
  await addGate(wiring)
  await addCache(wiring)
  // What describes the routes comes before the first of them
  await addOpenapi(wiring)
  await addPostman(wiring)
  await addMcp(wiring)
  // Routes
  await addHealth(wiring)
  await addSessions(wiring)
  await addConsole(wiring)
}

/** Registers the usual plugins in an order that works. It has no hook of its own. */
export const portcullis = fastifyPlugin(plugin, { name: '@portcullis/server', fastify: '^5.11.0' })
