import { LONGEST_SPAN } from '@portcullis/common/duration'
import { checkOptions, whole } from '../checks.js'
import { boundedKey } from '../keys.js'
import { advance, apply, verdictOf, waitFor } from './algorithms.js'
import type {
  Action,
  Charge,
  CountAction,
  Counter,
  LimiterStore,
  Tally,
  Verdict,
} from './contract.js'
import { blankEntry, Table, Worth } from './table.js'

export interface MemoryStoreOptions {
  /**
   * The most entries kept. An entry is one key in one allowance.
   * @default 100000
   */
  maxKeys?: number
}

/** Counts in this process. `size` is the number of entries held. */
export function memoryStore(
  options: MemoryStoreOptions = {},
): LimiterStore & { readonly size: number } {
  checkOptions(options, { maxKeys: whole(1, 10_000_000) }, 'memoryStore: ')
  return new MemoryStore(options.maxKeys)
}

/**
 * Nearly every request counts in `address`, where the key alone is the id: joining and hashing a
 * new string costs more than the count. Every other id has a line feed, so none can equal it.
 */
function idOf(bucket: string, key: string): string {
  const bounded = boundedKey(key)
  return bucket === 'address' && !bounded.includes('\n') ? bounded : `${bucket}\n${bounded}`
}

export class MemoryStore implements LimiterStore {
  readonly name = 'memory'
  readonly local = true
  readonly lacks = []
  private readonly table: Table

  constructor(maxKeys = 100_000) {
    this.table = new Table(maxKeys)
  }

  get size() {
    return this.table.entries.size
  }

  count(action: CountAction, counter: Counter, key: string, window: number, max: number): Tally {
    const now = Date.now()
    const id = idOf(counter.bucket, key)
    let entry = this.table.find(id, now)
    if (action !== 'incr') {
      if (entry === undefined) return { current: 0, ttl: 0 }
      if (action === 'decr' && entry.used > 0) entry.used--
      return { current: entry.used, ttl: entry.expires - now }
    }
    if (entry === undefined) {
      entry = blankEntry(now + window)
      this.table.add(id, entry, now)
    } else {
      entry.worth = Worth.returning
    }
    const excess = ++entry.used - max
    if (excess >= 0) entry.worth = excess > 0 ? Worth.enforced : Worth.spent
    if (excess > 0 && counter.penalty !== 'none') {
      const factor = counter.penalty === 'double' ? 2 ** (excess - 1) : 1
      entry.expires = now + Math.min(window * factor, LONGEST_SPAN)
    }
    return { current: entry.used, ttl: entry.expires - now }
  }

  decide(action: Action, charges: Charge[]): Verdict[] {
    const now = Date.now()
    let fits = true
    const parts = charges.map((charge) => {
      const id = idOf(charge.bucket, charge.key)
      if (action === 'reset') this.table.entries.delete(id)
      const found = this.table.find(id, now)
      // Looking must change nothing, even when it assumes other points than the last charge did.
      const entry = found && action === 'peek' ? { ...found } : (found ?? blankEntry(now))
      advance(entry, charge, now)
      let wait = action === 'take' || action === 'peek' ? waitFor(entry, charge, now) : 0
      if (action === 'renew' && !entry.leases?.has(charge.receipt)) wait = 1
      if (wait > 0) fits = false
      return { charge, id, found, entry, wait }
    })
    return parts.map(({ charge, id, found, entry, wait }) => {
      if (action === 'peek' || action === 'reset') return verdictOf(entry, charge, wait, now)
      if (fits) apply(action, entry, charge, now)
      if (wait > 0 && charge.block > 0 && entry.blockedUntil <= now) {
        wait = Math.max(wait, charge.block)
        entry.blockedUntil = now + charge.block
      }
      const verdict = verdictOf(entry, charge, wait, now)
      if (entry.leases === undefined) entry.expires = now + verdict.reset
      if (wait > 0 || entry.leases !== undefined) entry.worth = Worth.enforced
      else if (verdict.remaining === 0) entry.worth = Math.max(entry.worth, Worth.spent)
      else if (found) entry.worth = Worth.returning
      if (!found && entry.expires > now) this.table.add(id, entry, now)
      return verdict
    })
  }
}
