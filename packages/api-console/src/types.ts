// What the server and the browser exchange.

export interface AccessCell {
  outcome: 'allowed' | 'refused' | 'bouncer'
  status?: number
  reason: string
}

export interface AccessRoute {
  method: string
  url: string
  policy: string
  anonymous: AccessCell
  roles: Record<string, AccessCell>
}

/** As `app.accessMatrix()` of `@portcullis/rbac-bouncers` returns it. */
export interface AccessMatrix {
  roles: string[]
  routes: AccessRoute[]
}

export interface Figures {
  requests: number
  /** Requests a second. */
  rate: number
  /** 5xx replies. */
  errors: number
  /** 4xx replies. */
  clientErrors: number
  /** In milliseconds, as are the next two. Null with no requests. */
  p50: number | null
  p95: number | null
  p99: number | null
}

export interface RouteFigures extends Figures {
  method: string
  route: string
}

/** As `app.metrics.traffic()` of `@portcullis/health-metrics` returns it. */
export interface TrafficReport {
  windowMs: number
  stepMs: number
  inFlight: number
  total: Figures
  /** Oldest first. `time` is in milliseconds since 1970. */
  series: (Figures & { time: number })[]
  routes: RouteFigures[]
}

/** As `app.health.report()` of `@portcullis/health-metrics` returns it. */
export interface HealthReport {
  status: string
  version?: string
  /** In seconds. */
  uptime?: number
  checks: Record<string, { status: string; critical?: boolean; durationMs?: number }>
}

export interface Download {
  label: string
  /** A path of this app. */
  url: string
}

export interface ErrorCode {
  status: number
  code: string
  meaning: string
}

export interface AccessData extends AccessMatrix {
  captions: Record<string, string>
}

export interface TrafficData {
  instance: string
  traffic: TrafficReport
  /** Absent without a source, and null if the source failed. */
  health?: HealthReport | null
}

/** What the gate says of the caller. Without a gate it is empty. */
export interface CallerData {
  isKnown?: boolean
  /** Those that the caller may call, or that a bouncer decides on. */
  routes?: { method: string; url: string }[]
}

export interface Login {
  url: string
  refreshUrl?: string
  logoutUrl?: string
  usernameField: string
  hint?: string
}

/** Written into the page, so everyone who may load the page can read it. */
export interface PageSettings {
  title: string
  /** The app's root, relative to the console's folder. */
  root: string
  login?: Login
  firstPage?: string
  data?: boolean
  reference?: { downloads: Download[]; errorCodes: ErrorCode[] }
  access?: { needsLogin: boolean }
  traffic?: { needsLogin: boolean; interval: number }
}
