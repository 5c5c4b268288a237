import type { FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { checkObject } from './errors.js'
import { Monitor } from './health/monitor.js'
import { addProbes } from './health/routes.js'
import type { Health } from './health/types.js'
import { setUpMetrics } from './metrics/setup.js'
import type { Metrics } from './metrics/types.js'
import type { HealthMetricsOptions } from './options.js'
import { resolveOptions } from './settings.js'
import { createShutdown } from './shutdown/sequence.js'
import { handleSignals } from './shutdown/signals.js'

declare module 'fastify' {
  interface FastifyInstance {
    health: Health
    metrics: Metrics
  }

  interface FastifyContextConfig {
    /** `false` leaves the route out of the metrics and the traffic window. */
    metrics?: boolean
  }
}

const plugin: FastifyPluginAsync<HealthMetricsOptions> = async (app, options) => {
  const settings = resolveOptions(options)
  const monitor = new Monitor(settings.version, settings.checkTimeout, app.log)
  for (const [name, given] of Object.entries(settings.checks)) {
    if (typeof given !== 'function') checkObject(`checks.${name}`, given)
    const { check, ...rest } = typeof given === 'function' ? { check: given } : given
    monitor.add(name, check, rest)
  }

  const shutdown = createShutdown(app, monitor, settings.shutdown)
  if (settings.handlesSignals) handleSignals(app, shutdown, settings.shutdown.deadline)

  app.decorate('health', {
    add: (name, check, checkOptions) => monitor.add(name, check, checkOptions),
    report: () => monitor.report(),
    shutdown: () => shutdown(),
  } satisfies Health)
  app.decorate('metrics', setUpMetrics(app, monitor, settings.metrics, settings.records))
  addProbes(app, monitor, settings.probes)
}

/** Adds `app.health` and `app.metrics`, the probe routes and `/metrics`. */
export const healthMetrics = fastifyPlugin(plugin, {
  name: '@portcullis/health-metrics',
  fastify: '^5.11.0',
})
