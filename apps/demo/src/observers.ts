import type { MessagingEvent } from '@portcullis/amqp-messaging'
import type { QueryEvent } from '@portcullis/crud-resource'
import type { Metrics } from '@portcullis/health-metrics'
import type { LookupEvent } from '@portcullis/response-cache'

/** Callbacks that turn what the plugins report into metrics. No label holds a caller's text. */
export function createObservers(metrics: Metrics) {
  const gateRefusals = metrics.counter({
    name: 'gate_refusals_total',
    help: 'Requests that the gate refused.',
    labelNames: ['route', 'rule'],
  })
  const limiterRefusals = metrics.counter({
    name: 'limiter_refusals_total',
    help: 'Requests that a limit or quota refused.',
    labelNames: ['layer', 'quota'],
  })
  const cacheLookups = metrics.counter({
    name: 'cache_lookups_total',
    help: 'Look-ups in the response cache.',
    labelNames: ['route', 'result'],
  })
  const queries = metrics.histogram({
    name: 'database_query_duration_seconds',
    help: 'Time of each database call.',
    labelNames: ['resource', 'operation'],
    buckets: [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5],
  })
  const messages = metrics.counter({
    name: 'messages_total',
    help: 'Messages sent and received.',
    labelNames: ['direction', 'type', 'outcome'],
  })

  return {
    gate({ outcome, route = '', rule = '' }: { outcome: string; route?: string; rule?: string }) {
      if (outcome === 'refused') gateRefusals.inc({ route, rule })
    },
    limiter({ layer, quota = '' }: { layer: string; quota?: string }) {
      limiterRefusals.inc({ layer, quota })
    },
    cache({ route = '', result }: LookupEvent) {
      cacheLookups.inc({ route, result })
    },
    query({ resource, operation, durationMs }: QueryEvent) {
      queries.observe({ resource, operation }, durationMs / 1000)
    },
    message({ direction, type, outcome }: MessagingEvent) {
      messages.inc({ direction, type, outcome })
    },
  }
}

export type Observers = ReturnType<typeof createObservers>
