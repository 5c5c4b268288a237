import type { FastifyInstance } from 'fastify'
import { invalidOption } from '../errors.js'
import type { Metrics } from './types.js'

/** Each is named as the option that takes it. No label holds a caller's text. */
export interface StandardMetrics {
  /** For the gate: `gate_refusals_total`. */
  onDecision(event: { outcome: string; route?: string; rule?: string }): void
  /** For the limiter: `limiter_refusals_total`. */
  onRefusal(event: { layer: string; quota?: string }): void
  /** For the cache: `cache_lookups_total`. */
  onLookup(event: { result: string; route?: string }): void
  /** For a resource: `database_query_duration_seconds`. */
  onQuery(event: { resource: string; operation: string; durationMs: number }): void
  /** For messaging: `messages_total`. */
  onMessage(event: { direction: string; type: string; outcome: string }): void
}

function define({ counter, histogram }: Metrics) {
  return {
    gate: counter({
      name: 'gate_refusals_total',
      help: 'Requests that the gate refused.',
      labelNames: ['route', 'rule'],
    }),
    limiter: counter({
      name: 'limiter_refusals_total',
      help: 'Requests that a limit or quota refused.',
      labelNames: ['layer', 'quota'],
    }),
    cache: counter({
      name: 'cache_lookups_total',
      help: 'Look-ups in the response cache.',
      labelNames: ['route', 'result'],
    }),
    queries: histogram({
      name: 'database_query_duration_seconds',
      help: 'Time of each database call.',
      labelNames: ['resource', 'operation'],
      buckets: [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5],
    }),
    messages: counter({
      name: 'messages_total',
      help: 'Messages sent and received.',
      labelNames: ['direction', 'type', 'outcome'],
    }),
  }
}

/**
 * Callbacks that turn what the other plugins report into metrics. They can be handed out before
 * `healthMetrics` is registered, and record from when the app is ready.
 */
export function standardMetrics(app: FastifyInstance): StandardMetrics {
  let metrics: ReturnType<typeof define> | undefined
  app.addHook('onReady', async () => {
    if (!app.hasDecorator('metrics')) {
      throw invalidOption('standardMetrics', 'needs healthMetrics in this scope or one around it')
    }
    metrics = define(app.metrics)
  })
  return {
    onDecision({ outcome, route = '', rule = '' }) {
      if (outcome === 'refused') metrics?.gate.inc({ route, rule })
    },
    onRefusal: ({ layer, quota = '' }) => metrics?.limiter.inc({ layer, quota }),
    onLookup: ({ route = '', result }) => metrics?.cache.inc({ route, result }),
    onQuery: ({ resource, operation, durationMs }) =>
      metrics?.queries.observe({ resource, operation }, durationMs / 1000),
    onMessage: ({ direction, type, outcome }) =>
      metrics?.messages.inc({ direction, type, outcome }),
  }
}
