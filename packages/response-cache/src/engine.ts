import { type Logger, reporter } from '@portcullis/common/report'
import { Fill } from './fill.js'
import {
  type LookupEvent,
  type ResponseCacheOptions,
  resolveOptions,
  type Timing,
} from './options.js'
import type { CacheStore, Entry, Targets } from './stores/contract.js'
import { Guard } from './stores/guard.js'

/** Fills that a caller waits for before running its own, so that steady writes cannot starve it. */
const MOST_WAITS = 2

export type Resolution =
  | { result: 'hit' | 'stale'; entry: Entry }
  | { result: 'miss' | 'bypass'; fill?: Fill; fallback?: Entry }

export interface Lookup {
  key: string
  dependencies: string[]
  timing: Timing
}

/** What replies and values share: look-ups, one fill for each key at a time, and invalidation. */
export class Engine {
  readonly guard: Guard
  readonly maxEntryBytes: number
  readonly report: ((event: LookupEvent) => void) | undefined
  private readonly patience: number
  private readonly fills = new Map<string, Fill>()

  constructor(
    readonly store: CacheStore,
    options: ResponseCacheOptions,
    readonly log: Logger,
  ) {
    const { storeTimeout, fillTimeout, maxEntryBytes } = resolveOptions(options)
    const onStoreChange = reporter('response-cache: onStoreChange', options.onStoreChange, log)
    this.guard = new Guard(store, storeTimeout, log, onStoreChange)
    this.report = reporter('response-cache: onLookup', options.onLookup, log)
    this.maxEntryBytes = maxEntryBytes
    this.patience = fillTimeout
  }

  read(key: string, expected?: string[]) {
    return this.guard.attempt(key, () => this.store.read(key, expected))
  }

  /**
   * Finds an entry, waits for one, or tells the caller to make one. Those who waited read the store
   * again and never take the fill's result, which may predate a write that they have already seen.
   */
  async resolve(lookup: Lookup): Promise<Resolution> {
    const { key, dependencies, timing } = lookup
    for (let waits = 0; ; waits++) {
      const entry = await this.read(key, dependencies)
      const found = usable(entry, timing)
      if (found) return found
      if (this.guard.down) return { result: 'bypass' }
      const running = this.fills.get(key)
      if (running && waits < MOST_WAITS) {
        const { offered, failure } = await running.landed
        if (offered) continue
        if (failure && entry) return { result: 'stale', entry }
        if (failure) throw failure.error
      }
      const fill = this.startFill(lookup)
      // Another fill may have landed while the first read was on its way.
      const [, latest] = await Promise.all([fill.reserve(), this.read(key, dependencies)])
      const late = usable(latest, timing)
      if (!late) return { result: 'miss', fill, fallback: latest }
      fill.withdraw()
      return late
    }
  }

  /** Runs `work` in the background, unless the key is being filled already. */
  refresh(lookup: Lookup, prepare: () => (fill: Fill) => unknown) {
    const { key, dependencies, timing } = lookup
    if (this.fills.has(key)) return
    const work = prepare()
    const fill = this.startFill(lookup)
    const run = async () => {
      const [, latest] = await Promise.all([fill.reserve(), this.read(key, dependencies)])
      if (this.guard.down || usable(latest, timing)?.result === 'hit') return fill.withdraw()
      await work(fill)
    }
    // After the stale answer is on its way, in case the work holds the event loop.
    setImmediate(() => {
      run().catch((err) => {
        fill.abandon()
        this.log.error({ err }, 'response-cache: a background refresh failed')
      })
    })
  }

  startFill({ key, dependencies, timing: { lifetime } }: Lookup) {
    const reservation = { key, dependencies, lifetime, patience: this.patience }
    const fill: Fill = new Fill(this.guard, reservation, () => {
      if (this.fills.get(key) === fill) this.fills.delete(key)
    })
    if (!this.fills.has(key)) this.fills.set(key, fill)
    return fill
  }

  invalidate(targets: Targets) {
    // Later callers must not wait for work whose result is already out of date.
    const names = new Set(targets.dependencies)
    for (const key of targets.keys) this.fills.delete(key)
    for (const [key, { reservation }] of this.fills) {
      if (reservation.dependencies.some((name) => names.has(name))) this.fills.delete(key)
    }
    return this.guard.invalidate(targets)
  }

  close() {
    for (const fill of this.fills.values()) fill.abandon()
    return this.guard.close()
  }
}

function usable(entry: Entry | undefined, timing: Timing) {
  if (!entry) return undefined
  const age = Date.now() - entry.storedAt
  if (age >= timing.usable) return undefined
  return { result: age < timing.ttl ? 'hit' : 'stale', entry } as const
}
