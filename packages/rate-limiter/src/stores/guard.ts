import { LONGEST_TIMER, toMilliseconds } from '../duration.js'
import { unavailable } from '../errors.js'
import type { LimiterOptions, OutageMode, StoreEvent } from '../options.js'
import { type Logger, reporter } from '../report.js'
import type {
  Action,
  Charge,
  CountAction,
  Counter,
  Eventually,
  LimiterStore,
  Tally,
  Verdict,
} from './contract.js'
import { MemoryStore } from './memory.js'
import { Watchdog } from './watchdog.js'

const PROBE: Counter = { bucket: 'probe', penalty: 'none' }
const PROBE_EVERY = 250
/** An unanswered probe sits in the driver's queue, so few are sent beside it, and rarely. */
const MOST_PROBES = 4
const PROBE_GIVEN_UP = 5000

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
  private outage: { cause: unknown; timer: NodeJS.Timeout } | undefined
  private probes = 0
  private probedAt = 0
  private closed = false

  constructor(
    readonly store: LimiterStore,
    options: Omit<LimiterOptions, 'store'>,
  ) {
    const timeout = toMilliseconds(options.storeTimeout ?? 100, 'storeTimeout', 5, LONGEST_TIMER)
    this.watchdog = new Watchdog(timeout, store.sharded === true)
    this.mode = options.whenDown ?? 'local'
    this.log = options.logger
    this.report = reporter('onStoreChange', options.onStoreChange, this.log)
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
    if (this.outage) return otherwise(this.outage.cause)
    const work = this.store.decide(action, charges) as Promise<Verdict[]>
    return this.watchdog.watch(work, action === 'take' ? () => this.free(charges) : undefined).then(
      (verdicts): Decision => ({ verdicts, source: 'store' }),
      (error) => otherwise(this.trip(error, charges[0]?.key ?? '')),
    )
  }

  close() {
    this.closed = true
    clearInterval(this.outage?.timer)
  }

  /** Slots that the store granted after the caller gave up are held by nobody. */
  private free(charges: Charge[]) {
    const slots = charges.filter((charge) => charge.algorithm === 'concurrency')
    if (slots.length > 0) Promise.resolve(this.store.decide('refund', slots)).catch(() => {})
  }

  private trip(error: unknown, key: string) {
    if (this.outage || this.closed) return error
    this.outage = { cause: error, timer: setInterval(() => this.probe(key), PROBE_EVERY).unref() }
    const message = `rate-limiter: the ${this.store.name} store is down`
    this.log?.error({ err: error, whenDown: this.mode }, message)
    this.report?.({ state: 'down', error })
    return error
  }

  /** Writes beside the key that failed, so a healthy shard or a read-only replica cannot pass. */
  private async probe(key: string) {
    const waiting = this.probes > 0 && Date.now() - this.probedAt < PROBE_GIVEN_UP
    if (waiting || this.probes >= MOST_PROBES) return
    this.probes++
    this.probedAt = Date.now()
    const work = Promise.resolve(this.store.count('incr', PROBE, key, 1000, 1))
    try {
      await this.watchdog.watch(work.finally(() => this.probes--))
    } catch {
      return
    }
    if (!this.outage || this.closed) return
    clearInterval(this.outage.timer)
    this.outage = undefined
    this.log?.info({}, `rate-limiter: the ${this.store.name} store is back`)
    this.report?.({ state: 'up' })
  }
}
