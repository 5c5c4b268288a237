export { eventLoopCheck, kyselyCheck, mongoCheck, redisCheck } from './health/checks.js'
export type {
  CheckOptions,
  CheckResult,
  Health,
  HealthCheck,
  HealthReport,
} from './health/types.js'
export { type StandardMetrics, standardMetrics } from './metrics/standard.js'
export type { Metrics, TrafficReport, TrafficSummary } from './metrics/types.js'
export type {
  HealthMetricsOptions,
  MetricsOptions,
  ProbeOptions,
  ShutdownOptions,
} from './options.js'
export { healthMetrics, healthMetrics as default } from './plugin.js'
