import { collectDefaultMetrics, type Metric, type Registry } from 'prom-client'
import type { Monitor } from '../health/monitor.js'
import type { RouteSeries, Series, StatusSeries } from './series.js'

type Labels = Record<string, string | number>
interface Sample {
  labels: Labels
  value: number
  metricName?: string
}

/** A metric whose samples are worked out when it is read. */
function define(
  registry: Registry,
  name: string,
  type: string,
  help: string,
  read: () => Sample[],
) {
  const head = { name, type, help, aggregator: 'sum' }
  const metric = { ...head, get: async () => ({ ...head, values: read() }), reset() {} }
  registry.registerMetric(metric as unknown as Metric)
}

export function collectRequests(registry: Registry, prefix: string, series: Series): void {
  const perRoute = (read: (route: RouteSeries) => number) => () =>
    [...series.routes.values()].map((each) => ({
      labels: { method: each.method, route: each.route },
      value: read(each),
    }))
  const perStatus = (read: (counts: StatusSeries, labels: Labels) => Sample[]) => () =>
    [...series.routes.values()].flatMap(({ method, route, statuses }) =>
      [...statuses].flatMap(([status, counts]) => read(counts, { method, route, status })),
    )

  const duration = `${prefix}http_request_duration_seconds`
  function histogram({ buckets, seconds, count }: StatusSeries, labels: Labels): Sample[] {
    let atMost = 0
    return [
      ...Array.from(buckets, (inBucket, index) => {
        atMost += inBucket
        const le = series.bounds[index] ?? '+Inf'
        return { metricName: `${duration}_bucket`, labels: { ...labels, le }, value: atMost }
      }),
      { metricName: `${duration}_sum`, labels, value: seconds },
      { metricName: `${duration}_count`, labels, value: count },
    ]
  }
  const requests = perStatus(({ count }, labels) => [{ labels, value: count }])
  const errors = perStatus((counts, labels) =>
    [...counts.errors].map(([code, value]) => ({ labels: { ...labels, code }, value })),
  )
  const inFlight = perRoute((route) => route.inFlight)
  const aborted = perRoute((route) => route.aborted)

  const add = (name: string, type: string, help: string, read: () => Sample[]) =>
    define(registry, `${prefix}http_${name}`, type, help, read)
  add('requests_total', 'counter', 'Requests answered.', requests)
  add('request_duration_seconds', 'histogram', 'Time to answer a request.', perStatus(histogram))
  add('request_errors_total', 'counter', 'Replies with a 4xx or 5xx status, by code.', errors)
  add('requests_in_flight', 'gauge', 'Requests being handled.', inFlight)
  add('requests_aborted_total', 'counter', 'Requests that lost their connection.', aborted)
}

export function collectChecks(registry: Registry, prefix: string, monitor: Monitor): void {
  const help = 'Whether a health check passed when it last ran.'
  define(registry, `${prefix}health_check_up`, 'gauge', help, () =>
    [...monitor.entries.values()]
      .filter(({ passing }) => passing !== undefined)
      .map(({ name, critical, passing }) => ({
        labels: { check: name, critical: String(critical) },
        value: passing ? 1 : 0,
      })),
  )
}

export function collectProcess(registry: Registry, prefix: string): void {
  collectDefaultMetrics({ register: registry, prefix })
  // Gauges named like counters, which promtool refuses. Each is the sum of another metric.
  for (const kind of ['handles', 'requests', 'resources']) {
    registry.removeSingleMetric(`${prefix}nodejs_active_${kind}_total`)
  }
}
