import type { Counter, Gauge, Histogram, Registry } from 'prom-client'

export interface MetricDefinition<Label extends string> {
  /** Without the prefix. */
  name: string
  help: string
  labelNames?: readonly Label[]
}

/** Asking again for a name, with the same type and labels, gives the same metric. */
export interface Metrics {
  /** This app's own. */
  readonly registry: Registry
  counter<Label extends string = never>(definition: MetricDefinition<Label>): Counter<Label>
  gauge<Label extends string = never>(
    definition: MetricDefinition<Label> & {
      /** Runs at each scrape, to set the value. */
      collect?: (this: Gauge<Label>) => void | Promise<void>
    },
  ): Gauge<Label>
  histogram<Label extends string = never>(
    definition: MetricDefinition<Label> & { buckets?: number[] },
  ): Histogram<Label>
  /** Runs the task, sync or async, and records its time in `<name>_duration_seconds`. */
  time<Result>(name: string, task: () => PromiseLike<Result>): Promise<Result>
  time<Result>(name: string, task: () => Result): Result
  /** Recent requests, as plain JSON. */
  traffic(): TrafficReport
}

export interface TrafficSummary {
  requests: number
  /** Requests a second. */
  rate: number
  /** Replies with a 5xx status. */
  errors: number
  /** Replies with a 4xx status. */
  clientErrors: number
  /** Milliseconds; null when there were no requests. */
  p50: number | null
  p95: number | null
  p99: number | null
}

export interface TrafficReport {
  windowMs: number
  stepMs: number
  inFlight: number
  /** All routes together, up to this moment. */
  total: TrafficSummary
  /** One point for each finished step, oldest first. `time` is its start in ms since 1970. */
  series: (TrafficSummary & { time: number })[]
  /** Each route that had traffic, busiest first. */
  routes: (TrafficSummary & { method: string; route: string })[]
}
