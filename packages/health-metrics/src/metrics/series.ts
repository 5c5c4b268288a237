import { STATUS_CODES } from 'node:http'
import { increase, type Ring, type Traffic } from './traffic.js'

/** The replies of one route that had one status. */
export interface StatusSeries {
  count: number
  seconds: number
  /** Not cumulative. The last is for durations above every bound. */
  buckets: Float64Array
  errors: Map<string, number>
}

export interface RouteSeries {
  method: string
  route: string
  inFlight: number
  aborted: number
  statuses: Map<number, StatusSeries>
  ring: Ring
}

const maxCodes = 200

/**
 * Request counts as plain numbers, which prom-client reads at scrape time. Its own metrics check
 * and hash the labels on every observation, even through `labels()`.
 */
export class Series {
  readonly routes = new Map<string, RouteSeries>()
  readonly bounds: number[]
  readonly #traffic: Traffic
  readonly #codes = new Set<string>()

  constructor(bounds: number[], traffic: Traffic) {
    this.bounds = bounds
    this.#traffic = traffic
  }

  /** Routes that differ only in constraints share their series. */
  route(method: string, route: string): RouteSeries {
    const key = `${method} ${route}`
    let series = this.routes.get(key)
    if (!series) {
      const ring = this.#traffic.track(method, route)
      series = { method, route, inFlight: 0, aborted: 0, statuses: new Map(), ring }
      this.routes.set(key, series)
    }
    return series
  }

  record(route: RouteSeries, status: number, began: number, code: unknown): void {
    const now = performance.now()
    const seconds = (now - began) / 1000
    const series = route.statuses.get(status) ?? this.#addStatus(route, status)
    const { bounds } = this
    let bucket = 0
    while (bucket < bounds.length && seconds > (bounds[bucket] as number)) bucket++
    increase(series.buckets, bucket)
    series.count++
    series.seconds += seconds
    this.#traffic.add(route.ring, now, now - began, status)
    if (status < 400) return
    const label = this.#codeLabel(code, status)
    series.errors.set(label, (series.errors.get(label) ?? 0) + 1)
  }

  inFlight(): number {
    let total = 0
    for (const route of this.routes.values()) total += route.inFlight
    return total
  }

  #addStatus(route: RouteSeries, status: number): StatusSeries {
    const buckets = new Float64Array(this.bounds.length + 1)
    const series = { count: 0, seconds: 0, buckets, errors: new Map() }
    route.statuses.set(status, series)
    return series
  }

  /** An error's code could be anything, even text from the caller, so their number is capped. */
  #codeLabel(code: unknown, status: number): string {
    if (typeof code === 'string' && this.#codes.has(code)) return code
    if (typeof code !== 'string' || !/^[\w.-]{1,64}$/.test(code)) {
      return STATUS_CODES[status]?.toUpperCase().replace(/\W/g, '_') ?? 'OTHER'
    }
    if (this.#codes.size >= maxCodes) return 'OTHER'
    this.#codes.add(code)
    return code
  }
}
