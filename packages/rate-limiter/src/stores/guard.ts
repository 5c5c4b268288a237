import { LONGEST_TIMER } from '@portcullis/common/duration'
import { type Logger, reporter } from '@portcullis/common/report'
import { Watchdog } from '@portcullis/common/watchdog'
import { toMilliseconds } from '../checks.js'
import { unavailable } from '../errors.js'
import type { LimiterOptions, OutageMode, StoreEvent } from '../options.js'
import {
  type Action,
  type Charge,
  type CountAction,
  type Counter,
  type Eventually,
  isSlot,
  type LimiterStore,
  type Tally,
  type Verdict,
} from './contract.js'
import { MemoryStore } from './memory.js'

const PROBE: Counter = { bucket: 'probe', penalty: 'none' }
const PROBE_EVERY = 250
/** An unanswered probe is queued in the driver, or lost. Each doubles this wait for the next. */
const PROBE_GIVEN_UP = 5000
/** Further ones are left to lapse. */
const MOST_STRANDED = 1000

interface Outage {
  cause: unknown
  /** The key that failed. */
  key: string
  timer: NodeJS.Timeout
  unanswered: number
  probedAt: number
}

export interface Decision {
  verdicts: Verdict[]
  /** Who counted, and so who gets the refund. */
  source: 'store' | 'fallback' | 'nobody'
}

/** Stands between requests and a store, and keeps them away from it while it is down. */
export class Guard {
  readonly mode: OutageMode
  readonly fallback = new MemoryStore()
  private readonly watchdog: Watchdog
  private readonly log: Logger | undefined
  private readonly report: ((event: StoreEvent) => void) | undefined
  private outage: Outage | undefined
  /** Slots and locks that the store may still count as held, to be freed when it is back. */
  private readonly stranded: Charge[] = []
  private closed = false

  constructor(
    readonly store: LimiterStore,
    options: Omit<LimiterOptions, 'store'>,
  ) {
    const timeout = toMilliseconds(options.storeTimeout ?? 100, 'storeTimeout', 5, LONGEST_TIMER)
    this.watchdog = new Watchdog(timeout, store.sharded === true)
    this.mode = options.whenDown ?? 'local'
    this.log = options.logger
    this.report = reporter('rate-limiter: onStoreChange', options.onStoreChange, this.log)
  }

  count(
    action: CountAction,
    counter: Counter,
    key: string,
    window: number,
    max: number,
    mode: OutageMode,
  ): Eventually<Tally> {
    if (this.store.local) return this.store.count(action, counter, key, window, max)
    const otherwise = (cause: unknown) => {
      if (mode === 'refuse') throw unavailable(cause)
      if (mode === 'allow') return { current: 0, ttl: 0 }
      return this.fallback.count(action, counter, key, window, max)
    }
    if (this.outage) return otherwise(this.outage.cause)
    const work = this.store.count(action, counter, key, window, max) as Promise<Tally>
    return this.watchdog.watch(work).catch((error) => otherwise(this.trip(error, key)))
  }

  decide(action: Action, charges: Charge[], mode = this.mode): Eventually<Decision> {
    if (this.store.local) {
      return { verdicts: this.store.decide(action, charges) as Verdict[], source: 'store' }
    }
    const otherwise = (cause: unknown): Decision => {
      if (mode === 'refuse') throw unavailable(cause)
      if (mode === 'local') {
        return { verdicts: this.fallback.decide(action, charges), source: 'fallback' }
      }
      const whole = ({ points }: Charge) => ({ wait: 0, remaining: points, reset: 0, receipt: '' })
      return { verdicts: charges.map(whole), source: 'nobody' }
    }
    if (this.outage) {
      if (action === 'refund') this.strand(charges)
      return otherwise(this.outage.cause)
    }
    const work = this.store.decide(action, charges) as Promise<Verdict[]>
    return this.watchdog.watch(work, action === 'take' ? () => this.free(charges) : undefined).then(
      (verdicts): Decision => ({ verdicts, source: 'store' }),
      (error) => {
        // A call that failed here may have run there.
        if (action === 'take' || action === 'refund') this.strand(charges)
        return otherwise(this.trip(error, charges[0]?.key ?? ''))
      },
    )
  }

  close() {
    this.closed = true
    clearInterval(this.outage?.timer)
  }

  private strand(charges: Charge[]) {
    if (this.stranded.length < MOST_STRANDED) this.stranded.push(...charges.filter(isSlot))
  }

  /** Frees slots that nobody holds. One at a time, since they may be on different shards. */
  private free(charges: Charge[]) {
    for (const slot of charges.filter(isSlot)) {
      Promise.resolve(this.store.decide('refund', [slot])).catch(() => this.strand([slot]))
    }
  }

  private trip(error: unknown, key: string) {
    if (this.outage || this.closed) return error
    const timer = setInterval(() => this.probe(outage), PROBE_EVERY).unref()
    const outage = { cause: error, key, timer, unanswered: 0, probedAt: 0 }
    this.outage = outage
    const message = `rate-limiter: the ${this.store.name} store is down`
    this.log?.error({ err: error, whenDown: this.mode }, message)
    this.report?.({ state: 'down', error })
    return error
  }

  /** Writes beside the key that failed, so a healthy shard or a read-only replica cannot pass. */
  private async probe(outage: Outage) {
    const { key, unanswered, probedAt } = outage
    if (unanswered > 0 && Date.now() - probedAt < PROBE_GIVEN_UP * 2 ** (unanswered - 1)) return
    outage.unanswered++
    outage.probedAt = Date.now()
    const work = Promise.resolve(this.store.count('incr', PROBE, key, 1000, 1))
    try {
      await this.watchdog.watch(work.finally(() => outage.unanswered--))
    } catch {
      return
    }
    if (this.outage !== outage || this.closed) return
    clearInterval(outage.timer)
    this.outage = undefined
    this.free(this.stranded.splice(0))
    this.log?.info({}, `rate-limiter: the ${this.store.name} store is back`)
    this.report?.({ state: 'up' })
  }
}
