import { anything } from '@portcullis/common/checks'
import { callable, checkOptions } from './checks.js'
import {
  checkName,
  dependenciesOf,
  EVERYTHING,
  type Invalidation,
  type Name,
  targetsOf,
  valueKey,
} from './dependencies.js'
import type { Engine, Lookup } from './engine.js'
import type { Fill } from './fill.js'
import { type Lifetimes, lifetimeChecks, timingOf } from './options.js'
import type { Entry } from './stores/contract.js'

export interface ValueOptions extends Lifetimes {
  tags?: Name | readonly Name[]
}

/** Values are kept as JSON, so each caller gets a copy and a Date comes back as text. */
export interface Cache {
  /** Gives the stored value, or runs `compute` once for all who ask and stores its result. */
  wrap<Value>(
    key: Name,
    compute: () => Value | Promise<Value>,
    options: ValueOptions,
  ): Promise<Value>
  /** Gives `undefined` unless the value is fresh. */
  get<Value = unknown>(key: Name): Promise<Value | undefined>
  set(key: Name, value: unknown, options: ValueOptions): Promise<void>
  delete(key: Name): Promise<boolean>
  /** An outage is no error: the result is false, and the invalidation is replayed later. */
  invalidate(what: Invalidation): Promise<boolean>
  clear(): Promise<boolean>
}

const valueChecks = { ...lifetimeChecks, tags: anything }

function lookupFor(method: string, key: Name, options: ValueOptions): Lookup {
  checkName(key, `${method}: key`)
  checkOptions(options, valueChecks, `${method}: options.`)
  return {
    key: valueKey(key),
    dependencies: dependenciesOf(options.tags, `${method}: options.tags`),
    timing: timingOf(options, `${method}: options.`),
  }
}

const decode = (json: Entry['body']) => (json === undefined ? undefined : JSON.parse(String(json)))

export function cacheOn(engine: Engine): Cache {
  const forget = (key: string) => engine.invalidate({ keys: [key], dependencies: [] })

  /** Resolves to whether the value reached the store. */
  async function keep(fill: Fill, json: string | undefined, { timing }: Lookup) {
    if (json === undefined || Buffer.byteLength(json) > engine.maxEntryBytes) {
      fill.abandon()
      return false
    }
    // `get` is given no options, so the entry has to say how long it is fresh.
    const headers = { ttl: String(timing.ttl) }
    return fill.store({ status: 200, headers, body: json, storedAt: Date.now() })
  }

  return {
    async wrap(key, compute, options) {
      const lookup = lookupFor('wrap', key, options)
      callable(compute, 'wrap: compute')
      const found = await engine.resolve(lookup)
      engine.report?.({ result: found.result })
      if (found.result === 'stale') {
        engine.refresh(lookup, () => async (fill) => {
          if (!(await keep(fill, JSON.stringify(await compute()), lookup))) await forget(lookup.key)
        })
      }
      if ('entry' in found) return decode(found.entry.body)
      try {
        const json = JSON.stringify(await compute())
        if (found.fill) await keep(found.fill, json, lookup)
        return decode(json)
      } catch (error) {
        found.fill?.abandon({ offered: false, failure: { error } })
        if (!found.fallback) throw error
        engine.log.error({ err: error }, 'response-cache: serving a stale value after a failure')
        return decode(found.fallback.body)
      }
    },

    async get(key) {
      checkName(key, 'get: key')
      const entry = await engine.read(valueKey(key))
      const fresh = entry && Date.now() - entry.storedAt < Number(entry.headers.ttl)
      engine.report?.({ result: fresh ? 'hit' : engine.guard.down ? 'bypass' : 'miss' })
      return fresh ? decode(entry.body) : undefined
    },

    async set(key, value, options) {
      const lookup = lookupFor('set', key, options)
      const json = JSON.stringify(value)
      // First, so that the old value is gone even if the new one cannot be stored.
      await forget(lookup.key)
      const fill = engine.startFill(lookup)
      await fill.reserve()
      await keep(fill, json, lookup)
    },

    delete: async (key) => engine.invalidate(targetsOf({ keys: [key] }, 'delete: ')),
    invalidate: async (what) => engine.invalidate(targetsOf(what, 'invalidate: ')),
    clear: () => engine.invalidate({ keys: [], dependencies: [EVERYTHING] }),
  }
}
