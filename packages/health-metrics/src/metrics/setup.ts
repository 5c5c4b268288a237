import type { FastifyInstance } from 'fastify'
import { Registry } from 'prom-client'
import type { Monitor } from '../health/monitor.js'
import type { MetricsSettings } from '../settings.js'
import { collectChecks, collectProcess, collectRequests } from './collectors.js'
import { customMetrics } from './custom.js'
import { recordRequests } from './recorder.js'
import { Series } from './series.js'
import { Traffic } from './traffic.js'
import type { Metrics } from './types.js'

/** A bouncer that authorises nobody. Without a gate it is never called. */
function metricsHaveNoPolicy(): void {}

function addRoute(app: FastifyInstance, path: string, registry: Registry, given: object): void {
  const access = { bouncers: [metricsHaveNoPolicy] }
  const config: object = { access, envelope: false, metrics: false, ...given }
  const schema: object = { summary: 'Metrics for Prometheus', tags: ['health'] }
  app.get(path, { config, schema }, async (_request, reply) => {
    const text = await registry.metrics()
    reply.type(registry.contentType).header('cache-control', 'no-store')
    return text
  })
  if ('access' in given) return
  app.addHook('onReady', async () => {
    if (!app.hasDecorator('accessMatrix')) return
    app.log.warn(`health-metrics: ${path} is closed until "metrics.config.access" is set`)
  })
}

export function setUpMetrics(
  app: FastifyInstance,
  monitor: Monitor,
  settings: MetricsSettings,
  records: boolean,
): Metrics {
  const registry = new Registry()
  registry.setDefaultLabels(settings.labels)
  const traffic = new Traffic(settings.traffic)
  const series = new Series(settings.buckets, traffic)
  if (records) {
    recordRequests(app, series)
    collectRequests(registry, settings.prefix, series)
    collectChecks(registry, settings.prefix, monitor)
  }
  if (settings.process) collectProcess(registry, settings.prefix)
  if (settings.path !== false) addRoute(app, settings.path, registry, settings.config)
  return {
    ...customMetrics(registry, settings, app.log),
    traffic: () => traffic.report(series.inFlight()),
  }
}
