import { anything } from '@portcullis/common/checks'
import { type Duration, LONGEST_TIMER } from '@portcullis/common/duration'
import { isRecord } from '@portcullis/common/values'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { callable, expecting, toMilliseconds, whole } from './checks.js'
import type { Name } from './dependencies.js'
import type { CacheStore } from './stores/contract.js'

export interface LookupEvent {
  /** `'bypass'`: the store is down, or the caller cannot be told apart from others. */
  result: 'hit' | 'miss' | 'stale' | 'bypass'
  /** The declared URL. Absent for a value. */
  route?: string
}

export interface StoreEvent {
  state: 'down' | 'up'
  error?: unknown
}

export interface ResponseCacheOptions {
  /** @default memoryStore() */
  store?: CacheStore
  /**
   * How long a silent store is waited for.
   * @default 100
   */
  storeTimeout?: Duration
  /**
   * How long others wait for the handler that is filling their entry. A slower one is not stored.
   * @default '30s'
   */
  fillTimeout?: Duration
  /**
   * Larger bodies and values are not stored.
   * @default 1048576
   */
  maxEntryBytes?: number
  /** What else, besides the user's id and roles, tells callers apart: a tenant, a key's scopes. */
  caller?: (request: FastifyRequest) => string | number | null | undefined
  onLookup?: (event: LookupEvent) => unknown
  /** Called once when the store goes down and once when it is back. */
  onStoreChange?: (event: StoreEvent) => unknown
}

type Computed = (request: FastifyRequest, reply: FastifyReply) => Name | readonly Name[]
/** Names, functions of the request that return names, or a list of both. */
export type Names = Name | Computed | readonly (Name | Computed)[]

export interface Lifetimes {
  /** How long an entry is fresh. */
  ttl: Duration
  /**
   * For this long after `ttl`, the old entry is served while one refresh runs in the background.
   * @default 0
   */
  stale?: Duration
  /**
   * For this long after `ttl`, the old entry is served in place of a failure.
   * @default the value of `stale`
   */
  staleIfError?: Duration
}

export interface RouteCache extends Partial<Lifetimes> {
  tags?: Names
  /** The request headers that the reply depends on. */
  vary?: readonly string[]
  /**
   * Everyone who passes the route's guards gets the same reply.
   * @default false
   */
  shared?: boolean
  /** What a write to this route makes out of date. */
  invalidates?: { tags?: Names; paths?: Names; keys?: Names }
}

export interface Timing {
  ttl: number
  /** The age up to which an entry is served with no wait. */
  usable: number
  /** The age up to which it is kept. */
  lifetime: number
}

export const lifetimeChecks = { ttl: anything, stale: anything, staleIfError: anything }

export function timingOf(options: Partial<Lifetimes>, path: string): Timing {
  const ttl = toMilliseconds(options.ttl, `${path}ttl`)
  const stale = toMilliseconds(options.stale ?? 0, `${path}stale`, 0)
  const onError = toMilliseconds(options.staleIfError ?? 0, `${path}staleIfError`, 0)
  return { ttl, usable: ttl + stale, lifetime: ttl + Math.max(stale, onError) }
}

export function resolveOptions(options: ResponseCacheOptions) {
  return {
    storeTimeout: toMilliseconds(options.storeTimeout ?? 100, 'storeTimeout', 5, LONGEST_TIMER),
    fillTimeout: toMilliseconds(options.fillTimeout ?? '30s', 'fillTimeout', 1, LONGEST_TIMER),
    maxEntryBytes: options.maxEntryBytes ?? 1_048_576,
  }
}

export const pluginChecks = {
  store: expecting(
    'a store such as memoryStore() or redisStore(redis)',
    (value) => isRecord(value) && typeof value.invalidate === 'function',
  ),
  storeTimeout: anything,
  fillTimeout: anything,
  maxEntryBytes: whole(1),
  caller: callable,
  onLookup: callable,
  onStoreChange: callable,
  prefix: anything,
  logLevel: anything,
  logSerializers: anything,
}
