import { createRequire } from 'node:module'
import { eventLoopCheck, healthMetrics, redisCheck } from '@portcullis/health-metrics'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'

/** Probes, metrics and graceful shutdown. */
export const health = fastifyPlugin(
  async (app: FastifyInstance, { handleSignals }: { handleSignals?: boolean }) => {
    const drain = app.settings.SHUTDOWN_DRAIN_MS
    await app.register(healthMetrics, {
      version: createRequire(import.meta.url)('../../package.json').version,
      checks: { database: app.database.check },
      metrics: { config: { access: { roles: ['admin'] } } },
      // Behind a proxy, idle connections are kept until the proxy has closed them itself.
      shutdown: handleSignals ? { drain, idleGrace: drain > 0 ? '2s' : '500ms' } : false,
    })
    // Not critical: all instances would leave the load balancer at once, and public reads still work.
    if (app.redis) app.health.add('redis', redisCheck(app.redis), { critical: false })
    app.health.add('eventLoop', eventLoopCheck(), { critical: false })
  },
)
