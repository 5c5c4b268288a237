import type { FastifyBaseLogger } from 'fastify'
import { Counter, Gauge, Histogram, type Registry } from 'prom-client'
import { checkObject, invalidOption } from '../errors.js'
import type { MetricsSettings } from '../settings.js'
import type { MetricDefinition, Metrics } from './types.js'

const maxTimers = 1000

/** The part of `app.metrics` that makes the app's own metrics. */
export function customMetrics(
  registry: Registry,
  settings: MetricsSettings,
  log: FastifyBaseLogger,
): Omit<Metrics, 'traffic'> {
  const made = new Map<string, { shape: string; metric: unknown }>()
  const timers = new Map<string, Histogram<'outcome'>>()

  function make<Label extends string, Made>(
    type: string,
    definition: MetricDefinition<Label>,
    extras: string[],
    create: (common: MetricDefinition<Label> & { registers: Registry[] }) => Made,
  ): Made {
    checkObject(type, definition, ['name', 'help', 'labelNames', ...extras])
    const { name, help, labelNames = [] } = definition
    if (typeof name !== 'string' || !/^[a-z_]\w*$/i.test(name)) {
      throw invalidOption(`${type}.name`, `must consist of letters, digits and "_": ${name}`)
    }
    const shape = `${type} {${labelNames.toSorted()}}`
    const known = made.get(name)
    if (known?.shape === shape) return known.metric as Made
    if (registry.getSingleMetric(settings.prefix + name)) {
      throw invalidOption(`${type}.name`, `is taken by a metric of another kind: ${name}`)
    }
    const metric = create({ name: settings.prefix + name, help, labelNames, registers: [registry] })
    made.set(name, { shape, metric })
    return metric
  }

  const metrics: Omit<Metrics, 'traffic'> = {
    registry,
    counter: (definition) => make('counter', definition, [], (common) => new Counter(common)),
    gauge: (definition) =>
      make('gauge', definition, ['collect'], (common) => {
        return new Gauge({
          ...common,
          // One broken source must not fail the scrape, least of all during an outage.
          async collect() {
            let timer: NodeJS.Timeout | undefined
            const late = new Promise((_, reject) => {
              timer = setTimeout(() => reject(new Error('No answer within 2000 ms')), 2000)
            })
            try {
              await Promise.race([definition.collect?.call(this), late])
            } catch (error) {
              log.error({ err: error, metric: common.name }, 'Cannot collect a gauge')
            }
            clearTimeout(timer)
          },
        })
      }),
    histogram: (definition) =>
      make('histogram', definition, ['buckets'], (common) => {
        return new Histogram({ ...common, buckets: [...(definition.buckets ?? settings.buckets)] })
      }),

    time<Result>(name: string, task: () => Result) {
      const timer = timers.get(name) ?? addTimer(name)
      const began = performance.now()
      const stop = (labels: { outcome: string }) =>
        timer.observe(labels, (performance.now() - began) / 1000)
      try {
        const result = task()
        // Query builders are often thenables that start only when awaited.
        if (typeof (result as PromiseLike<unknown> | undefined)?.then === 'function') {
          // A new promise, so that a rejection which the caller ignores is still reported.
          return Promise.resolve(result).then(
            (value) => {
              stop({ outcome: 'ok' })
              return value
            },
            (error) => {
              stop({ outcome: 'error' })
              throw error
            },
          ) as typeof result
        }
        stop({ outcome: 'ok' })
        return result
      } catch (error) {
        stop({ outcome: 'error' })
        throw error
      }
    },
  }

  function addTimer(name: string): Histogram<'outcome'> {
    if (timers.size >= maxTimers) throw invalidOption('time', `takes at most ${maxTimers} names`)
    const timer = metrics.histogram({
      name: `${name}_duration_seconds`,
      help: `Time taken by ${name}.`,
      labelNames: ['outcome'],
    })
    timers.set(name, timer)
    return timer
  }

  return metrics
}
