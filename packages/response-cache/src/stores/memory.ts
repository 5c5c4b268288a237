import { LRUCache } from 'lru-cache'
import { checkOptions, whole } from '../checks.js'
import type { CacheStore, Entry, Reservation } from './contract.js'

export interface MemoryStoreOptions {
  /**
   * The most that bodies, headers, keys and indexes may take.
   * @default 67108864
   */
  maxBytes?: number
}

interface Stored {
  entry: Entry
  expires: number
  dependencies: string[]
}

// Heap that an entry takes besides its text, and that each dependency takes in the index.
const ENTRY_OVERHEAD = 600
const INDEX_OVERHEAD = 250

/** Which items go with each name. A name is forgotten with its last item. */
class Index<Item> {
  private readonly items = new Map<string, Set<Item>>()

  add(names: string[], item: Item) {
    for (const name of names) this.items.set(name, (this.items.get(name) ?? new Set()).add(item))
  }

  remove(names: string[], item: Item) {
    for (const name of names) {
      const items = this.items.get(name)
      if (items?.delete(item) && items.size === 0) this.items.delete(name)
    }
  }

  get(name: string) {
    return [...(this.items.get(name) ?? [])]
  }
}

function sizeOf({ entry: { body = '', headers }, dependencies }: Stored, key: string) {
  // Text that is not ASCII may take two bytes a character.
  const wide = typeof body === 'string' && Buffer.byteLength(body) > body.length
  const names = key.length + JSON.stringify(headers).length + dependencies.join().length
  return (
    body.length * (wide ? 2 : 1) + names + ENTRY_OVERHEAD + dependencies.length * INDEX_OVERHEAD
  )
}

/** Keeps entries in this process, and drops the least recently used. `bytes` is what they take. */
export function memoryStore(
  options: MemoryStoreOptions = {},
): CacheStore & { readonly bytes: number } {
  checkOptions(options, { maxBytes: whole(1) }, 'memoryStore: ')
  const dependants = new Index<string>()
  const ticketsByKey = new Index<() => void>()
  const ticketsByDependency = new Index<() => void>()
  const entries = new LRUCache<string, Stored>({
    maxSize: options.maxBytes ?? 67_108_864,
    sizeCalculation: sizeOf,
    dispose: (stored, key) => dependants.remove(stored.dependencies, key),
  })

  function reserve({ key, dependencies, lifetime }: Reservation) {
    let good = true
    const cancel = () => {
      good = false
      ticketsByKey.remove([key], cancel)
      ticketsByDependency.remove(dependencies, cancel)
    }
    ticketsByKey.add([key], cancel)
    ticketsByDependency.add(dependencies, cancel)
    function write(entry: Entry) {
      if (!good) return
      // Earlier tickets come first, and would bring older values.
      for (const cancelEarlier of ticketsByKey.get(key)) if (good) cancelEarlier()
      entries.set(key, { entry, dependencies, expires: entry.storedAt + lifetime })
      if (entries.has(key)) dependants.add(dependencies, key)
    }
    return { write, cancel }
  }

  return {
    name: 'memory',
    local: true,
    get bytes() {
      return entries.calculatedSize
    },
    read(key) {
      const stored = entries.get(key)
      if (stored === undefined || stored.expires > Date.now()) return stored?.entry
      entries.delete(key)
    },
    reserve,
    invalidate({ keys, dependencies }) {
      for (const name of dependencies) {
        for (const cancel of ticketsByDependency.get(name)) cancel()
        for (const key of dependants.get(name)) entries.delete(key)
      }
      for (const key of keys) {
        for (const cancel of ticketsByKey.get(key)) cancel()
        entries.delete(key)
      }
    },
  }
}
