import type { Duration } from '@portcullis/common/duration'

/** Throws, rejects or returns `false` to fail. The signal aborts at the timeout. */
export type HealthCheck = (context: { signal: AbortSignal }) => unknown

export interface CheckOptions {
  /** Whether a failure makes the app `down` and not just `degraded`. Default: true. */
  critical?: boolean
  /** Default: the plugin's `checkTimeout`. */
  timeout?: Duration
}

export interface CheckResult {
  status: 'ok' | 'failed'
  critical: boolean
  durationMs: number
}

export interface HealthReport {
  /** The last two are a 503. */
  status: 'ok' | 'degraded' | 'down' | 'draining'
  version: string
  timestamp: string
  /** Seconds since the process started. */
  uptime: number
  checks: Record<string, CheckResult>
}

export interface Health {
  add(name: string, check: HealthCheck, options?: CheckOptions): void
  /** Runs the checks, or joins a run that is under way. */
  report(): Promise<HealthReport>
  /** Drains and closes the app as a signal would, but with no deadline and no exit. */
  shutdown(): Promise<void>
}
