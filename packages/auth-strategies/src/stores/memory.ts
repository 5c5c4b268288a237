import { checkInteger, checkObject } from '../checks.js'
import type { AuthStore } from './contract.js'

/** Entries that expire, in the order in which they were last written. */
class Table<Entry extends { expiresAt: number }> extends Map<string, Entry> {
  #sweptAt = 0

  live(id: string): Entry | undefined {
    const entry = this.get(id)
    return entry && entry.expiresAt > Date.now() ? entry : undefined
  }

  /** Makes room for `id` among expired entries, and says whether there is any. */
  hasRoom(id: string, max: number): boolean {
    const now = Date.now()
    if (now - this.#sweptAt > (this.size < max ? 60_000 : 1000)) {
      this.#sweptAt = now
      for (const [key, entry] of this) if (entry.expiresAt <= now) this.delete(key)
    }
    return this.size < max || this.has(id)
  }

  write(id: string, entry: Entry): void {
    this.delete(id)
    this.set(id, entry)
  }
}

/** For one process; a restart forgets it all. `maxEntries` (100,000) holds for each kind. */
export function memoryStore(options: { maxEntries?: number } = {}): AuthStore {
  checkObject('memoryStore', options, ['maxEntries'])
  const max = checkInteger('memoryStore.maxEntries', options.maxEntries ?? 100_000)
  const sessions = new Table<{ record: string; expiresAt: number }>()
  const keys = new Table<{ record: string; ownerId: string; expiresAt: number }>()
  const revocations = new Table<{ at: number; position: number; expiresAt: number }>()
  let position = 0

  function keysOf(ownerId: string): string[] {
    const records: string[] = []
    const now = Date.now()
    for (const key of keys.values()) {
      if (key.ownerId === ownerId && key.expiresAt > now) records.push(key.record)
    }
    return records
  }

  return {
    local: true,
    getSession: async (id) => sessions.live(id)?.record,
    async swapSession(id, expected, next, ttl) {
      const current = sessions.live(id)?.record
      if (current !== expected) return current === next
      // Ending the longest idle session is safe; forgetting a key or a revocation is not.
      if (!sessions.hasRoom(id, max)) sessions.delete(sessions.keys().next().value as string)
      sessions.write(id, { record: next, expiresAt: Date.now() + ttl })
      return true
    },
    deleteSession: async (id) => void sessions.delete(id),

    async addKey({ id, ownerId, record, ttl = Number.POSITIVE_INFINITY }, limit) {
      if (!keys.live(id) && keysOf(ownerId).length >= limit) return false
      if (!keys.hasRoom(id, max)) throw new Error(`The memory store is full: ${max} API keys`)
      keys.write(id, { record, ownerId, expiresAt: Date.now() + ttl })
      return true
    },
    getKey: async (id) => keys.live(id)?.record,
    listKeys: async (ownerId) => keysOf(ownerId),
    async deleteKey(ownerId, id) {
      if (keys.get(id)?.ownerId === ownerId) keys.delete(id)
    },

    async addRevocation({ subject, at, ttl }) {
      if (!revocations.hasRoom(subject, max)) {
        throw new Error(`The memory store is full: ${max} revocations`)
      }
      const known = revocations.live(subject)
      revocations.write(subject, {
        at: Math.max(at, known?.at ?? 0),
        expiresAt: Math.max(Date.now() + ttl, known?.expiresAt ?? 0),
        position: ++position,
      })
    },
    getRevocation: async (subject) => revocations.live(subject)?.at,
    async readRevocations(cursor) {
      const after = Number(cursor)
      const now = Date.now()
      const found = []
      for (const [subject, entry] of after === position ? [] : revocations) {
        if (entry.position <= after || entry.expiresAt <= now) continue
        found.push({ subject, at: entry.at, ttl: entry.expiresAt - now })
      }
      return { revocations: found, cursor: String(position), more: false }
    },
  }
}
