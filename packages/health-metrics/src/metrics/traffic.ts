import type { TrafficReport, TrafficSummary } from './types.js'

// Durations fall into bins that each span a factor of 2^(1/8), from 10 µs to nearly 3 minutes.
const binCount = 192
const shortest = 0.01
const binsPerLog = 8 / Math.LN2
const [requestsAt, errorsAt, clientErrorsAt] = [binCount, binCount + 1, binCount + 2]
const width = binCount + 3
const slotsPerRoute = 30

/** Fixed, so that a point keeps its time from one report to the next. */
const origin = performance.timeOrigin

const round = (value: number) => Math.round(value * 1000) / 1000

export function increase(counts: Uint32Array | Float64Array, index: number, by = 1): void {
  counts[index] = (counts[index] as number) + by
}

/** Counts for the last few spans of time. A slot is made on first use, and then reused. */
export class Ring {
  readonly span: number
  readonly #slots: ({ index: number; counts: Uint32Array } | undefined)[]
  #current: Uint32Array | undefined
  #currentEnds = 0

  constructor(span: number, size: number) {
    this.span = span
    this.#slots = new Array(size).fill(undefined)
  }

  add(time: number, bin: number, status: number): void {
    const counts = (time < this.#currentEnds && this.#current) || this.#advance(time)
    increase(counts, bin)
    increase(counts, requestsAt)
    if (status >= 400) increase(counts, status >= 500 ? errorsAt : clientErrorsAt)
  }

  at(index: number): Uint32Array | undefined {
    const slot = this.#slots[index % this.#slots.length]
    return slot?.index === index ? slot.counts : undefined
  }

  #advance(time: number): Uint32Array {
    const index = Math.floor(time / this.span)
    const position = index % this.#slots.length
    const counts = this.#slots[position]?.counts.fill(0) ?? new Uint32Array(width)
    this.#slots[position] = { index, counts }
    this.#current = counts
    this.#currentEnds = (index + 1) * this.span
    return counts
  }
}

function summarise(counts: Uint32Array | Float64Array | undefined, span: number): TrafficSummary {
  const requests = counts?.[requestsAt] ?? 0
  function percentile(share: number): number | null {
    if (!counts || requests === 0) return null
    let bin = 0
    for (let seen = counts[0] as number; seen < requests * share; ) seen += counts[++bin] as number
    return round(shortest * Math.exp((bin + 0.5) / binsPerLog))
  }
  return {
    requests,
    rate: round((requests * 1000) / span),
    errors: counts?.[errorsAt] ?? 0,
    clientErrors: counts?.[clientErrorsAt] ?? 0,
    p50: percentile(0.5),
    p95: percentile(0.95),
    p99: percentile(0.99),
  }
}

function merge(into: Float64Array, counts: Uint32Array | Float64Array): void {
  for (let index = 0; index < width; index++) increase(into, index, counts[index])
}

/** Recent traffic in fixed memory: fine steps for the whole app, coarse ones for each route. */
export class Traffic {
  readonly #window: number
  readonly #overall: Ring
  readonly #routeSpan: number
  readonly #routes: { method: string; route: string; ring: Ring }[] = []
  readonly #began = origin + performance.now()

  constructor({ window, step }: { window: number; step: number }) {
    this.#window = window
    this.#overall = new Ring(step, window / step + 1)
    this.#routeSpan = Math.ceil(window / slotsPerRoute)
  }

  track(method: string, route: string): Ring {
    const ring = new Ring(this.#routeSpan, slotsPerRoute)
    this.#routes.push({ method, route, ring })
    return ring
  }

  /** `now` is from `performance.now()`. */
  add(ring: Ring, now: number, duration: number, status: number): void {
    const bin =
      duration > shortest
        ? Math.min(binCount - 1, Math.floor(Math.log(duration / shortest) * binsPerLog))
        : 0
    ring.add(origin + now, bin, status)
    this.#overall.add(origin + now, bin, status)
  }

  report(inFlight: number): TrafficReport {
    const now = origin + performance.now()
    const step = this.#overall.span
    const series = []
    const current = Math.floor(now / step)
    for (let index = current - this.#window / step; index < current; index++) {
      series.push({ time: index * step, ...summarise(this.#overall.at(index), step) })
    }

    const first = Math.floor(now / this.#routeSpan) - slotsPerRoute + 1
    const covered = Math.max(step, now - Math.max(this.#began, first * this.#routeSpan))
    const total = new Float64Array(width)
    const routes = []
    for (const { method, route, ring } of this.#routes) {
      const sum = new Float64Array(width)
      for (let index = first; index < first + slotsPerRoute; index++) {
        const counts = ring.at(index)
        if (counts) merge(sum, counts)
      }
      if (sum[requestsAt] === 0) continue
      merge(total, sum)
      routes.push({ method, route, ...summarise(sum, covered) })
    }
    routes.sort((one, other) => other.requests - one.requests)
    return {
      windowMs: this.#window,
      stepMs: step,
      inFlight,
      total: summarise(total, covered),
      series,
      routes,
    }
  }
}
