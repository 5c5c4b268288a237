import type { Logger } from '@portcullis/common/report'
import { Watchdog } from '@portcullis/common/watchdog'
import { EVERYTHING } from '../dependencies.js'
import type { StoreEvent } from '../options.js'
import type { CacheStore, Eventually, Targets } from './contract.js'

const PROBE_EVERY = 250
/** An unanswered probe is queued in the driver, or lost. Each doubles this wait for the next. */
const PROBE_GIVEN_UP = 5000
/** Beyond this many missed invalidations, dropping everything stands in for them all. */
const MOST_OWED = 1000

interface Outage {
  /** The key that failed. */
  key: string
  timer: NodeJS.Timeout
  unanswered: number
  probedAt: number
}

/** Stands between requests and a store: an outage is a miss, and no invalidation is forgotten. */
export class Guard {
  private readonly watchdog: Watchdog
  private readonly owed = { keys: new Set<string>(), dependencies: new Set<string>() }
  private outage: Outage | undefined
  private probing = false
  /** The store answers again, so invalidations go straight to it and the debt can reach zero. */
  private recovering = false
  private closed = false

  constructor(
    readonly store: CacheStore,
    timeout: number,
    private readonly log: Logger,
    private readonly report: ((event: StoreEvent) => void) | undefined,
  ) {
    this.watchdog = new Watchdog(timeout, store.sharded === true)
  }

  get down() {
    return this.outage !== undefined
  }

  /** Gives the store's answer about `key`, or `undefined` if it is down. Never rejects. */
  attempt<Value>(key: string, call: () => Eventually<Value>): Eventually<Value | undefined> {
    if (this.store.local) return call()
    if (this.outage) return undefined
    return this.watchdog.watch(call() as Promise<Value>).catch((error) => {
      this.trip(error, key)
      return undefined
    })
  }

  /** Resolves to false if the store could not be told yet. */
  async invalidate(targets: Targets) {
    if (this.outage && !this.recovering) {
      this.owe(targets)
      // Other instances may still be reading, so tell the store now if it can be told.
      await this.probe()
      return !this.outage
    }
    try {
      const work = this.store.invalidate(targets)
      if (work) await this.watchdog.watch(work)
      return true
    } catch (error) {
      this.owe(targets)
      this.trip(error, targets.keys[0] ?? '')
      return false
    }
  }

  async close() {
    this.closed = true
    clearInterval(this.outage?.timer)
    if (this.debt > 0) await this.probe()
    if (this.debt === 0) return
    this.log.error({ count: this.debt }, 'response-cache: closing with invalidations not replayed')
  }

  private get debt() {
    return this.owed.keys.size + this.owed.dependencies.size
  }

  private owe({ keys, dependencies }: Targets) {
    for (const key of keys) this.owed.keys.add(key)
    for (const name of dependencies) this.owed.dependencies.add(name)
    if (this.debt <= MOST_OWED) return
    this.takeOwed()
    this.owed.dependencies.add(EVERYTHING)
  }

  private takeOwed(): Targets {
    const targets = { keys: [...this.owed.keys], dependencies: [...this.owed.dependencies] }
    this.owed.keys.clear()
    this.owed.dependencies.clear()
    return targets
  }

  private trip(error: unknown, key: string) {
    if (this.outage) return
    const timer = setInterval(() => this.probe(), PROBE_EVERY).unref()
    this.outage = { key, timer, unanswered: 0, probedAt: 0 }
    if (this.closed) clearInterval(timer)
    this.log.error({ err: error }, `response-cache: the ${this.store.name} store is down`)
    this.report?.({ state: 'down', error })
  }

  /** Replays what is owed. The outage ends only when nothing is. */
  private async probe() {
    const { outage } = this
    if (this.probing || !outage) return
    const { unanswered, probedAt } = outage
    if (unanswered > 0 && Date.now() - probedAt < PROBE_GIVEN_UP * 2 ** (unanswered - 1)) return
    this.probing = true
    do {
      const targets = this.takeOwed()
      try {
        await this.watchdog.watch(this.replay(targets, outage))
        this.recovering = true
      } catch {
        this.owe(targets)
        this.probing = this.recovering = false
        return
      }
    } while (this.debt > 0)
    clearInterval(outage.timer)
    this.outage = undefined
    this.probing = this.recovering = false
    this.log.info({}, `response-cache: the ${this.store.name} store is back`)
    this.report?.({ state: 'up' })
  }

  private async replay({ keys, dependencies }: Targets, outage: Outage) {
    outage.unanswered++
    outage.probedAt = Date.now()
    try {
      // Deleting the key that failed reaches its shard, and clears it if it was the cause.
      const probe = { keys: [...keys, outage.key], dependencies: [...dependencies, 'probe'] }
      await this.store.invalidate(probe)
    } finally {
      outage.unanswered--
    }
  }
}
