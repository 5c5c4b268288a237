import type { Duration } from '@portcullis/common/duration'
import type { FastifyContextConfig, LogLevel } from 'fastify'
import type { CheckOptions, HealthCheck } from './health/types.js'

export interface HealthMetricsOptions {
  /** Shown in the health report. Default: `npm_package_version`, else `'unknown'`. */
  version?: string
  checks?: Record<string, HealthCheck | ({ check: HealthCheck } & CheckOptions)>
  /** For a check that sets none. Default: `'800ms'`, inside Kubernetes' one second. */
  checkTimeout?: Duration
  probes?: ProbeOptions
  /** `false` records nothing and serves nothing; `app.metrics` still works. */
  metrics?: false | MetricsOptions
  /** Handles the process's signals and uncaught errors. Default: off. */
  shutdown?: boolean | ShutdownOptions
}

/** A path of `false` leaves that route out. */
export interface ProbeOptions {
  /** Default: `'/health/live'`. */
  live?: string | false
  /** Default: `'/health/ready'`. */
  ready?: string | false
  /** Default: `'/health'`. */
  report?: string | false
  /** Over `{ access: 'unchecked', rateLimit: false, envelope: false, metrics: false }`. */
  config?: FastifyContextConfig
  /** Default: `'warn'`, which keeps probes out of the request log. */
  logLevel?: LogLevel
}

export interface MetricsOptions {
  /** `false` records without serving. Default: `'/metrics'`. */
  path?: string | false
  /** Over `{ envelope: false, metrics: false }` and an `access` that lets nobody in. */
  config?: FastifyContextConfig
  /** Put before every metric's name. Default: `''`. */
  prefix?: string
  /** Added to every series. Default: none. */
  labels?: Record<string, string>
  /** Upper bounds of the duration histogram, in seconds. Default: 1 ms to 10 s in 13 steps. */
  buckets?: number[]
  /** CPU, memory, event loop and garbage collection. Default: true. */
  process?: boolean
  /** For `app.metrics.traffic()`. Default: `{ window: '5m', step: '1s' }`. */
  traffic?: { window?: Duration; step?: Duration }
}

export interface ShutdownOptions {
  /** How long readiness fails before the server stops accepting. Default: `'5s'`. */
  drain?: Duration
  /** How long idle connections then get to send a last request. Default: `'500ms'`. */
  idleGrace?: Duration
  /** From the signal to a forced exit with code 1. Default: `drain` plus 20 seconds. */
  deadline?: Duration
}
