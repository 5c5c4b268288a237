/** What would be lost with an entry. The table forgets the lowest first. */
export const Worth = { seenOnce: 0, returning: 1, spent: 2, enforced: 3 } as const

export interface Entry {
  used: number
  /** When the window ends, or when the bucket was last refilled. */
  time: number
  blockedUntil: number
  expires: number
  worth: number
  leases: Map<string, number> | undefined
}

/**
 * A bounded map with no timers. A plain LRU would let a flood of new keys push out a blocked one,
 * so a full table drops a tenth of its entries by worth, oldest first.
 */
export class Table {
  readonly entries = new Map<string, Entry>()

  constructor(private readonly capacity: number) {}

  find(id: string, now: number) {
    const entry = this.entries.get(id)
    return entry !== undefined && entry.expires > now ? entry : undefined
  }

  add(id: string, entry: Entry, now: number) {
    this.entries.delete(id)
    if (this.entries.size >= this.capacity) this.makeRoom(now)
    this.entries.set(id, entry)
  }

  private makeRoom(now: number) {
    const { entries } = this
    const target = Math.floor(this.capacity * 0.9)
    entries.forEach((entry, id) => {
      if (entry.expires <= now) entries.delete(id)
    })
    for (let worth: number = Worth.seenOnce; entries.size > target; worth++) {
      for (const [id, entry] of entries) {
        if (entry.worth <= worth) entries.delete(id)
        if (entries.size <= target) break
      }
    }
  }
}

export const blankEntry = (time: number): Entry => ({
  used: 0,
  time,
  blockedUntil: 0,
  expires: time,
  worth: Worth.seenOnce,
  leases: undefined,
})
